// Each rule of the decision, with lines that it takes and neighbours that it must leave.
import assert from "node:assert/strict";
import { decide } from "../../lib/advisor/decide.ts";
import { PROMPT_LINES } from "../../lib/repl/commands/backslash.ts";
import { stateOf } from "../support/machine.ts";
import { machineAfter } from "../support/prompt.ts";

/** `dc`, `infix`, or what was found in each line of a held entry. */
function verdict(text, machine) {
  const { kind, findings } = decide(text, machine, PROMPT_LINES);
  if (kind !== "held") return kind;
  return findings.flatMap(({ reading }) =>
    reading.kind === "pieces" ? reading.pieces : reading
  ).map(({ kind }) => kind).join(" ");
}

/** `table` has the lines for each verdict. `setup` and `options` make the calculator. */
function rule(name, table, setup = "7 8", options = {}) {
  Deno.test(name, () => {
    const machine = machineAfter(setup, options);
    const before = stateOf(machine);
    const want = Object.entries(table).flatMap(([found, lines]) =>
      lines.map((text) => [text, found])
    );
    const wrong = want.filter(([text, found]) =>
      verdict(text, machine) !== found
    )
      .map(([text, found]) =>
        `${text}: ${verdict(text, machine)}, not ${found}`
      );
    assert.deepEqual(wrong, []);
    assert.deepEqual(stateOf(machine), before);
  });
}

// deno-fmt-ignore
{
rule("only one decimal expression, alone, is infix", {
  infix: ["2+3", "  2+3  ", "2+3 # sum", "\n2+3\n", "(5)", "-(5)", "pi", "e", "0xFF", "1E3", "$5", "1,234.5"],
  expression: ["2+3 p", "2+3 n", "2+3 f", "c 2+3", "2k 2+3", "2 k 2+3", "scale=2; 2+3", "2+3\n1"],
  number: ["0xFF p", "2k 0xFF"],
  dc: ["", "# 2+3", "[2+3]", "5", "_5", ".5", "1e3", "5 p", "2k", "c"],
});

rule("a line that starts with one operator continues from the top value", {
  infix: ["*pi", "&3", "* 2", "*2", "+5", "- 5", "* -1", "/-2", "mod 3", "x 2", "x2", "and 3"],
  signed: ["-5", "−5", "-.5", "-5%"],
  dc: ["%", "% p", "%!", "%=", "*", "+ +", "* - 1 +", "*-", "+2/", "-", "- -"],
  badInfix: ["+ * 2", "* *2", "*- 1"],
});

rule("with nothing to subtract from, a negative number is infix", {
  infix: ["-5", "−5", "-pi"],
}, "");

rule("numbers side by side are a list, or an expression", {
  list: ["5 -3", "2 pi", "1 -2 -3"],
  infix: ["5 - 3", "5-3", "2pi"],
  dc: ["5 3", "5 _3"],
});

rule("a word, or ln with register n in use, makes a line dc", {
  dc: ["2 &pi", "6 &e", "ln 2", "2 ln *", "ln"],
  infix: ["ln(2)", "6 & 3", "sin 2", "6&abs(3)", "6&ans"],
  english: ["5 km &pi"],
}, "5 sn");

rule("dates, times and ratios", {
  date: ["2026-12-24", "1999/1/2", "24.12.2026", "1/2/1999", "10:30", "5 + 9:05", "160:90"],
  infix: ["2026 - 12 - 24", "2026-12/24", "3026-12-24", "12/24/3026"],
  dc: ["1 10:a", "5 100:3 +"],
});

rule("bc's scale", { scale: ["scale=2", "scale = 20;"], dc: ["2k", "c 2k"] });

rule("broken infix is held, and dc that starts like it is not", {
  badInfix: [
    // Its last number is never used.
    "1.2.3 + 4", "3(", "2++3", "2*3)", "2*3 sa", "12*3 4", "41 -* 74 / 6", "2 +* 3", "2*3 4%", "max(1,",
    // It has an operand in brackets.
    "5*(3+2", "100*(", "sqrt(", "(2+", "(a+b)", "2*(a+b)+", "(pi+", "(sin 1+", "foo(2+3)+", "2*(3+4)+",
    // It has a name or English in it.
    "2*pi*r", "2*foo", "2*x1", "2*unit_cost", "2*3+sin", "2*3+ foo", "2*3+ pi r +",
    // It goes on as infix after a unit or an unknown name.
    "10k + 5", "10k - 5", "5 km * 3", "foo(2)", "sin^2(1)", "2 sin(",
    // It does not scan as dc.
    "2*3+w", "ans*", "2 ans *",
  ],
  dc: [
    "2*3+", "2*3+p", "2 + 3 *", "1+dsa", "1+10>a", "2*3 4+*", "2*3 4;a", "2*3 4 d%", "2*3%%", "1+2r-",
    "w 2 (3)", "lalb(1+", "lalb(lalb)m", "(d+", "(+)", "1 2(", "(", "1 2 (d+", "3 d* 4", "_ 2 3", "d1-d0<a", "1+d", "1 2 3", "2*ln+", "+2*w",
  ],
  name: ["2 pi *", "neg p", "1 2 max 3"],
  "number name": ["10 -3 max"],
});

rule("an ambiguity in infix is held", { badInfix: ["log(100)", "6/2(1+2)", "1,234 + 1"] });

rule("notations that infix lacks", {
  notation: ["2*[3+4]", "{2+3}*4", "|3-5|", '"2+3"', "'2+3'", "1'500 + 1", "12 000 + 1", "2 1/2 * 4", "_*2", "_ - 2", "_-2", "2*_", "3/(_+1)"],
  infix: ["1 | 2 | -3", "_2*3", "_(2+3)"],
  dc: ["[2+3]", "[2] 3+", "12 100 +", "10 2/3+", "_", "3 _ 2 *", "2*[3+4] p", "2 [3]"],
});

rule("numbers that dc reads differently", {
  number: ["1 -3 *", "1 -3+p", "-3p", "1 0xff +", "1 $5 +", "1 5€ +", "1 1_000 +", "1 1E3 +", "1 1e-3 +", "1 1e-3000 +", "d -3 *", `1 -${"1".repeat(1999)} *`],
  comma: ["1 1,234 +"],
  dc: ["1 2 +3 *", "1 5-", "1 3.7$", "1 1e3 +", "1 1e_3 +", "d -3+p", "1 d5", "1 1.2.3 +", "1 1.234.567 +", `1 -${"1".repeat(2000)} *`],
});

rule("numbers in base 16", {
  negative: ["1 -1A *", "1 -.8 *"],
  hexadecimal: ["1 ff +", "1 0xFF +", "1 0xc +", "1 1a +", "1 d1 +"],
  expression: ["FF+1", "10+1"],
  dc: ["1 FF +", "c", "1 f", "5d *", "1 Ff", "1 2 -", "1 2 -d", "1 2 +A *", "1 2 dd"],
}, "16i");

rule("numbers in base 8", { negative: ["1 -7 *"], dc: ["1 0x7 +", "1 7f +"] }, "8i");

rule("the input base is followed through the entry", {
  hexadecimal: ["16i 1 1a +", "16 i 1 1a +", "2i 10000i 1 1a +", "Fi 11i 1 1a +", "16i 16i 1 1a +", "16i si 1 1a +"],
  number: ["16i Ai 1 $5 +", "5 si 1 $5 +", "16 [i] 1 $5 +", "2i 1010i 1 $5 +"],
  dc: ["16dio 1 1a +", "16dio 1 $5 +", "lai 16i 1 1a +", "lai 10i 1 $5 +", "1 1a +"],
});

rule("a name in place of its command", {
  name: ["2 pick", "1 sin", "1 SIN", "1 Sin", "1 Pi *", "16sqrt", "1 3! +", "1 3 ! ", "5 3 x", "2k 5 3 x", "2 3 **", "1 ln", "3 5 min", "d 5 min", "6 7 ×"],
  equals: ["1 2 + ="],
  english: ["la SIN"],
  dc: ["[d] 3 x", "3 x", "!", "2 3 4 ** p", "d **", "la ln", "1 ADD", "1 2 d e", "1 2 =a"],
});

rule("without words, a name is only English", { english: ["6 7 times"], dc: ["5 3 x"] }, "", { dialect: "howard" });

rule("a unit that is also a command", {
  unit: ["1.5M", "2G", "2h", "1h30m", "1h30", "1d12h", "5c", "60W", "2 h", "60 W", "3 2G *", "2 h 3 *", "2h 30m +", "90 min", "90min", "90 min 2 *"],
  dc: ["5k", "3d", "15 3h p", "15 3 h", "d 2G", "2 3 m", "5K 2 *", "2 c 3", "h", "1 2h"],
});

rule("English, and letters that are dc idioms", {
  english: ["half", "Half", "HALF", "5km", "5 km", "1 what?", "1 half, ", "quad", "unit_cost", "5kg"],
  dc: [
    "lax", "lap", "lad", "ladsa", "dsax", "sasb", "salb", "Kk", "dZk", "Ai", "dio", "glp", "ap", "pq", "dr", "rp",
    "5kp", "2vp", "16i", "FACE", "Ap", "lxlyrd", "lxdx", "dsxsylz",
  ],
});

rule("a definition is infix, unless it is a test that runs a macro", {
  infix: [
    "rate = 5%", "x=3", "k=2", "s=5", "p = 2", "n += 1", "f(n) = n! * 2", "f(a)=a", "g(x) = later(x)", "θ = 1", "b = n # note",
    "b = 1; b + 1", "2; b = 1", "d=n", "y=a*2", "b = 2\n\n# twice\nb * 2", "undo = 1", "total = 2 pi",
  ],
  badDefinition: ["y = q", "5 sq\nd=q", "[p]lq\nd=q", "d=q", "y = 2 &pi", "ans = 1", "y = 5 p", "f(2) = 3", "y = [2]", "ibase = 16"],
  date: ["y = 2026-12-24"],
  expression: ["b = 2\n5", "2k b = 1/3"],
  "expression expression": ["n+1\nn+2"],
  dc: ["d=a", "d0=a", "lx=a p", "d=a1+", "1>a", "n<a", "d=aeb", "[p]sq\nd=q", "[p]dSq\nd=q", "1 2=a", "[y = 2]", "# y = 2", "[\ny = 2\n]"],
}, "[p]sa [a = 1; n = 2] &calc 7 8");

rule("a line that is wholly infix with the user's names is infix", {
  infix: ["r^2", "2*x", "2x", "x*2", "x - 1", "-x", "* x", "(r)", "rate", "2 rate", "n!/2", "2*n", "2p", "2 * p", "y = 2 p", "c * 2", "2h", "f(2)", "r>x", "6&rate", "hex(r)", "r^2; r", "0;x", "θ+1"],
  expression: ["r^2 f"],
  badInfix: ["2 p", "r*12 p", "r+x+z", "r + 2 3", "rate*", "2*rate*", "2*(r", "f(1, 2)", "7 div 2", "0.1(6)", "6×10^23 / 2×10^3"],
  defined: ["1000 r *", "h 12 *", "q", "q 2 *", "&unit_cost 2 *", "rate 12 *", "1 unit_cost +", "4 square", "3 4 hypot", "3 4 HYPOT", "100 lg", "1 2 3 pmt"],
  dc: ["r -", "1 2 r -", "3 r * *", "r", "x", "e", "θ", "2 3 r-", "r-", "2 3 + p", "2 &rate", "2 &rate *", "&rate", "4 &square", "0;r", "r+x+", "la lg*", "20k 1 3/"],
}, "[q = 1; r = 5; x = 3; n = 4; p = 1; c = 2; h = 2; e = 1; θ = 1; rate = 5%; unit_cost = 2; f(a) = a] &calc [d*] [square] &define 1 0:r 7 8");

rule("names in another input base are held", { expression: ["r*2", "y = 10"], dc: ["r"] }, "[r = 5] &calc 16i");

rule("comparisons, the prelude and hex(x) are infix", {
  infix: ["5 > 3", "5>3", "1 == 1", "1 != 2", "1 && 0", "tau", "hypot(3, 4)", "hex(255)", "2+3; 4", "1>pi"],
  badInfix: ["1+2=3", "5 = 5", "hex(1) + 1"],
  list: ["2 tau"],
  dc: ["1>e", "2;e", "2;z", ";", "lg"],
}, "[p]se 1 0:e 1sg");

rule("a price after @", { notation: ["3 @ 2.50", "12 @ 0.5 + 3"], dc: ["3.14159 2 @", "2 @ 100 *"] });

rule("a pasted column", {
  number: ["1\n-3", "1\n+3", "1\n(3)\n&sum", "1\n2\n3-\n&sum"],
  "heading number": ["Amount\n1\n-3"],
  heading: ["Unit price\n1\n2", "Amount\n1\n2\n&sum"],
  english: ["Amount\n1"],
  "expression expression": ["100\n- 20\n* 2"],
  signed: ["1\nd\n-3"],
  dc: ["1\n2\n+", "10\n3-", "1\n2\nd\n3-\n4"],
});

rule("a column in another base is dc", { dc: ["1\n2\n3-\n4"] }, "16i");

rule("data is not checked, up to an empty line", {
  dc: ["&read\n-1\n2+3", "1 &column\nhalf", "[p] &each\n-1 x"],
  name: ["read\nhalf"],
  english: ["&read\n-1\n\nhalf", "[&read]\nhalf", "1 &sum\nhalf"],
});

rule("strings, comments, shell commands and long names are not checked", {
  dc: ["[half -3]", "[a\nhalf\n]", "1 # half", "1 [#] # 2+3", "!ls -3", "1 !ls half", "5 s half l half", "[half"],
  english: ["[é] half", "[a\n] half", "[#] half", "half # a", "sa half", "half [a]"],
  badInfix: ["3! half"],
}, "", { extendedRegisters: true });

rule("the prompt's commands", {
  promptCommand: ["undo", " save my.dc", "show 2", "1\nundo"],
  dc: ["\\undo", "\\help sqrt", "help", "help half", "exit", "[\nundo\n]"],
  english: ["1 undo"],
});
}

Deno.test("the decision imports none of the files that phrase advice", () => {
  const folder = new URL("../../lib/advisor/", import.meta.url);
  const reached = new Set(["decide.ts"]);
  for (const name of reached) {
    const text = Deno.readTextFileSync(new URL(name, folder));
    for (const [, next] of text.matchAll(/from "\.\/(.*)"/g)) reached.add(next);
  }
  assert(reached.has("pieces.ts"));
  const wording = ["advise.ts", "corrections.ts", "postfix.ts", "hints.ts"];
  assert.deepEqual(wording.filter((name) => reached.has(name)), []);
});
