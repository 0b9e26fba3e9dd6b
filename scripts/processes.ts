/** Helpers for starting dc, shared by the tests and the benchmark. */
import { fileURLToPath } from "node:url";

export const ROOT: string = fileURLToPath(new URL("..", import.meta.url));

export function denoRun(...flags: string[]): string[] {
  return [Deno.execPath(), "run", ...flags, `${ROOT}cli.ts`];
}

export function decode(bytes?: Uint8Array): string {
  return new TextDecoder().decode(bytes);
}

export function shellWords(words: readonly string[]): string {
  return words.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
}

const denoFolder: string = JSON.parse(decode(
  new Deno.Command(Deno.execPath(), { args: ["info", "--json"] }).outputSync()
    .stdout,
)).denoDir;

/**
 * Set by `deno task coverage`, so that a dc started by a test is measured too.
 */
const coverageFolder = Deno.env.get("DENO_COVERAGE_DIR");

/** An environment without any of the developer's own dc settings. */
export function cleanEnvironment(
  home: string,
  env: Readonly<Record<string, string>> = {},
): Record<string, string> {
  const denoHome = Deno.execPath().replace(/\/[^/]*$/, "");
  return {
    PATH: `${denoHome}:${Deno.env.get("PATH")}`,
    HOME: home,
    DENO_DIR: denoFolder,
    DENO_NO_UPDATE_CHECK: "1",
    INPUTRC: "/dev/null",
    LANG: "C.UTF-8",
    ...coverageFolder && { DENO_COVERAGE_DIR: coverageFolder },
    ...env,
  };
}
