/** What a one-liner costs, and what a call costs in each kind of loop. */
import { loopExamples } from "../scripts/loop_examples.ts";
import { cleanEnvironment, denoRun } from "../scripts/processes.ts";
import { INSTALL, row, scratch } from "./measure.ts";

const TURNS = 100;
const CALLS: Readonly<Record<string, number>> = {
  "a process": 20,
  "`&each`": 200_000,
  "a coprocess": 10_000,
};

function milliseconds([program, ...args]: readonly string[]): number {
  const env = cleanEnvironment(scratch);
  env.PATH = `${scratch}/bin:${env.PATH}`;
  const options = { args, env, clearEnv: true, stdout: "null" } as const;
  const began = performance.now();
  const { success } = new Deno.Command(program, options).outputSync();
  if (!success) throw new Error(`${program} ${args.join(" ")} failed`);
  return performance.now() - began;
}

/** The best time of each, from alternating runs. */
function bestOf(turns: number, commands: readonly string[][]): number[] {
  const times = Array.from({ length: turns }, () => commands.map(milliseconds));
  return commands.map((_, i) => Math.min(...times.map((turn) => turn[i])));
}

function benchOneLiner(): void {
  Deno.writeTextFileSync(`${scratch}/empty.ts`, "");
  const commands = {
    "an empty Deno script": denoRun().with(-1, `${scratch}/empty.ts`),
    "the installed command": [`${scratch}/bin/dc`, "-e", "2 3+p"],
    "the same, with an error": [`${scratch}/bin/dc`, "-ie", "1 0/"],
    "the same, with a word": [`${scratch}/bin/dc`, "-e", "5k 2&ln p"],
    "`deno run cli.ts`": [...denoRun(), "-e", "2 3+p"],
  };
  const times = bestOf(TURNS, Object.values(commands));
  row(["start", `best of ${TURNS}`, "ratio"], true);
  for (const [i, name] of Object.keys(commands).entries()) {
    row([name, `${times[i].toFixed(1)} ms`, (times[i] / times[0]).toFixed(2)]);
  }
}

/** Subtracts the time of a loop of one call, which removes the start-up. */
function benchLoops(): void {
  row(["loop", "each further call"], true);
  for (const [name, calls] of Object.entries(CALLS)) {
    const [one, many] = bestOf(
      3,
      [1, 1 + calls].map((count) => ["bash", "-c", loopExamples(count)[name]]),
    );
    row([name, `${Number(((many - one) / calls).toPrecision(2))} ms`]);
  }
}

export function benchStartUp(): void {
  milliseconds(INSTALL);
  benchOneLiner();
  benchLoops();
}
