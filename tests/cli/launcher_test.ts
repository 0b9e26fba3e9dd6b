// What an installed dc does around Deno: bin/dc, unless DC_TEST_BINARY names another.
import assert from "node:assert/strict";
import { BUILT_IN_FLAG } from "../../lib/system/environment.ts";
import { BINARY, dc, ok, ROOT, shell } from "../support/command.ts";
import { Terminal, terminalTest } from "../support/tmux.ts";

const LAUNCHER = BINARY ?? `${ROOT}bin/dc`;
const command = [LAUNCHER];

terminalTest("Deno erases nothing of an unfinished line", async () => {
  await using t = await Terminal.atShell({ command });
  t.enter("dc -e '[Result: ]n 0[1+d99999>a]dsax p'");
  await t.endsWith("Result: 99999", "$");
});

Deno.test("NODE_OPTIONS reaches a ! command, and not Deno", async () => {
  for (const NODE_OPTIONS of ["--require /absent", "--require=/absent"]) {
    assert.deepEqual(
      await dc(["--allow-shell", "-e", "1p !echo $NODE_OPTIONS"], {
        command,
        env: { NODE_OPTIONS },
      }),
      ok(`1\n${NODE_OPTIONS}\n`),
    );
  }
});

Deno.test("Deno is told not to look for an upgrade", {
  // A compiled binary has no such check, and no script to set the variable.
  ignore: Deno.statSync(LAUNCHER).size > 1e6,
}, async () => {
  const script = `unset DENO_NO_UPDATE_CHECK
    "$LAUNCHER" --allow-shell -e '!echo $DENO_NO_UPDATE_CHECK'`;
  assert.deepEqual(await shell(script, { env: { LAUNCHER } }), ok("1\n"));
});

Deno.test("it runs through links to itself and to its folder", async () => {
  const script = `mkdir -p a/b; ln -s "\${LAUNCHER%/*}" a/b/bin; ln -s a/b short
    ln -s ../b/bin/\${LAUNCHER##*/} a/b/link
    a/b/bin/\${LAUNCHER##*/} -e1p; short/link -e2p; cd short; PATH=:$PATH link -e3p`;
  assert.deepEqual(await shell(script, { env: { LAUNCHER } }), ok("1\n2\n3\n"));
});

/** A copy of bin/dc at `place`, whose cli.ts prints its arguments. */
const copyAt = (place) =>
  `mkdir -p ${place}/bin; cp "$ROOT/bin/dc" ${place}/bin
  echo 'console.log(Deno.args.join("|"))' >${place}/cli.ts`;

Deno.test("a Deno or a bundle is taken up only within node_modules", async () => {
  const places = {
    "node_modules/@dc/cli": "beside: bundle/cli.js\n",
    "shared/me/dc": "own\n",
    "node_modules/dc": "own\n",
    "node_modules/a/b/dc": "own\n",
  };
  for (const [place, want] of Object.entries(places)) {
    const script = `${copyAt(place)}
      cd ${place}; mkdir -p bundle ../../@deno/x; touch bundle/cli.js
      printf '#!/bin/sh\necho "beside: \${7#*cli/}"' >../../@deno/x/deno
      chmod +x ../../@deno/x/deno; bin/dc own`;
    assert.deepEqual(await shell(script, { env: { ROOT } }), ok(want), place);
  }
});

Deno.test("the package's file of options comes first, and is no shell code", async () => {
  const script = `${copyAt("p")}; printf '%s\\n%s' '-e "$(x)*"' -z >p/options
    p/bin/dc -L`;
  assert.deepEqual(
    await shell(script, { env: { ROOT } }),
    ok(`${BUILT_IN_FLAG}-e "$(x)*" -z|-L\n`),
  );
});

Deno.test("the package is found where readlink has no -f", async () => {
  const script = `${copyAt("p")}; mkdir old; ln -s p/bin/dc link
    printf '#!/bin/sh\n[ "$1" != -f ] && exec %s "$@"' "$(command -v readlink)" >old/readlink
    chmod +x old/readlink; PATH=$PWD/old:$PATH ./link found`;
  assert.deepEqual(await shell(script, { env: { ROOT } }), ok("found\n"));
});
