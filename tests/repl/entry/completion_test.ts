import assert from "node:assert/strict";
import {
  completionAt,
  nameCompletionsAt,
} from "../../../lib/repl/entry/completion.ts";
import { machineAfter } from "../../support/prompt.ts";
import { temporaryFolder } from "../../support/command.ts";

Deno.test("a path is completed with the separators of its platform", () => {
  using folder = temporaryFolder({ "state.dc": "" });
  Deno.mkdirSync(`${folder.path}/store`);
  const machine = machineAfter("");
  const choices = (line, os) =>
    completionAt(line, line.length, machine, ["\\load "], os)?.choices ?? [];
  const slashed = `${folder.path}/`;
  const backslashed = slashed.replaceAll("/", "\\");
  for (const command of ["\\load ", "!type "]) {
    for (const os of ["linux", "windows"]) {
      assert.deepEqual(choices(`${command}${slashed}st`, os), [
        `${slashed}state.dc`,
        `${slashed}store/`,
      ]);
    }
    assert.deepEqual(choices(`${command}${backslashed}st`, "windows"), [
      `${backslashed}state.dc`,
      `${backslashed}store\\`,
    ]);
    assert.deepEqual(choices(`${command}${backslashed}st`, "linux"), []);
  }
});

Deno.test("names and the prelude are completed, with and without &", () => {
  const machine = machineAfter(
    "[rate = 1; rate_2 = 2; hyp = 3; sum = 4; Δt = 5] &calc",
  );
  const words = (line) => completionAt(line, line.length, machine, []).choices;
  assert.deepEqual(words("1 &ra"), ["&rad", "&rate"]);
  assert.deepEqual(words("&hy"), ["&hyp", "&hypot"]);
  assert.deepEqual(words("&su"), ["&sum"]);
  assert.deepEqual([words("\\mode d"), words("\\show 2 s")], [["dc"], ["sci"]]);
  const names = (line) =>
    nameCompletionsAt(line, line.length, machine).map((one) => one?.choices);
  assert.deepEqual(names("2ra"), [["rate", "rate_2"], ["rad"]]);
  assert.deepEqual(names("1 + hy"), [["hyp"], ["hypot"]]);
  assert.deepEqual(names("\\help Δ"), [["Δt"], undefined]);
  assert.deepEqual(names("rol"), [undefined, undefined]);
  assert.deepEqual(names("2 + 3"), []);
});
