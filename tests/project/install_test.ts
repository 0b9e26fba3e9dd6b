// The installation tests that need no network. The rest: `install_routes.ts`.
import assert from "node:assert/strict";
import { builtInArguments } from "../../scripts/built_in.ts";
import { install } from "../../scripts/install.ts";
import { batchLauncher } from "../../scripts/launch.ts";
import { dc, ok, ROOT, temporaryFolder } from "../support/command.ts";

const task = (args, env) =>
  dc(["run", "-A", `${ROOT}scripts/install.ts`, ...args], {
    command: [Deno.execPath()],
    env,
  });

Deno.test("without the bundler, dc is installed from source, with its options", async () => {
  using folder = temporaryFolder({ "it's.dc": "7sl" });
  await using registry = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => new Response(null, { status: 404 }),
  );
  const options = ["--dia", "gnu", "--words", "-S3", "-f", "it's.dc"];
  const { stderr, status } = await task(
    ["--root", folder.path, "--", ...options, "-e", `[a "b" $c]sm`],
    {
      DENO_DIR: `${folder.path}/cache`,
      NPM_CONFIG_REGISTRY: `http://127.0.0.1:${registry.addr.port}`,
      INIT_CWD: folder.path,
    },
  );
  assert.match(stderr, /^note: dc will run from its source/);
  assert.equal(status, 0);

  const run = (args, stdin, env) =>
    dc(args, { command: [`${folder.path}/bin/dc`], stdin, env });
  assert.deepEqual(
    await run([], "1 2 3 3R 254+ &hex p ll p lm p Kp", { PATH: "/absent" }),
    ok('FF\n7\na "b" $c\n3\n'),
  );
  // DC_ENV_ARGS overrides built-in options, and the command line overrides
  // both.
  const env = { DC_ENV_ARGS: "-S4 --dialect=howard" };
  assert.deepEqual(await run(["-e", "1 2R p Kp"], "", env), ok("1\n4\n"));
  assert.deepEqual(await run(["-S5", "-eKp"], "", env), ok("5\n"));
  assert.match((await run(["--no-words", "-e&"])).stderr, /unimplemented/);
  assert.equal((await run(["--bogus"])).status, 1);
  assert.match(
    (await run(["-V"])).stdout,
    /^built-in options: --dialect=gnu /m,
  );
});

Deno.test("a bad option is refused before anything is installed", async () => {
  using folder = temporaryFolder();
  const refusals = [
    [["--", "--dialect=bsd"], /^error: unknown dialect 'bsd'/],
    [["--", "-h"], /^error: --help cannot be built in/],
    [["--words"], /^error: usage: deno task install/],
  ];
  for (const [args, message] of refusals) {
    const { stderr, status } = await task(["--root", folder.path, ...args]);
    assert.match(stderr, message);
    assert.equal(status, 1);
  }
  assert.deepEqual([...Deno.readDirSync(folder.path)], []);
});

Deno.test("--help prints the usage, and installs nothing", async () => {
  using folder = temporaryFolder();
  for (const flag of ["--help", "-h"]) {
    const { stdout, ...rest } = await task(["--root", folder.path, flag]);
    assert.match(stdout, /^usage: deno task install .*\n\n {2}--root DIR /);
    assert.deepEqual(rest, { stderr: "", status: 0 });
  }
  assert.deepEqual([...Deno.readDirSync(folder.path)], []);
});

Deno.test("Windows gets dc.exe, and a batch file only if that fails", () => {
  using folder = temporaryFolder();
  const builtIn = builtInArguments(["--words"], ".");
  const installed = (failure) => {
    const build = (path, words) => {
      Deno.writeTextFileSync(path, words.join());
      return failure;
    };
    const path = install(folder.path, ["cli.ts", ...builtIn], "windows", build);
    assert.match(Deno.readTextFileSync(path), /built-in=--words/);
    return [...Deno.readDirSync(folder.path)].map(({ name }) => name).sort();
  };
  assert.deepEqual(installed("no runtime"), ["dc", "dc.cmd"]);
  assert.deepEqual(installed(undefined), ["dc", "dc.exe"]);
  assert.deepEqual(installed("no runtime"), ["dc", "dc.cmd"]);
});

Deno.test("the batch file quotes its built-in arguments", () => {
  const lines = batchLauncher(["C:\\a b\\", '2^ 5% "&" \\"']).split("\r\n");
  assert.equal(lines[0], "@setlocal DisableDelayedExpansion");
  assert(lines.at(-2).endsWith(String.raw` "C:\a b\\" "2^ 5%% ""&"" \\""" %*`));
});
