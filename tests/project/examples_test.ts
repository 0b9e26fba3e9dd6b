import assert from "node:assert/strict";
import { viewOf } from "../../lib/machine/state/snapshot.ts";
import { loopExamples } from "../../scripts/loop_examples.ts";
import { ok, ROOT, shell } from "../support/command.ts";
import { newMachine, runOn } from "../support/machine.ts";

// The file, a use of it, and the known values.
const KNOWN = [
  ["pi", "50k lPx p", "3.14159265358979323846264338327950288419716939937510"],
  // The six nines at the 762nd place.
  ["pi", "767k lPx 767H 0k 1000000000% p", "134999999"],
  ["e", "50k lEx p", "2.71828182845904523536028747135266249775724709369995"],
  [
    "round",
    "2.675 2 lRx p _2.5 0 lRx p 2.4999 0 lRx p 7 2 lRx p",
    "2.68 -3 2 7.00",
  ],
  [
    "exp_log",
    "20k 1 lXx p _1 lXx p 0 lXx p",
    "2.71828182845904523536 .36787944117144232159 1.00000000000000000000",
  ],
  [
    "exp_log",
    "5k 100 lXx p",
    "26881171418161354484126255515800135873611118.77374",
  ],
  [
    "exp_log",
    "20k 2 lLx p 10 lLx p .001 lLx p 1 lLx p",
    ".69314718055994530941 2.30258509299404568401 -6.90775527898213705205 0",
  ],
  [
    "gcd",
    "5k 1071 462 lGx p _12 18 lGx p 7 0 lGx p 0 7 lGx p Kp",
    "21 6 7 7 5",
  ],
  ["base", "[FF] 16 2 lBx [101] 2 10 lBx 10p", "11111111 5 10"],
];

function loaded(name) {
  const machine = newMachine();
  runOn(
    machine,
    Deno.readFileSync(new URL(`../../examples/${name}.dc`, import.meta.url)),
  );
  return machine;
}

for (const [name, program, want] of KNOWN) {
  Deno.test(`${name}.dc: ${program}`, () => {
    const machine = loaded(name);
    const registers = [...viewOf(machine).registers.keys()];
    assert.equal(
      runOn(machine, program).text.trim().replaceAll("\n", " "),
      want,
    );
    assert.deepEqual([...viewOf(machine).registers.keys()], registers);
  });
}

Deno.test("the logarithm refuses what is not above zero", () => {
  for (const x of ["0", "_1"]) {
    assert.equal(
      runOn(loaded("exp_log"), `${x} lLx`).text,
      "math: divide by zero\n",
    );
  }
});

Deno.test("each recipe for the words prints what its page says", async () => {
  const page = Deno.readTextFileSync(`${ROOT}docs/words.md`);
  const recipes = [...page.matchAll(/`([^`]*dc -e [^`]*)` +\| `(.*)`/g)];
  assert(recipes.length >= 10);
  for (const [, command, want] of recipes) {
    assert.deepEqual(await shell(command.replace("\\|", "|")), ok(`${want}\n`));
  }
});

Deno.test("each example of the tutorial prints what it shows", async () => {
  const page = Deno.readTextFileSync(`${ROOT}docs/tutorial.md`);
  const examples = [...page.matchAll(/^\$ (.*)\n((?:[^$`].*\n)*)/gm)];
  assert(examples.length >= 15);
  for (const [, command, want] of examples) {
    assert.deepEqual(await shell(command), ok(want), command);
  }
});

// The bash of macOS is too old to have it.
const hasCoproc = (await shell("type coproc")).status === 0;

for (const [name, script] of Object.entries(loopExamples(3))) {
  const ignore = script.includes("coproc") && !hasCoproc;
  const reason = ignore ? " (skipped: needs bash 4)" : "";
  Deno.test(`the loop with ${name} prints what its page says${reason}`, {
    ignore,
  }, async () => {
    assert.deepEqual(await shell(script), ok("1\n4\n9\n"));
  });
}
