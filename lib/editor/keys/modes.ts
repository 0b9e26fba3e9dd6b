// deno-lint-ignore-file no-control-regex
/**
 * Keys as they come in the modes that another program may have left on: the
 * application keypad, kitty's protocol, and xterm's modifyOtherKeys.
 */
import { control, ESC, type Key, PAUSE, RUBOUT } from "./key.ts";

const SHIFT = 1;
const ALT = 2;
const CTRL = 4;
const CAPS_LOCK = 64;
const LOCKS = CAPS_LOCK | 128;
const RELEASE = 3;

/** By the letter after `Esc O`. */
// deno-fmt-ignore
const KEYPAD: Readonly<Record<string, Key>> = {
  p: "0", q: "1", r: "2", s: "3", t: "4", u: "5", v: "6", w: "7", x: "8", y: "9",
  j: "*", k: "+", l: ",", m: "-", n: ".", o: "/", X: "=", M: "\r",
};

/** Kitty numbers the keys that are no character from here, among the private ones. */
const KITTY_KEYPAD_START = 57399;
const KITTY_KEYPAD: readonly Key[] = [
  ..."0123456789./*-+\r=,",
  ..."D C A B 5~ 6~ H F 2~ 3~".split(" ").map((end) => `\x1b[${end}`),
];

/** What Ctrl makes of the keys that are not `@`, a letter or one of `[\]^_`. */
// deno-fmt-ignore
const CONTROLS: Readonly<Record<string, Key>> = {
  " ": "\0", "2": "\0", "6": "\x1e", "-": "\x1f", "/": "\x1f", "?": RUBOUT, [RUBOUT]: "\b",
};

function keyNumbered(code: number): Key | undefined {
  if (code >= 0xd800 && code <= 0xf8ff) {
    return KITTY_KEYPAD[code - KITTY_KEYPAD_START];
  }
  return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}

/** `undefined` for a chord that an ordinary terminal has no way to send. */
function modified(key: Key | undefined, held: number): Key[] | undefined {
  // Such as Shift by itself, which must not count as the key that a command awaits.
  if (key === undefined) return [];
  if (held & ~(SHIFT | ALT | CTRL | LOCKS)) return;
  if ("\r\t".includes(key) && held & (SHIFT | CTRL)) return;
  if (held & CTRL) {
    key = /^[@-_a-z]$/.test(key) ? control(key) : CONTROLS[key];
  } else if (held & (SHIFT | CAPS_LOCK) && key[0] !== ESC) {
    key = [...key.toUpperCase()][0];
  }
  if (key === undefined) return;
  // An Esc that is spelt out begins no sequence, so nothing need be awaited.
  return held & ALT ? [ESC, key] : key === ESC ? [ESC, PAUSE] : [key];
}

/** The keys that an ordinary terminal would have sent in place of `sequence`. */
export function ordinaryKeys(sequence: string): Key[] {
  const keypad = KEYPAD[/^\x1bO(.)$/.exec(sequence)?.[1] ?? ""];
  if (keypad !== undefined) return [keypad];
  const [, parameters, final] = /^\x1b\[([\d:;]+)([u~A-H])$/.exec(sequence) ??
    [];
  if (final === undefined) return [sequence];
  const [[code, shifted, latin], [modifiers, event] = [], [text] = []] =
    parameters.split(";").map((part) => part.split(":").map(Number));
  const held = (modifiers || 1) - 1;
  if (event === RELEASE) return [];
  if (final === "~" && code === 27) {
    return modified(keyNumbered(text), held) ?? [sequence];
  }
  if (final === "u") {
    const meant = held & CTRL && latin || text || held & SHIFT && shifted;
    return modified(keyNumbered(meant || code), held) ?? [sequence];
  }
  // Kitty adds the locks, and the kind of event, to arrows and their like.
  const unlocked = held & ~LOCKS;
  if (unlocked !== 0) return [`\x1b[${code};${unlocked + 1}${final}`];
  return [`\x1b[${code === 1 && final !== "~" ? "" : code}${final}`];
}
