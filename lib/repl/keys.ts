/** From the keys that `node:readline` decodes to what they ask of the editor. */
import type { Key } from "node:readline";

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

export class KeyDecoder {
  #pasted: string[] | null = null;
  #afterReturn = false;

  /** Takes a `keypress` event. A bracketed paste comes out whole, at its end. */
  decode({ sequence = "", name, ctrl, meta }: Key): Input | undefined {
    // Ctrl-C also ends a paste whose end was lost, and may follow a stray Esc.
    if (sequence.endsWith("\x03")) {
      this.#pasted = null;
      return "interrupt";
    }
    if (this.#pasted !== null) return this.#paste(this.#pasted, sequence);
    const isSecondHalf = this.#afterReturn && sequence === "\n";
    this.#afterReturn = sequence === "\r";
    if (sequence === PASTE_START) this.#pasted = [];
    else if (sequence === "\x1c") return "quit";
    else if (/^\P{Cc}+$/u.test(sequence)) return { text: sequence };
    else if (sequence === "\x1b") return "lineEnd";
    else if (!isSecondHalf) {
      return BINDINGS[`${ctrl ? "C-" : ""}${meta ? "M-" : ""}${name}`];
    }
  }

  #paste(pasted: string[], sequence: string): Input | undefined {
    if (sequence !== PASTE_END) return void pasted.push(sequence);
    this.#pasted = null;
    return { text: pasted.join("").replace(/\r\n?/g, "\n") };
  }
}
