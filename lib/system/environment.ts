/** The environment and permissions, asked so that Deno never prompts. */
import { SystemError } from "../language/errors.ts";
import { visible } from "../text/bytes.ts";

/** Not for users: the one argument of the child that does long operations. */
export const CHILD_FLAG = "--internal-long-operations";

/** Not for users: a launcher's first argument, with the options built into it. */
export const BUILT_IN_FLAG = "--internal-built-in=";

/** A bad command line, or a file that cannot be read. */
export class UsageError extends SystemError {}

export function isGranted(permission: Deno.PermissionDescriptor): boolean {
  return Deno.permissions.querySync(permission).state === "granted";
}

let procIsOpen: boolean | undefined;

/** Only --allow-all opens /proc, and it alone is likely to grant `ffi`. */
function seesProc(): boolean {
  return procIsOpen ??= Deno.build.os === "linux" && isGranted({ name: "ffi" });
}

/** The `O_` flags that a descriptor has, where /proc tells. */
export function openFlags(descriptor: number): number | undefined {
  if (!seesProc()) return;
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

/** For a variable that turns something on with an integer other than 0. */
export function environmentSwitch(variable: string): boolean | undefined {
  const value = environment(variable);
  return value === undefined ? undefined : /^[-+]?0*[1-9]\d*$/.test(value);
}

export function homeFolder(): string | undefined {
  return environment(Deno.build.os === "windows" ? "USERPROFILE" : "HOME") ||
    undefined;
}

/** Throws what `reasonFor` turns into the flag to pass. */
export function requireAccess(name: "read" | "write", path: string): void {
  if (path === "") throw new Deno.errors.NotFound("No such file or directory");
  if (isGranted({ name, path })) return;
  throw new Deno.errors.NotCapable(`--allow-${name}`);
}

/** Why a call to the system failed, without Deno's own trimmings. */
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

/** Lets the event loop turn. After `setImmediate`, signals can be 250 ms late. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 0));
}

const C_LIBRARIES: Partial<Record<typeof Deno.build.os, string>> = {
  linux: "libc.so.6",
  darwin: "/usr/lib/libSystem.B.dylib",
  freebsd: "libc.so.7",
};

/** `null` where there is no C library, or no permission to call it. */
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
