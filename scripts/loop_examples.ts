/** The loops of docs/command-line.md, which are both tested and timed. */
import { ROOT } from "./processes.ts";

/** Scripts for bash that print the first `count` squares. */
export function loopExamples(count: number): Record<string, string> {
  const page = Deno.readTextFileSync(`${ROOT}docs/command-line.md`);
  const [process, each, coprocess] = [...page.matchAll(/```bash\n([^]*?)```/g)]
    .map(([, script]) => script.replace("seq 3", `seq ${count}`));
  return { "a process": process, "`&each`": each, "a coprocess": coprocess };
}
