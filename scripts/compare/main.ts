/**
 * Runs seeded random programs in our dc and in each peer that is present, and
 * shrinks the first difference.
 *
 *     deno task compare [PROGRAMS] [SEED]
 */
import type { CommandName } from "../../lib/language/commands.ts";
import { DIALECTS } from "../../lib/language/dialects.ts";
import { PROBLEMS } from "../../lib/language/errors.ts";
import { LineReader } from "../../lib/language/lines.ts";
import { encodeText, visibleBytes } from "../../lib/text/bytes.ts";
import { run } from "../../lib/machine/interpreter.ts";
import { makeMachine } from "../../lib/library/options.ts";
import { findPeers, type Peer } from "./peers.ts";
import { fc, programs } from "./programs.ts";

/** The peers would take too long over more. */
const MOST_STEPS = 20_000;

interface Answer {
  readonly output: string;
  readonly status: number;
}

/** Our answer, or the reason that the peer's would differ. */
function ourAnswer(peer: Peer, program: string): Answer | string {
  const machine = makeMachine({ dialect: peer.dialect });
  const { stack, frames } = machine;
  machine.reader = new LineReader(machine.syntax, "").whole(
    encodeText(program),
  );
  machine.ceiling = MOST_STEPS;
  const earlier = new Set<CommandName>();
  let status = 0;
  while (status === 0 && run(machine, 0).kind !== "input") {
    const instruction = machine.next;
    if (instruction === null) continue;
    const { name, takes, gives } = instruction.command;
    const operands = stack.slice(Math.max(stack.length - takes, 0));
    const inTailCall = frames.depth > frames.calls.length;
    const pause = run(machine, 1);
    if (pause.kind === "long" || machine.steps > MOST_STEPS) return "too long";
    const failed = pause.kind === "error";
    const results = failed ? [] : stack.slice(stack.length - gives);
    const step = {
      name,
      instruction,
      operands,
      results,
      failed,
      inTailCall,
      earlier,
      machine,
    };
    for (const [reason, applies] of Object.entries(peer.departures)) {
      if (applies(step)) return reason;
    }
    earlier.add(name);
    if (pause.kind === "quit") break;
    if (failed && pause.cause.problem === "tooLarge") return "too long";
    if (failed && !machine.dialect.goesOn) {
      status = new PROBLEMS[pause.cause.problem]("").status;
    }
  }
  return { output: visibleBytes(machine.output.take()), status };
}

async function peerAnswer(peer: Peer, program: string): Promise<Answer> {
  const child = new Deno.Command(peer.command, {
    stdin: "piped",
    stdout: "piped",
    stderr: "null",
    clearEnv: true,
    env: { PATH: Deno.env.get("PATH") ?? "", HOME: "/nonexistent" },
    signal: AbortSignal.timeout(5000),
  }).spawn();
  const writer = child.stdin.getWriter();
  // The peer may quit before it has read everything.
  await writer.write(encodeText(program)).then(() => writer.close())
    .catch(() => {});
  const { stdout, code } = await child.output();
  // GNU's dc writes this complaint among the results.
  const output = visibleBytes(stdout)
    .replace(/'.' \(\d+\) unimplemented\\n/g, "");
  // It also exits with 1 after a `q` that is not in an expression.
  return {
    output,
    status: DIALECTS[peer.dialect].goesOn && code === 1 ? 0 : code,
  };
}

async function compareWith(peer: Peer, runs: number, seed: number) {
  const tally = new Map<string, number>();
  let difference = "";
  const property = fc.asyncProperty(
    programs(DIALECTS[peer.dialect]),
    async (lines) => {
      const program = lines.join("\n") + "\n";
      const ours = ourAnswer(peer, program);
      const verdict = typeof ours === "string"
        ? `not compared: ${ours}`
        : "agreed";
      tally.set(verdict, (tally.get(verdict) ?? 0) + 1);
      if (typeof ours === "string") return true;
      const theirs = await peerAnswer(peer, program);
      if (
        ours.output === theirs.output && ours.status === theirs.status
      ) return true;
      difference =
        `${program}  ours:   ${ours.output} (status ${ours.status})\n` +
        `  theirs: ${theirs.output} (status ${theirs.status})`;
      return false;
    },
  );
  const { failed, errorInstance } = await fc.check(property, {
    numRuns: runs,
    seed,
  });
  console.log(`${peer.dialect}, seed ${seed}:`);
  if (failed) console.log(difference || errorInstance);
  else {
    for (const [verdict, count] of [...tally].sort((a, b) => b[1] - a[1])) {
      console.log(`${String(count).padStart(8)} ${verdict}`);
    }
  }
  return !failed;
}

const [runs = 2000, seed = 1] = Deno.args.map(Number);
const peers = findPeers();
if (peers.length === 0) {
  console.error("no peer: install GNU dc, or set HOWARD_DC");
  Deno.exitCode = 1;
}
for (const peer of peers) {
  if (!await compareWith(peer, runs, seed)) Deno.exitCode = 1;
}
