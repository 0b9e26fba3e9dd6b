/** Makes the error that a user sees: the cause with its place, macros and hint. */
import { type DcError, type MacroCall, PROBLEMS } from "../language/errors.ts";
import { COMMANDS } from "../language/commands.ts";
import { HINT_REACH, hintFor } from "../advisor/hints.ts";
import {
  excerptOf,
  type Place,
  placeOf,
  positionOf,
} from "../language/places.ts";
import type { DcString, Instruction } from "../language/program.ts";
import { decodeText, visibleBytes } from "../text/bytes.ts";
import type { Tail } from "../machine/state/calls.ts";
import type { Diagnostic, Machine } from "../machine/state/machine.ts";
import { withGnuPhrase } from "./gnu_phrases.ts";

/** Of a long chain of macros, this many are kept at each end. */
const ENDS_KEPT = 5;
/** An error that the program goes on from may come at every level of a recursion. */
const MAX_WALKED = 100;

export interface ErrorReport {
  readonly error: DcError;
  readonly place: Place;
  /** How many calls are left out of the middle of `error.macros`. */
  readonly omitted: number;
}

export function placeOfInstruction({ macro, start }: Instruction): Place {
  return placeOf(macro.source, start);
}

/** To be called before the machine runs again or abandons its line. */
export function buildReport(
  machine: Machine,
  diagnostic: Diagnostic,
): ErrorReport {
  const { cause: { problem, message, hint }, at, goesOn } = diagnostic;
  const place = placeOfInstruction(at);
  const wording = machine.dialect.wording[problem]?.replace(
    /%[co]/g,
    (code) =>
      code === "%c"
        ? visibleBytes(at.text.subarray(0, 1))
        : at.text[0].toString(8),
  );
  const error = new PROBLEMS[problem](wording ?? message);
  if (machine.dialect.quotesGnu) {
    error.message = withGnuPhrase(error.message, machine, diagnostic);
  }
  const { macros, omitted } = macrosLeadingTo(machine, at, goesOn);
  error.macros = macros;
  error.position = positionOf(place);
  const { before, after } = excerptOf(place, HINT_REACH);
  error.hint = hint ?? hintFor({
    problem,
    before: decodeText(before),
    after: decodeText(after),
    command: decodeText(at.text.subarray(0, 100_000)),
    machine,
  });
  return { error, place, omitted };
}

interface Link {
  readonly call: Instruction;
  readonly callee: DcString;
  count: number;
}

/** Visits the calls that are running, innermost first. */
function forEachCall(
  { frames }: Machine,
  innermost: DcString,
  visit: (call: Instruction, callee: DcString) => void,
): void {
  let callee = innermost;
  let tail = frames.tails.length - 1;
  for (let frame = frames.calls.length - 1; frame >= 0; frame--) {
    if (tail >= 0 && frames.tails[tail].frames === frame + 1) {
      for (const link of frames.tails[tail--].trail.toReversed()) {
        visit(link.call, link.callee);
        callee = link.call.macro;
      }
    }
    // The loop of `&each` has a frame, but is no macro.
    const call = frames.calls[frame];
    if (call.command !== COMMANDS["&each"]) visit(call, callee);
    callee = call.macro;
  }
}

/** Each run of equal calls counts as one link. Takes time in the depth. */
function countedLinks(machine: Machine, at: Instruction): [Link[], number] {
  const links: Link[] = [];
  let omitted = 0;
  forEachCall(machine, at.macro, (call, callee) => {
    const last = links.at(-1);
    if (last?.call === call && last.callee === callee) last.count++;
    else if (links.push({ call, callee, count: 1 }) > 2 * ENDS_KEPT) {
      omitted += links[ENDS_KEPT].count;
      for (let i = ENDS_KEPT; i < 2 * ENDS_KEPT; i++) links[i] = links[i + 1];
      links.pop();
    }
  });
  return [links, omitted];
}

/** The innermost call and the outermost, in constant time. */
function endLinks({ frames }: Machine, at: Instruction): [Link[], number] {
  const { calls, tails } = frames;
  const trailOf = (tail: Tail | undefined, frame: number): Tail["trail"] =>
    tail?.frames === frame ? tail.trail : [];
  const inner = trailOf(tails.at(-1), calls.length).at(-1) ??
    { call: calls.at(-1)!, callee: at.macro };
  const callee = (trailOf(tails[0], 1)[0]?.call ?? calls[1]).macro;
  const links = [{ ...inner, count: 1 }, { call: calls[0], callee, count: 1 }];
  return [links, frames.depth - 2];
}

/** Innermost first. With `mayRecur`, a long chain is not walked. */
export function macrosLeadingTo(
  machine: Machine,
  at: Instruction,
  mayRecur: boolean,
): { macros: MacroCall[]; omitted: number } {
  const isBrief = mayRecur && machine.frames.calls.length > MAX_WALKED;
  const [links, omitted] = (isBrief ? endLinks : countedLinks)(machine, at);
  const macros = links.map(({ call, callee, count }) => ({
    register: registerHolding(machine, callee),
    position: positionOf(placeOfInstruction(call)),
    count,
  }));
  return { macros, omitted };
}

function registerHolding(
  { registers, syntax }: Machine,
  macro: DcString,
): string | undefined {
  const id = registers.findIndex((register) => register?.value === macro);
  return id < 0 ? undefined : syntax.registerLabel(id);
}
