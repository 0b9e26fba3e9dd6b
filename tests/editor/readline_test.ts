// Seeded random keys, typed into our editor and into GNU readline itself.
import assert from "node:assert/strict";
import { edit } from "../support/editor.ts";
import { fc } from "../support/properties.ts";
import { python, pythonRuns } from "../support/python.ts";
import { CORNERS, SUITES } from "./random_keys.ts";

const ignore = !pythonRuns(
  "import readline; assert readline._READLINE_LIBRARY_VERSION == '8.2'",
);
const numRuns = 60 * Number(Deno.env.get("PROPERTY_FACTOR") ?? 1);
const seed = Number(Deno.env.get("PROPERTY_SEED") ?? 1);

for (const [name, trial] of Object.entries({ ...SUITES, corners: CORNERS })) {
  Deno.test(`as in readline 8.2: ${name}`, { ignore }, async () => {
    const trials =
      (trial === CORNERS ? trial : fc.sample(trial, { numRuns, seed }))
        .map((trial) => ({ ...trial, keys: trial.keys.join("") }));
    const answers = await python("readline_oracle.py", trials);
    const differences = trials.map((trial, i) => ({
      ...trial,
      readline: answers[i],
      ours: edit(trial.keys, trial).lines.slice(0, trial.lines),
    })).filter(({ readline, ours }) => `${readline}` !== `${ours}`);
    const shortest = differences.sort((a, b) => a.keys.length - b.keys.length);
    assert.deepEqual(shortest.slice(0, 3), []);
  });
}
