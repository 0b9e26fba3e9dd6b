/** Notes on what the trial of an entry did that was probably not meant. */
import { noteBefore } from "../../advice/notes.ts";
import { COMMANDS } from "../../language/commands.ts";
import { DcString, type Instruction } from "../../language/program.ts";
import { isSpace } from "../../language/syntax.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { Decimal } from "../../number/decimal.ts";
import { decodeText, visibleBytes } from "../../text/bytes.ts";
import { summarize } from "../../wording/summary.ts";
import { isIdiom } from "./reading.ts";

const EQUALS = 61;
const LONGEST_WORD = 30;

/** Says something of a command that is about to run. */
type Rule = (instruction: Instruction, machine: Machine) => string | undefined;

const settingInWord: Rule = (instruction, machine) => {
  const { command, macro: { source }, start, end } = instruction;
  if (command.group !== "Settings" || command.takes === 0) return;
  const around = (from: number, to: number): string =>
    decodeText(
      source.bytes.subarray(
        Math.max(from, source.start),
        Math.min(to, source.end),
      ),
    );
  const before = /[A-Za-z]*$/.exec(around(start - LONGEST_WORD, start))![0];
  const after = /^[a-z]*/.exec(around(end, end + LONGEST_WORD))![0];
  const word = before + command.symbol + after;
  // In `20kdvp` and `lx2kd*`, the setting has its own operand.
  const { current, inputBase, stack } = machine;
  const isFed = current?.end === start && current.command === COMMANDS.number &&
    (after === "" || isIdiom(after, 10) && !/^[gmb]$/.test(after));
  if (isFed || isIdiom(word, inputBase) || stack.length === 0) return;
  const value = summarize(stack.at(-1)!, machine, 20);
  return `the ${command.symbol} in ${word} ${command.words} to ${value}`;
};

const numberRun: Rule = ({ command }, { stack }) => {
  if (command !== COMMANDS.execute || stack.at(-1) instanceof DcString) return;
  return "x did nothing to a number: it runs macros, and lx loads register x";
};

const oddRegister: Rule = ({ command, register, text }, { syntax }) => {
  if (!command.hasRegister || register > 255) return;
  const { symbol } = command;
  if (isSpace(register)) {
    return `'${
      visibleBytes(text)
    }' took the blank as a register's name; the name comes right after, as in ${symbol}a`;
  }
  if (register === EQUALS && command === COMMANDS.store) {
    return `s= stored in register ${
      syntax.registerLabel(register)
    }; 5 sa stores 5 in register a`;
  }
};

const unsetRegister: Rule = ({ command, register, text }, machine) => {
  const reads = command.conditional ||
    (command.hasRegister && command.takes === 0);
  if (!reads || !(machine.registers[register]?.isEmpty ?? true)) return;
  const label = machine.syntax.registerLabel(register);
  return `${visibleBytes(text)} used register ${label}, which was never set`;
};

const remainder: Rule = ({ command, next, end }, { stack, precision }) => {
  const dividend = stack.at(-2);
  const isFraction = dividend instanceof Decimal && dividend.scale > 0;
  if (command !== COMMANDS.remainder || !(precision > 0 || isFraction)) return;
  // Whoever joins two more commands to it knows dc.
  if (next?.start === end && next.next?.start === next.end) return;
  return "% is what is left after dividing to k places; see \\help percent and \\help &mod";
};

/** As in `200 d 15% +`. */
const percentage: Rule = ({ command, start, end, next }, { current }) => {
  const isShare = command === COMMANDS.remainder &&
    current?.command === COMMANDS.number &&
    current.end === start && next !== null && next.start > end;
  if (!isShare || !["+", "-", "*"].includes(next.command.symbol)) return;
  return "% is the remainder, and no percentage; see \\help percent";
};

const degrees: Rule = ({ command: { name } }, { stack }) => {
  const top = stack.at(-1);
  const isAngle = name === "&sin" || name === "&cos" || name === "&tan";
  if (!isAngle || typeof top !== "number" || Math.abs(top) < 10) return;
  return "angles are in radians; &rad before it takes degrees";
};

/** A macro may do any of these on purpose, so only the entry's own commands are noted. */
const SLIPS = [settingInWord, oddRegister, unsetRegister, numberRun];
const SURPRISES = [remainder, percentage, degrees];

export interface Note {
  readonly text: string;
  readonly at: Instruction;
  /** The command was probably not meant at all. */
  readonly isSlip: boolean;
}

export class Watcher {
  /** One for each rule, in the order of the trial. */
  readonly #notes = new Map<Rule | string, Note>();

  get notes(): Note[] {
    return [...this.#notes.values()];
  }

  observe(at: Instruction, machine: Machine): void {
    const add = (key: Rule | string, text: string, isSlip: boolean): void => {
      if (!this.#notes.has(key)) this.#notes.set(key, { text, at, isSlip });
    };
    const note = noteBefore(at, machine);
    if (note !== undefined) add(note.kind, note.text, false);
    if (machine.frames.depth > 0 || machine.stack.length < at.command.takes) {
      return;
    }
    // `la` of an unset register explains the `x` after it.
    const isExplained = this.#notes.get(unsetRegister)?.at === machine.current;
    for (const rule of isExplained ? SURPRISES : [...SLIPS, ...SURPRISES]) {
      const text = rule(at, machine);
      if (text !== undefined) return add(rule, text, SLIPS.includes(rule));
    }
  }
}
