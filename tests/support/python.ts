import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import {
  cleanEnvironment,
  decode,
  peer,
  ROOT,
  temporaryFolder,
} from "./command.ts";

const PYTHON = "/usr/bin/python3";

/** Whether the system's Python is there, and runs `code` without an error. */
export function pythonRuns(code) {
  const runs = existsSync(PYTHON) &&
    new Deno.Command(PYTHON, { args: ["-c", code] }).outputSync().success;
  return peer(`a Python that runs: ${code}`, runs);
}

/** Runs a script of this folder, which reads JSON and prints JSON. */
export async function python(script, request) {
  using home = temporaryFolder({ request: JSON.stringify(request) });
  const { stdout, stderr, success } = await new Deno.Command(PYTHON, {
    args: [`${ROOT}tests/support/${script}`, "request"],
    cwd: home.path,
    clearEnv: true,
    env: cleanEnvironment(home.path, {
      TERM: "xterm",
      NO_COLOR: "1",
      INPUTRC: "/dev/null",
    }),
  }).output();
  assert(success, decode(stderr));
  return JSON.parse(decode(stdout));
}
