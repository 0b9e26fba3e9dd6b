/** The texts that were cut, for putting back. */

const MAX_KEPT = 10;

export class KillRing {
  readonly #texts: string[] = [];
  #index = 0;

  get current(): string | undefined {
    return this.#texts[this.#index];
  }

  add(text: string): void {
    if (this.#texts.push(text) > MAX_KEPT) this.#texts.shift();
    this.#index = this.#texts.length - 1;
  }

  /** Makes `text` part of the newest. */
  join(text: string, side: "before" | "after"): void {
    const newest = this.#texts.pop() ?? "";
    this.add(side === "before" ? text + newest : newest + text);
  }

  /** Goes to the one before, and from the oldest to the newest. */
  rotate(): void {
    this.#index = (this.#index || this.#texts.length) - 1;
  }
}
