/** Looks a name up: among the user's, then the built-in ones, the kept ones and the prelude. */
import { PRELUDE } from "./prelude.ts";
import {
  builtInNamed,
  type NameKind,
  type Vocabulary,
} from "./syntax/vocabulary.ts";
import type {
  DeferredDefinition,
  Definition,
  FunctionDefinition,
  Meanings,
} from "./values/definitions.ts";

/** What a scope needs of the calculator's dictionary. */
export interface UserNames {
  readonly all: ReadonlyMap<string, Meanings>;
  get(name: string): Meanings;
  kept(name: string): Meanings;
  readonly keptNames?: { all(): ReadonlyMap<string, Meanings> };
}

export interface PreludeEntry {
  readonly definition: FunctionDefinition | DeferredDefinition;
  readonly description: string;
}

let prelude: ReadonlyMap<string, PreludeEntry> | undefined;

/** By name, in lower case. A body is parsed only when it is used. */
export function preludeNames(): ReadonlyMap<string, PreludeEntry> {
  return prelude ??= new Map(
    Array.from(
      PRELUDE.matchAll(/^(\w+)(?:\((.*?)\))? = (.*?) +# (.*)/gm),
      (line) => {
        const [, name, list, body, description] = line;
        const kind = list === undefined ? "deferred" : "function";
        const parameters = list?.split(", ") ?? [];
        return [name, {
          definition: { kind, parameters, body, isClosed: true },
          description,
        }];
      },
    ),
  );
}

function isOfKind({ kind }: Definition, wanted: NameKind): boolean {
  return kind === "macro" || (kind === "function") === (wanted === "function");
}

/** The scope of a closed definition. */
export const PRELUDE_ONLY: Vocabulary = {
  find(name, kind) {
    const definition = preludeNames().get(name.toLowerCase())?.definition;
    return definition && isOfKind(definition, kind) ? definition : undefined;
  },
  spellings: () => preludeNames().keys(),
};

/** The user's names, and the definitions of a text that has not succeeded yet. */
export class NameScope implements Vocabulary {
  #pending: Map<string, Definition[]> | undefined;

  constructor(private readonly names: UserNames) {}

  find(name: string, kind: NameKind): Definition | undefined {
    const matches = (definition: Definition): boolean =>
      isOfKind(definition, kind);
    const pending = this.#pending?.get(name);
    const own = pending?.findLast(matches) ??
      this.names.get(name).find(matches);
    // A macro goes once the name has any other definition.
    if (own && !(pending && own.kind === "macro")) return own;
    if (builtInNamed(name)) return;
    const kept = this.names.kept(name).find(matches);
    const isHidden = kept?.kind === "macro" &&
      (pending || this.names.get(name).length > 0);
    return kept && !isHidden ? kept : PRELUDE_ONLY.find(name, kind);
  }

  /** What `&name` means: the latest definition. */
  word(name: string): Definition | undefined {
    const { names } = this;
    return names.get(name)[0] ?? names.kept(name)[0] ??
      preludeNames().get(name)?.definition;
  }

  *spellings(): Iterable<string> {
    yield* this.#pending?.keys() ?? [];
    yield* this.names.all.keys();
    yield* this.names.keptNames?.all().keys() ?? [];
    yield* PRELUDE_ONLY.spellings();
  }

  define(name: string, definition: Definition): void {
    const others = this.#pending?.get(name)?.filter(({ kind }) =>
      kind !== definition.kind
    );
    (this.#pending ??= new Map()).set(name, [...others ?? [], definition]);
  }

  /** The new definitions of each name, oldest first. */
  get pending(): ReadonlyMap<string, readonly Definition[]> | undefined {
    return this.#pending;
  }
}
