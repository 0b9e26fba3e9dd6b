import {
  cleanEnvironment,
  decode,
  denoRun,
  ROOT,
  shellWords,
} from "../../scripts/processes.ts";

export { cleanEnvironment, decode, denoRun, ROOT, shellWords };

/** Set this to try an installed or compiled dc in place of the source. */
export const BINARY = Deno.env.get("DC_TEST_BINARY");

/** That command is a compiled binary, and no script. */
export const IS_STANDALONE = BINARY !== undefined &&
  Deno.statSync(BINARY).size > 1e6;

export const DC = BINARY ? [BINARY] : denoRun("-A");

/** Runs a script of the project in place of `cli.ts`. */
export function denoOn(script) {
  return [Deno.execPath(), "run", "-A", ROOT + script];
}

/** How soon dc hears of a signal, and the dc that does so. */
export const HEARINGS = [
  ["at once", DC],
  ["late", denoOn("tests/support/late_signals_cli.ts")],
];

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
    isDirectory
      ? sourcesIn(`${folder}/${name}`)
      : name.endsWith(".ts")
      ? [`${folder}/${name}`]
      : []
  );
}
