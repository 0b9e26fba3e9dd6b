/** Access to the environment and permissions that never makes Deno prompt. */
import { SystemError } from "../language/errors.ts";
import { visible } from "../text/bytes.ts";

/** Internal: the only argument of the child that does long operations. */
export const CHILD_FLAG = "--internal-long-operations";

/** Internal: a launcher's first argument, followed by its built-in options. */
export const BUILT_IN_FLAG = "--internal-built-in=";

/** A bad command line, or a file that cannot be read. */
export class UsageError extends SystemError {}

export function isGranted(permission: Deno.PermissionDescriptor): boolean {
  return Deno.permissions.querySync(permission).state === "granted";
}

/** The value on Linux, the only system on which `openFlags` works. */
export const O_NONBLOCK = 0o4000;

let isProcReadable: boolean | undefined;

/** /proc needs --allow-all, which a granted `ffi` most likely indicates. */
function canReadProc(): boolean {
  return isProcReadable ??= Deno.build.os === "linux" &&
    isGranted({ name: "ffi" });
}

/** The `O_` flags of a file descriptor, if /proc can be read. */
export function openFlags(descriptor: number): number | undefined {
  if (!canReadProc()) return;
  try {
    const info = Deno.readTextFileSync(`/proc/self/fdinfo/${descriptor}`);
    return parseInt(info.slice(info.indexOf("flags:") + "flags:".length), 8);
  } catch {
    return;
  }
}

/** A variable that may not be read, or is not UTF-8, counts as unset. */
export function environment(variable: string): string | undefined {
  if (!isGranted({ name: "env", variable })) return undefined;
  try {
    return Deno.env.get(variable);
  } catch {
    return undefined;
  }
}

/** Reads an on/off variable, where any integer other than 0 means on. */
export function environmentSwitch(variable: string): boolean | undefined {
  const value = environment(variable);
  return value === undefined ? undefined : /^[-+]?0*[1-9]\d*$/.test(value);
}

export function homeFolder(): string | undefined {
  return environment(Deno.build.os === "windows" ? "USERPROFILE" : "HOME") ||
    undefined;
}

/** Throws if Deno lacks the permission. `reasonFor` then names the flag. */
export function requireAccess(name: "read" | "write", path: string): void {
  if (path === "") throw new Deno.errors.NotFound("No such file or directory");
  if (isGranted({ name, path })) return;
  throw new Deno.errors.NotCapable(`--allow-${name}`);
}

/** Like `requireAccess`, for the permission to run a program. */
export function requireRun(command: string): void {
  if (isGranted({ name: "run", command })) return;
  throw new Deno.errors.NotCapable("--allow-run");
}

/** Why a system call failed, without the details that Deno appends. */
export function reasonFor(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  const flags = error instanceof Deno.errors.NotCapable &&
    message.match(/--allow-\w+/g);
  if (flags) {
    const plural = flags.length > 1 ? "s" : "";
    return `Deno needs the ${flags.join(" and ")} flag${plural} for that`;
  }
  return visible(message.replace(/ \(os error \d+\).*/s, ""))
    .replace(/^[A-Z](?=[a-z])/, (initial) => initial.toLowerCase());
}

export function quoted(text: string): string {
  return `'${visible(text)}'`;
}

/** Blocks the thread. */
export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Yields to the event loop. `setImmediate` can delay signals by 250 ms. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 0));
}

const C_LIBRARIES: Partial<Record<typeof Deno.build.os, string>> = {
  linux: "libc.so.6",
  darwin: "/usr/lib/libSystem.B.dylib",
  freebsd: "libc.so.7",
};

/** Returns `null` if there is no C library, or no permission to call it. */
export function openLibc<const Symbols extends Deno.ForeignLibraryInterface>(
  symbols: Symbols,
): Deno.DynamicLibrary<Symbols>["symbols"] | null {
  const name = C_LIBRARIES[Deno.build.os];
  if (name === undefined || !isGranted({ name: "ffi" })) return null;
  try {
    return Deno.dlopen(name, symbols).symbols;
  } catch {
    return null;
  }
}
