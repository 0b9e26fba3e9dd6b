/** The user's names. Both dc and infix look them up here. */
import type { Definition, Meanings } from "../../infix/definitions.ts";

/** The names at one moment. It is never changed. */
export type Names = ReadonlyMap<string, Meanings>;

const NONE: Meanings = [];

export class Dictionary {
  #names = new Map<string, Meanings>();
  /** For copy-on-write: a snapshot holds `#names`. */
  #isShared = false;
  /** Finds a name that was kept from an earlier run. Only the command line sets it. */
  kept: (name: string) => Meanings = () => NONE;

  /** Valid only until the next change, unlike the result of `share`. */
  get all(): Names {
    return this.#names;
  }

  get(name: string): Meanings {
    return this.#names.get(name) ?? NONE;
  }

  /** Empty `meanings` remove the name. */
  set(name: string, meanings: Meanings): void {
    if (this.#isShared) this.#names = new Map(this.#names);
    this.#isShared = false;
    if (meanings.length > 0) this.#names.set(name, meanings);
    else this.#names.delete(name);
  }

  define(name: string, definition: Definition): void {
    this.set(name, redefined(this.get(name), definition));
  }

  share(): Names {
    this.#isShared = true;
    return this.#names;
  }

  restore(names: Names): void {
    this.#names = names as Map<string, Meanings>;
    this.#isShared = true;
  }
}

/** The meanings after one more definition. A macro never shares its name. */
function redefined(old: Meanings, latest: Definition): Meanings {
  const other = latest.kind === "number" ? "function" : "number";
  const kept = latest.kind !== "macro" &&
    old.find(({ kind }) => kind === other);
  return kept ? [latest, kept] : [latest];
}
