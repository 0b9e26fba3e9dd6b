/** Errors as the command line shows them. */
import type {
  DcError,
  MacroCall,
  Position,
  Problem,
} from "../language/errors.ts";
import { advise } from "../advisor/advise.ts";
import { DIALECTS } from "../language/dialects.ts";
import { NO_SHELL, Syntax } from "../language/syntax.ts";
import { excerptOf, type Place } from "../language/places.ts";
import type { Instruction } from "../language/program.ts";
import { visible, visibleBytes } from "../text/bytes.ts";
import { buildReport, type ErrorReport } from "./error_report.ts";
import { type Diagnostic, Machine } from "../machine/state/machine.ts";
import { withCommas } from "../number/integer/meter.ts";
import { clipped, textWidth } from "../text/width.ts";

const EXCERPT_CELLS = 72;

/** GNU's dc stops at these too, or does something other than go on. */
const NOT_PASSED_OVER: readonly Problem[] = [
  "fractionalExponent",
  "tooLarge",
  "openString",
  "shellRefused",
  "badRead",
  "stackTooDeep",
  "callsTooDeep",
  "outOfMemory",
  "notText",
];

/** Marks up the parts of a message. */
export interface Emphasis {
  error(text: string): string;
  hint(text: string): string;
}

/** Puts the troubles of one machine into words. */
export class Reporter {
  /** What a loop meets again at the same place is said in one line. */
  #said = new WeakMap<Instruction, { message: string; headline: string }>();

  constructor(private readonly machine: Machine) {}

  forget(): void {
    this.#said = new WeakMap();
  }

  describe(
    diagnostic: Diagnostic,
    endsScript: boolean,
    emphasis: Emphasis,
  ): string {
    const { cause: { problem, message }, at, isWarning, goesOn } = diagnostic;
    const { dialect, clues } = this.machine;
    const earlier = this.#said.get(at);
    if (earlier?.message === message) return earlier.headline;
    const report = buildReport(this.machine, diagnostic);
    const text = render(report, isWarning, emphasis);
    const headline = text.slice(0, text.indexOf("\n") + 1);
    if (goesOn) this.#said.set(at, { message, headline });
    const gnuGoesOn = endsScript && dialect.suggestsDialects &&
      !clues.hasWords &&
      at.command.set !== "howard" &&
      report.error.hint === undefined && !NOT_PASSED_OVER.includes(problem);
    return gnuGoesOn
      ? `${text}  ${emphasis.hint("note:")} GNU dc goes on after this error; ` +
        "a script that counts on that needs --dialect=gnu\n"
      : text;
  }
}

/** What was typed at the prompt has no name, and its line is on the screen. */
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

/** An error that has no text to point at. */
export function renderBare(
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

function callLine({ register, position, count }: MacroCall): string {
  const macro = register === undefined ? "a macro" : `macro ${register}`;
  const times = count > 1 ? ` (${withCommas(count)} times)` : "";
  const place = showPosition(position);
  return `  in ${macro}${place && `, called at ${place}`}${times}\n`;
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

/** For `dc 10 4 / p`, where `missing` was taken for the name of a file. */
export function operandHint(
  missing: string,
  operands: readonly string[],
  { precision, inputBase, outputBase, settings }: Machine,
): string | undefined {
  if (missing.includes("\ufffd")) {
    return "Deno opens only names in UTF-8; redirect the file with <";
  }
  const looksLikeCode = /^([(_]*\.?\d|\[)/.test(missing) &&
    !/\.[a-z]{2,}$|\/[a-z]{2}/i.test(missing);
  if (!looksLikeCode || missing !== operands[0]) return;
  const native = new Machine(new Syntax(DIALECTS.native, NO_SHELL), settings);
  const program = programIn(operands.join(" "), native);
  // The command that is advised has none of the options that were given.
  const isPlain = precision === 0 && inputBase === 10 && outputBase === 10;
  return program !== undefined && isPlain
    ? `operands are files; to run an expression: dc -e '${program}'`
    : "operands are files; pass a program in quotes, after -e";
}

/**
 * Only plain arithmetic is safe to advise: a word such as `mul`, or a name that
 * the shell put for `*`, would run as other commands. The result needs no escape.
 */
function programIn(text: string, machine: Machine): string | undefined {
  if (text.length > 200) return;
  const advice = advise(text, machine);
  if (advice !== undefined) return advice.program;
  const isArithmetic = /^[\d._ +*/%^vkdrpnf-]*$/.test(text) &&
    !/[a-z]{2}|-\.?\d|\*\*/.test(text) && /[-+*/%^v]/.test(text);
  return isArithmetic ? text : undefined;
}
