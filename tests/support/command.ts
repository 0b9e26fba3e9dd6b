import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Set this to try an installed or compiled dc in place of the source. */
export const BINARY = Deno.env.get("DC_TEST_BINARY");

export function denoRun(...flags) {
  return [Deno.execPath(), "run", ...flags, `${ROOT}cli.ts`];
}

export const DC = BINARY ? [BINARY] : denoRun("-A");

export const decode = (bytes) => new TextDecoder().decode(bytes);

const denoDir = JSON.parse(decode(
  new Deno.Command(Deno.execPath(), { args: ["info", "--json"] }).outputSync()
    .stdout,
)).denoDir;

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

/** An environment with nothing of the developer's own dc settings. */
export function cleanEnvironment(home, env = {}) {
  const PATH = `${Deno.execPath().replace(/\/[^/]*$/, "")}:${
    Deno.env.get("PATH")
  }`;
  return {
    PATH,
    HOME: home,
    DENO_DIR: denoDir,
    DENO_NO_UPDATE_CHECK: "1",
    LANG: "C.UTF-8",
    ...env,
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

export function shellWords(words) {
  return words.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
}

/** Runs a bash script in which `dc` is ours. */
export function shell(script, options) {
  const command = ["bash", "-c", `dc() { ${shellWords(DC)} "$@"; }; ${script}`];
  return dc([], { ...options, command });
}

export const ok = (stdout) => ({ stdout, stderr: "", status: 0 });
