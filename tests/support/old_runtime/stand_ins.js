// What dc needs of Deno 2.8 and Deno 1.41 lacks. A test binary loads this first.
import { Buffer } from "node:buffer";
import process from "node:process";
import readline from "node:readline";
import stream from "node:stream";
import v8 from "node:v8";

Deno.build = { ...Deno.build, standalone: true };
// Otherwise the prompt would warn that Deno is too old.
Deno.version = { ...Deno.version, deno: "2.8.0" };
Deno.errors.NotCapable = Deno.errors.PermissionDenied;

const { exit, execPath, kill } = Deno;
Deno.exit = (code = Deno.exitCode) => exit(code);

// Deno 2 needs no permission for these two, where this one would ask for it.
const may = (name) => Deno.permissions.querySync({ name }).state === "granted";
Deno.execPath = () => may("read") ? execPath() : `/proc/${Deno.pid}/exe`;
Deno.kill = (pid, signal) => {
  if (!may("run")) throw new Deno.errors.NotCapable("--allow-run");
  kill(pid, signal);
};

globalThis.process = process;
const MODULES = {
  "node:readline": readline,
  "node:stream": stream,
  "node:v8": v8,
};
process.getBuiltinModule = (name) => MODULES[name];

// This one waits for the lock, where the real one gives up.
Deno.FsFile.prototype.tryLockSync = function (exclusive) {
  this.lockSync(exclusive);
  return true;
};

Uint8Array.fromHex = (text) => new Uint8Array(Buffer.from(text, "hex"));
Uint8Array.prototype.setFromHex = function (text) {
  this.set(Uint8Array.fromHex(text));
};
for (const [name, encoding] of [["toHex", "hex"], ["toBase64", "base64"]]) {
  Uint8Array.prototype[name] = function () {
    return Buffer.from(this).toString(encoding);
  };
}

const iterator = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
iterator.take = function* (count) {
  for (const value of this) {
    if (count-- <= 0) return;
    yield value;
  }
};

// A worker has no `Deno.ppid`.
const PPID = `Object.defineProperty(Deno, "ppid", {
  get: () => Number(Deno.readTextFileSync("/proc/self/status").match(/PPid:(.*)/)[1]),
});`;
globalThis.Worker = class extends Worker {
  constructor(dataUrl, options) {
    super(dataUrl.replace(",", `,${encodeURIComponent(PPID)}`), options);
  }
};
