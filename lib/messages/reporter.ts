/** Formats errors for the command line. */
import type {
  DcError,
  MacroCall,
  Position,
  Problem,
} from "../language/errors.ts";
import { advise } from "../advisor/advise.ts";
import { decide } from "../advisor/decide.ts";
import { DIALECTS } from "../language/dialects.ts";
import { NO_SHELL, Syntax } from "../language/syntax.ts";
import { excerptOf, type Place } from "../language/places.ts";
import type { Instruction } from "../language/program.ts";
import { visible, visibleBytes } from "../text/bytes.ts";
import { buildReport, type ErrorReport } from "./error_report.ts";
import { type Diagnostic, Machine } from "../machine/state/machine.ts";
import { withCommas } from "../text/commas.ts";
import { clipped, textWidth } from "../text/width.ts";

const EXCERPT_CELLS = 72;

/** Problems that GNU's dc does not simply skip, so its dialect is not suggested. */
const NOT_SKIPPED_BY_GNU: readonly Problem[] = [
  "fractionalExponent",
  "tooLarge",
  "openString",
  "shellRefused",
  "badRead",
  "unsetRegister",
  "stackTooDeep",
  "callsTooDeep",
  "outOfMemory",
  "notText",
];

/** Highlights the parts of a message, for example with colour. */
export interface Emphasis {
  error(text: string): string;
  hint(text: string): string;
}

/** Formats the errors and warnings of one machine. */
export class Reporter {
  /** Errors already reported. A repeat at the same instruction gets only one line. */
  #reported = new WeakMap<Instruction, { message: string; headline: string }>();

  constructor(private readonly machine: Machine) {}

  forget(): void {
    this.#reported = new WeakMap();
  }

  describe(
    diagnostic: Diagnostic,
    endsScript: boolean,
    emphasis: Emphasis,
  ): string {
    const { cause: { problem, message }, at, isWarning, goesOn } = diagnostic;
    const { dialect, clues } = this.machine;
    const earlier = this.#reported.get(at);
    if (earlier?.message === message) return earlier.headline;
    const report = buildReport(this.machine, diagnostic);
    const text = render(report, isWarning, emphasis);
    const headline = text.slice(0, text.indexOf("\n") + 1);
    if (goesOn) this.#reported.set(at, { message, headline });
    const suggestsGnu = endsScript && dialect.suggestsDialects &&
      !clues.hasWords && at.command.module !== "calc" &&
      at.command.set !== "howard" &&
      report.error.hint === undefined && !NOT_SKIPPED_BY_GNU.includes(problem);
    return suggestsGnu
      ? `${text}  ${emphasis.hint("note:")} GNU dc continues after this ` +
        "error; use --dialect=gnu if the script relies on that\n"
      : text;
  }
}

/** Empty for input typed at the prompt, which has no file name and is on screen. */
export function showPosition({ file, line, column }: Position): string {
  return file && `${visible(file)}:${line}:${column}`;
}

function headline(error: DcError, label: string, emphasis: Emphasis): string {
  const place = error.position && showPosition(error.position);
  const where = place ? `${place}: ` : "";
  return `dc: ${where}${emphasis.error(`${label}:`)} ${error.message}\n`;
}

function hintLine({ hint }: DcError, emphasis: Emphasis): string {
  return hint ? `  ${emphasis.hint("hint:")} ${visible(hint)}\n` : "";
}

/** Formats an error that has no source excerpt to show. */
export function renderWithoutExcerpt(
  error: DcError,
  emphasis: Emphasis,
  label = `${error.kind} error`,
): string {
  return headline(error, label, emphasis) + hintLine(error, emphasis);
}

function render(
  { error, place, omitted }: ErrorReport,
  isWarning: boolean,
  emphasis: Emphasis,
): string {
  const calls = error.macros.map(callLine);
  if (omitted > 0) {
    const gap = `  ... ${withCommas(omitted)} more calls ...\n`;
    calls.splice(calls.length / 2, 0, gap);
  }
  const label = isWarning ? "warning" : `${error.kind} error`;
  return headline(error, label, emphasis) + excerpt(place, emphasis) +
    calls.join("") + hintLine(error, emphasis);
}

/** `macro a`, `macro &square`, a file's path, or `undefined` if it has no name. */
export function calleeOf({ register, file }: MacroCall): string | undefined {
  if (file !== undefined) return visible(file);
  return register && `macro ${register}`;
}

function callLine(call: MacroCall): string {
  const { file, position, count } = call;
  const macro = calleeOf(call) ?? "a macro";
  const verb = file === undefined ? "called" : "included";
  const times = count > 1 ? ` (${withCommas(count)} times)` : "";
  const place = showPosition(position);
  return `  in ${macro}${place && `, ${verb} at ${place}`}${times}\n`;
}

/** As much of the end of `text` as fits in `cells`. */
export function clippedAtStart(text: string, cells: number): string {
  const reversed = (text: string): string => [...text].reverse().join("");
  return reversed(clipped(reversed(text), cells));
}

function excerpt(place: Place, emphasis: Emphasis): string {
  const bytes = excerptOf(place, 5 * EXCERPT_CELLS);
  const shown = (part: Uint8Array): string =>
    visibleBytes(part.map((byte) => byte === 9 ? 32 : byte));
  const after = shown(bytes.after);
  const room = EXCERPT_CELLS - Math.min(textWidth(after), EXCERPT_CELLS / 3);
  const before = clippedAtStart(shown(bytes.before), room);
  const indent = textWidth(before);
  return `  ${before}${clipped(after, EXCERPT_CELLS - indent)}\n` +
    `  ${" ".repeat(indent)}${emphasis.error("^")}\n`;
}

/** A hint for `dc 10 4 / p`, where the operand `missing` was read as a file name. */
export function operandHint(
  missing: string,
  operands: readonly string[],
  { precision, inputBase, outputBase, settings }: Machine,
): string | undefined {
  if (missing.includes("\ufffd")) {
    return "Deno can only open UTF-8 file names; redirect the file with <";
  }
  const startsLikeCode = /^([(_$]*\.?\d|\[|\w+ ?[(=*^])/.test(missing);
  const looksLikePath = /\.[a-z]{2,}$|\/[a-z]{2}/i.test(missing);
  if (!startsLikeCode || looksLikePath || missing !== operands[0]) return;
  const native = new Machine(new Syntax(DIALECTS.native, NO_SHELL), settings);
  const command = suggestedCommand(operands.join(" "), native);
  // The suggested command omits the user's options, so they must not matter.
  const hasDefaults = precision === 0 && inputBase === 10 && outputBase === 10;
  return command !== undefined && hasDefaults
    ? `operands are files; to run an expression: ${command}`
    : "operands are files; pass a program in quotes, after -e or --calc";
}

/**
 * The command to suggest for `text`, which needs no shell escaping. Only plain
 * arithmetic is safe to suggest: a name such as `mul`, or a file name that the
 * shell expanded from `*`, would run as unrelated commands.
 */
function suggestedCommand(text: string, machine: Machine): string | undefined {
  if (text.length > 200) return;
  const decision = decide(text, machine);
  if (decision.kind === "infix" && !text.includes("'")) {
    return `dc --calc '${text}'`;
  }
  const advice = advise(text, machine, decision);
  if (advice !== undefined) {
    return advice.program && `dc -e '${advice.program}'`;
  }
  const isArithmetic = /^[\d._ +*/%^vkdrpnf-]*$/.test(text);
  const hasOperator = /[-+*/%^v]/.test(text);
  const hasForeignSyntax = /[a-z]{2}|-\.?\d|\*\*/.test(text);
  return isArithmetic && hasOperator && !hasForeignSyntax
    ? `dc -e '${text}'`
    : undefined;
}
