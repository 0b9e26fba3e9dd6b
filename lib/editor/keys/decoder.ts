// deno-lint-ignore-file no-control-regex
/**
 * Decodes a terminal's bytes into keys. The decoder in `node:readline` is not
 * used, because it leaks the end of an unknown sequence as text and does not
 * support bracketed paste.
 */
import { ESC, isEnter, type Key, PASTE, PAUSE } from "./key.ts";
import { ordinaryKeys } from "./modes.ts";

const PASTE_END = "\x1b[201~";
/**
 * The end marker, or Ctrl-C in any keyboard protocol in case the marker is
 * lost.
 */
const ENDS_PASTE = /\x1b\[201~|\x03|\x1b\[(?:99;5u|27;5;99~)/;

/** Matches Esc followed by one of `patterns`, at the start of a text. */
function escapeThen(...patterns: RegExp[]): RegExp {
  return new RegExp(`^${ESC}(?:${patterns.map((p) => p.source).join("|")})`);
}

const COMPLETE = escapeThen(
  /\[\[[A-E]/, // a function key on the Linux console
  /\[\d+\$(?!y)/, // a shifted key in rxvt
  /\[[0-?]*[ -/]*[@-Z\\-~]/, // a control sequence (CSI)
  /O[\d;]*[@-~]/, // a function or keypad key (SS3)
  /(?:\]\d+;|P[>!]\||P[01][$+]r|_Gi=)[^\0-\x1f]*(?:\x07|\x1b\\)/, // a reply to a query
);
/**
 * The start of a sequence whose end has not arrived. Esc and `P` is also a vi
 * command, so only the known replies that start that way are matched.
 */
const INCOMPLETE = escapeThen(
  /$/,
  /\[(?:\[|[0-?]*[ -/]*)$/,
  /O[\d;]*$/,
  /(?:\]\d*|P(?:[>!]|[01][$+]?)?)$/,
  /(?:\]\d+;|P[>!]\||P[01][$+]r|_Gi=)[^\0-\x1f]*\x1b?$/,
);
/** A control sequence that a control key interrupted. */
const INTERRUPTED = /^\x1b\[[0-?]+/;

/** Esc and Enter count as Alt-Enter only if they arrive within this time. */
const CHORD_MILLISECONDS = 30;

/** The first key of `text`, assuming that no more of it is still to come. */
function firstKey(text: string): Key {
  const match = text[0] === ESC
    ? COMPLETE.exec(text) ?? INTERRUPTED.exec(text)
    : null;
  return match?.[0] ?? String.fromCodePoint(text.codePointAt(0)!);
}

export function splitKeys(text: string): Key[] {
  const keys: Key[] = [];
  for (let at = 0; at < text.length; at += keys.at(-1)!.length) {
    keys.push(firstKey(text.slice(at)));
  }
  return keys;
}

/** The length of the suffix of `text` that could be the start of `marker`. */
function partialMarkerLength(text: string, marker: string): number {
  const start = text.lastIndexOf(ESC);
  return start >= 0 && marker.startsWith(text.slice(start))
    ? text.length - start
    : 0;
}

export class KeyDecoder {
  readonly #utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
  #pending = "";
  #pasted: string | null = null;
  #previous = "";
  #pushedAt = 0;

  /**
   * `emit` receives each key. A bracketed paste is one key, sent at its end.
   */
  constructor(private readonly emit: (key: Key) => void) {}

  push(bytes: Uint8Array, now: number): void {
    const text = this.#utf8.decode(bytes, { stream: true });
    const isLate = now - this.#pushedAt > CHORD_MILLISECONDS;
    if (this.#pending === ESC && isLate && isEnter(text[0])) this.pause();
    this.#pushedAt = now;
    this.#pending = this.#decode(this.#pending + text);
  }

  /**
   * Call this when input has paused: a pending Esc is then a key of its own.
   */
  pause(): void {
    // Only a terminal sends `Esc [` and a number, so wait for the rest of that.
    if (this.#pasted !== null || /^\x1b\[./.test(this.#pending)) return;
    for (const key of [...this.#pending, PAUSE]) this.emit(key);
    this.#pending = "";
  }

  /** Emits the keys in `text`, and returns the rest that needs more input. */
  #decode(text: string): string {
    while (text !== "") {
      const rest = this.#pasted === null
        ? this.#decodeKey(text)
        : this.#decodePaste(text);
      if (rest === undefined) break;
      text = rest;
    }
    return text;
  }

  #decodePaste(text: string): string | undefined {
    const ending = ENDS_PASTE.exec(text);
    const end = ending?.index ??
      text.length - partialMarkerLength(text, PASTE_END);
    if (ending === null && end === 0) return;
    const pasted = this.#pasted + text.slice(0, end);
    this.#pasted = ending === null ? pasted : null;
    if (ending?.[0] !== PASTE_END) return text.slice(end);
    this.emit(PASTE + pasted.replace(/\r\n?/g, "\n"));
    return text.slice(end + PASTE_END.length);
  }

  #decodeKey(text: string): string | undefined {
    if (text[0] === ESC && !COMPLETE.test(text) && INCOMPLETE.test(text)) {
      return;
    }
    const key = firstKey(text);
    if (key === PASTE) this.#pasted = "";
    else if (key[0] === ESC) ordinaryKeys(key).forEach(this.emit);
    else if (key !== "\n" || this.#previous !== "\r") this.emit(key);
    this.#previous = key;
    return text.slice(key.length);
  }
}
