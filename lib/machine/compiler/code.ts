/**
 * Generated JavaScript, and the builder that writes it.
 *
 * Invariants:
 * - `Code` comes only from the `js` tag, which takes other code, integers and
 *   booleans. So no user's text can reach it; any other value is reached
 *   through a constant.
 * - `Code` is an expression. Statements and blocks come from the builder, whose
 *   blocks are callbacks, so braces always match.
 * - The builder gives out every name, and gives none twice.
 */

class Code {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  toString(): string {
    return this.#text;
  }
}

/** A local variable, the only kind of code that can be assigned to. */
class Name extends Code {
  declare private readonly isName: true;
}

class Label extends Code {
  declare private readonly isLabel: true;
}

export type { Code, Label, Name };

/** A list becomes its items, separated by commas. */
type Part = Code | number | boolean | readonly Code[];

function textOf(part: Part): string {
  if (typeof part !== "number") return String(part);
  if (!Number.isSafeInteger(part) && !Number.isNaN(part)) {
    throw new TypeError(`${part} is not allowed in generated code`);
  }
  return part < 0 ? `(${part})` : String(part);
}

export function js(texts: TemplateStringsArray, ...parts: Part[]): Code {
  let text = texts[0];
  for (let i = 0; i < parts.length; i++) {
    text += textOf(parts[i]) + texts[i + 1];
  }
  return new Code(text);
}

// The parameters of a `CompiledMacro`.
export const TOP: Name = new Name("top");
export const DEPTH: Name = new Name("depth");
export const ROOM: Name = new Name("room");

/** Statements in order. A nested list is a place that was filled in later. */
export type Lines = (string | Lines)[];

type Body = () => void;

export class Builder {
  readonly constants: unknown[] = [];
  readonly #locals: Name[] = [];
  readonly #body: Lines = [];
  #lines = this.#body;
  #names = 0;

  get localCount(): number {
    return this.#locals.length;
  }

  constant(value: unknown): Code {
    if (!this.constants.includes(value)) this.constants.push(value);
    return new Code(`c${this.constants.indexOf(value)}`);
  }

  /** A new local variable, declared for the whole function. */
  local(): Name {
    const name = new Name(`v${this.#names++}`);
    this.#locals.push(name);
    return name;
  }

  /** Evaluates `expression` into a new local. */
  compute(expression: Code): Name {
    const name = this.local();
    this.set(name, expression);
    return name;
  }

  /** A local for `body` alone, which takes no room in the frame after it. */
  with(initial: Code, body: (name: Name) => void): void {
    const name = new Name(`t${this.#names++}`);
    this.#braced("", () => {
      this.#lines.push(`let ${name} = ${initial};`);
      body(name);
    });
  }

  set(name: Name, value: Code): void {
    this.#lines.push(`${name} = ${value};`);
  }

  /** Evaluates `expression` for its side effects. */
  run(expression: Code): void {
    this.#lines.push(`${expression};`);
  }

  return(value: Code): void {
    this.#lines.push(`return ${value};`);
  }

  if(condition: Code, then: Body, otherwise?: Body): void {
    this.#braced(`if (${condition})`, then);
    if (otherwise !== undefined) this.#braced("else", otherwise);
  }

  /** A block that `leaveBlock` can end early. */
  block(body: (label: Label) => void): void {
    const label = new Label(`b${this.#names++}`);
    this.#braced(`${label}:`, () => body(label));
  }

  leaveBlock(label: Label): void {
    this.#lines.push(`break ${label};`);
  }

  /** A loop that only `return` ends, and that `repeat` restarts. */
  loop(body: Body): void {
    this.#braced("for (;;)", body);
  }

  repeat(): void {
    this.#lines.push("continue;");
  }

  #braced(opening: string, body: Body): void {
    this.#lines.push(`${opening} {`);
    body();
    this.#lines.push("}");
  }

  /** Marks this place, for `writeAt`. */
  place(): Lines {
    const lines: Lines = [];
    this.#lines.push(lines);
    return lines;
  }

  writeAt(place: Lines, body: Body): void {
    const outer = this.#lines;
    this.#lines = place;
    body();
    this.#lines = outer;
  }

  /** Statements that return the function `run`, given `constants`. */
  source(): string {
    const constants = this.constants.map((_, i) => `c${i}`);
    const body = (this.#body as unknown[]).flat(Infinity).join("\n");
    const locals = this.#locals.length > 0 ? `let ${this.#locals};` : "";
    return `const [${constants}] = constants;
      return function run(${TOP}, ${DEPTH}, ${ROOM}) { ${locals}\n${body} };`;
  }
}
