/** From the bytes that a terminal sends to what they ask of the editor. */
import { EventEmitter } from "node:events";
import { emitKeypressEvents, type Key } from "node:readline";

export type Action =
  | "left"
  | "right"
  | "up"
  | "down"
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
  | "complete"
  | "search"
  | "cancelSearch"
  | "accept"
  | "clearScreen"
  | "interrupt"
  | "suspend"
  | "quit"
  // These two come from the terminal and not from a key.
  | "resize"
  | "endOfInput";

/** Text to insert, or an action. */
export type Input = { readonly text: string } | Action;

/** `C-` is Ctrl, `M-` is Alt. */
const BINDINGS: Readonly<Record<string, Action>> = {
  "left": "left",
  "C-b": "left",
  "right": "right",
  "C-f": "right",
  "up": "up",
  "C-p": "up",
  "down": "down",
  "C-n": "down",
  "C-left": "wordLeft",
  "M-left": "wordLeft",
  "M-b": "wordLeft",
  "C-right": "wordRight",
  "M-right": "wordRight",
  "M-f": "wordRight",
  "home": "lineStart",
  "C-a": "lineStart",
  "end": "lineEnd",
  "C-e": "lineEnd",
  "backspace": "deleteLeft",
  "delete": "deleteRight",
  "C-d": "deleteOrExit",
  "C-u": "killToStart",
  "C-k": "killToEnd",
  "C-w": "killBlankWord",
  "M-backspace": "killWordLeft",
  "M-d": "killWordRight",
  "C-delete": "killWordRight",
  "C-y": "yank",
  "C-t": "transpose",
  "tab": "complete",
  "C-r": "search",
  "C-g": "cancelSearch",
  "return": "accept",
  "enter": "accept",
  "C-l": "clearScreen",
  "C-z": "suspend",
};

const PASTE_START = "\x1b[200~";
const PASTE_END = "\x1b[201~";
const CTRL_C = "\x03";

/** How much of the end of `text` could be the start of `marker`. */
function unfinishedPart(text: string, marker: string): number {
  const start = text.lastIndexOf("\x1b");
  return start >= 0 && marker.startsWith(text.slice(start))
    ? text.length - start
    : 0;
}

/** Deno's `node:readline` does not know the marks of a paste, so they are found here. */
export class KeyDecoder {
  readonly #keyboard = new EventEmitter();
  readonly #utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
  #held = "";
  #pasted: string | null = null;
  #afterReturn = false;

  /** A bracketed paste comes to `emit` whole, at its end. */
  constructor(private readonly emit: (input: Input) => void) {
    emitKeypressEvents(this.#keyboard as NodeJS.ReadableStream);
    this.#keyboard.on("keypress", (_: unknown, key: Key) => {
      const input = this.#inputFor(key);
      if (input !== undefined) emit(input);
    });
  }

  push(bytes: Uint8Array): void {
    const text = this.#held + this.#utf8.decode(bytes, { stream: true });
    this.#held = "";
    // Ctrl-C also ends a paste whose end was lost, and may follow a stray Esc.
    text.split(CTRL_C).forEach((part, i) => {
      if (i > 0) {
        this.#held = "";
        this.#pasted = null;
        this.emit("interrupt");
      }
      this.#take(part);
    });
  }

  #take(text: string): void {
    while (text !== "") {
      const marker = this.#pasted === null ? PASTE_START : PASTE_END;
      const at = text.indexOf(marker);
      const end = at >= 0 ? at : text.length - unfinishedPart(text, marker);
      if (this.#pasted !== null) this.#pasted += text.slice(0, end);
      else if (end > 0) this.#keyboard.emit("data", text.slice(0, end));
      if (at < 0) return void (this.#held = text.slice(end));
      if (this.#pasted !== null) {
        this.emit({ text: this.#pasted.replace(/\r\n?/g, "\n") });
      }
      this.#pasted = this.#pasted === null ? "" : null;
      text = text.slice(at + marker.length);
    }
  }

  #inputFor({ sequence = "", name, ctrl, meta }: Key): Input | undefined {
    const isSecondHalf = this.#afterReturn && sequence === "\n";
    this.#afterReturn = sequence === "\r";
    if (isSecondHalf) return undefined;
    if (sequence === "\x1c") return "quit";
    if (/^\P{Cc}+$/u.test(sequence)) return { text: sequence };
    return BINDINGS[`${ctrl ? "C-" : ""}${meta ? "M-" : ""}${name}`];
  }
}
