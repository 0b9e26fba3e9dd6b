/** `\save` and `\load`. */
import { type Outcome, Session } from "../../cli/session/session.ts";
import { fileFeed, Interrupted } from "../../system/sources.ts";
import {
  quoted,
  reasonFor,
  requireAccess,
  UsageError,
} from "../../system/environment.ts";
import { abbreviated, encodeText, joinBytes } from "../../text/bytes.ts";
import { withCommas } from "../../text/commas.ts";
import { jobFor } from "../../runtime/jobs.ts";
import { Machine } from "../../machine/state/machine.ts";
import {
  restore,
  type Snapshot,
  viewOf,
} from "../../machine/state/snapshot.ts";
import { checkReplaceable, pathFrom, replaceFile } from "../../system/files.ts";
import { readHeader, stateProgram, whyUnloadable } from "./saved_state.ts";
import type { TerminalHost } from "../terminal/host.ts";

const MAX_NAMED = 10;

function failure(verb: string, path: string, error: unknown): Error {
  if (error instanceof Interrupted) return error;
  return new UsageError(`cannot ${verb} ${quoted(path)}: ${reasonFor(error)}`);
}

/** Saves the state to a file. Returns the message for the user. */
export async function save(
  machine: Machine,
  host: TerminalHost,
  confirm: (question: string) => Promise<boolean>,
  argument: string,
): Promise<string> {
  const path = pathFrom(argument);
  const plain = new Machine(machine.syntax, {
    clampDigits: false,
    lineLength: 0,
    leadingZeroes: false,
  });
  try {
    const isOtherFile = checkReplaceable(path)?.size &&
      !readHeader(firstBytesOf(path));
    const question = `${quoted(path)} is not a saved state. Replace it?`;
    if (isOtherFile && !await confirm(question)) return "nothing was saved\n";
    const pieces: Uint8Array[] = [];
    for (const piece of stateProgram(machine.syntax, viewOf(machine))) {
      if (piece instanceof Uint8Array) pieces.push(piece);
      else {
        const job = jobFor(plain, [piece], encodeText("n"), "native");
        pieces.push((await host.runJob(job)).bytes);
      }
      await host.yieldToEvents();
    }
    replaceFile(path, joinBytes(pieces));
  } catch (error) {
    throw failure("save to", path, error);
  }
  return `saved to ${quoted(path)}\n`;
}

function firstBytesOf(path: string): Uint8Array {
  requireAccess("read", path);
  // Reading from a pipe would consume its text.
  if (!Deno.statSync(path).isFile) return new Uint8Array(0);
  const file = Deno.openSync(path);
  try {
    const start = new Uint8Array(100);
    return start.subarray(0, file.readSync(start) ?? 0);
  } finally {
    file.close();
  }
}

/**
 * Loads a file. A saved state replaces the current state, completely or not at
 * all. Any other file runs as a program: as infix in that mode, or if it ends in `.calc`.
 */
export async function load(
  session: Session,
  host: TerminalHost,
  argument: string,
  isInfixMode: boolean,
): Promise<Outcome> {
  const path = pathFrom(argument);
  const { machine } = session;
  let runner = session;
  try {
    const header = readHeader(firstBytesOf(path));
    const reason = header && whyUnloadable(header, machine.syntax);
    if (reason) throw new Error(reason);
    if (header) {
      const settings = {
        ...machine.settings,
        point: undefined,
        restores: true,
      };
      runner = new Session(new Machine(machine.syntax, settings), host);
    }
  } catch (error) {
    throw failure("load", path, error);
  }
  const feed = await fileFeed(machine.syntax, path, host.wait);
  feed.reader.isInfix = runner === session &&
    (isInfixMode || path.endsWith(".calc"));
  const outcome = await runner.run(feed).finally(feed.close);
  if (runner === session || outcome === "interrupted") return outcome;
  if (runner.hasReported || outcome !== "finished") {
    throw new UsageError(`${quoted(path)} is damaged, so nothing was loaded`);
  }
  const loaded = viewOf(runner.machine);
  const lost = replacedBy(loaded, machine);
  restore(machine, loaded);
  if (lost.length > 0) {
    await host.write(
      encodeText(
        `replaced ${lost.join("; ")}\n\\undo restores what was there\n`,
      ),
    );
  }
  return outcome;
}

/** What the machine has now, all of which a loaded state replaces. */
function replacedBy(loaded: Snapshot, machine: Machine): string[] {
  const { stack, registers, names } = viewOf(machine);
  const listed = (what: string, all: string[]): string[] => {
    if (all.length === 0) return [];
    const more = all.length > MAX_NAMED
      ? ` and ${withCommas(all.length - MAX_NAMED)} more`
      : "";
    return [
      `${what}${all.length > 1 ? "s" : ""} ${
        all.slice(0, MAX_NAMED).map((one) => abbreviated(one)).join(", ")
      }${more}`,
    ];
  };
  const values = `${withCommas(stack.length)} value${
    stack.length > 1 ? "s" : ""
  }`;
  return [
    ...stack.length > 0 ? [`the stack (${values})`] : [],
    ...listed(
      "register",
      [...registers.keys()].map((id) => machine.syntax.registerLabel(id)),
    ),
    ...listed("name", [...names.keys()]),
    ...[0, loaded.precision].includes(machine.precision)
      ? []
      : [`the precision, ${machine.precision}`],
  ];
}
