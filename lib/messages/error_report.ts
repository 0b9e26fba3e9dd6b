/** Builds the error that a user sees: cause, position, macro calls and hint. */
import { type DcError, type MacroCall, PROBLEMS } from "../language/errors.ts";
import { COMMANDS } from "../language/commands.ts";
import { hintFor } from "../advisor/hints.ts";
import { type Place, placeOf, positionOf } from "../language/places.ts";
import type { DcString, Instruction } from "../language/program.ts";
import { visibleBytes } from "../text/bytes.ts";
import type { Tail } from "../machine/state/calls.ts";
import type { Diagnostic, Machine } from "../machine/state/machine.ts";
import { withGnuPhrase } from "./gnu_phrases.ts";

/** How many calls are kept at each end of a long chain of macros. */
const ENDS_KEPT = 5;
/**
 * The deepest call stack that is walked for an error that does not stop the
 * program. Such an error may repeat at every level of a recursion.
 */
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

/** Must be called before the machine runs again or abandons its line. */
export function buildReport(
  machine: Machine,
  diagnostic: Diagnostic,
): ErrorReport {
  const { cause: { problem, message, hint }, at, goesOn } = diagnostic;
  const place = placeOfInstruction(at);
  const wording = machine.dialect.wording[problem]
    ?.replace("%o", () => at.text[0].toString(8))
    .replace("%c", () => visibleBytes(at.text.subarray(0, 1)));
  const error = new PROBLEMS[problem](wording ?? message);
  if (machine.dialect.addsGnuPhrases) {
    error.message = withGnuPhrase(error.message, machine, diagnostic);
  }
  const { macros, omitted } = macrosLeadingTo(machine, at, goesOn);
  error.macros = macros;
  error.position = positionOf(place);
  error.hint = hint ?? hintFor(problem, at, machine);
  return { error, place, omitted };
}

interface Link {
  readonly call: Instruction;
  readonly callee: DcString;
  count: number;
}

/** The calls to show, and how many are left out between them. */
type Chain = { links: Link[]; omitted: number };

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
      for (const link of frames.tails[tail].trail.toReversed()) {
        visit(link.call, link.callee);
        callee = link.call.macro;
      }
      tail--;
    }
    // The loop of `&each` has a frame, but is not a macro.
    const call = frames.calls[frame];
    if (call.command !== COMMANDS["&each"]) visit(call, callee);
    callee = call.macro;
  }
}

/** Merges each run of identical calls into one link. Linear in the call depth. */
function mergedChain(machine: Machine, at: Instruction): Chain {
  const links: Link[] = [];
  let omitted = 0;
  forEachCall(machine, at.macro, (call, callee) => {
    const last = links.at(-1);
    if (last?.call === call && last.callee === callee) last.count++;
    else links.push({ call, callee, count: 1 });
    if (links.length > 2 * ENDS_KEPT) {
      omitted += links[ENDS_KEPT].count;
      for (let i = ENDS_KEPT; i < 2 * ENDS_KEPT; i++) links[i] = links[i + 1];
      links.pop();
    }
  });
  return { links, omitted };
}

/** The innermost call and the outermost, in constant time. */
function chainEnds({ frames }: Machine, at: Instruction): Chain {
  const { calls, tails } = frames;
  const trailOf = (tail: Tail | undefined, frame: number): Tail["trail"] =>
    tail?.frames === frame ? tail.trail : [];
  const inner = trailOf(tails.at(-1), calls.length).at(-1) ??
    { call: calls.at(-1)!, callee: at.macro };
  const callee = (trailOf(tails[0], 1)[0]?.call ?? calls[1]).macro;
  const links = [{ ...inner, count: 1 }, { call: calls[0], callee, count: 1 }];
  return { links, omitted: frames.depth - 2 };
}

/** The running macros, innermost first. With `mayRepeat`, a deep stack is not walked. */
export function macrosLeadingTo(
  machine: Machine,
  at: Instruction,
  mayRepeat: boolean,
): { macros: MacroCall[]; omitted: number } {
  const isTooDeep = mayRepeat && machine.frames.calls.length > MAX_WALKED;
  const { links, omitted } = (isTooDeep ? chainEnds : mergedChain)(machine, at);
  const macros = links.map(({ call, callee, count }) => ({
    register: call.command === COMMANDS.userWord
      ? `&${call.name}`
      : registerHolding(machine, callee),
    ...callee.isFile && { file: callee.source.name },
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
