import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path/posix";
import { viewOf } from "../../lib/machine/state/snapshot.ts";
import { loopExamples } from "../../scripts/loop_examples.ts";
import {
  dc,
  denoRun,
  ok,
  ROOT,
  shell,
  shellWords,
  sourcesIn,
} from "../support/command.ts";
import { newMachine, runOn } from "../support/machine.ts";
import { eventually, Terminal, terminalTest } from "../support/tmux.ts";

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

const read = (page) => Deno.readTextFileSync(ROOT + page);

const PAGES = [
  "README.md",
  ...[...Deno.readDirSync(`${ROOT}docs`)].map(({ name }) => `docs/${name}`)
    .filter((page) => page.endsWith(".md")),
];

/** The text of each code block in that language. */
function blocksOf(page, language) {
  return [...read(page).matchAll(/^```(\w*)\n([^]*?)^```/gm)]
    .filter((block) => block[1] === language).map((block) => block[2]);
}

// In an `sh` block, a line that runs dc has its output in a comment.
const ONE_LINERS = PAGES.flatMap((page) =>
  blocksOf(page, "sh").flatMap((block) =>
    [...block.matchAll(/^((?:.*\| )?(?:dc|deno run cli\.ts) .*?) +# (.*)/gm)]
      .map(([, command, want]) => ({ page, command, want }))
  )
);

for (const { page, command, want } of ONE_LINERS) {
  Deno.test(`${page}: ${command}`, async () => {
    const source = shellWords(denoRun());
    const result = await shell(command.replace("deno run cli.ts", source));
    assert.deepEqual({ ...result, stdout: result.stdout.trim() }, ok(want));
  });
}

Deno.test("every calculation in the README is tested", () => {
  assert.equal(
    ONE_LINERS.filter(({ page }) => page === "README.md").length,
    read("README.md").match(/^(.*\| )?(dc -|deno run cli)/gm).length,
  );
});

Deno.test("each command of the guide prints what it shows", async () => {
  const steps = blocksOf("docs/guide.md", "console")
    .flatMap((block) => block.split(/^\$ /m).slice(1));
  assert(steps.length >= 10);
  const files = {};
  for (const step of steps) {
    const [, command, want] = /(.*)\n([^]*)/.exec(step);
    // `cat` shows a file that later commands use.
    if (command.startsWith("cat ")) files[command.slice(4)] = want;
    const result = await shell(`exec 2>&1; ${command}`, { files });
    assert.deepEqual(result, ok(want), command);
  }
});

terminalTest(
  "the guide's entries at the prompt give what it shows",
  async () => {
    const lines = blocksOf("docs/guide.md", "")[0].trimEnd().split("\n");
    await using t = await Terminal.atPrompt();
    for (const line of lines) {
      if (line.startsWith(">>> ")) t.enter(line.slice(4));
    }
    await eventually(() =>
      assert.deepEqual(t.screen().split("\n").slice(0, lines.length), lines)
    );
  },
);

for (const page of ["docs/guide.md", "docs/library.md"]) {
  Deno.test(`${page}: the TypeScript checks, and logs what its comments say`, async () => {
    const [code, ...others] = blocksOf(page, "ts");
    assert.deepEqual(others, []);
    const library = new URL("../../mod.ts", import.meta.url).href;
    const result = await dc(["example.ts"], {
      command: [Deno.execPath(), "run", "--quiet", "--check"],
      files: { "example.ts": code.replace("./mod.ts", library) },
    });
    const want = code.match(/(?<=; \/\/ ).*\n/g).join("");
    assert.deepEqual(result, ok(want));
  });
}

/** GitHub's anchor for each heading. */
function anchorsOf(page) {
  return read(page).replace(/^```[^]*?^```/gm, "").match(/(?<=^#+ ).*/gm).map(
    (title) => title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-"),
  );
}

Deno.test("every link in the docs, and every page named in the code, exists", () => {
  const links = PAGES.flatMap((page) =>
    (read(page).match(/(?<=\]\()(?!https?:)[^)\s]+(?=\))/g) ?? []).map((link) =>
      link[0] === "#" ? page + link : join(dirname(page), link)
    )
  );
  const mentions = ["lib", "scripts", "bench", "tests"].flatMap(sourcesIn)
    .flatMap((path) => read(path).match(/docs\/[\w-]+\.md(#[\w-]+)?/g) ?? []);
  const broken = [...links, ...mentions].filter((link) => {
    const [path, anchor] = link.split("#");
    return !existsSync(ROOT + path) ||
      (anchor && !anchorsOf(path).includes(anchor));
  });
  assert.deepEqual(broken, []);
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
