// Seeded programs of assignments, functions, comparisons and recursion.
import assert from "node:assert/strict";
import { calc, compareWithOracle, lacksOracle } from "../support/calc.ts";
import { fc, property, sample } from "../support/properties.ts";

const NAMES = ["a", "rate", "α", "x", "total", "e"];
const pick = (list, n) => list[n % list.length];

/**
 * Makes a program from a list of random numbers, in three forms: infix with names, infix
 * with each definition written out in brackets, and Python.
 */
function programFrom(choices, { isReal, recurses }) {
  let at = 0;
  const next = () =>
    choices[at++ % choices.length] + Math.floor(at / choices.length);
  /** By name: its text written out. For a function, that is a function of its arguments' texts. */
  const numbers = new Map();
  const functions = [];
  const [lines, python] = [[], []];
  const node = (text, code, parts) => ({
    text: text.replace(/[ABC]/g, (one) => parts["ABC".indexOf(one)].text),
    python: code.replace(
      /(?<!\w)[ABC](?!\w)/g,
      (one) => parts["ABC".indexOf(one)].python,
    ),
    out: (local) =>
      text.replace(/[ABC]/g, (one) => parts["ABC".indexOf(one)].out(local)),
  });
  const forms = [
    ["(A + B)"],
    ["(A - B)"],
    ["(A * B)"],
    ["(A / (1 + B^2))", "(A / (1 + B**2))"],
    ["max(A, B)"],
    ["(-A)"],
    ["if(A < B, B, C)", "(B if A < B else C)"],
    ["(A <= B < C)", "F(A <= B < C)"],
    ["(A > 1 && B)", "F(bool(A > 1 and B))"],
    ["(A == B || C > 2)", "F(A == B or C > 2)"],
    ["floor(A)"],
    ...isReal
      ? [["sin(A)"], ["sqrt(1 + A^2)", "sqrt(1 + A**2)"], ["atan(A)"]]
      : [],
  ];
  function expression(depth, parameters) {
    const names = [...parameters, ...numbers.keys()];
    const kind = next() % 8;
    if (depth > 0 && kind < 2 && functions.length > 0) {
      const { name, body } = pick(functions, next());
      const [p, q] = [
        expression(depth - 1, parameters),
        expression(0, parameters),
      ];
      const out = (local) =>
        `(${body.out({ p: `(${p.out(local)})`, q: `(${q.out(local)})` })})`;
      return {
        text: `${name}(${p.text}, ${q.text})`,
        python: `${name}(${p.python}, ${q.python})`,
        out,
      };
    }
    if (depth > 0 && kind < 7) {
      const [text, code = text] = pick(forms, next());
      return node(
        text,
        code,
        [0, 1, 2].map(() => expression(depth - 1, parameters)),
      );
    }
    if (names.length > 0 && next() % 3 > 0) {
      const name = pick(names, next());
      return {
        text: name,
        python: `v_${name}`,
        out: (local) => local[name] ?? `(${numbers.get(name)})`,
      };
    }
    const [top, bottom] = [next() % 40, pick([1, 1, 3, 7, 10], next())];
    return {
      text: `(${top}/${bottom})`,
      python: `F(${top}, ${bottom})`,
      out: () => `(${top}/${bottom})`,
    };
  }
  for (let left = 2 + next() % 4; left > 0; left--) {
    const [kind, name] = [next() % 4, pick(NAMES, next())];
    if (kind > 0) {
      const value = expression(2, []);
      const sign = numbers.has(name) ? pick(["", "+", "-", "*"], next()) : "";
      lines.push(`${name} ${sign}= ${value.text}`);
      python.push(`v_${name} ${sign}= ${value.python}`);
      numbers.set(
        name,
        sign
          ? `(${numbers.get(name)}) ${sign} ${value.out({})}`
          : value.out({}),
      );
      continue;
    }
    const [f, body] = [`f${left}`, expression(2, ["p", "q"])];
    if (recurses) {
      lines.push(
        `r${f}(n, p, q) = if(n == 0, p, 1 + r${f}(n - 1, q, ${body.text}))`,
        `${f}(p, q) = r${f}(3, p, q)`,
      );
      python.push(
        `r${f} = lambda n, v_p, v_q: v_p if n == 0 else 1 + r${f}(n - 1, v_q, ${body.python})`,
        `${f} = lambda p, q: r${f}(3, p, q)`,
      );
    } else {
      lines.push(`${f}(p, q) = ${body.text}`);
      python.push(`${f} = lambda v_p, v_q: ${body.python}`);
    }
    functions.push({ name: f, body });
  }
  const last = expression(2, []);
  return {
    text: [...lines, last.text].join(next() % 2 ? "; " : "\n"),
    setup: python.join("\n"),
    python: last.python,
    writtenOut: () => last.out({}),
  };
}

const choices = fc.array(fc.noBias(fc.nat(9999)), {
  minLength: 97,
  maxLength: 97,
});

for (const isReal of [false, true]) {
  const kind = isReal ? "real" : "rational";
  Deno.test(`programs on ${kind} numbers agree with Python`, {
    ignore: lacksOracle,
  }, async () => {
    const cases = sample(choices, 300).map((list, i) =>
      programFrom(list, { isReal, recurses: i % 2 === 0 })
    );
    assert(await compareWithOracle(cases, isReal) > 0.8 * cases.length);
  });
  property(
    `a program on ${kind} numbers prints what it prints with its names written out`,
    200,
    choices,
    (list) => {
      const { text, writtenOut } = programFrom(list, {
        isReal,
        recurses: false,
      });
      const [named, plain] = [calc(text), calc(writtenOut())];
      // An assignment that nothing uses may still fail.
      fc.pre(!named.startsWith("math: cannot determine"));
      assert.match(named, /^-?[\d.]+$/, text);
      assert.equal(named, plain, text);
    },
  );
}
