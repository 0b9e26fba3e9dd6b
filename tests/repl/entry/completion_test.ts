import assert from "node:assert/strict";
import { DIALECTS } from "../../../lib/language/dialects.ts";
import { NO_SHELL, Syntax } from "../../../lib/language/syntax.ts";
import { completionAt } from "../../../lib/repl/entry/completion.ts";
import { temporaryFolder } from "../../support/command.ts";

Deno.test("a path is completed with the separators of its platform", () => {
  using folder = temporaryFolder({ "state.dc": "" });
  Deno.mkdirSync(`${folder.path}/store`);
  const syntax = new Syntax(DIALECTS.native, NO_SHELL);
  const choices = (line, os) =>
    completionAt(line, line.length, syntax, ["\\load "], os)?.choices ?? [];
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
