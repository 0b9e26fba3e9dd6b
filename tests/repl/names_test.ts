// Names at the prompt, in a real terminal.
import { Terminal, terminalTest } from "../support/tmux.ts";

terminalTest("a loan with names, in infix and in dc", async () => {
  await using t = await Terminal.atPrompt();
  t.enter("rate = 4.5% / 12");
  t.enter("payment(loan, years) = -pmt(rate, 12 * years, loan)");
  t.type("round(pay\t(250000, 30), 2)\r250000 15 &pay\t 2 &round p\r");
  await t.endsWith(
    ">>> rate = 4.5% / 12",
    ">>> payment(loan, years) = -pmt(rate, 12 * years, loan)",
    ">>> round(payment(250000, 30), 2)",
    "= 1266.71   (infix)",
    ">>> 250000 15 &payment 2 &round p",
    "1912.48",
    ">>>",
    "stack: 1266.71  1912.48",
  );
  t.type("c 3 4 hypot\r");
  await t.shows(/write '&hypot' for 'hypot'/);
  t.type("\t\r\\help rate\r");
  await t.endsWith(
    "stack: 5",
    ">>> \\help rate",
    "rate = .00375",
    ">>>",
    "stack: 5",
  );
});

terminalTest(
  "ans is exact while its result is on top, also after \\undo",
  async () => {
    await using t = await Terminal.atPrompt();
    t.type("1/3\rans*3\r");
    await t.endsWith("= 1   (infix)", ">>>", "stack: 1");
    t.type("\\undo\r* 6\r");
    await t.endsWith("= 2   (infix)", ">>>", "stack: 2");
    t.type("1/3\r0 +\rans*3\r");
    await t.shows(/\n= \.9{20} {3}\(infix\)\n/);
  },
);

terminalTest("one \\undo reverts the definitions of one entry", async () => {
  await using t = await Terminal.atPrompt();
  t.enter("a = 1");
  t.paste("a = 2\nb = 3\na * b");
  t.enter("");
  await t.endsWith("= 6   (infix)", ">>>", "stack: 6");
  t.type("\\undo\r(a)\r");
  await t.endsWith("= 1   (infix)", ">>>", "stack: 1");
  t.enter("a + b");
  await t.shows(/'b' is not a known name\nnothing ran/);
});

terminalTest("infix mode answers each expression of a line", async () => {
  await using t = await Terminal.atPrompt({}, "dc --calc");
  t.type("x = 3; x^2; hex(ans)\r2 x\rf(n) =\rn + 1\rx\r7 div 2\r1 + y\r");
  await t.endsWith(
    "infix>>> x = 3; x^2; hex(ans)",
    "= 9",
    "= 0x9",
    "infix>>> 2 x",
    "= 6",
    "infix>>> f(n) =",
    "     ... n + 1",
    "infix>>> x",
    "= 3",
    "infix>>> 7 div 2",
    "dc: parse error: '7 div 2' has two readings: write 7 / 2 or 7 // 2",
    "  7 div 2",
    "  ^",
    "infix>>> 1 + y",
    "dc: parse error: 'y' is not a known name",
    "  1 + y",
    "      ^",
    "infix>>>",
    "stack: 9  6  3",
  );
});
