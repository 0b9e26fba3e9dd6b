/**
 * Runs seeded random programs in our dc, interpreted and compiled, and in each
 * peer that is present, and shrinks the first difference.
 *
 *     deno task compare [PROGRAMS] [SEED]
 */
import type { CommandName } from "../../lib/language/commands.ts";
import { DIALECTS } from "../../lib/language/dialects.ts";
import { PROBLEMS } from "../../lib/language/errors.ts";
import { LineReader } from "../../lib/language/lines.ts";
import { CompiledTier } from "../../lib/machine/compiler/tier.ts";
import { run } from "../../lib/machine/interpreter.ts";
import type { Machine, Pause } from "../../lib/machine/state/machine.ts";
import { configure } from "../../lib/cli/options/config.ts";
import { parseArguments } from "../../lib/cli/options/table.ts";
import { UsageError } from "../../lib/system/environment.ts";
import { encodeText, visibleBytes } from "../../lib/text/bytes.ts";
import { describe, type Invocation, invocations } from "./invocations.ts";
import { findPeers, type Peer } from "./peers.ts";
import { fc, programs, quitPrograms } from "./programs.ts";

/** The peers would be too slow on a longer program. */
const MAX_STEPS = 20_000;

interface Answer {
  readonly output: string;
  readonly status: number;
}

/** Runs the machine to its next pause, or gives a reason not to compare. */
type Stepper = (machine: Machine) => Pause | string;

/** Runs one command at a time, and checks for the peer's known differences. */
function interpreted(peer: Peer): Stepper {
  const earlier = new Set<CommandName>();
  return (machine) => {
    const { stack } = machine;
    const ready = run(machine, 0);
    const instruction = machine.next;
    if (instruction === null) return ready;
    const { name, takes, gives } = instruction.command;
    const operands = stack.slice(Math.max(stack.length - takes, 0));
    const inTailCall = isInTailCall(machine);
    const pause = run(machine, 1);
    if (pause.kind === "long" || machine.steps > MAX_STEPS) return "too long";
    const failed = pause.kind === "error";
    if (failed && pause.cause.problem === "tooLarge") return "too long";
    const step = {
      name,
      instruction,
      operands,
      results: failed ? [] : stack.slice(stack.length - gives),
      failed,
      inTailCall,
      earlier,
      machine,
    };
    for (const [reason, applies] of Object.entries(peer.knownDifferences)) {
      if (applies(step)) return reason;
    }
    earlier.add(name);
    return pause;
  };
}

/** Where an expression is a level, a call that ends it is a tail call too. */
function isInTailCall({ frames, dialect, reader }: Machine): boolean {
  return frames.depth > frames.calls.length ||
    (dialect.expressionIsLevel && reader!.isExpression && !reader!.pending &&
      frames.calls[0]?.next === null);
}

/** Compiles every macro at its first call. */
const compiled: Stepper = (machine) => {
  machine.accelerator ??= new CompiledTier(machine, true);
  const pause = run(machine, MAX_STEPS);
  const isEndless = pause.kind === "long" || machine.steps > 10 * MAX_STEPS;
  return isEndless ? "compiled code did not end" : pause;
};

/** The machine and its inputs in order, as the command line makes them. */
function setUp(
  { dialect }: Peer,
  { args, files, stdin }: Invocation,
): { machine: Machine; readers: LineReader[] } {
  const given = parseArguments([`--dialect=${dialect}`, ...args]);
  const { machine, inputs } = configure({ preset: [], given });
  machine.ceiling = MAX_STEPS;
  const readerOf = (text: string): LineReader =>
    new LineReader(machine.syntax, "").pushAll(encodeText(text));
  const shared = readerOf(stdin);
  const readers = inputs.map((input) => {
    if (input.kind === "stdin") return shared;
    if (input.kind === "file") return readerOf(files[input.path]);
    return Object.assign(readerOf(input.text), { isExpression: true });
  });
  return { machine, readers };
}

/** Our answer, or the reason that the peer's would differ. */
function ourAnswer(
  peer: Peer,
  invocation: Invocation,
  step: Stepper,
): Answer | string {
  let setup;
  try {
    setup = setUp(peer, invocation);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return { output: "", status: DIALECTS[peer.dialect].usageStatus };
  }
  const { machine, readers } = setup;
  const answer = (status: number): Answer => ({
    output: visibleBytes(machine.output.take()),
    status,
  });
  for (const reader of readers) {
    machine.reader = reader;
    for (;;) {
      const pause = step(machine);
      if (typeof pause === "string") return pause;
      if (pause.kind === "input") break;
      if (pause.kind === "quit") return answer(0);
      if (pause.kind === "error" && !machine.dialect.continuesAfterError) {
        return answer(new PROBLEMS[pause.cause.problem]("").status);
      }
    }
  }
  return answer(0);
}

async function peerAnswer(
  peer: Peer,
  { args, files, stdin }: Invocation,
): Promise<Answer> {
  for (const [name, text] of Object.entries(files)) {
    Deno.writeTextFileSync(`${folder}/${name}`, text);
  }
  const child = new Deno.Command(peer.command, {
    args: [...args],
    cwd: folder,
    stdin: "piped",
    stdout: "piped",
    stderr: "null",
    clearEnv: true,
    env: { PATH: Deno.env.get("PATH") ?? "", HOME: "/nonexistent" },
    signal: AbortSignal.timeout(5000),
  }).spawn();
  const writer = child.stdin.getWriter();
  // The peer may quit before it has read everything.
  await writer.write(encodeText(stdin)).then(() => writer.close())
    .catch(() => {});
  const { stdout, code } = await child.output();
  // GNU's dc writes this error message to standard output.
  const output = visibleBytes(stdout)
    .replace(/'.' \(\d+\) unimplemented\\n/g, "");
  // GNU's dc also exits with 1 after a `q` that is not in an expression.
  return {
    output,
    status: DIALECTS[peer.dialect].continuesAfterError && code === 1 ? 0 : code,
  };
}

async function compareWith(peer: Peer, runs: number, seed: number) {
  const tally = new Map<string, number>();
  let difference = "";
  const property = fc.asyncProperty(
    invocations(fc.oneof(
      { weight: 3, arbitrary: programs(DIALECTS[peer.dialect]) },
      { weight: 1, arbitrary: quitPrograms },
    )),
    async (invocation) => {
      const ours = peer.argumentDifference(invocation.args) ??
        ourAnswer(peer, invocation, interpreted(peer));
      const verdict = typeof ours === "string"
        ? `not compared: ${ours}`
        : "agreed";
      tally.set(verdict, (tally.get(verdict) ?? 0) + 1);
      if (typeof ours === "string") return true;
      const answers = [
        ours,
        ourAnswer(peer, invocation, compiled),
        await peerAnswer(peer, invocation),
      ].map((answer) =>
        typeof answer === "string"
          ? answer
          : `${answer.output} (status ${answer.status})`
      );
      if (new Set(answers).size === 1) return true;
      difference = `${describe(invocation)}  interpreted: ${answers[0]}\n` +
        `  compiled:    ${answers[1]}\n  theirs:      ${answers[2]}`;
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
// The peers get none of these variables either.
for (const name of Object.keys(Deno.env.toObject())) {
  if (name.startsWith("DC_")) Deno.env.delete(name);
}
const folder = Deno.makeTempDirSync({ prefix: "dc-compare-" });
try {
  for (const peer of peers) {
    if (!await compareWith(peer, runs, seed)) Deno.exitCode = 1;
  }
} finally {
  Deno.removeSync(folder, { recursive: true });
}
