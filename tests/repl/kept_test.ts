// \names, \keep, \forget and \load, in a real terminal.
import assert from "node:assert/strict";
import { Terminal, terminalTest } from "../support/tmux.ts";

const env = { DC_NAMES: "names" };

terminalTest(
  "\\keep saves a name and those that it uses, for another prompt and for scripts",
  async () => {
    await using t = await Terminal.atPrompt({ env, rows: 40 });
    t.type(
      "vat = 1/5\rother = 2\rgross(net) = net * (1 + vat)\r[[[gross(ans)] &calc]x] [taxed] &define\r",
    );
    t.type("\\keep &taxed\rvat = 1/4\r\\names\r");
    await t.shows(/^kept taxed, gross, vat in 'names'$/m);
    await t.endsWith(
      ">>> \\names",
      "  &taxed = [[[gross(ans)] &calc]x]  (kept)",
      "  gross(net) = net * (1 + vat)  (kept)",
      "  vat = .25  (kept; changed)",
      "  other = 2",
      ">>>",
      "stack: empty",
    );
    t.type("\\forget vat other\r\\undo\r\\names\r");
    await t.shows(
      /^forgot vat, other; no longer kept: vat\n[^]* {2}vat = .25\n {2}other = 2\n>>>/m,
    );
    t.type("\\keep vat\r\\quit\r");
    await t.endsWith("$");
    t.enter("dc -e '8 &taxed p'");
    await t.endsWith("10", "$");
  },
);

terminalTest(
  "\\keep and \\forget refuse what they cannot do, and change nothing",
  async () => {
    const names = "# dc names, format 1\nbroken(\n";
    await using t = await Terminal.atShell({
      env,
      files: { names },
      columns: 160,
      rows: 40,
    });
    t.enter("dc --calc");
    await t.shows(
      /^dc: warning: names:2: skipped a damaged line: it is not a definition\n[^]*infix>>>/m,
    );
    t.type(
      "e = 3\rf(a) = a * e\r\\keep e\r\\keep f\r\\keep sin\r\\forget f nothing\rf(2)\r",
    );
    await t.shows(/^= 6$/m);
    const advice =
      "a built-in name, and other runs use the built-in one; choose another name";
    assert.deepEqual(t.screen().match(/(?<=error: ).*/g), [
      `cannot keep 'e': it is ${advice}`,
      `cannot keep 'f': it uses 'e', which is ${advice}`,
      "'sin' is built in",
      "'nothing' is not defined; \\names lists the names",
    ]);
    assert.equal(t.read("names"), names);
  },
);

terminalTest(
  "\\load restores exact names, says what it replaced, and can be undone",
  async () => {
    const files = { ".dcrc": "[2*] sd\n" };
    await using t = await Terminal.atPrompt({ env, files, rows: 40 });
    // This body is valid only while `min` is a number.
    t.type(
      "third = 1/3\rmin = 2\rf(a) = a min\r\\forget min\r\\save state\r[3*] sd 7\rthird = 0\r\\load state\r",
    );
    await t.endsWith(
      "replaced the stack (1 value); register d; names third, f",
      "\\undo restores what was there",
      ">>>",
      "stack: empty",
    );
    t.type("third * 3\r\\undo\r\\undo\r1 ldx\r");
    await t.shows(/^= 1 /m);
    await t.shows(/^stack: 7 {2}3$/m);
  },
);

terminalTest(
  "\\load runs a file as infix in that mode, or if it ends in .calc",
  async () => {
    const files = {
      "plan.calc": "qps = 12\nqps / 8\n",
      plan: "qps *= 2\n",
      "two.dc": "2\n",
    };
    await using t = await Terminal.atPrompt({ env, files });
    t.type(
      "\\load plan.calc\r\\load two.dc\r\\mode infix\r\\load plan\rans * qps\r",
    );
    await t.shows(/^1\.5\n[^]*^= 48$/m);
  },
);
