/** A keymap binds key sequences to commands and macros. */
import { isPrintable } from "./key.ts";
import { sequencesNamed } from "./names.ts";

/** A command's name, or a macro: keys to handle as if they had been typed. */
export type Binding = string | { readonly macro: string };

/** For each command, the names of its keys. */
export type KeyTable<Name extends string = string> = {
  readonly [Command in Name]?: readonly string[];
};

export class Keymap {
  readonly bindings = new Map<string, Binding>();
  readonly #prefixes = new Set<string>();

  /** `printable` is the command for printable characters with no binding. */
  constructor(
    tables: readonly KeyTable[],
    private readonly printable?: string,
  ) {
    const entries = tables.flatMap(Object.entries<KeyTable[string]>);
    for (const [command, names = []] of entries) {
      for (const keys of names.flatMap(sequencesNamed)) {
        this.bind(keys, command);
      }
    }
  }

  bind(sequence: string, binding: Binding): void {
    this.bindings.set(sequence, binding);
    for (let end = 1; end < sequence.length; end++) {
      this.#prefixes.add(sequence.slice(0, end));
    }
  }

  get(sequence: string): Binding | undefined {
    return this.bindings.get(sequence) ??
      (isPrintable(sequence) ? this.printable : this.#inLowerCase(sequence));
  }

  /** Whether a longer sequence begins with this one. */
  isPrefix(sequence: string): boolean {
    return this.#prefixes.has(sequence);
  }

  /** After Alt or Ctrl-X, an unbound capital acts as its lowercase letter. */
  #inLowerCase(sequence: string): Binding | undefined {
    if (!/^[^ -~][A-Z]$/.test(sequence) || this.isPrefix(sequence)) return;
    return this.bindings.get(sequence.toLowerCase());
  }
}
