import assert from "node:assert/strict";
import { parseArguments } from "../../../lib/cli/options/table.ts";

// The long options that predate the table options. A final `=` means that the
// option takes a value.
const RELEASED = `expression= file= interactive dialect= scale= ibase= obase=
  seed= extended-register digit-clamp no-digit-clamp leading-zeroes
  no-line-length allow-shell no-shell no-prompt no-read-prompt no-preview
  explain trace help version words no-words point=`.split(/\s+/);

Deno.test("every abbreviation that was released keeps its meaning", () => {
  let tried = 0;
  for (const option of RELEASED) {
    const name = option.replace("=", "");
    const value = name === option ? "" : "1";
    for (let length = 1; length <= name.length; length++) {
      const start = name.slice(0, length);
      const conflicts = RELEASED.filter((other) =>
        other !== option && other.startsWith(start)
      );
      const spellings = [];
      if (conflicts.length === 0) {
        spellings.push(value ? [`--${start}`, value] : [`--${start}`]);
      }
      // An attached value rules out the options that take none.
      if (value && !conflicts.some((other) => other.endsWith("="))) {
        spellings.push([`--${start}=${value}`]);
      }
      for (const words of spellings) {
        assert.deepEqual(parseArguments(words), [{ name, value }], words[0]);
        tried++;
      }
    }
  }
  assert.ok(tried > 150);
});

Deno.test("the later options get the remaining abbreviations", () => {
  const words = ["--sep=;", "--hea", "--no-h", "--no-q", "--to=keep", "--sk"];
  words.push("--st");
  assert.equal(
    parseArguments(words).map(({ name }) => name).join(" "),
    "separator header no-header no-quotes totals skip-invalid strict",
  );
});
