// Exact output and untouched flags, on descriptors that are slow or shared.
import assert from "node:assert/strict";
import { DC, denoRun } from "../../support/command.ts";
import { OLD_DENO } from "../../support/old_runtime/compile.ts";
import { python, pythonRuns } from "../../support/python.ts";

const needs = { ignore: Deno.build.os !== "linux" || !pythonRuns("") };

// Root could open any device, unless it drops these capabilities.
const UNPRIVILEGED = Deno.uid() === 0
  ? ["setpriv", "--bounding-set=-dac_override,-dac_read_search"]
  : [];

const count = (last) => `0[1+pd${last}>a]dsax`;
const counted = (last) =>
  Array.from({ length: last }, (_, i) => `${i + 1}\n`).join("");

/** Without escapes, and without the clock that a slow machine shows between lines. */
const printed = (output) =>
  output.replace(
    // deno-lint-ignore no-control-regex
    /computing for [^\x1b]*|\x1b(\[[\d;?]*[a-zA-Z]|[D78])|\r/g,
    "",
  );

const ROUTES = {
  "": DC,
  ", without the C library": denoRun("--allow-run", "--allow-env"),
};

for (const [suffix, dc] of Object.entries(ROUTES)) {
  // In Deno 1.41, Node's stream keeps reading while a `!` command runs.
  const ignore = needs.ignore || (!!OLD_DENO && dc !== DC);
  Deno.test(
    `a terminal that dc may not open${suffix}`,
    { ignore },
    async () => {
      const { output, blocks } = await python("descriptors.py", {
        kind: "terminal",
        blocks: true,
        command: [...UNPRIVILEGED, ...dc],
        steps: [
          ["stack: empty", `${count(20000)}\r`],
          ["stack: 20000", "!echo $((6*7))? && head -1 | tr a-z A-Z\r"],
          ["42\\?", "typed\n"],
          ["TYPED(.|\n)*stack", "\x04"],
        ],
      });
      assert.equal(
        printed(output).match(/1\n2\n[\d\n]*/)[0],
        counted(20000),
      );
      assert.match(output, /TYPED/);
      const [, , inCommand, , atEnd] = blocks;
      assert.deepEqual([inCommand, atEnd], [true, true]);
    },
  );

  for (const [kind, last] of [["terminal", 20000], ["socket", 2000]]) {
    Deno.test(`a non-blocking ${kind}${suffix}`, needs, async () => {
      const { output, blocks } = await python("descriptors.py", {
        kind,
        blocks: false,
        command: [...dc, "-e", `${count(last)} [${"x".repeat(5000)}]P`],
      });
      assert.equal(
        printed(output).match(/1\n2\n[\d\nx]*/)[0],
        counted(last) + "x".repeat(5000),
      );
      assert.deepEqual(blocks, [false]);
    });
  }
}
