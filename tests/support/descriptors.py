"""Runs a command on an awkward descriptor, and reports as JSON what came out.

The argument names a JSON file. `kind` is "terminal" or "socket". Each of `steps` is a
pattern to wait for, and the keys to send then. The reader is slow.
"""
import fcntl, json, os, re, select, socket, sys, termios, time

plan = json.load(open(sys.argv[1]))

if plan["kind"] == "terminal":
    ours, theirs = os.openpty()
    # As after `su`, the device cannot be opened again.
    os.fchmod(theirs, 0)
else:
    pair = socket.socketpair()
    pair[1].setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, 1)
    ours, theirs = (end.detach() for end in pair)
os.set_blocking(theirs, plan["blocks"])

child = os.fork()
if child == 0:
    os.setsid()
    if plan["kind"] == "terminal":
        fcntl.ioctl(theirs, termios.TIOCSCTTY, 0)
    for descriptor in range(3):
        os.dup2(theirs, descriptor)
    os.execvp(plan["command"][0], plan["command"])

output, seen, blocks = b"", 0, []
steps = plan.get("steps", [])
has_ended = False
deadline = time.time() + 60
while time.time() < deadline:
    if select.select([ours], [], [], 0.02)[0]:
        output += os.read(ours, 700)
        time.sleep(0.001)
    elif has_ended:
        break
    else:
        has_ended = os.waitpid(child, os.WNOHANG)[0] != 0
    if steps and re.search(steps[0][0].encode(), output[seen:]):
        seen = len(output)
        blocks.append(os.get_blocking(theirs))
        os.write(ours, steps.pop(0)[1].encode())
if not has_ended:
    os.kill(child, 9)
blocks.append(os.get_blocking(theirs))
print(json.dumps({"output": output.decode(), "blocks": blocks}))
