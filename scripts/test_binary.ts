/**
 * `deno task test:binary [TEST OPTION...]`: the command-line and terminal tests
 * against standalone binaries, built on conda-forge's Deno 1.41, which needs no `denort`.
 *
 * They show that dc works as one embedded program: lazy modules, built-in options, the
 * child process, the C library, GMP, signals and job control. They do not show that Deno
 * 2.9's runtime or `compile` flags behave the same. `tests/support/old_runtime/stand_ins.js`
 * supplies what 1.41 lacks, and is in no binary that a user builds.
 *
 * Skipped: the tests of the launcher script, two that start no binary, an argument that is
 * not UTF-8, and `!` at a prompt without `--allow-ffi`, where 1.41 keeps reading the keyboard.
 */
import { cpSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fail } from "./built_in.ts";
import { bundleOrSource } from "./bundle.ts";
import { ROOT } from "./processes.ts";

const VERSION = "1.41.0";
const PREFIX = join(ROOT, "dist", `deno-${VERSION}`);
const OLD_DENO = join(PREFIX, "bin", "deno");

/** Replaces `cli.ts`, so that a test which starts dc in any other way fails. */
const ENTRY = `if (!Deno.build.standalone) throw new Error("not the binary");
await import("./bundle/cli.js");
`;

function run(program: string, options: Deno.CommandOptions): number {
  return new Deno.Command(program, {
    stdout: "inherit",
    stderr: "inherit",
    ...options,
  }).outputSync().code;
}

/** Returns `false` if there is no micromamba to install it with. */
function installOldDeno(): boolean {
  if (existsSync(OLD_DENO)) return true;
  try {
    const code = run("micromamba", {
      args: [
        ...["create", "--yes", "--quiet", "--prefix", PREFIX],
        ...["--channel", "conda-forge", `deno=${VERSION}`],
      ],
    });
    if (code !== 0) fail(`micromamba cannot install Deno ${VERSION}`);
    return true;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return false;
    throw error;
  }
}

function testIn(copy: string): number {
  for (const name of ["deno.json", "lib", "scripts", "tests"]) {
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  }
  // If bundling fails, `bundleOrSource` has already printed the reason.
  if (!bundleOrSource(join(copy, "bundle")).startsWith(copy)) return 1;
  Deno.writeTextFileSync(join(copy, "cli.ts"), ENTRY);
  return run(Deno.execPath(), {
    args: ["task", "--quiet", "test:command", ...Deno.args],
    cwd: copy,
    // These tests mostly wait.
    env: { DC_TEST_OLD_DENO: OLD_DENO, DENO_JOBS: "4" },
  });
}

if (Deno.build.os !== "linux" || !installOldDeno()) {
  console.log("skipped: the tests of the binary need Linux and micromamba");
} else {
  const copy = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "dc-" }));
  try {
    Deno.exitCode = testIn(copy);
  } finally {
    rmSync(copy, { recursive: true });
  }
}
