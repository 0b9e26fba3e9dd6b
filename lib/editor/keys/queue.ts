/** The queue of unread keys, read singly or as a keymap's sequences. */
import { splitKeys } from "./decoder.ts";
import { ESC, isEnter, type Key, PASTE, PAUSE } from "./key.ts";
import type { Keymap } from "./keymap.ts";

/** A computation that yields whenever it has to wait for a key. */
export type KeyReader<T> = Generator<undefined, T>;

export interface KeySequence {
  /** `undefined` for keys that are not bound. */
  readonly command: string | undefined;
  readonly keys: readonly Key[];
}

/** The most macros that one typed key may expand, to stop endless recursion. */
const MAX_MACROS = 100;

export class KeyQueue {
  /** In reverse order: the next key is last. */
  #keys: Key[] = [];
  #macros = 0;

  add(key: Key): void {
    this.#keys.unshift(key);
    this.#macros = 0;
  }

  putBack(keys: readonly Key[]): void {
    for (const key of keys.toReversed()) this.#keys.push(key);
  }

  clear(): void {
    this.#keys = [];
  }

  get isEmpty(): boolean {
    return this.#keys.length === 0;
  }

  *keyOrPause(): KeyReader<Key> {
    while (this.isEmpty) yield;
    return this.#keys.pop()!;
  }

  *key(): KeyReader<Key> {
    for (;;) {
      const key = yield* this.keyOrPause();
      if (key !== PAUSE) return key;
    }
  }

  /** Reads a key sequence and looks it up in `keymap`, expanding macros. */
  *sequence(keymap: Keymap): KeyReader<KeySequence> {
    for (;;) {
      const keys = yield* this.#longestMatch(keymap);
      const binding = keymap.get(
        keys[0].startsWith(PASTE) ? PASTE : keys.join(""),
      );
      if (typeof binding !== "object") return { command: binding, keys };
      this.#macros++;
      if (this.#macros > MAX_MACROS) this.clear();
      else this.putBack(splitKeys(binding.macro));
    }
  }

  /** Reads the longest bound sequence, or else the unbound keys to discard. */
  *#longestMatch(keymap: Keymap): KeyReader<Key[]> {
    const keys = [yield* this.key()];
    const isBound = (length: number): boolean =>
      keymap.get(keys.slice(0, length).join("")) !== undefined;
    let hasPaused = false;
    while (keymap.isPrefix(keys.join(""))) {
      const key = yield* this.keyOrPause();
      if (key === PAUSE) {
        if (keys.some((_, i) => isBound(i + 1))) break;
        hasPaused = true;
      } else if (hasPaused && isStrayEsc(keys, key)) {
        this.putBack([key]);
        return keys;
      } else keys.push(key);
    }
    let length = keys.length;
    while (length > 0 && !isBound(length)) length--;
    if (length === 0) {
      // An arrow or a paste after an unrelated prefix is not discarded with it.
      const keepsLast = keys.length > 1 && isEscapeSequence(keys.at(-1)!);
      length = keepsLast ? keys.length - 1 : keys.length;
    }
    this.putBack(keys.slice(length));
    return keys.slice(0, length);
  }
}

function isEscapeSequence(key: Key): boolean {
  return key[0] === ESC && key !== ESC;
}

/** After a pause, Esc does not act as Alt for Enter or a digit. */
function isStrayEsc(keys: readonly Key[], next: Key): boolean {
  return keys.join("") === ESC && (isEnter(next) || /^\d$/.test(next));
}
