/** How the cost of each number routine grows on `BigInt`, from 10^3 to 10^6 digits. */
import { readNumber } from "../lib/language/literals.ts";
import { encodeText } from "../lib/text/bytes.ts";
import { add, divide, multiply } from "../lib/number/arithmetic.ts";
import {
  bigDigitsOf,
  fromBig,
  type Num,
  significantDigits,
} from "../lib/number/decimal.ts";
import { format, PLAIN_STYLE } from "../lib/number/format.ts";
import { power, squareRoot } from "../lib/number/power.ts";

/** A number remembers its length and its decimal digits, and its copy does not. */
function fresh(x: Num): Num {
  return fromBig(bigDigitsOf(x), 0);
}

/** Each is given two numbers of `digits` digits, and returns what to time. */
const ROUTINES: Record<
  string,
  (a: Num, b: Num, digits: number) => () => unknown
> = {
  "add": (a, b) => () => add(a, b),
  "multiply": (a, b) => () => multiply(a, b, 0),
  "divide": (a, b, digits) => () => divide(a, b, digits),
  "square root": (a, _, digits) => () => squareRoot(a, digits >> 1),
  "power": (_a, _b, digits) => () =>
    power(7, Math.round(digits / Math.log10(7)), 0),
  "bounded power": (_a, _b, digits) => () =>
    power(fromBig(10000001n, 7), 1e8, digits),
  "count digits": (a) => () => significantDigits(fresh(a)),
  ...Object.fromEntries([10, 16, 7, 1000].map((base) => [
    `print in base ${base}`,
    (a: Num) => () => format(fresh(a), base, PLAIN_STYLE),
  ])),
  "read": (a) => {
    const text = encodeText(String(bigDigitsOf(a)));
    return () => readNumber(text, 10, true);
  },
};

for (const [group, prepare] of Object.entries(ROUTINES)) {
  for (const exponent of [3, 4, 5, 6]) {
    const digits = 10 ** exponent;
    const [a, b] = [3, 7].map((base) =>
      power(base, Math.round(digits / Math.log10(base)), 0)
    );
    const routine = prepare(a, b, digits);
    Deno.bench(
      `${group}, 10^${exponent} digits`,
      { group, n: 3, warmup: 1 },
      () => void routine(),
    );
  }
}
