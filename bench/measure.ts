/** Times whole processes. */
import {
  cleanEnvironment,
  decode,
  denoRun,
  ROOT,
} from "../scripts/processes.ts";

export const OUR_DC: readonly string[] = denoRun("-A");

const TIMEOUT_SECONDS = 30;

export interface Run {
  /** `Infinity` if it timed out. */
  readonly seconds: number;
  /** NaN without GNU time. */
  readonly megabytes: number;
  readonly output: string;
}

/** For programs and outputs; removed when the benchmark ends. */
export const scratch: string = Deno.makeTempDirSync({ prefix: "dc-bench-" });
addEventListener("unload", () => Deno.removeSync(scratch, { recursive: true }));

/** The command that installs dc as `bin/dc` in the scratch folder. */
export const INSTALL: readonly string[] = [
  ...denoRun("-A").with(-1, `${ROOT}scripts/install.ts`),
  "--root",
  scratch,
];

const hasGnuTime = new Deno.Command("sh", {
  args: ["-c", "/usr/bin/time -f %M true"],
}).outputSync().success;

/** Standard input comes from the file `input`, and the output goes to a file. */
export function measure(command: readonly string[], input = "/dev/null"): Run {
  const [output, memory] = [`${scratch}/output`, `${scratch}/memory`];
  const timed = hasGnuTime ? ["/usr/bin/time", "-qf", "%M", "-o", memory] : [];
  // bash times the command alone, without its own start.
  const script = `ulimit -St ${TIMEOUT_SECONDS} -c 0; TIMEFORMAT=%3R
    time "\${@:3}" <"$1" >"$2" 2>/dev/null`;
  const { stderr, code } = new Deno.Command("bash", {
    args: ["-c", script, "bash", input, output, ...timed, ...command],
    clearEnv: true,
    env: cleanEnvironment(scratch),
  }).outputSync();
  const seconds = Number(
    decode(stderr).trim().split("\n").pop(),
  );
  if (code !== 0 && code < 128) throw new Error(`${command.join(" ")} failed`);
  return {
    seconds: code === 0 ? seconds : Infinity,
    megabytes: hasGnuTime ? Number(Deno.readTextFileSync(memory)) / 1024 : NaN,
    output: Deno.readTextFileSync(output),
  };
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function seconds(value: number): string {
  if (value === Infinity) return `over ${TIMEOUT_SECONDS} s`;
  return `${value.toFixed(value < 1 ? 3 : 2)} s`;
}

/** Prints a row of a Markdown table; a heading is followed by the separator row. */
export function row(
  cells: readonly (string | number)[],
  heading = false,
): void {
  if (heading) console.log();
  console.log(`| ${cells.join(" | ")} |`);
  if (heading) row(cells.map(() => "---"));
}
