"""Types keys into GNU readline on a pseudo-terminal, and reports the lines it gives.

The argument names a JSON file of trials, each with `inputrc`, `history`,
`keys` and a count of `lines`. Each trial runs in its own process. Its keys are
queued in the terminal before it starts, so nothing depends on timing.
"""
import ctypes, json, os, select, signal, sys, termios

os.environ["INPUTRC"] = os.devnull
import readline

# Python's `input` uses the callback interface, which can lose a numeric argument
# or split a kill within a key sequence. So call readline() directly, as bash does.
library = ctypes.CDLL(readline.__file__)
read_line = library.readline
read_line.restype = ctypes.c_char_p
# Make readline handle queued keys as if they were typed one at a time.
ctypes.c_int.in_dll(library, "_rl_optimize_typeahead").value = 0


def read_lines(trial):
    with open("inputrc", "w") as file:
        file.write(trial["inputrc"])
    readline.read_init_file("inputrc")
    # Select the editing mode's keymap, as readline does when an application starts.
    is_vi = "set editing-mode vi" in trial["inputrc"]
    readline.parse_and_bind("set keymap " + ("vi-insert" if is_vi else "emacs"))
    for entry in trial["history"]:
        readline.add_history(entry)
    lines = []
    while len(lines) < trial["lines"] and (line := read_line(b"> ")) is not None:
        lines.append(line.decode(errors="replace"))
        if line and lines[-1] != readline.get_history_item(readline.get_current_history_length()):
            readline.add_history(lines[-1])
    return lines


def run(trial):
    keyboard, terminal = os.openpty()
    modes = termios.tcgetattr(terminal)
    modes[0] &= ~(termios.IXON | termios.ICRNL)
    modes[3] &= ~(termios.ICANON | termios.ISIG | termios.IEXTEN)
    termios.tcsetattr(terminal, termios.TCSANOW, modes)
    os.write(keyboard, trial["keys"].encode())
    answer, report = os.pipe()
    child = os.fork()
    if child == 0:
        signal.alarm(20)
        for descriptor in range(3):
            os.dup2(terminal, descriptor)
        os.write(report, json.dumps(read_lines(trial)).encode())
        os._exit(0)
    os.close(report)
    while answer not in select.select([answer, keyboard], [], [])[0]:
        os.read(keyboard, 65536)
    with os.fdopen(answer) as file:
        # The pipe is empty if readline crashed.
        lines = json.loads(file.read() or "null")
    os.waitpid(child, 0)
    os.close(keyboard)
    os.close(terminal)
    return lines


print(json.dumps([run(trial) for trial in json.load(open(sys.argv[1]))]))
