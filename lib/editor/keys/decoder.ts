// deno-lint-ignore-file no-control-regex
/**
 * From the bytes that a terminal sends to keys. The decoder of `node:readline`
 * lets the tail of an unknown sequence through as text, and knows no pastes.
 */
import { ESC, isEnter, type Key, PASTE, PAUSE } from "./key.ts";
import { ordinaryKeys } from "./modes.ts";

const PASTE_END = "\x1b[201~";
/** Ctrl-C, in any mode, also ends a paste whose end was lost. */
const ENDS_PASTE = /\x1b\[201~|\x03|\x1b\[(?:99;5u|27;5;99~)/;

/** A control sequence, a function key, or a string that answers a question. */
const WHOLE =
  /^\x1b(?:\[(?:\[[A-E]|\d+\$(?!y)|[0-?]*[ -/]*[@-Z\\-~])|O[\d;]*[@-~]|(?:\]\d+;|P[>!]\||P[01][$+]r|_Gi=)[^\0-\x1f]*(?:\x07|\x1b\\))/;
/** The start of one. Vi has other uses for Esc and `P`, so that is told early. */
const BEGUN =
  /^\x1b(?:\[(?:\[|[0-?]*[ -/]*)|O[\d;]*|\]\d*|P(?:[>!]|[01][$+]?)?|(?:\]\d+;|P[>!]\||P[01][$+]r|_Gi=)[^\0-\x1f]*\x1b?)?$/;
/** A sequence that a control key cut short. */
const BROKEN = /^\x1b\[[0-?]+/;

/** Alt-Enter comes at once. An Enter that is later than this follows an Esc. */
const CHORD_MILLISECONDS = 30;

/** The first key in a text that holds only whole ones. */
function firstKey(text: string): Key {
  return (text[0] === ESC && (WHOLE.exec(text) ?? BROKEN.exec(text))?.[0]) ||
    String.fromCodePoint(text.codePointAt(0)!);
}

export function splitKeys(text: string): Key[] {
  const keys: Key[] = [];
  for (let at = 0; at < text.length; at += keys.at(-1)!.length) {
    keys.push(firstKey(text.slice(at)));
  }
  return keys;
}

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
  #pushedAt = 0;

  /** A bracketed paste comes to `emit` whole, at its end. */
  constructor(private readonly emit: (key: Key) => void) {}

  push(bytes: Uint8Array, now: number): void {
    const text = this.#utf8.decode(bytes, { stream: true });
    const isLate = now - this.#pushedAt > CHORD_MILLISECONDS;
    if (this.#held === ESC && isLate && isEnter(text[0])) this.pause();
    this.#pushedAt = now;
    this.#held = this.#take(this.#held + text);
  }

  /** Nothing has come for a while, so an Esc that was held is a key of its own. */
  pause(): void {
    // Only a terminal sends `Esc [` and a number, so its tail will come, however late.
    if (this.#pasted !== null || /^\x1b\[./.test(this.#held)) return;
    for (const key of [...this.#held, PAUSE]) this.emit(key);
    this.#held = "";
  }

  /** Returns the end of `text` that cannot be told yet. */
  #take(text: string): string {
    while (text !== "") {
      const rest = this.#pasted === null ? this.#key(text) : this.#paste(text);
      if (rest === undefined) break;
      text = rest;
    }
    return text;
  }

  #paste(text: string): string | undefined {
    const ending = ENDS_PASTE.exec(text);
    const end = ending?.index ?? text.length - unfinishedPart(text, PASTE_END);
    if (ending === null && end === 0) return;
    const pasted = this.#pasted + text.slice(0, end);
    this.#pasted = ending === null ? pasted : null;
    if (ending?.[0] !== PASTE_END) return text.slice(end);
    this.emit(PASTE + pasted.replace(/\r\n?/g, "\n"));
    return text.slice(end + PASTE_END.length);
  }

  #key(text: string): string | undefined {
    if (text[0] === ESC && !WHOLE.test(text) && BEGUN.test(text)) return;
    const key = firstKey(text);
    if (key === PASTE) this.#pasted = "";
    else if (key[0] === ESC) ordinaryKeys(key).forEach(this.emit);
    else if (key !== "\n" || this.#previous !== "\r") this.emit(key);
    this.#previous = key;
    return text.slice(key.length);
  }
}
