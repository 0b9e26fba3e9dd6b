/** Random dc programs, which fast-check can shrink. */
// deno-lint-ignore no-import-prefix
import * as fc from "npm:fast-check@4.11.1";
import { commandsIn } from "../../lib/language/commands.ts";
import type { Dialect } from "../../lib/language/dialects.ts";

export { fc };

type Text = fc.Arbitrary<string>;

/** Boundaries at which the representation of a number changes. */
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
    .map(([x, dropped]) => x / 10n ** BigInt(dropped)),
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

function oneOfTokens(tokens: string): Text {
  return fc.constantFrom(...tokens.split(" "));
}

function joined(separator: string, ...parts: (Text | string)[]): Text {
  const all = parts.map((part) =>
    typeof part === "string" ? fc.constant(part) : part
  );
  return fc.tuple(...all).map((texts) => texts.join(separator));
}

/** These commands differ between implementations by design, or need input. */
const UNCOMPARABLE = /^(['"jJWV?!]|g.|&read|&include)$/;

/** Lines of commands. Most have the operands that they need, and some do not. */
export function programs(dialect: Dialect): fc.Arbitrary<string[]> {
  const commands = commandsIn(dialect.commandSets)
    .filter(({ symbol }) => !UNCOMPARABLE.test(symbol));
  const symbols = (test: (command: typeof commands[0]) => boolean): Text =>
    fc.constantFrom(...commands.filter(test).map(({ symbol }) => symbol));
  const variable = oneOfTokens("a b c");
  const macroName = oneOfTokens("m n o");
  const takesCount = /[\^@Hh]/;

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
        joined(" ", value, value, oneOfTokens("+ - * / %")),
        joined(" ", value, value, "*", small, "+", number, "%"),
        joined(
          " ",
          value,
          value,
          symbols((c) =>
            c.takes === 2 && c.gives > 0 && !takesCount.test(c.symbol)
          ),
        ),
        joined(
          " ",
          value,
          oneOfTokens("0 1 2 3 7 30 _1 _3 2.0 2.5"),
          symbols((c) => takesCount.test(c.symbol)),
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
        joined("", value, " ", oneOfTokens("s S"), variable),
        joined("", value, " ", small, ":", variable),
        joined("", symbols((c) => c.hasRegister && !c.conditional), variable),
        symbols((c) => !c.hasRegister && !takesCount.test(c.symbol)),
        joined(" ", oneOfTokens("2 3 _3"), symbols((c) => c.group === "Stack")),
        oneOfTokens(
          "0k 0k 2k 7k 20k 80k Ai Ai 16i 2i 8i Ao Ao 2o 7o 16o 17o 1000o 0o 1o",
        ),
        oneOfTokens("q 1Q 2Q 3Q [text] [a[b]c]"),
        joined("", "[", block, "]", oneOfTokens("x sm sn so")),
        joined("", "[[", block, "]x", oneOfTokens("] \t]"), "x"),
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
    oneOfTokens("q 0Q 2Q 2Q 3Q 4Q 9Q"),
    joined("", "[", tie("nested"), "]x"),
    joined("", "[", tie("nested"), "]x ", small, "p"),
    joined("", "[", tie("nested"), " ", small, "p]sm 1 1=m ", small, "p"),
  ),
}));

/** Lines of nested macros, which `q` and `Q` leave from every depth. */
export const quitPrograms: fc.Arbitrary<string[]> = fc.array(nested, {
  minLength: 1,
  maxLength: 4,
});
