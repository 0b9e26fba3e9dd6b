/** The hint that follows an error: what the program was probably meant to say. */
import { preludeNames } from "../infix/scope.ts";
import { COMMANDS } from "../language/commands.ts";
import type { Problem } from "../language/errors.ts";
import {
  CODE_BY_NAME,
  commandFor,
  inDialect,
  INFIX_CODES,
  nearest,
  WORD_NAMES,
} from "../language/spellings.ts";
import { excerptOf, placeOf } from "../language/places.ts";
import { type Instruction, NO_REGISTER } from "../language/program.ts";
import { isSpace, type Syntax } from "../language/syntax.ts";
import type { Machine } from "../machine/state/machine.ts";
import { decodeText } from "../text/bytes.ts";
import { advise } from "./advise.ts";
import { commentBracketHint } from "./brackets.ts";
import { codeAround, scan } from "./code.ts";
import { COMMA_RULE, correctPiece } from "./corrections.ts";
import { contextOf, decide } from "./decide.ts";
import { knownWords } from "./infix.ts";
import { foreignNumber } from "./pieces.ts";

interface Failure {
  readonly problem: Problem;
  /** The line's text before the failed command, and from that command onward. */
  readonly before: string;
  readonly after: string;
  /** The text of the failed command, or its start if it is long. */
  readonly command: string;
  /** The code on that line and in that macro, without strings and comments. */
  readonly code: string;
  /** The failed command is at the top level of text that was not typed at the prompt. */
  readonly isScript: boolean;
  readonly machine: Machine;
  /** A scratch copy of the machine's syntax. */
  readonly syntax: Syntax;
}

/** How many bytes of the line are read on each side of the failed command. */
const REACH = 200;

/** The dc code is not the cause of these problems, or their message says it all. */
// deno-fmt-ignore
const NO_HINT = ["notText", "outOfSteps", "badData", "badInfix", "twoReadings", "capitalExponent", "assertion", "badName", "badInclude", "cannotInclude"];
const STRING_RULE = "a string goes in brackets: [hello] p";
const POWER_RULE = "for any power, set a precision (20k) and write '&pow '";
const LOOKALIKES: readonly [RegExp, string][] = [
  [/^[\u00a0\u2000-\u200a\u202f\u205f\u3000]/, "write a plain space ' '"],
  [/^[\u00ad\u200b-\u200f\u2060\ufeff]/, "delete this invisible character"],
  [/^[\u2010-\u2015\u2212]/, "write '-' to subtract, or '_' for a sign"],
  [/^√/, "write 'v' after the number: 10k 2 v p"],
  [/^[‘’“”]/, STRING_RULE],
];
/** dc's spelling of what infix writes in another way. */
// deno-fmt-ignore
const IN_DC: ReadonlyMap<string, string> = new Map([
  ["<=", "!>"], [">=", "!<"], ["²", " 2^"], ["³", " 3^"],
]);

function lookalikeHint(
  { problem, before, after }: Failure,
): string | undefined {
  if (problem === "comma") return COMMA_RULE;
  if (problem !== "foreignCharacter") return;
  if (/\d$/.test(before) && /^[\s’]\d{3}(?!\d)/.test(after)) {
    return "write the digits of one number with nothing between them";
  }
  const lookalike = LOOKALIKES.find(([pattern]) => pattern.test(after));
  if (lookalike) return lookalike[1];
  const [character] = after;
  // Normalise only full-width characters: 2⁴ is not 24.
  const code = /[\uff01-\uff5e]/.test(character)
    ? character.normalize("NFKC")
    : INFIX_CODES.get(character) ?? character;
  const ascii = IN_DC.get(code) ?? code;
  // The advice on the whole line knows whether the dialect has words.
  if (ascii !== character && !/^&./.test(ascii)) return `write '${ascii}'`;
}

/** The advice that the prompt would have given before the line ran. */
function adviceHint(failure: Failure): string | undefined {
  const { problem, before, after, code, isScript, machine, syntax } = failure;
  const decision = decide(code, machine);
  const advice = advise(code, machine, decision);
  if (advice === undefined) {
    const [text] = /^_?[\d.]+e[-+]\d+/.exec(after) ?? [];
    const number = problem === "badNumber" && text &&
      foreignNumber(text, { ...contextOf(machine), base: 10 });
    if (!number) return;
    return correctPiece({ ...number, start: 0, text }, syntax).reason;
  }
  // In a program, `d0=a` is dc even if register `a` is not set yet.
  if (decision.findings[0].reading.kind === "badDefinition") return;
  const isWhole = Math.max(before.length, after.length) < REACH;
  const hint = advice.program && isWhole
    ? `${advice.reason}: ${advice.program}`
    : advice.reason;
  const isCalculation = decision.kind === "infix" && isScript;
  return isCalculation ? `${hint}; --calc reads infix` : hint;
}

function registerHint(failure: Failure): string | undefined {
  const { problem, command, code, syntax } = failure;
  if (syntax.extendedRegisters) return;
  // A final `=` asks for the answer.
  if (problem === "badRegister" && command !== "=") {
    const also = syntax.dialect.suggestsDialects
      ? "; a newline names one only under --dialect=gnu"
      : "";
    return `the name comes right after, as in ${command}a${also}`;
  }
  for (const instruction of scan(code, syntax)) {
    const { command, register, start, end, macro } = instruction;
    const { bytes } = macro.source;
    const isAccess = command === COMMANDS.store || command === COMMANDS.load;
    const isAlone = start === 0 || isSpace(bytes[start - 1]);
    if (!isAccess || !isAlone || !isSpace(register)) continue;
    const [name] = /^[a-z]\w*/.exec(decodeText(bytes.subarray(end))) ?? [];
    if (name === undefined) continue;
    // Two long names may start with the same letter.
    const short = name.length > 1 ? "" : `write ${command.symbol}${name}, or `;
    return `a space also names a register: ${short}use -x`;
  }
}

function dialectHint(failure: Failure): string | undefined {
  const { problem, command, before, after, machine: { dialect, clues } } =
    failure;
  if (!dialect.suggestsDialects || clues.hasWords) return;
  const gnu = (fact: string): string => `GNU dc ${fact}: try --dialect=gnu`;
  if (/[sSlL:;<>=]<\d+>/.test(before + after)) {
    return "Plan 9's bc writes registers as <128>: try --dialect=unix";
  }
  if (problem === "openString" && command.includes("\\]")) {
    return gnu("takes a backslash before ']' as plain text");
  }
  if (problem === "unknownCommand" && /\\\[/.test(before)) {
    return gnu("takes a backslash before '[' as plain text");
  }
  if (clues.rotates && problem !== "fractionalExponent") {
    return gnu("rotates with R, which here drops a value");
  }
  // In `1 . 5` the point is more likely meant for the digits.
  if (problem === "badNumber" && /^_?\.(?! *\d|e)/.test(after)) {
    return gnu("reads a lone point as 0");
  }
  if (problem === "emptyStack" && command === "_") {
    return gnu("reads '_ 5' as -5, and a lone '_' as 0");
  }
}

/** The hint for an `&name` that is not a word. It describes each word that it suggests. */
function unknownWord(
  name: string,
  { syntax, machine }: Failure,
): string | undefined {
  const names = knownWords(machine);
  const descriptionOf = (name: string): string | undefined =>
    commandFor(`&${name}`)?.description ??
      (machine.names.all.has(name)
        ? undefined
        : preludeNames().get(name)?.description);
  const described = (word: string, text = word): string => {
    const description = word[0] === "&" && descriptionOf(word.slice(1));
    return description ? `${text} (${description})` : text;
  };
  // A word may be joined to the next command, as in `&cosp`.
  const word = names.findLast((word) =>
    name.startsWith(word) && /^([pnf]|[sl][a-z])$/.test(name.slice(word.length))
  );
  const split = word && `&${word} ${name.slice(word.length)}`;
  const meant = CODE_BY_NAME.get(name) ?? split;
  const code = meant && inDialect(meant, syntax) || split;
  if (code) return described(/&\w+/.exec(code)?.[0] ?? code, `write '${code}'`);
  // A similar name may be a different function, so these are only listed.
  const completions = names.filter((word) => word.startsWith(name));
  const near = (completions.length > 0 ? completions : nearest(name, names))
    .slice(0, 4).map((word) => described(`&${word}`));
  if (near.length > 0) return `the nearest in spelling: ${near.join(", ")}`;
}

function wordHint(failure: Failure): string | undefined {
  const { problem, command, after } = failure;
  const name = /^& ?([A-Za-z][A-Za-z\d]*)/.exec(after)?.[1] ?? "";
  // With words, `&` is never an unknown command.
  if (
    problem === "unknownCommand" && after[1] !== " " &&
    WORD_NAMES.includes(name)
  ) {
    return `words such as &${name} belong to the default dialect: try --dialect=native`;
  }
  if (problem !== "unknownWord") return;
  if (command !== "&") return unknownWord(name, failure);
  const lower = name.toLowerCase();
  if (WORD_NAMES.includes(lower)) return `write '&${lower}'`;
  return adviceHint(failure) ?? "for the bitwise and, write '&and '";
}

function unsetRegisterHint(
  at: Instruction,
  machine: Machine,
): string | undefined {
  const unset = [at.register, at.elseRegister]
    .filter((id) => id !== NO_REGISTER && !machine.registers[id]?.written);
  for (const id of unset) {
    if (isSpace(id)) {
      return `'${at.command.symbol}' took the space as a register's name${
        at.command.conditional ? "; G, ( and ) compare and push 1 or 0" : ""
      }`;
    }
    const name = machine.syntax.registerName(id);
    // Bit 5 is the case of an ASCII letter.
    const other = String.fromCharCode(id ^ 32);
    if (/^[a-z]$/i.test(name) && machine.isSet(other)) {
      return `register ${other} has a value, and letter case counts`;
    }
  }
}

export function hintFor(
  problem: Problem,
  at: Instruction,
  machine: Machine,
): string | undefined {
  if (NO_HINT.includes(problem) || at.command.module === "calc") return;
  if (problem === "unsetRegister") return unsetRegisterHint(at, machine);
  const syntax = machine.syntax.scratch();
  const line = excerptOf(placeOf(at.macro.source, at.start), REACH);
  const [before, after] = [line.before, line.after].map(decodeText);
  const command = decodeText(at.text.subarray(0, 100_000));
  const code = codeAround(at, REACH, syntax);
  const isScript = !at.macro.source.typed && machine.frames.depth === 0;
  const failure = {
    problem,
    before,
    after,
    command,
    code,
    isScript,
    machine,
    syntax,
  };
  const hasQuotes = /"[^"]*[a-z][^"]*"/.test(code);
  const needsPow = problem === "fractionalExponent" && command === "^" &&
    syntax.words.size > 0;
  return commentBracketHint(at, machine) ?? wordHint(failure) ??
    lookalikeHint(failure) ??
    (hasQuotes ? STRING_RULE : registerHint(failure)) ?? adviceHint(failure) ??
    (needsPow ? POWER_RULE : dialectHint(failure));
}
