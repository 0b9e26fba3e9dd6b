/** The kill ring: recently killed text, which can be yanked. */

const MAX_KILLS = 10;

export class KillRing {
  readonly #texts: string[] = [];
  #index = 0;

  get current(): string | undefined {
    return this.#texts[this.#index];
  }

  add(text: string): void {
    this.#texts.push(text);
    if (this.#texts.length > MAX_KILLS) this.#texts.shift();
    this.#index = this.#texts.length - 1;
  }

  /** Merges `text` into the newest kill. */
  join(text: string, side: "before" | "after"): void {
    const newest = this.#texts.pop() ?? "";
    this.add(side === "before" ? text + newest : newest + text);
  }

  /** Selects the next older kill, wrapping from the oldest to the newest. */
  rotate(): void {
    this.#index = (this.#index || this.#texts.length) - 1;
  }
}
