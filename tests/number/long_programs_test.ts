// Compares long programs that store, copy, print and reuse long numbers with a
// model in plain BigInt. Shortcuts keep state, so they need sequences of
// operations to test them.
import assert from "node:assert/strict";
import { evaluate } from "../../mod.ts";
import { literalOf } from "../../scripts/compare/programs.ts";
import { onEachEngine } from "../support/engines.ts";
import { abs, ten } from "../support/exact.ts";
import { fc, property } from "../support/properties.ts";

/** A number is [digits, scale]. */
const at = ([digits, scale], places) =>
  places < scale ? digits / ten(scale - places) : digits * ten(places - scale);
const rescaled = (x, scale) => [at(x, scale), scale];
const flag = (condition) => [condition ? 1n : 0n, 0];
const minus = ([digits, scale]) => [-digits, scale];
const exactProduct = (a, b) => [a[0] * b[0], a[1] + b[1]];
const quotient = (a, b, k) => [a[0] * ten(k + b[1]) / (b[0] * ten(a[1])), k];
const remainder = (a, b, k) =>
  sum(a, minus(exactProduct(quotient(a, b, k), b)));

function sum(a, b) {
  const scale = Math.max(a[1], b[1]);
  return [at(a, scale) + at(b, scale), scale];
}

function formatted([digits, scale]) {
  if (digits === 0n) return "0";
  const text = String(abs(digits)).padStart(scale, "0");
  const point = text.length - scale;
  return (digits < 0n ? "-" : "") + text.slice(0, point) +
    (scale > 0 ? `.${text.slice(point)}` : "");
}

const BINARY = {
  "+": (a, b) => [sum(a, b)],
  "-": (a, b) => [sum(a, minus(b))],
  "*": (a, b, k) => [
    rescaled(
      exactProduct(a, b),
      Math.min(a[1] + b[1], Math.max(k, a[1], b[1])),
    ),
  ],
  "/": (a, b, k) => [quotient(a, b, k)],
  "%": (a, b, k) => [remainder(a, b, k)],
  "~": (a, b, k) => [quotient(a, b, k), remainder(a, b, k)],
  "(": (a, b) => [flag(sum(b, minus(a))[0] < 0n)],
  "G": (a, b) => [flag(sum(b, minus(a))[0] === 0n)],
  "@": (a, b) => [rescaled(a, Number(b[0]))],
  "h": (a, b) => [[a[0], a[1] + Number(b[0])]],
  "r": (a, b) => [b, a],
};
const UNARY = {
  "d": (a) => [a, a],
  "b": (a) => [[abs(a[0]), a[1]]],
  "$": (a) => [rescaled(a, 0)],
  "Z": (a) => [[BigInt(String(abs(a[0])).length), 0]],
  "R": () => [],
};

/** `token` is a command, or a number. */
function perform(state, token) {
  const { stack, registers } = state;
  if (typeof token !== "string") stack.push(token);
  else if (token in UNARY) stack.push(...UNARY[token](stack.pop()));
  else if (token in BINARY) {
    stack.push(...BINARY[token](...stack.splice(-2), state.k));
  } else if (token === "p") state.printed += `${formatted(stack.at(-1))}\n`;
  else if (token === "k") state.k = Number(stack.pop()[0]);
  else if (token[0] === "s") registers[token[1]] = stack.pop();
  else stack.push(registers[token[1]]);
}

/**
 * Each snippet takes one value and leaves one. N and M are short numbers, L is
 * a long one, P is a number of places and X is a register.
 */
// deno-fmt-ignore
const SNIPPETS = [
  "p", "p", "N * p", "N / p", "N * M + p", "N * M / p", "N - p", "d lX + r sX p",
  "d N * lX + r sX p", "N * lX M * p sX p", "N *", "N * M *", "N /", "N +", "N r -", "b",
  "N ~ lX + sX", "d N % p R N /", "d N % p R", "N ~ p R M ~ p R", "N ~ R d sX",
  "d N * lX + sX", "N * d M * lX r + sX", "N * d +", "N * L M * +", "d N * r M * -",
  "d sX", "lX r sX", "lX +", "lX -", "lX *", "lX /", "lX %", "lX ~ sX", "d lX / p R",
  "d lX r % sX", "R L", "L sX", "L +", "d Z p R", "N * d Z p R", "d N ( p R",
  "d lX ( p R", "d N * M / r d sX G p R lX", "d $ p -", "N * d 0 @ p -", "d 2 @ p R",
  "P @", "P h", "P k", "0 k $", "0 k $", "N r /",
  "N M / *", "N M / r *",
];

const around = (...edges) => edges.flatMap((x) => [x - 1n, x, x + 1n]);
const signed = (sizes) =>
  fc.tuple(sizes, fc.nat(3)).map(([x, sign]) => sign === 0 ? -x : x);

const short = fc.tuple(
  signed(fc.oneof(
    fc.constantFrom(1n, 2n, 3n, 7n, 8n, 10n, 10n, 100n, 105n, 256n, 9993n),
    fc.constantFrom(
      ...around(1n, ten(6), 9n * ten(7), ten(8), 2n ** 53n, ten(19), 2n ** 64n),
    ),
    fc.bigInt(2n, ten(9)),
  )),
  fc.constantFrom(0, 0, 0, 0, 0, 1, 2, 4, 23),
);
const places = fc.constantFrom(0, 1, 20, 440, 470, 500, 501, 512, 1000, 2000);
const long = fc.tuple(
  signed(fc.oneof(
    fc.integer({ min: 1000, max: 3000 }).map((n) => 7n ** BigInt(n)),
    fc.constantFrom(
      ...around(ten(1000), ten(2000), 3n * ten(2000)),
      ...around(...[23n, 24n, 48n, 49n, 52n, 53n].map((n) => 1n << 64n * n)),
    ),
  )),
  fc.oneof(fc.constant(0), places),
);

const step = fc.record({
  snippet: fc.constantFrom(...SNIPPETS),
  N: short,
  M: short,
  L: long,
  P: places.map((count) => [BigInt(count), 0]),
  X: fc.constantFrom("a", "b"),
  /** A loop of 10 or more iterations is compiled. */
  iterations: fc.constantFrom(1, 1, 1, 3, 25),
});

function tokensOf({ snippet, X, ...numbers }) {
  return snippet.replaceAll("X", X).split(" ").map((word) =>
    numbers[word] ?? (/\d/.test(word) ? [BigInt(word), 0] : word)
  );
}

const TOO_LONG = ten(7000);

/**
 * The state after a step, or `undefined` if it divides by zero or makes too
 * long a number.
 */
function after(before, tokens, iterations) {
  const state = {
    ...before,
    stack: [...before.stack],
    registers: { ...before.registers },
  };
  for (let i = 0; i < iterations; i++) {
    for (const token of tokens) {
      const [digits, scale] = state.stack.at(-1) ?? [0n, 0];
      const isDivision = ["/", "%", "~"].includes(token);
      if (abs(digits) > TOO_LONG || scale > 7000) return;
      if (digits === 0n && (isDivision || token === "Z")) return;
      perform(state, token);
    }
  }
  return state;
}

const sourceOf = (tokens) =>
  tokens.map((token) => typeof token === "string" ? token : literalOf(...token))
    .join(" ");

property(
  "long programs keep every digit of the numbers that they reuse",
  150,
  fc.tuple(long, long, long),
  fc.array(step, { maxLength: 40, size: "max" }),
  ([x, a, b], steps) => {
    let state = { stack: [x], registers: { a, b }, k: 0, printed: "" };
    let program = sourceOf([a, "sa", b, "sb", x]);
    for (const { iterations, ...parts } of steps) {
      const tokens = tokensOf(parts);
      const next = after(state, tokens, iterations);
      if (next === undefined) continue;
      state = next;
      program += iterations === 1
        ? `\n${sourceOf(tokens)}`
        : `\n0si [${sourceOf(tokens)} li1+dsi ${iterations}>l]dslx`;
    }
    const ends = [...state.stack, state.registers.a, state.registers.b];
    const expected = ends.map((end) => `${formatted(end)}\n${end[1]}\n`).join(
      "",
    );
    onEachEngine(() =>
      assert.equal(
        evaluate(`${program} pXp lapXp lbpXp`, { lineLength: 0 }),
        state.printed + expected,
      )
    );
  },
);
