/** Recovers an argument's non-UTF-8 bytes, which Deno replaces with U+FFFD. */
import { decodeText } from "../text/bytes.ts";
import { requireAccess, UsageError } from "./environment.ts";

/**
 * Finds `text`, an argument or the value attached to an option, in the original
 * command line that Linux keeps. `name` is for the error message.
 */
export function originalBytes(text: string, name: string): Uint8Array {
  let line = new Uint8Array(0);
  try {
    requireAccess("read", "/proc/self/cmdline");
    line = Deno.readFileSync("/proc/self/cmdline");
  } catch {
    // Nothing will match, which is reported below.
  }
  const matches = new Map<string, Uint8Array>();
  for (let start = 0; line.includes(0, start);) {
    const end = line.indexOf(0, start);
    const argument = decodeText(line.subarray(start, end));
    if (argument.endsWith(text)) {
      const bytes = line.subarray(start + argument.length - text.length, end);
      matches.set(bytes.join(), bytes);
    }
    start = end + 1;
  }
  if (matches.size === 1) return [...matches.values()][0];
  throw new UsageError(`${name} is not UTF-8: put it in a file, or pipe it in`);
}
