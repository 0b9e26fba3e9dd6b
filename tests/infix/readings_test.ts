// Each rule on text with two readings: what it takes, and the neighbours that it leaves.
import assert from "node:assert/strict";
import { calculate } from "../../mod.ts";
import { assertTable, calc, printed } from "../support/calc.ts";

// Text that is refused, its two readings, and neighbours with their values.
// deno-fmt-ignore
const REFUSED = [
  ["log(100)", "ln(100) or log10(100)", { "log(100, 10)": "2", "log10(100)": "2" }],
  ["log 100", "ln(100) or log10(100)", { "log2 8": "3" }],
  ["6/2(1+2)", "(6/2)*(1+2) or 6/(2*(1+2))", { "6/2*(1+2)": "9", "6*2(1+2)": "36", "6+2(1+2)": "12", "6/2 + 2(1)": "5" }],
  ["2^2pi", "(2^2)*pi or 2^(2*pi)", { "0*2^2*pi": "0" }],
  ["sin pi/2", "(sin pi)/2 or sin(pi/2)", { "sin pi / 2": "0", "sqrt4/2": "1", "sqrt 4+2": "4", "sin(pi)/2": "0" }],
  ["sqrt 4(2)", "(sqrt 4)*(2) or sqrt(4*(2))", { "sqrt(4)(2)": "4" }],
  ["1,234", "1234 or 1.234", { "1,234.5": "1234.5", "1,234,567": "1234567" }],
  ["1,5", "1.5 or set --point", { "max(1,5)": "5" }],
  ["1,200", "1, 200 or 1200", { "sum(1,200)": "201", "sum(1,200,50)": "251", "sum(1, 200, 50)": "251", "sum(1,20, 50)": "71", "sum(2*1000,200, 0)": "2200" }, "sum(1,200, 50)"],
  ["1,000", "1, 000 or 1000", { "choose(120,119)": "120", "sqrt(1,000,000)": "1000", "2 mod (1,000.5)": "2", "mod(1,200)": "1" }, "max(1,000)"],
  ["$1,200", "$1, 200 or $1200", { "sum($1,20)": "21" }, "sum($1,200)"],
  ["1,200.5", "1, 200.5 or 1200.5", { "sum(1,20.5)": "21.5" }, "sum(1,200.5)"],
  ["1,234", "1, 234 or 1234", { "round(1,23)": "1" }, "round(1,234)"],
  ["0xf ^ 1", "0xf ** 1 or 0xf xor 1", { "0xf ** 1": "15", "15 ^ 1": "15" }],
  ["2^3", "2 ** 3 or 2 xor 3", { "2^3 > 1 and 2 > 1": "1", "2^3 + 1 // 1": "9", "2^3 && 1": "1", "and(2^3 > 1, 2 > 1)": "1" }, "2^3 & 1"],
  ["2^3", "2 ** 3 or 2 xor 3", { "2^3 - 1": "7" }, "2^3 << 1"],
  ["2^3", "2 ** 3 or 2 xor 3", { "2**3 + ~1": "6" }, "2^3 + ~1"],
  ["2^3", "2 ** 3 or 2 xor 3", { "2^3 + popcount(1)": "9" }, "2^3 + and(1, 2 > 1)"],
  ["2²^3", "(a^b)^c or a^(b^c)", { "2² * 3^2": "36" }],
  ["2^3²", "(a^b)^c or a^(b^c)", { "2^(3²)": "512" }],
  ["10%-5", "10% - 5 or 10 mod -5", { "10% - 5": "-4.9", "10 % -3": "-2", "10 % - 3": "-2", "10%- 5": "-4.9" }],
  ["7% 3", "7% of 3 or 7 mod 3", { "7%3": "1", "7 % 3": "1", "7 %3": "1", "(7)% 3": "1", "7% * 3": ".21", "7% x 3": ".21" }],
  ["7%(", "7% of (…) or 7 mod (…)", { "7 % (3)": "1", "(7)%(3)": "1", "n = 7; n%(3)": "1" }, "7%(3)"],
  ["n%-3", "n% - 3 or n mod -3", { "n = 7; n% - 3": "-2.93", "n = 7; n % -3": "-2" }, "n = 7; n%-3"],
  ["10% + 5%", "10% + (5%) or 10% * (1 + (5%))", { "10 + 5%": "10.5", "10% + 5": "5.1", "10% + (5%)": ".15", "2 * 10% + 5%": ".21", "10 + 2 * 5%": "10.1" }],
  ["-10% + 10%", "-10% + (10%) or (-10%) * (1 + (10%))", { "-10 + 10%": "-11", "100 + 10% + 10%": "121" }],
  ["10 + -5%", "10 + (-5%) or 10 * (1 + (-5%))", { "10 - 5%": "9.5", "10 + (-5%)": "9.95" }],
  ["1-5%-2%", "(1-5%) * (1 - (2%)) or 1-5% - (2%)", { "100-5%-2%": "93.1", "100*(1-5%)": "95", "1-5%-2*1%+0": "parse: '5%-2' has two readings: write 5% - 2 or 5 mod -2" }, "100*(1-5%-2%)"],
  ["6 & 1 == 0", "brackets around the '&' or around the comparison", { "(6 & 1) == 0": "1", "6 & (1 == 0)": "0", "2 > 1 & 3 > 2": "1", "2 > 1 or 1 > 2 or 1 > 3": "1", "isprime(7) and 7 > 2": "1", "(1 && 1) and 2 > 1": "1" }],
  ["2 > 1 or 4", "brackets around the 'or' or around the comparison", { "(2 > 1) or 4": "5", "2 > 1 || 4": "1" }],
  ["!==", "!= for unequal or ! == for a factorial", { "3! == 6": "1", "3!=6": "1", "3!=3": "0", "3==3": "1", "3!=": "6" }, "3!==6"],
  ["<-", "= to define or < - to compare", { "1<-2": "0", "1 < -2": "0", "1 < - 2": "0", "1 >- 2": "1", "1 <2 - 3": "0" }, "1 <- 2"],
  ["not(2 > 1)", "x == 0 for a logical not or ~x != 0 for a bitwise one", { "not(2)": "-3", "not(2) > 1": "0", "not 2 + 1": "-2", "~2 > 1": "0" }],
  ["not 2", "x == 0 for a logical not or ~x != 0 for a bitwise one", {}, "not 2 > 1"],
  ["if(not(1), 2, 3)", "x == 0 for a logical not or ~x != 0 for a bitwise one", { "if(1, not(1), 3)": "-2" }],
  ["1 && ~1", "x == 0 for a logical not or ~x != 0 for a bitwise one", {}],
  ["~1 || 1", "x == 0 for a logical not or ~x != 0 for a bitwise one", {}],
  ["1.5 e-3", "1.5e-3 or 1.5*e - 3", { "1.5e-3": ".0015", "0e - 3": "-3", "0e*3": "0", "0e-(3)": "-3", "0 pi-3": "-3" }],
  ["1e +3", "1e+3 or 1*e + 3", { "1e+3": "1000" }],
  ["64 KB", "64 KiB or 64 kB", { "64 kB": "64000", "64KiB": "65536", "KB = 3; 2 KB": "6", "f(KB) = 2 KB; f(4)": "8" }],
  ["^10 KiB", "^10 * 1 KiB or ^(10 KiB)", { "2^10 * 1 KiB": "1048576", "2 * 10 KiB": "20480" }, "2^10 KiB"],
  ["1/2 GiB", "1/2 * 1 GiB or 1/(2 GiB)", { "1 kB/2 kB": ".5", "1000 / 2 kB": ".5", "1000/2kB": ".5", "1*2 kB": "2000" }],
  ["--n", "-(-n) or n -= 1", { "--5": "5", "n = 5; - -n": "5", "n = 5; -- n": "5", "n = 5; 1--n": "6", "n = 5; -~n": "6" }, "n = 5; --n"],
  ["total(1 + 2)", "total * (1 + 2) or (1 + 2)", { "total(1 + 2)": "3", "total = 5; total(1, 2)": "3", "sqrt = 5; sqrt(4)": "2" }, "total = 5; total(1 + 2)"],
  ["max(2)", "max * (2) or (2)", { "f(a) = max(2); f(1)": "2" }, "f(max) = max(2)"],
  ["-2^2", "it without '=' or what a spreadsheet means by it", { "=-2": "-2", "=2^2": "4", "=2*3-1": "5" }, "=-2^2"],
  ["2^3^2", "it without '=' or what a spreadsheet means by it", { "=(2^3)^2": "64" }, "=2^3^2"],
  ["80+15%", "it without '=' or what a spreadsheet means by it", { "=80*15%": "12" }, "=80+15%"],
  ["1&2", "it without '=' or what a spreadsheet means by it", { "=1|2": "3" }, "=1&2"],
  ["INT(1.5)", "it without '=' or what a spreadsheet means by it", { "=TRUNC(1.5)": "1" }, "=INT(1.5)"],
];

Deno.test("text with two readings is refused, and its neighbours are not", () => {
  for (const [part, readings, neighbours, text = part] of REFUSED) {
    assert.equal(
      calc(text),
      `parse: '${part}' has two readings: write ${readings}`,
    );
    assertTable(neighbours);
  }
});

// As above, with the value that &calc keeps.
// deno-fmt-ignore
const TOLERATED = [
  ["6x10^3 / 2x10^3", "3000000", "(6x10^3 / 2)*10^3 or 6x10^3 /(2*10^3)", { "6*10^3 / 2*10^3": "3000000", "6x10^3 + 2x10^3": "8000", "6/2 x 100": "300", "2^2x10^3": "4000" }],
  ["6/2×10²", "300", "(6/2)*10² or 6/(2*10²)", { "6/2×10": "30" }],
  ["6 / 2x3", "9", "(6 / 2)*3 or 6 /(2*3)", { "6/2x3": "9", "6 / 2 x 3": "9", "6 / (2)x3": "9", "6 / 2x(3)": "9" }],
  ["0.1(6)", ".6", "0.1*6 or the repeating decimal as a fraction", { "0.1 (6)": ".6", "0.1(6+1)": ".7", "1(6)": "6", "0.1(.5)": ".05", "0.1*(6)": ".6" }],
  ["e(", "0", "e*(…) or exp(…)", { "e (0)": "0", "0 * e()": "0", "pi(0)": "0", "e = 2; e(3)": "6" }, "e(0)"],
  ["50%", "1.01", "50/100 or 50 for that percentile", { "percentile(1%, 3%, 50)": ".02", "max(1, 50%)": "1" }, "percentile(1, 3, 50%)"],
  ["7 div 2", "3.5", "7 / 2 or 7 // 2", { "7 divide 2": "3.5", "div(7, 2)": "3.5", "7 ÷ 2": "3.5" }],
  ["(7)% - 3", "-2", "(7) mod -3 or ((7)%) - 3", { "(7) % - 3": "-2", "(7)% + 3": "3.07" }],
  ["(10%) + 10%", ".11", "((10%)) * (1 + (10%)) or (10%) + (10%)", { "(10) + 10%": "11" }],
  ["rate + 1%", ".0505", "rate * (1 + (1%)) or rate + (1%)", { "rate = .05; rate + 1%": ".0505", "rate = 5%; 200 + rate": "200.05" }, "rate = 5%; rate + 1%"],
  ["1 - 5% - 2%", ".931", "(1 - 5%) * (1 - (2%)) or 1 - 5% - (2%)", { "2 - 5% - 2%": "1.862" }],
  ["1+5%+2%", "1.071", "(1+5%) * (1 + (2%)) or 1+5% + (2%)", {}],
  ["0755", "3", "755 or 0o755", { "0755 + 7": "762", "07 & 7": "7", "098 & 7": "2", "755 & 7": "3" }, "0755 & 7"],
  ["12,000", "12", "12, 000 or 12000", { "gcd(12,180)": "12" }, "gcd(12,000)"],
  ["abs - 1", "1", "abs(-1) or define abs first", { "abs -1": "1", "abs 1": "1" }],
  ["abs-1", "1", "abs(-1) or define abs first", { "abs = 3; abs-1": "2" }],
];

Deno.test("&calc keeps a released reading and warns, and calculate refuses it", () => {
  for (const [part, value, readings, neighbours, text = part] of TOLERATED) {
    const message = `'${part}' has two readings: write ${readings}`;
    assert.equal(calc(text), `parse: ${message}; the first is used\n${value}`);
    assert.throws(() => calculate(text), { kind: "parse", message });
    assertTable(neighbours);
  }
});

Deno.test("each kind of warning comes once in a run", () => {
  const lines = printed(
    "[7 div 2 div 1] &calc [9 div 2] &calc [0.1(6)] &calc [f(n) = n div 2; f(3)] &calc zp",
  );
  assert.deepEqual(lines.replace(/ has two.*/g, "").split("\n"), [
    "parse: '7 div 2'",
    "parse: '0.1(6)'",
    "4",
  ]);
});

Deno.test("x multiplies only between two operands, and while it is no name", () => {
  const unknown = "parse: 'x' is not a known name";
  assertTable({
    "3 x 4": "12",
    "3x4x5": "60",
    "3X4": "12",
    "2x(3)": "6",
    "2 x -1": "-2",
    "2x 3": "6",
    "2x - 1": unknown,
    "2x -1": unknown,
    "2x-1": unknown,
    "2 x - 1": unknown,
    "2 x-1": unknown,
    "2 x +1": unknown,
    "3x^2": unknown,
    "3x²": unknown,
    "2x": unknown,
    "(2x)": unknown,
    "x + 1": unknown,
    "x(2, 3)": "parse: 'x' is not a known function",
    "x = 5; 2x - 1": "9",
    "x = 5; 3 x 4":
      "parse: expected an operator, but found '4'; x is a name here, so write * to multiply",
    "y = 5; 3 y 4": "parse: expected an operator, but found '4'",
    "f(a) = a * x * a; f(2)": "parse: in f: 'x' is not a known name",
  });
});

Deno.test("a built-in name is split from its digits only where they cannot be a name", () => {
  assertTable({
    "sqrt4": "2",
    "round2.5": "3",
    "10mod3": "1",
    "sinπ": "0",
    "floor(log2π)": "1",
    "r = 0; 2πr": "0",
    "exp2 - exp(2)": "0",
    "exp2(3)": "8",
    "max1.5": "1.5",
    "total2": "parse: 'total2' is not a known name; the nearest is total",
    "rad1 = 3; rad2": "parse: 'rad2' is not a known name; the nearest is rad1",
    "rad1 = 3; sqrt4": "2",
    "x1 = 3; 2 x2":
      "parse: 'x2' is not an operator or a known name: infix has no units, English words or dc commands",
    "sqrt = 3; sqrt4":
      "parse: 'sqrt4' is not a known name; the nearest is sqrt",
    "f(a) = sqrt4; f(1)":
      "parse: in f: 'sqrt4' is not a known name; the nearest is sqrt",
    "f(r) = πr; f(0)": "0",
    [`${"1x".repeat(1500)}2`]: "2",
  });
});

Deno.test("a product may be implied, but not before what could be a unit", () => {
  assertTable({
    "2e - 2*e": "0",
    "3sin 1 - 3*sin(1)": "0",
    "2 sqrt 4": "4",
    "2 abs(-3)": "6",
    "a = 2; b = 3; 2 a b": "12",
    "a = 4; 3 sqrt a": "6",
    "0 ln pi": "0",
    "(1+2)(3+4)": "21",
    "2 π - 2pi": "0",
    "30 deg 15": "parse: expected an operator, but found 'deg'",
    "30 rad 15": "parse: expected an operator, but found 'rad'",
    "5 min 30": "parse: expected an operator, but found 'min'",
    "2 sin -1": "parse: expected an operator, but found 'sin'",
    "8 log 2": "parse: expected an operator, but found 'log'",
    "2!(3)": "parse: expected an operator, but found '('",
    "total - 1": "parse: 'total' is not a known name",
    "max -1": "parse: 'max' is not a known name",
    "total * 2": "parse: 'total' is not a known name",
    "total": "parse: 'total' is not a known name",
    "round - 1": "parse: 'round' is not a known name",
    "round -1.5": "-2",
    "sin^2(1)": "parse: 'sin' needs its argument first, as in sin(x)^2",
    "cos²1": "parse: 'cos' needs its argument first, as in cos(x)^2",
    "total^2": "parse: 'total' is not a known name",
    "f(a) = exp^a; exp = 2; f(3)": "8",
    "sqrt": "parse: a number is missing at the end",
  });
});

Deno.test("a percent sign follows any operand", () => {
  assertTable({
    "(3+4)% of 50": "3.5",
    "50 + (3+4)%": "53.5",
    "n = 7; n% of 50": "3.5",
    "n = 10; 50 - n%": "45",
    "abs(-5)% * 2": ".1",
    "n = 7%; n of 50": "3.5",
    "n = 50; n += 10%; n": "55",
    "sqrt 4%": ".2",
    "n = 4; sqrt n%": ".2",
    "7 %% 4": "parse: '%%' is not an operator; for a remainder, write % or mod",
    "3 of 4": "parse: 'of' needs a percentage before it, as in 15% of 80",
    "0.(3)":
      "parse: infix has no repeating decimals; write a fraction, such as 1/3",
  });
});

Deno.test("each size in bytes is a power of 1000 or 1024", () => {
  ["k", "M", "G", "T", "P", "E"].forEach((prefix, at) => {
    assert.equal(calc(`3 ${prefix}B`), `${3n * 1000n ** BigInt(at + 1)}`);
    assert.equal(
      calc(`3${prefix.toUpperCase()}iB`),
      `${3n * 1024n ** BigInt(at + 1)}`,
    );
  });
  const advice = "; write a size in bytes as 1 kB, 1 KiB, 1 MB or 1 MiB";
  assertTable({
    "4 GiB / 512 MiB": "8",
    "4 gb": `parse: 'gb' is not an operator or a known name${advice}`,
    "4 / GiB": `parse: 'GiB' is not a known name${advice}`,
  });
});

Deno.test("the point option decides what a comma means, also in a function that is kept", () => {
  assertTable(
    { "1,234 + 1": "1235", "f(a) = a + 1,234; f(1)": "1235" },
    (text) => calc(text, { point: "." }),
  );
  assertTable({
    "1,5 * 1.000": "1500",
    "1.000": "1000",
    "f(a) = a * 1,5e1 + 1.000 + 2; f(2)": "1032",
    "max(1, 5)": "5",
    "round(tau, 1)": "6.3",
    "max(1,5)": "parse: '1,5' has two readings: write 1, 5 or (1,5)",
    "gcd(4,6)": "parse: '4,6' has two readings: write 4, 6 or (4,6)",
    "hypot(3,4)": "parse: '3,4' has two readings: write 3, 4 or (3,4)",
  }, (text) => calc(text, { point: "," }));
});
