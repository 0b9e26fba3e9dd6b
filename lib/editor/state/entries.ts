/** The history entries with the user's edits, followed by the new entry. */
import { Buffer } from "./buffer.ts";

export class Entries {
  /** The index of the entry that is shown. */
  index = 0;
  /** The index of the new entry. */
  newest = 0;
  /** The index of the entry to show at the next prompt, if not the new one. */
  next: number | undefined;
  readonly #edited = new Map<number, { original?: string; buffer: Buffer }>();

  constructor(private readonly history: readonly string[]) {}

  /**
   * Starts a new prompt. Entries that were edited but not run keep their edits.
   */
  restart(): void {
    this.#edited.delete(this.index);
    this.#edited.delete(this.newest);
    for (const [index, { original }] of this.#edited) {
      if (original !== this.history[index]) this.#edited.delete(index);
    }
    this.newest = this.history.length;
    this.index = Math.max(Math.min(this.next ?? Infinity, this.newest), 0);
    this.next = undefined;
  }

  get buffer(): Buffer {
    const { index } = this;
    if (!this.#edited.has(index)) {
      const original = this.history[index];
      this.#edited.set(index, { original, buffer: new Buffer(original) });
    }
    return this.#edited.get(index)!.buffer;
  }

  textAt(index: number): string {
    return this.#edited.get(index)?.buffer.text ?? this.history[index] ?? "";
  }

  /** The index of the nearest entry beyond `from` whose text passes `test`. */
  find(
    from: number,
    direction: number,
    test: (text: string) => boolean,
  ): number | undefined {
    let at = from + direction;
    for (; at >= 0 && at < this.newest; at += direction) {
      if (test(this.textAt(at))) return at;
    }
  }
}
