/** The user's names. Both dc and infix look them up here. */
import type { Definition, Meanings } from "../../infix/values/definitions.ts";
import { Fault } from "../../language/errors.ts";
import { DcString, type Value } from "../../language/program.ts";
import { MAX_NAME_LENGTH, NAME_TOO_LONG } from "../../language/syntax.ts";
import { scaleOf } from "../../number/decimal.ts";
import { withCommas } from "../../text/commas.ts";
import { valueList } from "./array.ts";
import { WordBinding } from "./binding.ts";

/** The names at one moment. It is never changed. */
export type Names = ReadonlyMap<string, Meanings>;

export interface KeptNames {
  /** The first call reads their file. */
  all(): Names;
}

const NONE: Meanings = [];
export const MAX_NAMES = 1_000_000;

/** What `&define` makes of a value. */
export function wordDefinition(value: Value): Definition {
  return value instanceof DcString
    ? { kind: "macro", macro: value }
    : { kind: "number", value, places: scaleOf(value), stored: value };
}

export class Dictionary {
  #names = new Map<string, Meanings>();
  /** For copy-on-write: a snapshot holds `#names`. */
  #isShared = false;
  /** One for each word that a called macro has. They follow every change. */
  readonly bindings: WordBinding[] = valueList();
  readonly #bindingByName = new Map<string, WordBinding>();
  /** Only the command line has any. */
  keptNames: KeptNames | undefined;

  /** Valid only until the next change, unlike the result of `share`. */
  get all(): Names {
    return this.#names;
  }

  get(name: string): Meanings {
    return this.#names.get(name) ?? NONE;
  }

  /** The meanings of a name that was kept from an earlier run. */
  kept(name: string): Meanings {
    return this.keptNames?.all().get(name) ?? NONE;
  }

  /** The macro that `&name` runs or the number that it pushes, if it needs no infix. */
  wordValue(name: string): Value | undefined {
    const own = this.#names.get(name);
    if (own !== undefined) return wordValueOf(own);
    const value = wordValueOf(this.kept(name));
    this.#bindingByName.get(name)?.hold(value);
    return value;
  }

  /** It does not read the kept names, since the word may never be reached. */
  bindingOf(name: string): WordBinding {
    let binding = this.#bindingByName.get(name);
    if (binding === undefined) {
      binding = new WordBinding(this.bindings.length);
      binding.hold(wordValueOf(this.get(name)));
      this.bindings.push(binding);
      this.#bindingByName.set(name, binding);
    }
    return binding;
  }

  /** Empty `meanings` remove the name. Past a limit, it throws and changes nothing. */
  set(name: string, meanings: Meanings): void {
    if (meanings.length > 0 && !this.#names.has(name)) {
      admit(name, this.#names.size);
    }
    if (this.#isShared) this.#names = new Map(this.#names);
    this.#isShared = false;
    if (meanings.length > 0) this.#names.set(name, meanings);
    else this.#names.delete(name);
    this.#bindingByName.get(name)?.hold(wordValueOf(meanings));
  }

  define(name: string, definition: Definition): void {
    this.set(name, redefined(this.get(name), definition));
  }

  /** Makes each name's definitions in order. Past a limit, it throws and changes nothing. */
  defineAll(all: ReadonlyMap<string, readonly Definition[]>): void {
    let count = this.#names.size;
    for (const name of all.keys()) {
      if (!this.#names.has(name)) admit(name, count++);
    }
    for (const [name, definitions] of all) {
      for (const definition of definitions) this.define(name, definition);
    }
  }

  share(): Names {
    this.#isShared = true;
    return this.#names;
  }

  restore(names: Names): void {
    this.#names = names as Map<string, Meanings>;
    this.#isShared = true;
    this.#bindingByName.forEach((binding, name) =>
      binding.hold(wordValueOf(this.get(name)))
    );
  }
}

/** The names that were defined, redefined or removed between two moments. */
export function* changedNames(before: Names, after: Names): Generator<string> {
  if (before === after) return;
  for (const [name, meanings] of after) {
    if (before.get(name) !== meanings) yield name;
  }
  for (const name of before.keys()) if (!after.has(name)) yield name;
}

function wordValueOf({ 0: latest }: Meanings): Value | undefined {
  if (latest?.kind === "macro") return latest.macro;
  return latest?.kind === "number" ? latest.stored : undefined;
}

/** Throws unless `name` can be added to `count` names. */
function admit(name: string, count: number): void {
  if (name.length > MAX_NAME_LENGTH) throw new Fault("badName", NAME_TOO_LONG);
  if (count < MAX_NAMES) return;
  const limit = withCommas(MAX_NAMES);
  throw new Fault("tooManyNames", `the limit of ${limit} names is reached`);
}

/** The meanings after one more definition. A macro never shares its name. */
export function redefined(old: Meanings, latest: Definition): Meanings {
  const other = latest.kind === "number" ? "function" : "number";
  const kept = latest.kind !== "macro" &&
    old.find(({ kind }) => kind === other);
  return kept ? [latest, kept] : [latest];
}
