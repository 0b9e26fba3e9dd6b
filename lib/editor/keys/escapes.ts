/** Parses an inputrc's notations for keys: `"\C-x\e[A"` and `Meta-Rubout`. */
import { decodeText } from "../../text/bytes.ts";
import { control, ESC, RUBOUT } from "./key.ts";

// deno-fmt-ignore
const ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07", b: "\b", d: RUBOUT, e: ESC, f: "\f", n: "\n", r: "\r", t: "\t", v: "\v",
};

// deno-fmt-ignore
const NAMES: ReadonlyMap<string, string> = new Map(Object.entries({
  del: RUBOUT, rubout: RUBOUT, esc: ESC, escape: ESC, lfd: "\n", newline: "\n",
  ret: "\r", return: "\r", spc: " ", space: " ", tab: "\t",
}));

/**
 * One key: optional `\C-` and `\M-` prefixes, then octal or hexadecimal bytes,
 * a backslash escape, or a plain character.
 */
const KEY_NOTATION =
  /((?:\\[CM]-){0,2})(?:((?:\\[0-7]{1,3}|\\x[\da-fA-F]{1,2})+)|\\(.)|(.))/gsu;

/** Meta becomes an Esc prefix, which is how terminals send it. */
function withModifiers(
  key: string,
  hasControl: boolean,
  hasMeta: boolean,
): string {
  return (hasMeta ? ESC : "") + (hasControl ? control(key) : key);
}

function decodeByteEscapes(escapes: string): string {
  return decodeText(Uint8Array.from(
    escapes.split("\\").slice(1),
    (code) => code[0] === "x" ? parseInt(code.slice(1), 16) : parseInt(code, 8),
  ));
}

export function unescaped(text: string): string {
  return text.replace(
    KEY_NOTATION,
    (_, prefixes, numbers, escaped, plain) =>
      withModifiers(
        plain ??
          (numbers ? decodeByteEscapes(numbers) : ESCAPES[escaped] ?? escaped),
        prefixes.includes("C"),
        prefixes.includes("M"),
      ),
  );
}

export function keyNamed(name: string): string | undefined {
  const [, prefixes, last] = /^((?:(?:c|ctrl|control|m|meta)-){0,2})(.+)/is
    .exec(name)!;
  const key = [...last].length === 1 ? last : NAMES.get(last.toLowerCase());
  return key &&
    withModifiers(key, /\bc/i.test(prefixes), /\bm/i.test(prefixes));
}
