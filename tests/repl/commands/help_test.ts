import assert from "node:assert/strict";
import {
  firstPage,
  nameHelp,
  topicHelp,
} from "../../../lib/repl/commands/help.ts";
import { PLAIN_THEME } from "../../../lib/repl/terminal/theme.ts";
import { newMachine } from "../../support/machine.ts";
import { machineAfter } from "../../support/prompt.ts";
import { DIALECT_NAMES } from "../../support/properties.ts";

Deno.test("the first page fits 80 by 24 with the prompt, and follows the dialect", () => {
  for (const dialect of DIALECT_NAMES) {
    const page = firstPage(newMachine({ dialect }), PLAIN_THEME);
    const lines = page.trimEnd().split("\n");
    assert(
      lines.length <= 21 && lines.every(({ length }) => length < 80),
      page,
    );
    assert.equal(page.includes("&"), dialect === "native");
  }
});

Deno.test("in infix mode the first page teaches infix", () => {
  const page = firstPage(newMachine(), PLAIN_THEME, true);
  assert.match(page, /rate = 5%/);
  assert.doesNotMatch(page, /2 3 \+|.{80}/);
});

const TOPICS = {
  "sqrt": /^v {2}square root\n[^]*1\.4142135623\n&sqrt/,
  "round": /^&round {2}[^]*prints: {3}2\.68\n&roundeven[^]*&floor[^]*&ceil/,
  "percent":
    /^15 percent of 84.50[^]*prints: {3}12\.68\n[^]*prints: {3}24\.89\n&percentile/,
  "interest": /1647\.01/,
  "logarithm": /&ln[^]*&log10/,
  "&xor": /^&xor {2}bitwise/,
  "sa": /^sr {2}store in register r/,
  "variables": /^rate = 5% defines a name[^]*prints: {3}1\n/,
  "define": /^&define[^]*area\(w, h\) = w \* h/,
  "functions": /^area\(w, h\)[^]*prints: {3}12\n[^]*prints: {3}49\n$/,
  "scientific": /^\\show sci[^]*1\.6e-19/,
  "engineering": /\\show eng/,
  "units": /sizes in bytes[^]*prints: {3}8\n$/,
  "payment": /^&pmt {2}each payment/,
  "swap": /^r {2}swap/,
};

Deno.test("help searches by topic", () => {
  for (const [topic, want] of Object.entries(TOPICS)) {
    assert.match(topicHelp(newMachine(), topic, PLAIN_THEME), want);
  }
  assert.match(
    topicHelp(newMachine({ dialect: "unix" }), "percent", PLAIN_THEME),
    /^[^&]*prints: {3}12\.68\n$/,
  );
  assert.equal(topicHelp(newMachine(), "zebra", PLAIN_THEME), undefined);
  assert.equal(
    topicHelp(newMachine({ dialect: "gnu" }), "interest", PLAIN_THEME),
    undefined,
  );
});

Deno.test("help on a name shows its definitions", () => {
  const machine = machineAfter(
    "[f = 1/3; f(x) = x + 1; lg(x) = 0] &calc [\x1b d*] [sq] &define",
  );
  const help = (name) => nameHelp(machine, name, 80);
  assert.equal(help("f"), "f = .333333333333…\nf(x) = x + 1\n");
  assert.equal(help("&sq"), "&sq = [\\x1B d*]\n");
  assert.equal(help("lg"), "lg(x) = 0\n");
  assert.equal(help("exp2"), "exp2(x) = 2^x\n  2 to a power\n");
  assert.match(help("tau"), /^tau = 6\.283185307179…\n {2}a full turn/);
  assert.equal(help("sin"), "");
});
