// Where each key of the stepper stops. `../step_test.ts` has a real terminal.
import assert from "node:assert/strict";
import { plainHost } from "../../../lib/cli/session/host.ts";
import { Session } from "../../../lib/cli/session/session.ts";
import { step } from "../../../lib/repl/commands/step.ts";
import { PLAIN_THEME } from "../../../lib/repl/terminal/theme.ts";
import { StackView } from "../../../lib/repl/view/stack.ts";
import { temporaryFolder } from "../../support/command.ts";
import { machineAfter, textOf } from "../../support/prompt.ts";

/** The screen after all of `keys`, or `undefined` if the stepping ended. `.` is Space. */
async function screenAfter(keys, code, { setup = "", rows = 24, ...options }) {
  const host = { ...plainHost(), write() {}, message() {} };
  const session = new Session(machineAfter(setup, options), host);
  session.interactive = true;
  const left = [...keys];
  let screen;
  await step({
    session,
    theme: PLAIN_THEME,
    stackView: new StackView(PLAIN_THEME),
    readKey(lines) {
      const key = left.shift();
      if (key === undefined) screen = textOf(lines({ columns: 80, rows }));
      return Promise.resolve(key === "." ? "Space" : key ?? "q");
    },
  }, code);
  assert.deepEqual(left, []);
  assert.equal(session.machine.stopsAtBreaks, false);
  return screen;
}

const setup = `[1 lbx 2] [a] &define [3 4]sb [5 lbx]st [6 &break 7]sk [8 0/]sz
  [1+ d 50000=k d 60000>l]sl`;

// Code, keys, then the next command and the stack.
const STOPS = [
  ["&a 9", "", "&a empty"],
  ["&a 9", "x.", "1 empty"],
  ["&a 9", "o", "9 1 3 4 2"],
  ["&a 9", "...o", "2 1 3 4"],
  ["&a 9", "....u", "2 1 3 4"],
  ["&a 9", "....uu", "9 1 3 4 2"],
  ["&a 9", "....ub", "3 1"],
  ["8 9", "u", "9 8"],
  ["ltx 9", "....o", "9 5 3 4"],
  ["[ltx 1]x 9", "......o", "1 5 3 4"],
  ["lkx 9", "c", "&break 6"],
  ["lkx 9", ".o", "&break 6"],
  ["lkx 9", "..u", "&break 6"],
  ["lkx 9", "c.", "7 6"],
  ["lkx 9", "cu", "9 6 7"],
  ["lkx lkx", "cc", "&break 6 7 6"],
  ["lkx 9", "cb", "lk empty"],
  ["lkx 9", "e", undefined],
  ["lkx 9", "cc", undefined],
  ["0 llx 9", "c", "&break 50000 6"],
  ["0 llx 9", "..o", "&break 50000 6"],
  ["lzx 9", "cb", "/ 8 0"],
  ["lzx 9", ".ob", "/ 8 0"],
  ["lzx 9", ".....b", "/ 8 0"],
  ["lzx 9", "cbb", "lz empty"],
  ["lzx 9", "c.", undefined],
  ["1 2 3 f &sum 9", ".....", "9 6"],
  ["7 2000000^ Z 9", "....", "9 1690197"],
  ["1 &exit 9", "..", undefined],
];

Deno.test("each key stops where it says", async () => {
  for (const [code, keys, want] of STOPS) {
    const screen = await screenAfter(keys, code, { setup });
    const stop = screen && /next: (\S+)[^]*stack:(.*)/.exec(screen);
    const got = stop && (stop[1] + stop[2]).replace(/ +/g, " ");
    assert.deepEqual([code, keys, got], [code, keys, want]);
  }
});

Deno.test("a dialect that continues after an error steps on from it", async () => {
  const screen = await screenAfter("c", "1 0/ 9", { dialect: "gnu" });
  assert.match(screen, /next: 9 /);
});

Deno.test("the changes are those of the last key, also after stepping back", async () => {
  for (
    const [keys, want] of [
      [".", undefined],
      ["..", "a: unset → 1"],
      ["...", undefined],
      ["...b", "a: unset → 1"],
      ["..c", "a: 1 → 2   b: unset → 3"],
    ]
  ) {
    const screen = await screenAfter(keys, "1sa 2sa 3sb &break", {});
    assert.equal(/changed: (.*)/.exec(screen)?.[1], want, keys);
  }
});

Deno.test("a file is shown around the next command, in as many lines as fit", async () => {
  const lines = Array.from({ length: 30 }, (_, i) => `${i + 1}R`);
  lines[8] = "[\\ &break]x";
  using folder = temporaryFolder({ f: lines.join("\n"), binary: "\0" });
  const path = `${folder.path}/f`;
  const code = async (keys, rows) =>
    (await screenAfter(keys, path, { rows })).split("next:")[0]
      .replace(path, "f");
  assert.equal(
    await code("c", 9),
    "f:9:4: in a macro, at depth 1\n" +
      "  8  8R\n  9  [\\ &break]x\n        ^^^^^^\n 10  10R\n",
  );
  assert.match(await code("c", 40), /\n {2}4 {2}4R\n(.*\n){9} 13 {2}13R\n$/);
  assert.match(await code("cb..b", 6), /^f:1:2\n 1 {2}1R\n {5}\^\n$/);
  assert.match(await screenAfter(".b", `${folder.path}/binary`, {}), /next: /);
});

Deno.test("long lines of a file are clipped to the screen", async () => {
  using folder = temporaryFolder({ f: `${"1 ".repeat(99)}\n`.repeat(2) });
  const lines = (await screenAfter("", `${folder.path}/f`, {})).split("\n");
  const code = lines.filter((line) => /^ +[12] {2}1 1 .*…$/.test(line));
  assert.deepEqual(code.map(({ length }) => length), [80, 80]);
});
