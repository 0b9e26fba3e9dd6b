// deno-lint-ignore-file no-control-regex
/**
 * From the bytes that a terminal sends to what they ask of the editor. The
 * decoder of `node:readline` lets the tail of an unknown sequence through as
 * text, takes any key after Esc for Alt, and does not know pastes.
 */

export type Action =
  | "left"
  | "right"
  | "up"
  | "down"
  | "older"
  | "newer"
  | "wordLeft"
  | "wordRight"
  | "lineStart"
  | "lineEnd"
  | "deleteLeft"
  | "deleteRight"
  | "deleteOrExit"
  | "killToStart"
  | "killToEnd"
  | "killBlankWord"
  | "killWordLeft"
  | "killWordRight"
  | "yank"
  | "transpose"
  | "undo"
  | "complete"
  | "search"
  | "cancelSearch"
  | "escape"
  | "accept"
  | "newLine"
  | "editOutside"
  | "clearScreen"
  | "interrupt"
  | "suspend"
  | "quit"
  // These two come from the terminal and not from a key.
  | "resize"
  | "endOfInput";

/** Text to insert, or an action. */
export type Input = { readonly text: string } | Action;

/** `^A` is Ctrl-A, and `~` at the start is Esc. Terminals differ, so most have several. */
// deno-fmt-ignore
const KEYS: Partial<Record<Action, string>> = {
  left: "^B ~[D ~OD", right: "^F ~[C ~OC", up: "^P ~[A ~OA", down: "^N ~[B ~OB",
  older: "~[5~", newer: "~[6~",
  wordLeft: "~b ~[1;5D ~[1;3D ~[5D ~Od ~\x1b[D", wordRight: "~f ~[1;5C ~[1;3C ~[5C ~Oc ~\x1b[C",
  lineStart: "^A ~[H ~OH ~[1~ ~[7~", lineEnd: "^E ~[F ~OF ~[4~ ~[8~",
  deleteLeft: "^H \x7f", deleteRight: "~[3~", deleteOrExit: "^D",
  killToStart: "^U", killToEnd: "^K", killBlankWord: "^W",
  killWordLeft: "~\x7f ~\b", killWordRight: "~d ~[3;5~ ~[3^",
  yank: "^Y", transpose: "^T", undo: "^_", complete: "^I", search: "^R", cancelSearch: "^G",
  accept: "^M ^J ~OM", newLine: "~\r ~\n ~[13;3u ~[27;3;13~",
  editOutside: "\x18\x05", clearScreen: "^L", suspend: "^Z", quit: "^\\",
};

const ESC = "\x1b";
const CTRL_C = "\x03";
const CTRL_X = "\x18";
const PASTE_START = "\x1b[200~";
const PASTE_END = "\x1b[201~";

const BINDINGS: ReadonlyMap<string, Action> = new Map(
  Object.entries(KEYS).flatMap(([action, keys]) =>
    keys.split(" ").map((key): [string, Action] => [
      key[0] === "^"
        ? String.fromCharCode(key.charCodeAt(1) & 31)
        : key.replace(/^~/, ESC),
      action as Action,
    ])
  ),
);

// What follows Esc: a control sequence, a function key, or a string of the terminal's.
const WHOLE =
  /^(?:\x1b?\[(?:\[[A-E]|\d+\$|[0-?]*[ -/]*[@-Z\\-~])|O[\d;]*[@-~]|[\]P_^X][^\x07\x1b]*(?:\x07|\x1b\\))/;
const BEGUN =
  /^(?:\x1b?(?:\[(?:\[|[0-?]*[ -/]*))?|O[\d;]*|[\]P_^X][^\x07\x1b]*\x1b?)$/;
const PRINTABLE = /^\P{Cc}+/u;

/** After this long with nothing more, an Esc was a key of its own. */
export const ESCAPE_MILLISECONDS = 50;

/** How much of the end of `text` could be the start of `marker`. */
function unfinishedPart(text: string, marker: string): number {
  const start = text.lastIndexOf(ESC);
  return start >= 0 && marker.startsWith(text.slice(start))
    ? text.length - start
    : 0;
}

export class KeyDecoder {
  readonly #utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
  #held = "";
  #pasted: string | null = null;
  #previous = "";

  /** A bracketed paste comes to `emit` whole, at its end. */
  constructor(private readonly emit: (input: Input) => void) {}

  push(bytes: Uint8Array): void {
    const text = this.#held + this.#utf8.decode(bytes, { stream: true });
    // Ctrl-C also ends a paste whose end was lost, and may follow a stray Esc.
    text.split(CTRL_C).forEach((part, i) => {
      if (i > 0) {
        this.#pasted = null;
        this.emit("interrupt");
      }
      this.#held = this.#take(part);
    });
  }

  /** A sequence has begun, and `settle` is due unless more comes. */
  get isWaiting(): boolean {
    // Only a terminal sends `Esc [` and a number, so its tail will come, however late.
    return this.#held !== "" && this.#pasted === null &&
      !/\[./.test(this.#held);
  }

  /** Takes what was held for an Esc, and the keys after it. */
  settle(): void {
    if (!this.isWaiting) return;
    const rest = this.#held.slice(1);
    this.emit("escape");
    this.#held = this.#take(rest.replaceAll(ESC, ""));
  }

  /** Returns the end of `text` that cannot be told yet. */
  #take(text: string): string {
    while (text !== "") {
      const length = this.#pasted === null
        ? this.#key(text)
        : this.#paste(text);
      if (length === 0) break;
      text = text.slice(length);
    }
    return text;
  }

  #paste(text: string): number {
    const at = text.indexOf(PASTE_END);
    const end = at >= 0 ? at : text.length - unfinishedPart(text, PASTE_END);
    this.#pasted += text.slice(0, end);
    if (at < 0) return end;
    this.emit({ text: this.#pasted!.replace(/\r\n?/g, "\n") });
    this.#pasted = null;
    return at + PASTE_END.length;
  }

  /** Returns the length of the first key, or 0 if it is not whole. */
  #key(text: string): number {
    const key = text[0] === ESC
      ? escaped(text)
      : PRINTABLE.exec(text)?.[0] ?? text[0];
    if (key === "") return 0;
    const previous = this.#previous;
    this.#previous = key;
    if (key === PASTE_START) this.#pasted = "";
    else if (key === ESC) this.emit("escape");
    else if (PRINTABLE.test(key)) this.emit({ text: key });
    else if (!(key === "\n" && previous.endsWith("\r"))) {
      const action = (previous === CTRL_X && BINDINGS.get(previous + key)) ||
        BINDINGS.get(key);
      if (action !== undefined) this.emit(action);
    }
    return key.length;
  }
}

/** The key that starts with the Esc at the start of `text`; empty if it is not whole. */
function escaped(text: string): string {
  const rest = text.slice(1);
  const sequence = WHOLE.exec(rest)?.[0];
  if (sequence !== undefined) {
    const isDoubled = sequence[0] === ESC && !BINDINGS.has(ESC + sequence);
    return isDoubled ? ESC : ESC + sequence;
  }
  if (BEGUN.test(rest)) return "";
  // A sequence that a control key cut short is dropped up to there.
  const broken = /^\[[0-?]*/.exec(rest)?.[0];
  if (broken !== undefined) return ESC + broken;
  return BINDINGS.has(ESC + rest[0]) ? ESC + rest[0] : ESC;
}
