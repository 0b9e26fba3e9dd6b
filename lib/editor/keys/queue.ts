/** The keys that wait for the editor, taken one at a time or by a keymap. */
import { splitKeys } from "./decoder.ts";
import { ESC, isEnter, type Key, PASTE, PAUSE } from "./key.ts";
import type { Keymap } from "./keymap.ts";

/** Work that yields whenever it needs a key that has not come. */
export type Reading<T> = Generator<undefined, T>;

export interface Stroke {
  /** `undefined` for keys that are not bound. */
  readonly command: string | undefined;
  readonly keys: readonly Key[];
}

/** For one key that was typed. More than this, and they call each other for ever. */
const MAX_MACROS = 100;

export class KeyQueue {
  /** The next key is last. */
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

  *keyOrPause(): Reading<Key> {
    while (this.isEmpty) yield;
    return this.#keys.pop()!;
  }

  *key(): Reading<Key> {
    for (;;) {
      const key = yield* this.keyOrPause();
      if (key !== PAUSE) return key;
    }
  }

  /** The next command in `keymap`, after any macros have been put in their place. */
  *stroke(keymap: Keymap): Reading<Stroke> {
    for (;;) {
      const keys = yield* this.#longestMatch(keymap);
      const binding = keymap.get(
        keys[0].startsWith(PASTE) ? PASTE : keys.join(""),
      );
      if (typeof binding !== "object") return { command: binding, keys };
      if (++this.#macros > MAX_MACROS) this.clear();
      else this.putBack(splitKeys(binding.macro));
    }
  }

  /** Takes the longest sequence that is bound, or else keys to be dropped. */
  *#longestMatch(keymap: Keymap): Reading<Key[]> {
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
    // An arrow or a paste is not lost to a prefix that it has nothing to do with.
    length ||= keys.length -
      Number(keys.length > 1 && isSequence(keys.at(-1)!));
    this.putBack(keys.slice(length));
    return keys.slice(0, length);
  }
}

function isSequence(key: Key): boolean {
  return key[0] === ESC && key !== ESC;
}

/** An Esc that was pressed a while ago takes neither Enter nor a number's start. */
function isStrayEsc(keys: readonly Key[], next: Key): boolean {
  return keys.join("") === ESC &&
    (isEnter(next) || /^\d$/.test(next));
}
