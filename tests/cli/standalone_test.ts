// Tests that run only under `deno task test:binary`.
import assert from "node:assert/strict";
import { builtInArguments } from "../../scripts/built_in.ts";
import { dc, ok } from "../support/command.ts";
import { OLD_DENO, oldBinary } from "../support/old_runtime/compile.ts";
import { Terminal, terminalTest } from "../support/tmux.ts";

terminalTest(
  "a binary keeps its built-in options, and its child ignores them",
  async () => {
    const builtIn = builtInArguments(
      ["--dialect=gnu", "-e", "[\ufffd]sa"],
      ".",
    );
    const command = [oldBinary("cli.ts", ["-A"], builtIn)];
    assert.deepEqual(
      await dc(["-e", "1 2 3 3R p la p"], { command }),
      ok("1\n\ufffd\n"),
    );
    await using t = await Terminal.atPrompt({ command });
    t.enter("7 3000000^ Z");
    await t.endsWith(
      ">>> 7 3000000^ Z",
      "stack: 2535295",
      ">>>",
    );
  },
  !OLD_DENO && "test:binary",
);
