import {
  cleanEnvironment,
  decode,
  ROOT,
  shellWords,
} from "../../scripts/processes.ts";
import { OLD_DENO, oldBinary } from "./old_runtime/compile.ts";

export { cleanEnvironment, decode, ROOT, shellWords };

/**
 * The command for a script of the project; under `test:binary`, it is compiled.
 */
export function denoOn(script, flags = ["-A"]) {
  return OLD_DENO
    ? [oldBinary(script, flags)]
    : [Deno.execPath(), "run", ...flags, ROOT + script];
}

/** The command for dc with only these Deno flags. */
export function denoRun(...flags) {
  return denoOn("cli.ts", flags);
}

/**
 * Set DC_TEST_BINARY to test an installed or compiled dc instead of the source.
 */
export const BINARY = OLD_DENO
  ? denoRun("-A")[0]
  : Deno.env.get("DC_TEST_BINARY");

/** Whether `BINARY` is a compiled binary and not a launcher script. */
export const IS_STANDALONE = BINARY !== undefined &&
  Deno.statSync(BINARY).size > 1e6;

export const DC = BINARY ? [BINARY] : denoRun("-A");

/** Variants of dc that receive signals at once and after a delay. */
export const SIGNAL_TIMINGS = [
  ["at once", DC],
  ["late", denoOn("tests/support/late_signals_cli.ts")],
];

/**
 * Returns `found`, so that a test can be skipped where its peer is missing. In
 * CI on Linux, which installs every peer, a missing one is an error.
 */
export function peer(name, found) {
  if (!found && Deno.env.get("CI") === "true" && Deno.build.os === "linux") {
    throw new Error(`CI needs ${name}`);
  }
  return found;
}

/** The path of a program, if it is installed. */
export function pathOf(name) {
  const args = ["-c", 'command -v "$0"', name];
  const { stdout } = new Deno.Command("sh", { args }).outputSync();
  return decode(stdout).trim() || undefined;
}

/** The path of the first of these peers that is installed, if any is. */
export function findProgram(...names) {
  return peer(names.join(" or "), names.map(pathOf).find(Boolean));
}

/** A new folder, removed at the end of the block that holds it with `using`. */
export function temporaryFolder(files = {}) {
  const path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "dc-test-" }));
  for (const [name, text] of Object.entries(files)) {
    Deno.writeTextFileSync(`${path}/${name}`, text);
  }
  return {
    path,
    [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }),
  };
}

export function start(folder, [program, ...args], env) {
  return new Deno.Command(program, {
    args,
    cwd: folder.path,
    clearEnv: true,
    env: cleanEnvironment(folder.path, env),
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
}

export async function dc(args, { stdin = "", files, env, command = DC } = {}) {
  using folder = temporaryFolder(files);
  const child = start(folder, [...command, ...args], env);
  // dc may end without reading its input.
  const written = new Blob([stdin]).stream().pipeTo(child.stdin).catch(
    () => {},
  );
  const { stdout, stderr, code } = await child.output();
  await written;
  return { stdout: decode(stdout), stderr: decode(stderr), status: code };
}

/** Runs a bash script in which `dc` is ours. */
export function shell(script, options) {
  const command = ["bash", "-c", `dc() { ${shellWords(DC)} "$@"; }; ${script}`];
  return dc([], { ...options, command });
}

export const ok = (stdout) => ({ stdout, stderr: "", status: 0 });

/** The TypeScript files below a folder of the project, as paths from its root. */
export function sourcesIn(folder) {
  return [...Deno.readDirSync(ROOT + folder)].flatMap(({ name, isDirectory }) =>
    isDirectory ? sourcesIn(`${folder}/${name}`) : `${folder}/${name}`
  ).filter((path) => path.endsWith(".ts"));
}
