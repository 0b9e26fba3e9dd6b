// When standard input is a file, dc seeks back to just after what it has used.
import assert from "node:assert/strict";
import { ok, shell } from "../support/command.ts";

const options = { ignore: Deno.build.os === "windows" };

/**
 * Runs `commands` and then `last` on one file, which `printf` makes from
 * `text`.
 */
async function runOnSharedFile(text, commands, last = "cat") {
  return await shell(
    `printf '${text}' > file; { ${commands}; ${last}; } < file`,
  );
}

Deno.test(
  "the next reader of a file gets the rest of it",
  options,
  async () => {
    for (
      const [text, commands, want] of [
        ["1\\n2\\nrest\\n", "dc -e '?p'; dc -e '?p'", "1\n2\nrest\n"],
        ["\\xef\\xbb\\xbf[a\\r\\nb]Zp q\\r\\nrest\\n", "dc", "3\nrest\n"],
        ["1 0/\\nrest\\n", "dc 2>/dev/null", "rest\n"],
        [
          "1\\n2\\n3\\nrest\\n",
          "dc -e '[p q] &each'; dc -e '[p q] &each'",
          "1\n2\n3\nrest\n",
        ],
      ]
    ) assert.deepEqual(await runOnSharedFile(text, commands), ok(want));
    assert.deepEqual(
      await runOnSharedFile(
        "\\xff\\xfe7\\0\\n\\0\\xe9\\0z\\0",
        "dc -e '?p'",
        "wc -c | tr -d ' '",
      ),
      ok("7\n4\n"),
    );
  },
);

Deno.test(
  "a ! command reads from the next line, and dc resumes where it stopped",
  options,
  async () => {
    const text = "1p\\n!read line; echo got $line\\nwords\\n2p\\n!cat\\n3p\\n";
    assert.deepEqual(
      await runOnSharedFile(text, "dc --allow-shell"),
      ok("1\ngot words\n2\n3p\n"),
    );
    // A pipe is not seekable, so dc keeps what it has read.
    assert.deepEqual(
      await shell("printf '!true\\n2p\\n' | dc --allow-shell"),
      ok("2\n"),
    );
  },
);
