// The workflow cannot run locally, so these tests check its text.
import assert from "node:assert/strict";
import manifest from "../../deno.json" with { type: "json" };
import { ok, pathOf, ROOT, shell, sourcesIn } from "../support/command.ts";

const PATH = `${ROOT}.github/workflows/binaries.yml`;
const workflow = [PATH, `${ROOT}.github/actions/setup/action.yml`]
  .map((path) => Deno.readTextFileSync(path)).join("");

// Neither Debian nor Ubuntu packages it, so CI may lack it too.
const ignore = !pathOf("actionlint");

Deno.test(
  `the workflow passes actionlint${
    ignore ? " (skipped: needs actionlint)" : ""
  }`,
  { ignore },
  async () => {
    const env = { WORKFLOW: PATH };
    assert.deepEqual(await shell('actionlint "$WORKFLOW"', { env }), ok(""));
  },
);

Deno.test("the workflow's actions declare Node 24, and its tasks exist", () => {
  // For each action, a major version whose action.yml declares Node 24.
  const MINIMUM_VERSIONS = {
    "actions/checkout": 5,
    "actions/upload-artifact": 6,
    "actions/download-artifact": 7,
    "denoland/setup-deno": 2,
  };
  const uses = [...workflow.matchAll(/uses: (.*)@v(\d+)/g)];
  const tasks = [...workflow.matchAll(/deno task (\S+)/g)];
  assert(uses.length > 0 && tasks.length > 0);
  for (const [use, name, major] of uses) {
    assert(+major >= MINIMUM_VERSIONS[name], use);
  }
  for (const [, name] of tasks) assert(name in manifest.tasks, name);
});

Deno.test("each binary is built and tested on a pinned image of its own platform", () => {
  const rows = [...workflow.matchAll(/\{ os: (\S+), target: ([\w-]+)/g)];
  assert.equal(rows.length, workflow.match(/\btarget: /g).length);
  for (const [row, image, target] of rows) {
    const isArm = /-arm$|^macos-\d+$/.test(image);
    const system = { ubuntu: "linux", macos: "darwin", windows: "windows" }[
      image.split("-")[0]
    ];
    const platform = `^${isArm ? "aarch64" : "x86_64"}-\\w+-${system}`;
    assert.match(target, new RegExp(platform), row);
  }
  assert.doesNotMatch(workflow, /-latest/);
  assert.match(workflow, /task test:command[^]*upload-artifact/);
});

Deno.test("no test that macOS runs needs GNU's sed or bash 4", () => {
  const GNU_ONLY = /\bsed -i |\bcoproc \w+ \{|\bdeclare -A|\bstat -c| \|& /;
  const found = sourcesIn("tests").filter((path) =>
    ROOT + path !== import.meta.filename &&
    GNU_ONLY.test(Deno.readTextFileSync(ROOT + path))
  );
  assert.deepEqual(found, []);
});
