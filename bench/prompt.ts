/** The prompt's speed, through a pseudo-terminal that `script` provides. */
import { cleanEnvironment, decode, shellWords } from "../scripts/processes.ts";
import { measure, median, OUR_DC, row, scratch, seconds } from "./measure.ts";

class Prompt {
  readonly #child: Deno.ChildProcess;
  readonly #keys: WritableStreamDefaultWriter<Uint8Array>;
  readonly #screen: ReadableStreamDefaultReader<Uint8Array>;

  constructor() {
    this.#child = new Deno.Command("script", {
      args: ["-qc", shellWords(OUR_DC), "/dev/null"],
      clearEnv: true,
      env: cleanEnvironment(scratch, {
        DC_HISTORY: "",
        INPUTRC: "/dev/null",
        NO_COLOR: "1",
        TERM: "xterm",
      }),
      stdin: "piped",
      stdout: "piped",
    }).spawn();
    this.#keys = this.#child.stdin.getWriter();
    this.#screen = this.#child.stdout.getReader();
  }

  /** Types `keys`, and returns the seconds until `pattern` has been written. */
  async time(keys: string, pattern: RegExp): Promise<number> {
    const began = performance.now();
    const typed = this.#keys.write(new TextEncoder().encode(keys));
    for (let seen = ""; !pattern.test(seen);) {
      const { value } = await this.#screen.read();
      if (value === undefined) throw new Error("the prompt has ended");
      seen = seen.slice(-500) + decode(value);
    }
    await typed;
    return (performance.now() - began) / 1000;
  }

  /** Reads and drops what is written for a while. */
  async drain(milliseconds: number): Promise<void> {
    const until = performance.now() + milliseconds;
    while (performance.now() < until) await this.#screen.read();
  }

  async close(): Promise<void> {
    await this.#keys.write(new TextEncoder().encode("\x15\x04"));
    while (!(await this.#screen.read()).done);
    await Promise.all([this.#keys.close().catch(() => {}), this.#child.status]);
  }
}

const LOOP = "0si 0ss [ls li d* 7% + ss li 1+ d si 90000000 >l] d sl x";
/** An empty prompt. Its preview, if it has one, is in the same write. */
const READY = />>> .\[K/;

const FIRST_STEPS: readonly (readonly [string, string, RegExp])[] = [
  ["from the start to the first prompt", "", READY],
  ["the first key, typed at once", "1", /stack: 1/],
  ["the first Enter", "\r", READY],
];

const INTERRUPTED: Readonly<Record<string, string>> = {
  "an endless loop": "[lax]dsax",
  "endless printing": "1[plax]dsax",
  "one huge power": "7 300000000^",
  "one huge conversion": "2 200000000^p",
};

export async function benchPrompt(runs: number): Promise<void> {
  const prompt = new Prompt();
  await prompt.time("", READY);
  const repeated = async (once: () => Promise<number>): Promise<number[]> => {
    const times: number[] = [];
    while (times.length < runs) times.push(await once());
    return times;
  };
  const report = (name: string, times: number[]): void =>
    row([name, seconds(median(times)), seconds(Math.max(...times))]);

  row(["at the prompt", "median", "worst"], true);
  const first: Record<string, number[]> = {};
  for (let run = 0; run < runs; run++) {
    const fresh = new Prompt();
    for (const [name, keys, pattern] of FIRST_STEPS) {
      (first[name] ??= []).push(await fresh.time(keys, pattern));
    }
    await fresh.close();
  }
  for (const [name, times] of Object.entries(first)) report(name, times);
  report("a key", await repeated(() => prompt.time(" ", /stack: /)));
  report(
    "a loop of 90 million turns",
    await repeated(() => prompt.time(`${LOOP}\r`, READY)),
  );
  const empty = measure([...OUR_DC, "-e", ""]).seconds;
  report(
    "the same piped, less start-up",
    await repeated(() =>
      Promise.resolve(measure([...OUR_DC, "-e", LOOP]).seconds - empty)
    ),
  );
  for (const [name, program] of Object.entries(INTERRUPTED)) {
    const times = await repeated(async () => {
      await prompt.time(`c ${program}\r`, /computing|1\r\n1\r\n/);
      await prompt.drain(300 * Math.random());
      return prompt.time("\x03", /interrupted[^]*stack: /);
    });
    report(`Ctrl-C in ${name}`, times);
  }
  const paste = `\x1b[200~c 0\r${"1 +\r".repeat(10_000)}\x1b[201~\r`;
  report(
    "10,000 lines pasted and run",
    await repeated(() => prompt.time(paste, /stack: 10000\D/)),
  );
  report(
    "100,000 characters pasted without marks",
    await repeated(async () => {
      const time = await prompt.time(`${"1 + ".repeat(25_000)}#`, /#/);
      await prompt.time("\x15", READY);
      return time;
    }),
  );
  await prompt.time("c 1[d1+z1000000>a]dsax 7 1200000^\r", READY);
  report(
    "a key, over a million values and a million digits",
    await repeated(() => prompt.time("d", /stack: /)),
  );
  await prompt.close();
}
