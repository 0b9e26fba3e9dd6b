import assert from "node:assert/strict";
import { advise } from "../../lib/advisor/advise.ts";
import { decide } from "../../lib/advisor/decide.ts";
import { postfixOf } from "../../lib/advisor/postfix.ts";
import { evaluate } from "../../mod.ts";
import { machineAfter } from "../support/prompt.ts";

// Infix, and the program that is advised for it. Plain dc is advised only where it
// truncates nothing, or nothing but its last result.
// deno-fmt-ignore
const PROGRAMS = {
  "1+2-3": "1 2 + 3 - p", "1.5+.25": "1.5 .25 + p", "-2+3": "_2 3 + p", "-(2+3)": "2 3 + _1 * p", "abs(1-2.5)": "1 2.5 - b p",
  "2*3": "2 3 * p", "1.5*.25": "3k 1.5 .25 * p", "1.25e1*1.5": "2k 1.25e1 1.5 * p", "1.5e3*2": "1.5e3 2 * p", "1e-3*2": "3k 1e_3 2 * p",
  "15% * 80": "2k .15 80 * p", "0xff+1": "255 1 + p", "1e2000-1": "1e2000 1 - p", "1e2001-1": "[1e2001-1] &calc p",
  "2^3": "2 3 ^ p", "2^3^2": "[2^3^2] &calc p", "2^-3": "[2^-3] &calc p", "1.5^2": "[1.5^2] &calc p", "2^3*2": "2 3 ^ 2 * p",
  "gcd(4, 6)*2": "4 6 &gcd 2 * p", "4!": "4 &fact p", "7.5 % 2": "[7.5 % 2] &calc p", "gcd(4, 6)/3": "[gcd(4, 6)/3] &calc p",
  "1/8": "20k 1 8 / p", "(1+2)/8": "20k 1 2 + 8 / p", "1/8+1": "[1/8+1] &calc p", "sqrt(4)": "20k 4 v p", "ln(1)": "[ln(1)] &calc p",
  "123456/654321": "20k 123456 654321 / p", "123456/7654321": "[123456/7654321] &calc p",
  "1.23456/654321": "20k 1.23456 654321 / p", "1.234567/654321": "[1.234567/654321] &calc p",
  "1e10/3": "20k 1e10 3 / p", "1e11/3": "[1e11/3] &calc p", "1e-10/3": "20k 1e_10 3 / p", "1e-11/3": "[1e-11/3] &calc p",
  "max(1, 2)": "[max(1, 2)] &calc p", "gcd(4, 6, 8)": "[gcd(4, 6, 8)] &calc p",
  "1 < 2": "[1 < 2] &calc p", "if(1, 2, 3)": "[if(1, 2, 3)] &calc p", "1+1; 2+2": "[1+1; 2+2] &calc p", "tau+1": "[tau+1] &calc p",
  "median(1, 2, 4)": "[median(1, 2, 4)] &calc p",
  "ans+1": "1 + p", "10-ans": "10 r - p", "1+2-ans": "1 2 + r - p", "1-(2-ans)": "[1-(2-ans)] &calc p",
  "ans+ans": "[ans+ans] &calc p", "ans*2": "[ans*2] &calc p", "ans^2": "[ans^2] &calc p",
};

const printed = (program) =>
  Number(evaluate(`7.5 ${program}`).replaceAll("\\\n", ""));

Deno.test("the program advised for infix is plain dc where that keeps the value", () => {
  const machine = machineAfter("7.5");
  const wrong = Object.keys(PROGRAMS)
    .map((text) => [text, advise(text, machine).program])
    .filter(([text, program]) => program !== PROGRAMS[text]);
  assert.deepEqual(wrong, []);
  for (const [text, program] of Object.entries(PROGRAMS)) {
    const [got, want] = [program, `[${text}] &calc p`].map(printed);
    assert(got === want || Math.abs(got / want - 1) < 1e-8, text);
  }
});

Deno.test("a name is shown as its word, if it has one", () => {
  const machine = machineAfter("[r = 2; R = 3; sum = 4; f(a, b) = a] &calc");
  const shown = ["r + tau", "f(r, 1) - ans", "R + 1", "sum + 1", "hex(r + 1)"]
    .map((text) => {
      const { tree } = decide(text, machine).findings[0].reading;
      return tree && postfixOf(tree, machine.syntax);
    });
  assert.deepEqual(shown, [
    "&r &tau +",
    "&r 1 &f r -",
    undefined,
    undefined,
    undefined,
  ]);
});
