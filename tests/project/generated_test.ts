import assert from "node:assert/strict";
import manifest from "../../deno.json" with { type: "json" };
import npmManifest from "../../package.json" with { type: "json" };
import { GENERATED } from "../../scripts/generate/main.ts";
import { findProgram, ok, ROOT, shell } from "../support/command.ts";

for (const [path, make] of Object.entries(GENERATED)) {
  Deno.test(`${path} is current (deno task generate)`, () => {
    assert.equal(Deno.readTextFileSync(ROOT + path), make());
  });
}

Deno.test("both manifests give one version", () => {
  assert.equal(npmManifest.version, manifest.version);
});

const needs = (program) => ({ ignore: !findProgram(program) });

const env = { ROOT };

Deno.test("bash completes options and dialects", async () => {
  // The bash of macOS lacks these builtins.
  const script =
    `enable -n mapfile readarray compopt 2>/dev/null; . "$ROOT/completions/dc.bash"
    try() { COMP_WORDS=(dc "$@"); COMP_CWORD=$#; _dc; echo "\${COMPREPLY[@]}"; }
    try --no-p; try --dialect = g; try --dialect m`;
  assert.deepEqual(
    await shell(script, { env }),
    ok("--no-prompt --no-preview\ngnu\nmks\n"),
  );
});

Deno.test("fish completes dialects", needs("fish"), async () => {
  const script =
    `fish -c 'source $ROOT/completions/dc.fish; complete -C "dc --dialect=g"' | cut -f1`;
  assert.deepEqual(await shell(script, { env }), ok("--dialect=gnu\n"));
});

Deno.test("zsh is given each option", needs("zsh"), async () => {
  const script =
    `zsh -fc '_arguments() { print -rl -- "$@"; }; . $ROOT/completions/_dc' | grep -e --dialect`;
  const { stdout } = await shell(script, { env });
  assert.match(
    stdout,
    /^\*--dialect=\[.*\]:NAME:\(native howard gnu unix mks\)\n$/,
  );
});

Deno.test(
  "the man page renders without a warning",
  needs("groff"),
  async () => {
    const { stdout, stderr } = await shell(
      `groff -man -ww -Tascii -P-cbou "$ROOT/man/dc.1"`,
      { env },
    );
    assert.equal(stderr, "");
    assert.match(stdout, /\n +v +\( a -- root \) square root\n/);
  },
);
