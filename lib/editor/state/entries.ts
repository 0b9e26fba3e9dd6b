/** The history and the new entry after it. Changes last until one is accepted. */
import { Buffer } from "./buffer.ts";

export class Entries {
  /** Of the entry that is shown. */
  index: number;
  /** Of the new entry. */
  readonly newest: number;
  readonly #buffers = new Map<number, Buffer>();

  constructor(private readonly history: readonly string[]) {
    this.index = this.newest = history.length;
  }

  get buffer(): Buffer {
    const { index } = this;
    if (!this.#buffers.has(index)) {
      this.#buffers.set(index, new Buffer(this.history[index]));
    }
    return this.#buffers.get(index)!;
  }

  textAt(index: number): string {
    return this.#buffers.get(index)?.text ?? this.history[index] ?? "";
  }

  /** The first entry of the history past `from` whose text passes `test`. */
  find(
    from: number,
    direction: number,
    test: (text: string) => boolean,
  ): number | undefined {
    for (
      let at = from + direction;
      at >= 0 && at < this.newest;
      at += direction
    ) {
      if (test(this.textAt(at))) return at;
    }
  }
}
