/** Random dc programs, which fast-check can shrink. */
// deno-lint-ignore no-import-prefix
import * as fc from "npm:fast-check@4.11.1";
import { commandsIn } from "../../lib/language/commands.ts";
import type { Dialect } from "../../lib/language/dialects.ts";

export { fc };

type Text = fc.Arbitrary<string>;

/** Where one way of holding a number gives way to another. */
const EDGES = [
  2n ** 30n,
  2n ** 31n,
  2n ** 32n,
  94906266n,
  10n ** 15n,
  2n ** 51n,
  2n ** 53n,
  2n ** 64n,
];

/** Integers of every size, many of them close to an edge. */
export const integer: fc.Arbitrary<bigint> = fc.oneof(
  fc.bigInt(-12n, 12n),
  fc.bigInt(-100_000n, 100_000n),
  fc.tuple(
    fc.constantFrom(...EDGES),
    fc.bigInt(-2n, 2n),
    fc.constantFrom(1n, -1n),
  )
    .map(([edge, offset, sign]) => sign * (edge + offset)),
  fc.tuple(fc.bigInt(-(10n ** 45n), 10n ** 45n), fc.nat(40))
    .map(([x, cut]) => x / 10n ** BigInt(cut)),
);

export function literalOf(digits: bigint, scale: number): string {
  const text = String(digits < 0n ? -digits : digits).padStart(scale, "0");
  const point = text.length - scale;
  return (digits < 0n ? "_" : "") + text.slice(0, point) +
    (scale > 0 ? `.${text.slice(point)}` : "");
}

export const scale: fc.Arbitrary<number> = fc.oneof(
  fc.constant(0),
  fc.nat(4),
  fc.nat(24),
);

const small: Text = fc.nat(9).map(String);
const number: Text = fc.oneof(
  { weight: 4, arbitrary: small },
  {
    weight: 6,
    arbitrary: fc.tuple(integer, scale).map((x) => literalOf(...x)),
  },
  {
    weight: 1,
    arbitrary: fc.stringMatching(/^[0-9A-F]{1,6}(\.[0-9A-F]{1,3})?$/),
  },
);

function pick(words: string): Text {
  return fc.constantFrom(...words.split(" "));
}

function joined(separator: string, ...parts: (Text | string)[]): Text {
  const all = parts.map((part) =>
    typeof part === "string" ? fc.constant(part) : part
  );
  return fc.tuple(...all).map((words) => words.join(separator));
}

/** These differ between implementations by design, or need the world outside. */
const UNCOMPARABLE = /^(['"jJWV?!]|g.|&read)$/;

/** Lines of commands. Most have the operands that they need, and some do not. */
export function programs(dialect: Dialect): fc.Arbitrary<string[]> {
  const commands = commandsIn(dialect.commandSets)
    .filter(({ symbol }) => !UNCOMPARABLE.test(symbol));
  const symbols = (test: (command: typeof commands[0]) => boolean): Text =>
    fc.constantFrom(...commands.filter(test).map(({ symbol }) => symbol));
  const variable = pick("a b c");
  const macroName = pick("m n o");
  const counted = /[\^@Hh]/;

  const { line } = fc.letrec<Record<string, string>>((tie) => {
    const block = fc.array(tie("statement"), { maxLength: 4 })
      .map((statements) => statements.join(" "));
    const value = tie("value");
    const deep = { maxDepth: 4, depthIdentifier: "program" };
    const test = joined("", symbols((c) => c.conditional), macroName);
    return {
      value: fc.oneof(
        deep,
        number,
        joined("", "l", variable),
        joined(" ", value, value, pick("+ - * / %")),
        joined(" ", value, value, "*", small, "+", number, "%"),
        joined(
          " ",
          value,
          value,
          symbols((c) =>
            c.takes === 2 && c.gives > 0 && !counted.test(c.symbol)
          ),
        ),
        joined(
          " ",
          value,
          pick("0 1 2 3 7 30 _1 _3 2.0 2.5"),
          symbols((c) => counted.test(c.symbol)),
        ),
        joined(
          " ",
          value,
          symbols((c) => c.takes === 1 && c.gives === 1 && !c.hasRegister),
        ),
        joined("", small, ";", variable),
        joined(
          " ",
          integer.map((x) => literalOf(x, 0)),
          small,
          "97",
          symbols((c) => c.takes === 3 || c.name === "add"),
        ),
      ),
      statement: fc.oneof(
        deep,
        value,
        joined(" ", value, symbols((c) => c.group === "Printing")),
        joined(" ", value, "p"),
        joined("", value, " ", pick("s S"), variable),
        joined("", value, " ", small, ":", variable),
        joined("", symbols((c) => c.hasRegister && !c.conditional), variable),
        symbols((c) => !c.hasRegister && !counted.test(c.symbol)),
        joined(" ", pick("2 3 _3"), symbols((c) => c.group === "Stack")),
        pick(
          "0k 0k 2k 7k 20k 80k Ai Ai 16i 2i 8i Ao Ao 2o 7o 16o 17o 1000o 0o 1o",
        ),
        pick("q 1Q 2Q 3Q [text] [a[b]c]"),
        joined("", "[", block, "]", pick("x sm sn so")),
        joined("", "[[", block, "]x", pick("] \t]"), "x"),
        joined("", "l", macroName, "x"),
        joined(
          " ",
          value,
          value,
          dialect.elseRegisters
            ? fc.oneof(test, joined("e", test, macroName))
            : test,
        ),
        joined("", "0si [", block, " li 1+ d si ", small, " >l] d sl x"),
      ),
      line: block,
    };
  });
  return fc.array(line, { minLength: 1, maxLength: 8 })
    .map((lines) => ["1sa 2.5sb _3sc [1+]sm [d]sn [q]so 7 8 9", ...lines, "f"]);
}

const { nested } = fc.letrec<Record<string, string>>((tie) => ({
  nested: fc.array(tie("step"), { minLength: 1, maxLength: 3 })
    .map((steps) => steps.join(" ")),
  step: fc.oneof(
    { maxDepth: 4 },
    joined("", small, "p"),
    pick("q 0Q 2Q 2Q 3Q 4Q 9Q"),
    joined("", "[", tie("nested"), "]x"),
    joined("", "[", tie("nested"), "]x ", small, "p"),
    joined("", "[", tie("nested"), " ", small, "p]sm 1 1=m ", small, "p"),
  ),
}));

/** Lines of nested macros, which `q` and `Q` leave from every depth. */
export const leavingPrograms: fc.Arbitrary<string[]> = fc.array(nested, {
  minLength: 1,
  maxLength: 4,
});
