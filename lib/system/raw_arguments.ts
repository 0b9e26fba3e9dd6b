/** The bytes of an argument that is not UTF-8, which Deno gives only as U+FFFD. */
import { decodeText } from "../text/bytes.ts";
import { requireAccess, UsageError } from "./environment.ts";

/** `text` is an argument, or what follows its option. Linux keeps the original. */
export function originalBytes(text: string, name: string): Uint8Array {
  let line = new Uint8Array(0);
  try {
    requireAccess("read", "/proc/self/cmdline");
    line = Deno.readFileSync("/proc/self/cmdline");
  } catch {
    // Refused below.
  }
  const matches = new Map<string, Uint8Array>();
  for (
    let start = 0, end;
    (end = line.indexOf(0, start)) >= 0;
    start = end + 1
  ) {
    const word = decodeText(line.subarray(start, end));
    if (!word.endsWith(text)) continue;
    const bytes = line.subarray(start + word.length - text.length, end);
    matches.set(bytes.join(), bytes);
  }
  if (matches.size === 1) return [...matches.values()][0];
  throw new UsageError(`${name} is not UTF-8: put it in a file, or pipe it in`);
}
