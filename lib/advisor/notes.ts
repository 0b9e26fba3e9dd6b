/** Notes on valid dc that seldom does what was meant. A note never changes what runs. */
import { type Command, COMMANDS } from "../language/commands.ts";
import { capitalExponentAt, readNumber } from "../language/literals.ts";
import { isRotateCount } from "../language/parser.ts";
import { ANY_BASE, DcString, type Instruction } from "../language/program.ts";
import { digitValue, isDigit, isSpace } from "../language/syntax.ts";
import type { Machine } from "../machine/state/machine.ts";
import { scaleOf } from "../number/decimal.ts";
import { format, PLAIN_STYLE } from "../number/format.ts";
import { decodeText, visibleBytes } from "../text/bytes.ts";
import { truncationNote } from "./truncation.ts";

/** What is known just before an instruction runs. */
interface NoteContext {
  readonly machine: Machine;
  /** The number directly before it, if there is one. */
  readonly operand: Instruction | undefined;
  readonly base: number;
  /** The commands that have run. */
  readonly seen: ReadonlySet<Command>;
}

export interface Note {
  readonly name: string;
  readonly at: Instruction;
  /** A check that runs code itself is a function, to be called after the run. */
  readonly text: string | (() => string | undefined);
}

interface NoteRule {
  /**
   * `script` rules apply to scripts and entries. `entry` rules apply to an entry, but
   * not to its macros. `everywhere` rules apply to all that an entry runs, in any dialect.
   */
  readonly scope: "script" | "entry" | "everywhere";
  check(
    at: Instruction,
    context: NoteContext,
  ): Note["text"] | false | undefined;
}

const MAX_QUOTED_LENGTH = 24;
/** An angle of two or more digits that is not converted or scaled, as in `sin(90)`. */
const INFIX_DEGREES = /\b(sin|cos|tan) ?\(?\d{2,}(?![\d.]* *[°*/])/i;

function digitTooLarge(at: Instruction, { machine, base }: NoteContext) {
  // A lone digit fits every base, and `1E+5` has a warning of its own.
  if (at.command !== COMMANDS.number || at.base === ANY_BASE) return;
  const { text } = at;
  const digit = text.find((byte) => isDigit(byte) && digitValue(byte) >= base);
  if (digit === undefined || (base === 10 && capitalExponentAt(at))) return;
  const character = String.fromCharCode(digit);
  const fact = `${character} is too large a digit for base ${base}`;
  const spelling = decodeText(text.subarray(0, MAX_QUOTED_LENGTH));
  if (text.length > MAX_QUOTED_LENGTH || /[e\\]/.test(spelling)) return fact;
  const clamps = machine.settings.clampDigits;
  const [here, there] = [clamps, false].map((clamp) =>
    format(readNumber(text, base, clamp), 10, PLAIN_STYLE)
  );
  const elsewhere = clamps ? ` here, and ${there} in the C dcs` : "";
  return `${fact}: ${spelling} is ${here}${elsewhere}`;
}

function baseInBase({ command }: Instruction, { operand, base }: NoteContext) {
  const { symbol } = command;
  if (!operand || base === 10 || (symbol !== "i" && symbol !== "o")) return;
  const spelling = decodeText(operand.text.subarray(0, 3));
  const value = /^\d\d$/.test(spelling) ? parseInt(spelling, base) : NaN;
  // A result of ten is almost surely intended.
  if (!(value >= base) || value === 10) return;
  const remedy = spelling === "10"
    ? `A${symbol} sets ten`
    : `write Ai ${spelling}${symbol}, or set it first`;
  return `${spelling} is read in base ${base}, so this sets base ${value}; ${remedy}`;
}

function unsetRegister(at: Instruction, { machine }: NoteContext) {
  const { command, register, text } = at;
  const reads = command.conditional ||
    (command.hasRegister && command.takes === 0);
  if (!reads || !(machine.registers[register]?.isEmpty ?? true)) return;
  const label = machine.syntax.registerLabel(register);
  return `${visibleBytes(text)} used register ${label}, which was never set`;
}

function remainder({ command, next, end }: Instruction, context: NoteContext) {
  const { stack, precision } = context.machine;
  const dividend = stack.at(-2) ?? 0;
  if (!/^[%~]$/.test(command.symbol) || dividend instanceof DcString) return;
  // Someone who joins two more commands to it knows dc.
  const isTerse = next?.start === end && next.next?.start === next.end;
  return !isTerse && (precision > 0 || scaleOf(dividend) > 0) &&
    `${command.symbol} gives what is left after dividing to k places; see \\help percent and \\help &mod`;
}

function degrees({ command: { symbol } }: Instruction, context: NoteContext) {
  const top = context.machine.stack.at(-1);
  if (symbol === "&calc" && top instanceof DcString) {
    return INFIX_DEGREES.test(decodeText(top.bytes.subarray(0, 1000))) &&
      "angles are in radians; for degrees, write sin(30°) or sin(rad(30))";
  }
  const isLarge = typeof top === "number" && Math.abs(top) >= 10;
  return isLarge && /^&(sin|cos|tan)$/.test(symbol) &&
    "angles are in radians; put &rad before it for degrees";
}

// deno-fmt-ignore
const NOTE_RULES: Readonly<Record<string, NoteRule>> = {
  digit: { scope: "script", check: digitTooLarge },
  base: { scope: "script", check: baseInBase },
  rotation: {
    scope: "script",
    check: ({ command }, { operand }) =>
      command === COMMANDS.drop && operand && isRotateCount(operand) &&
      `R drops the ${decodeText(operand.text)} here; to rotate, as GNU's R does, write &roll`,
  },
  spaceAsRegister: {
    scope: "entry",
    check: ({ command, register, text }) =>
      command.hasRegister && isSpace(register) &&
      `'${visibleBytes(text)}' took the space as a register's name; the name comes right after, as in ${command.symbol}a`,
  },
  assignment: {
    scope: "entry",
    check: ({ command, text }) =>
      command === COMMANDS.store && decodeText(text) === "s=" &&
      "s= stored in register =; 5 sa stores 5 in register a",
  },
  unsetRegister: { scope: "entry", check: unsetRegister },
  executedNumber: {
    scope: "entry",
    check: ({ command }, { machine: { stack, current } }) =>
      command === COMMANDS.execute && !(stack.at(-1) instanceof DcString) &&
      current?.command !== COMMANDS.load &&
      "x did nothing to a number: it runs macros, and lx loads register x",
  },
  remainder: { scope: "entry", check: remainder },
  percentage: {
    scope: "entry",
    check: ({ command, start, end, next }, { operand }) =>
      command === COMMANDS.remainder && operand?.end === start &&
      next !== null && next.start > end && /^[-+*]$/.test(next.command.symbol) &&
      "% is the remainder, not a percentage; see \\help percent",
  },
  degrees: { scope: "entry", check: degrees },
  truncation: { scope: "everywhere", check: truncationNote },
};

const RULE_LIST = Object.entries(NOTE_RULES);

/** Finds notes as a program runs, or as `--explain` reads it. */
export class NoteTaker {
  readonly #seen = new Set<Command>();

  constructor(private readonly place: "script" | "prompt") {}

  /** Returns the note on the instruction that is about to run, if it has one. */
  observe(
    at: Instruction,
    machine: Machine,
    previous = machine.current,
    base = machine.inputBase,
  ): Note | undefined {
    const { dialect, frames, stack } = machine;
    const isOperand = previous?.command === COMMANDS.number &&
      previous.next === at;
    const operand = isOperand ? previous : undefined;
    const context = { machine, operand, base, seen: this.#seen };
    const willRun = this.place === "prompt" && stack.length >= at.command.takes;
    const applies = {
      script: dialect.givesAdvice,
      entry: willRun && dialect.givesAdvice && frames.depth === 0,
      everywhere: willRun,
    };
    if (willRun) this.#seen.add(at.command);
    for (const [name, { scope, check }] of RULE_LIST) {
      const text = applies[scope] && check(at, context);
      if (text) return { name, at, text };
    }
  }
}
