// Each line of scripts/*.dc is a program, `# =>`, and what it prints,
// with ` ; ` between lines. An error shows as `kind: message`, and `⏎` stands
// for a newline in the program. `# dialect: NAME` applies to the lines below it.
import assert from "node:assert/strict";
import { newMachine, runOn } from "../support/machine.ts";

const folder = new URL("scripts/", import.meta.url);

for (const { name } of Deno.readDirSync(folder)) {
  const lines = Deno.readTextFileSync(new URL(name, folder)).split("\n");
  for (const compiled of [false, true]) {
    Deno.test(`${name}, ${compiled ? "compiled" : "interpreted"}`, () => {
      let dialect = "native";
      const wrong = [];
      for (const [i, line] of lines.entries()) {
        dialect = /^# dialect: (\w+)/.exec(line)?.[1] ?? dialect;
        if (line === "" || line.startsWith("#")) continue;
        const [code, want] = line.split(/ +# => /);
        const machine = newMachine({ dialect, compiled });
        const { text } = runOn(machine, code.replaceAll("⏎", "\n"));
        const got = text.replace(/\n$/, "").replaceAll("\n", " ; ");
        if (got !== want) wrong.push({ line: i + 1, code, got, want });
      }
      assert.deepEqual(wrong, []);
    });
  }
}
