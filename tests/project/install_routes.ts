// `deno task test:install`: each way of installing, in a temporary folder. These
// need the network.
import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { basename, resolve } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { OLDEST_DENO } from "../../lib/repl/terminal/deno_version.ts";
import { dc, decode, ok, ROOT, temporaryFolder } from "../support/command.ts";
import { LONG, OPERANDS, Terminal } from "../support/tmux.ts";

function attempt(cwd, [program, ...args], env) {
  const { success, stdout, stderr } = new Deno.Command(program, {
    args,
    cwd,
    env,
  }).outputSync();
  return { success, stdout: decode(stdout), stderr: decode(stderr) };
}

function run(cwd, command, env) {
  const { success, stdout, stderr } = attempt(cwd, command, env);
  assert(success, stdout + stderr);
  return stdout;
}

const deno = Deno.execPath();

async function assertWorks(path, env) {
  const options = { command: [path], env };
  assert.deepEqual(
    await dc(["f.dc", "-"], {
      ...options,
      files: { "f.dc": "2 64" },
      stdin: "^p",
    }),
    ok("18446744073709551616\n"),
  );
  assert.deepEqual(
    await dc(["--allow-shell", "-e", "!echo hi"], options),
    ok("hi\n"),
  );
  assert.equal((await dc(["-e", "+"], options)).status, 3);

  await using t = await Terminal.atPrompt(options);
  assert.equal(t.processes().length, 1, "no launcher stays as a parent");
  t.enter(LONG);
  await t.shows(/computing/);
  t.press("C-c");
  await t.shows(/\ninterrupted\n/);
  await t.endsWith(">>>", OPERANDS);
  t.type("RRR 7 2000000^ Z\r\\save state.dc\r");
  await t.endsWith("saved to 'state.dc'", ">>>", "stack: 1690197");
  assert.doesNotMatch(t.screen("-S", "-"), /warning/);
}

/** Runs the command-line and terminal tests against the command at `path`. */
function assertPassesSuites(path) {
  run(ROOT, [deno, "task", "test:command"], {
    DC_TEST_BINARY: path,
    // These tests mostly wait.
    DENO_JOBS: "4",
  });
}

Deno.test("deno task install", async () => {
  using folder = temporaryFolder();
  run(ROOT, [deno, "task", "install", "--root", folder.path]);
  assert.match(Deno.readTextFileSync(`${folder.path}/bin/dc`), /\.dc\/cli\.js/);
  await assertWorks(`${folder.path}/bin/dc`);
  assertPassesSuites(`${folder.path}/bin/dc`);
  run(ROOT, [deno, "uninstall", "--global", "--root", folder.path, "dc"]);
  assert.deepEqual([...Deno.readDirSync(`${folder.path}/bin`)], []);
});

/** What Deno has cached of the bundle's entry point. */
function cachedCode(denoFolder) {
  using cache = new DatabaseSync(`${denoFolder}/v8_code_cache_v2`);
  const query = "SELECT data FROM codecache WHERE specifier LIKE '%/cli.js'";
  return cache.prepare(query).get().data;
}

Deno.test("the child for long operations leaves the code cache alone", async () => {
  using folder = temporaryFolder();
  run(ROOT, [deno, "task", "install", "--root", folder.path]);
  const env = { DENO_DIR: `${folder.path}/cache` };
  const options = { command: [`${folder.path}/bin/dc`], env };
  await dc(["-e1p"], options);
  const before = cachedCode(env.DENO_DIR);
  await using t = await Terminal.atPrompt(options);
  t.enter("7 3000000^ Z");
  await t.endsWith("stack: 2535295", ">>>");
  assert.equal(t.processes().length, 2);
  assert.deepEqual(cachedCode(env.DENO_DIR), before);
});

/** As under cron, with no Deno on the path. */
async function assertIsGnuWithWords(path) {
  assert.deepEqual(
    await dc(["-e", "1 2 3 3R 254 + &hex p"], {
      command: [
        "env",
        "-i",
        "PATH=/usr/bin:/bin",
        `DENO_DIR=${path}.cache`,
        path,
      ],
    }),
    ok("FF\n"),
  );
}

Deno.test("deno task install, with options built in", async () => {
  using folder = temporaryFolder();
  const options = ["--", "--dialect=gnu", "--words"];
  run(ROOT, [deno, "task", "install", "--root", folder.path, ...options]);
  const command = [`${folder.path}/bin/dc`];
  await assertIsGnuWithWords(command[0]);

  // A word whose computation is long enough runs in the child process.
  await using t = await Terminal.atPrompt({ command });
  t.enter("2 999983^ 1- &isprime");
  await t.shows(/computing/);
  t.press("C-c");
  await t.shows(/interrupted/);
  t.enter("c 300000 &fact Z");
  await t.endsWith("stack: 1512852", ">>>");
});

/** Installs with that version of Deno, and returns options that run on it. */
function installOn(version, folder) {
  run(folder.path, ["npm", "install", "--prefix", ".", `deno@${version}`]);
  const home = `${folder.path}/node_modules/deno`;
  const env = {
    PATH: `${home}:${Deno.env.get("PATH")}`,
    DENO_DIR: `${folder.path}/cache`,
  };
  run(ROOT, [`${home}/deno`, "task", "install", "--root", folder.path], env);
  return { command: [`${folder.path}/bin/dc`], env };
}

Deno.test(`Deno ${OLDEST_DENO}, the oldest that is supported`, async () => {
  using folder = temporaryFolder();
  const options = installOn(OLDEST_DENO, folder);
  await assertWorks(options.command[0], options.env);
  await using t = await Terminal.atPrompt(options);
  t.enter("!deno -V; read x; echo got $x");
  await t.endsWith(`deno ${OLDEST_DENO}`);
  t.enter("it");
  await t.endsWith("got it", ">>>", "stack: empty");
  assert.match(t.read(".local/state/dc/history"), /^!deno -V/);
});

Deno.test("an older Deno gets a warning at the prompt", async () => {
  using folder = temporaryFolder();
  await using t = await Terminal.atShell(installOn("2.7.14", folder));
  t.enter("dc");
  await t.shows(
    /warning: this is Deno 2\.7\.14; .* need 2\.8\.0 or later\n>>>/,
  );
});

/** The lines that begin with `npm install -g` in a document, without comments. */
function npmCommandsIn(document) {
  const text = Deno.readTextFileSync(ROOT + document);
  return text.match(/^npm install -g [^#\n]*/gm).map((line) => line.trim());
}

/** A clone of the working tree, and the environment of a user with Node and that npm. */
function machineWithOnlyNode(folder, npm) {
  const [clone, bin] = [`${folder.path}/clone`, `${folder.path}/path`];
  const filter = (path) => !/^(\.git|dist|node_modules)$/.test(basename(path));
  cpSync(ROOT, clone, { recursive: true, filter });
  const git = "git -c user.name=test -c user.email=test@example.com";
  run(clone, ["sh", "-c", `git init && git add . && ${git} commit -m test`]);

  run(folder.path, ["npm", "install", "--prefix", ".", `npm@${npm}`]);
  const path = `${folder.path}/node_modules/.bin:${Deno.env.get("PATH")}`;
  Deno.mkdirSync(bin);
  const linked = new Set(["deno"]);
  for (const source of path.split(":").filter(existsSync)) {
    for (const name of new Set(readdirSync(source)).difference(linked)) {
      Deno.symlinkSync(resolve(source, name), `${bin}/${name}`);
      linked.add(name);
    }
  }
  const env = { PATH: bin, npm_config_prefix: `${folder.path}/global` };
  assert.equal(run(clone, ["npm", "--version"], env), `${npm}\n`);
  return { clone, env };
}

/** With a broken `deno` first on the path, only the package's own Deno works. */
async function assertUsesOwnDeno(folder, path) {
  Deno.writeTextFileSync(`${folder.path}/deno`, "#!/bin/sh\nexit 9\n", {
    mode: 0o755,
  });
  const env = { PATH: `${folder.path}:${Deno.env.get("PATH")}` };
  assert.deepEqual(await dc(["-e1p"], { command: [path], env }), ok("1\n"));
}

const NPM_VERSIONS = ["10.9.11", "11.21.3", "12.2.3"];

for (const npm of NPM_VERSIONS) {
  Deno.test(`the documented commands work with npm ${npm}`, async () => {
    const [fromTarball, fromGit] = npmCommandsIn("docs/installing.md");
    assert.deepEqual(npmCommandsIn("README.md"), [fromTarball]);
    using folder = temporaryFolder();
    const { clone, env } = machineWithOnlyNode(folder, npm);
    const prefix = env.npm_config_prefix;
    const command = `${prefix}/bin/dc`;
    const install = async (line) => {
      run(clone, ["sh", "-c", line], env);
      await assertUsesOwnDeno(folder, command);
      if (npm === NPM_VERSIONS.at(-1)) await assertWorks(command);
    };
    await install(fromGit);
    await install(fromTarball);

    const installed = `${
      run(clone, ["npm", "root", "-g"], env).trim()
    }/@dc/cli`;
    assert(existsSync(`${installed}/man/dc.1`));
    // Only the bundle is left to run, here through a link to its folder.
    Deno.removeSync(`${installed}/lib`, { recursive: true });
    Deno.writeTextFileSync(`${installed}/options`, "--dialect=gnu --words\n");
    Deno.symlinkSync(`${prefix}/bin`, `${prefix}/lib/linked`);
    await assertIsGnuWithWords(`${prefix}/lib/linked/dc`);
  });
}

Deno.test("the library from Node, with its types", () => {
  const use =
    `import { calculate, Calculator, evaluate, MathError } from "@dc/dc";
    const dc = new Calculator();
    await dc.run("0 [1+ d 99999 >a] d sa x 0 /").catch((error) => console.log(error instanceof MathError));
    console.log(dc.stack.join(" "), evaluate("2 64^ n"));
    const rows = ["a,b", "x,1", "y,2"];
    console.log(evaluate("[b] &column &sum [ans * sqrt(4)] &calc n", { input: () => rows.shift() ?? null }));
    await dc.run("c 2+3").catch((error) => console.log(error.hint));
    const strict = new Calculator({ strict: true });
    strict.push(-5, 2n, "0.10");
    console.log(calculate("a * hypot(b, 4)", { a: 0.1, b: 3n }), JSON.stringify(strict.pop()));
    await strict.run("lq").catch((error) => console.log(error.kind));`;
  using folder = temporaryFolder({
    "package.json": '{ "type": "module" }',
    "use.js": use,
    "typed.ts":
      `${use}\n// @ts-expect-error\nevaluate("", { dialect: "none" });`,
  });
  const output = ["--output", `${folder.path}/library.tgz`];
  assert.deepEqual(
    attempt(ROOT, [deno, "task", "--quiet", "pack:library", ...output]),
    { success: true, stdout: "", stderr: "" },
  );
  run(folder.path, ["npm", "install", "./library.tgz", "typescript@5"]);
  assert.equal(
    run(folder.path, ["node", "use.js"]),
    "true\n99999 0 18446744073709551616\n6\n" +
      "operators come after their operands: c 2 3 + p\n" +
      '0.5 {"kind":"number","digits":"10","scale":2,"text":"0.10"}\nruntime\n',
  );
  run(folder.path, [
    "npx",
    "tsc",
    "--strict",
    "--noEmit",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "typed.ts",
  ]);
});

Deno.test("the library can be published", () => {
  run(ROOT, [deno, "publish", "--dry-run", "--allow-dirty"]);
});

Deno.test("the standalone binary", async (test) => {
  using folder = temporaryFolder();
  const binary = `${folder.path}/dc`;
  const { success, stderr } = attempt(ROOT, [
    deno,
    "task",
    "compile",
    "--output",
    binary,
  ]);
  const ignore = !success && /Setting up base binary/.test(stderr);
  const name = `passes the command-line and terminal tests${
    ignore ? " (skipped: its runtime, denort, cannot be downloaded)" : ""
  }`;
  await test.step({
    name,
    ignore,
    async fn() {
      assert(success, stderr);
      await assertWorks(binary);
      assertPassesSuites(binary);
    },
  });
});
