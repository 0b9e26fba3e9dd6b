import assert from "node:assert/strict";
import { dc, ok, ROOT } from "../support/command.ts";

// A mock of the C library, whose `select` holds only weak references to its
// buffers, as Deno before 2.7.6 does.
const SCRIPT = `
  const buffers = [];
  const { promise, resolve } = Promise.withResolvers();
  const selectAsync = (_count, set, _writes, _errors, time) => {
    buffers.push(new WeakRef(set), new WeakRef(time));
    return promise;
  };
  Deno.dlopen = () => ({ symbols: { selectAsync } });
  const { inputOrSignal } = await import(Deno.args[0]);
  async function report() {
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    console.log(buffers.map((buffer) => buffer.deref() !== undefined).join());
  }
  const waiting = inputOrSignal(5);
  await report();
  resolve(0);
  await waiting;
  await report();
`;

Deno.test("the buffers of a non-blocking select live until it returns", async () => {
  const command = [Deno.execPath(), "run", "-A", "--v8-flags=--expose-gc"];
  assert.deepEqual(
    await dc(["t.js", `${ROOT}lib/system/libc.ts`], {
      command,
      files: { "t.js": SCRIPT },
    }),
    ok("true,true\nfalse,false\n"),
  );
});
