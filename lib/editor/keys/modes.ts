// deno-lint-ignore-file no-control-regex
/**
 * Translates keys from the keyboard modes that another program may have left
 * on: the application keypad, kitty's protocol, and xterm's modifyOtherKeys.
 */
import { control, ESC, type Key, PAUSE, RUBOUT } from "./key.ts";

const SHIFT = 1;
const ALT = 2;
const CTRL = 4;
const CAPS_LOCK = 64;
const LOCKS = CAPS_LOCK | 128;
const RELEASE = 3;

/** The application keypad's keys, by the letter after `Esc O`. */
// deno-fmt-ignore
const KEYPAD: Readonly<Record<string, Key>> = {
  p: "0", q: "1", r: "2", s: "3", t: "4", u: "5", v: "6", w: "7", x: "8", y: "9",
  j: "*", k: "+", l: ",", m: "-", n: ".", o: "/", X: "=", M: "\r",
};

/** Kitty's first code for keypad keys, in Unicode's Private Use Area. */
const KITTY_KEYPAD_START = 57399;
const KITTY_KEYPAD: readonly Key[] = [
  ..."0123456789./*-+\r=,",
  ..."D C A B 5~ 6~ H F 2~ 3~".split(" ").map((end) => `\x1b[${end}`),
];

/** The result of Ctrl with keys other than `@`, letters and `[\]^_`. */
// deno-fmt-ignore
const CONTROLS: Readonly<Record<string, Key>> = {
  " ": "\0", "2": "\0", "6": "\x1e", "-": "\x1f", "/": "\x1f", "?": RUBOUT, [RUBOUT]: "\b",
};

function keyForCode(code: number): Key | undefined {
  if (code >= 0xd800 && code <= 0xf8ff) {
    return KITTY_KEYPAD[code - KITTY_KEYPAD_START];
  }
  return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}

/**
 * The ordinary keys for `key` with `modifiers`, or `undefined` if an ordinary
 * terminal cannot send that combination.
 */
function withModifiers(
  key: Key | undefined,
  modifiers: number,
): Key[] | undefined {
  // A key such as Shift alone must not reach a command that is waiting for a key.
  if (key === undefined) return [];
  if (modifiers & ~(SHIFT | ALT | CTRL | LOCKS)) return;
  if ("\r\t".includes(key) && modifiers & (SHIFT | CTRL)) return;
  if (modifiers & CTRL) {
    key = /^[@-_a-z]$/.test(key) ? control(key) : CONTROLS[key];
  } else if (modifiers & (SHIFT | CAPS_LOCK) && key[0] !== ESC) {
    key = [...key.toUpperCase()][0];
  }
  if (key === undefined) return;
  if (modifiers & ALT) return [ESC, key];
  // An encoded Esc never starts a sequence, so there is no need to wait for more.
  return key === ESC ? [ESC, PAUSE] : [key];
}

/** The keys that an ordinary terminal would have sent in place of `sequence`. */
export function ordinaryKeys(sequence: string): Key[] {
  const keypad = KEYPAD[/^\x1bO(.)$/.exec(sequence)?.[1] ?? ""];
  if (keypad !== undefined) return [keypad];
  const [, parameters, final] = /^\x1b\[([\d:;]+)([u~A-H])$/.exec(sequence) ??
    [];
  if (final === undefined) return [sequence];
  const fields = parameters.split(";").map((it) => it.split(":").map(Number));
  const [code, shifted, latin] = fields[0];
  const [modifiersPlusOne, event] = fields[1] ?? [];
  const [text] = fields[2] ?? [];
  const modifiers = (modifiersPlusOne || 1) - 1;
  if (event === RELEASE) return [];
  // Xterm's modifyOtherKeys: `Esc [ 27 ; modifiers ; character ~`.
  if (final === "~" && code === 27) {
    return withModifiers(keyForCode(text), modifiers) ?? [sequence];
  }
  // Kitty's protocol. With Ctrl, the key's name on a Latin layout is what counts.
  if (final === "u") {
    const alternate = (modifiers & CTRL && latin) || text ||
      (modifiers & SHIFT && shifted);
    return withModifiers(keyForCode(alternate || code), modifiers) ??
      [sequence];
  }
  // Remove the lock modifiers and event type that kitty adds to keys like arrows.
  const unlocked = modifiers & ~LOCKS;
  if (unlocked !== 0) return [`\x1b[${code};${unlocked + 1}${final}`];
  return [`\x1b[${code === 1 && final !== "~" ? "" : code}${final}`];
}
