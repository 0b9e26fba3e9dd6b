// Tests the launcher script: bin/dc, unless DC_TEST_BINARY names another.
import assert from "node:assert/strict";
import { BUILT_IN_FLAG } from "../../lib/system/environment.ts";
import { HIDDEN_VARIABLES } from "../../scripts/launch.ts";
import {
  BINARY,
  dc,
  IS_STANDALONE,
  ok,
  ROOT,
  shell,
} from "../support/command.ts";
import { Terminal, terminalTest } from "../support/tmux.ts";

const LAUNCHER = BINARY ?? `${ROOT}bin/dc`;
const command = [LAUNCHER];
/** A standalone binary has no script to set a variable. */
const scriptOnly = { ignore: IS_STANDALONE };
/** For the tests that run a copy of bin/dc. */
const npmOnly = { ignore: BINARY !== undefined };

terminalTest("Deno does not erase an unfinished line", async () => {
  await using t = await Terminal.atShell({ command });
  t.enter("dc -e '[Result: ]n 0[1+d99999>a]dsax p'");
  await t.endsWith("Result: 99999", "$");
});

terminalTest(
  "the child for long operations starts under a launcher",
  async () => {
    await using t = await Terminal.atPrompt({ command });
    t.enter("7 3000000^ Z");
    await t.endsWith(
      ">>> 7 3000000^ Z",
      "stack: 2535295",
      ">>>",
    );
  },
);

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

Deno.test("COMPLETE reaches a ! command, and not Deno", async () => {
  for (const COMPLETE of ["", "bash"]) {
    assert.deepEqual(
      await dc(["--allow-shell", "-e", '1p !echo "<${COMPLETE-unset}>"'], {
        command,
        env: { COMPLETE },
      }),
      ok(`1\n<${COMPLETE}>\n`),
    );
  }
});

Deno.test("each ! command gets the user's environment", async () => {
  // These variables differ between any two commands that a shell starts.
  const list = "env | grep -Ev '^(_|SHLVL|OLDPWD|__CF_.*)=' | sort";
  const script = `${list} >before
    "$LAUNCHER" --allow-shell -e "!$LIST >first" -e "!$LIST >second"
    diff before first; diff before second`;
  const variants = [{}, {
    COMPLETE: "a 'b' $c",
    DENO_DISABLE_NODE_SHIM: "0",
    deno: "mine",
    root: "mine",
  }];
  for (const variant of variants) {
    const env = { LAUNCHER, LIST: list, ...variant };
    assert.deepEqual(await shell(script, { env }), ok(""));
  }
});

Deno.test("without Node, a ! command finds none on its path", async () => {
  const script =
    `mkdir bin; ln -s "$(command -v deno)" "$(command -v readlink)" bin
    PATH=$PWD/bin "$LAUNCHER" --allow-shell -e '!command -v node || echo none'`;
  assert.deepEqual(await shell(script, { env: { LAUNCHER } }), ok("none\n"));
});

Deno.test("Deno is told not to look for an upgrade", scriptOnly, async () => {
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

Deno.test(
  "a Deno or a bundle is used only within node_modules",
  npmOnly,
  async () => {
    const places = {
      "node_modules/@dc/cli": "beside: bundle/cli.js own\n",
      "shared/me/dc": "own\n",
      "node_modules/dc": "own\n",
      "node_modules/a/b/dc": "own\n",
    };
    for (const [place, want] of Object.entries(places)) {
      const script = `${copyAt(place)}
      cd ${place}; mkdir -p bundle ../../@deno/x; touch bundle/cli.js
      printf '#!/bin/sh\nargs=$*; echo "beside: \${args#*@dc/cli/}"' >../../@deno/x/deno
      chmod +x ../../@deno/x/deno; bin/dc own`;
      assert.deepEqual(await shell(script, { env: { ROOT } }), ok(want), place);
    }
  },
);

Deno.test(
  "the package's options file comes first, and is not run as shell code",
  npmOnly,
  async () => {
    const script = `${copyAt("p")}; printf '%s\\n%s' '-e "$(x)*"' -z >p/options
    p/bin/dc -L`;
    assert.deepEqual(
      await shell(script, { env: { ROOT } }),
      ok(`${BUILT_IN_FLAG}-e "$(x)*" -z|-L\n`),
    );
  },
);

Deno.test(
  "the package is found where readlink has no -f",
  npmOnly,
  async () => {
    const script = `${copyAt("p")}; mkdir old; ln -s p/bin/dc link
    printf '#!/bin/sh\n[ "$1" != -f ] && exec %s "$@"' "$(command -v readlink)" >old/readlink
    chmod +x old/readlink; PATH=$PWD/old:$PATH ./link found`;
    assert.deepEqual(await shell(script, { env: { ROOT } }), ok("found\n"));
  },
);

Deno.test(
  "Deno gets no variable that changes what it runs, and no unstable flag",
  npmOnly,
  async () => {
    // The mock Deno only prints its arguments and environment.
    const script = `${copyAt("p")}; mkdir fake
    printf '#!/bin/sh\necho "$@"; env' >fake/deno; chmod +x fake/deno
    PATH=$PWD/fake:$PATH p/bin/dc`;
    const env = Object.fromEntries(HIDDEN_VARIABLES.map((name) => [name, "x"]));
    const { stdout } = await shell(script, { env: { ROOT, ...env } });
    const [args, ...variables] = stdout.split("\n");
    assert.match(args, /^run /);
    assert.doesNotMatch(args, /--unstable/);
    for (const name of HIDDEN_VARIABLES) {
      assert(!variables.includes(`${name}=x`), name);
      assert(variables.includes(`DC_HELD_${name}=x`), name);
    }
    assert(variables.includes("DENO_UNSTABLE_LAZY_DYNAMIC_IMPORTS=1"));
  },
);
