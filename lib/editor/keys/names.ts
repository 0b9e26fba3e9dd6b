/**
 * Converts between key sequences and names such as `Ctrl-X Ctrl-E` or `Left`.
 */
import { control, ESC, type Key, PASTE, RUBOUT } from "./key.ts";

/** Terminals differ, so many keys have several sequences. */
const NAMED: Readonly<Record<string, readonly Key[]>> = {
  "Enter": ["\r"],
  "Tab": ["\t"],
  "Space": [" "],
  "Esc": [ESC],
  "Backspace": [RUBOUT],
  "Paste": [PASTE],
  "Up": ["\x1b[A", "\x1bOA"],
  "Down": ["\x1b[B", "\x1bOB"],
  "Right": ["\x1b[C", "\x1bOC"],
  "Left": ["\x1b[D", "\x1bOD"],
  "Home": ["\x1b[H", "\x1bOH", "\x1b[1~", "\x1b[7~"],
  "End": ["\x1b[F", "\x1bOF", "\x1b[4~", "\x1b[8~"],
  "Insert": ["\x1b[2~"],
  "Delete": ["\x1b[3~"],
  "PageUp": ["\x1b[5~"],
  "PageDown": ["\x1b[6~"],
  "Ctrl-Right": ["\x1b[1;5C", "\x1b[5C", "\x1bOc"],
  "Ctrl-Left": ["\x1b[1;5D", "\x1b[5D", "\x1bOd"],
  "Ctrl-Delete": ["\x1b[3;5~", "\x1b[3^"],
  "Alt-Right": ["\x1b[1;3C", "\x1b\x1b[C"],
  "Alt-Left": ["\x1b[1;3D", "\x1b\x1b[D"],
};

/**
 * The sequences that terminals send for `name`, whose keys are separated by
 * spaces.
 */
export function sequencesNamed(name: string): readonly string[] {
  const [first, ...rest] = name.split(" ");
  if (rest.length > 0) {
    const tails = sequencesNamed(rest.join(" "));
    return sequencesNamed(first).flatMap((key) => tails.map((t) => key + t));
  }
  if (Object.hasOwn(NAMED, name)) return NAMED[name];
  if (name.startsWith("Ctrl-")) return [control(name[5])];
  if (!name.startsWith("Alt-")) return [name];
  const key = name.slice(4);
  return sequencesNamed(key.length === 1 ? key.toLowerCase() : key)
    .map((sequence) => ESC + sequence);
}

export function nameOf(sequence: string): string {
  const named = Object.keys(NAMED).find((name) =>
    NAMED[name].includes(sequence)
  );
  if (named !== undefined) return named;
  const [first, ...others] = sequence;
  const rest = others.join("");
  if (first === ESC && others.length === 1) {
    return /[A-Z]/.test(rest)
      ? `Alt-Shift-${rest}`
      : `Alt-${nameOf(rest).replace(/^[a-z]$/, (key) => key.toUpperCase())}`;
  }
  if (rest !== "") return `${nameOf(first)} ${nameOf(rest)}`;
  const code = first.charCodeAt(0);
  return code < 32 ? `Ctrl-${String.fromCharCode(code + 64)}` : first;
}
