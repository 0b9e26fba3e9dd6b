/** The one table of dialects. Code asks for a trait, never for a name. */
import type { CommandSet } from "./commands.ts";
import type { Problem } from "./errors.ts";

/** The dc whose programs are to run. */
export type DialectName = "native" | "howard" | "gnu" | "unix" | "mks";

export interface Dialect {
  readonly name: DialectName;
  readonly description: string;

  // Reading programs
  readonly commandSets: readonly CommandSet[];
  /** A conditional may be followed by `e` and a register to run otherwise. */
  readonly elseRegisters: boolean;
  /** `1.5e_3` is a number, and output bases 0 and 1 write exponents. */
  readonly exponents: boolean;
  /** A backslash at the end of a line continues a number. */
  readonly continuedNumbers: boolean;
  /** A `.` or `_` with no digit is zero. */
  readonly emptyNumbers: boolean;
  /** Blanks may stand between `_` and its digits. */
  readonly spacedSign: boolean;
  /** A comma between digits is an error, not the `,` command. */
  readonly commaGuard: boolean;
  /** A digit too large for the base counts as the largest that fits. */
  readonly clampDigits: boolean;
  /** A backslash in a string escapes the next byte. */
  readonly stringEscapes: boolean;
  /** Line ends too can name a register. */
  readonly anyByteRegisters: boolean;
  /** `<128>` names the register of byte 128, as Plan 9's bc writes it. */
  readonly numberedRegisters: boolean;
  /** None of a line or macro runs unless all of it parses. */
  readonly parsesAhead: boolean;
  /** Whether `!` runs with no flag, or only in lines typed at the prompt. */
  readonly shell: "always" | "typed";

  // Arithmetic
  /** An exponent with a fraction: refuse it, or warn and truncate. */
  readonly fractionalExponent: "error" | "truncate";
  /** `3.0` counts as having a fraction. */
  readonly zeroFractionCounts: boolean;
  readonly negativeExponents: boolean;
  /** The roots of 0 and 1 have no fraction digits. */
  readonly bareTrivialRoots: boolean;
  /** `Z` of a zero counts its fraction digits. */
  readonly zeroLengthIsScale: boolean;
  /** `a` takes the two's-complement low byte, and never gives an empty string. */
  readonly rawCharacters: boolean;
  readonly maxInputBase: number;
  readonly maxOutputBase: number;

  // Registers and macros
  /** `S` and `L` also push and pop the register's array. */
  readonly scopedArrays: boolean;
  /** `L` can take a value that `s` stored and no `S` pushed. */
  readonly popsStoredValue: boolean;
  /** `x` leaves a number on the stack, where others refuse it. */
  readonly executesNumbers: boolean;
  /** A conditional pushes a number that its register holds. */
  readonly conditionsPushNumbers: boolean;
  /** A call in a macro's very last bytes counts as a level for `q` and `Q`. */
  readonly tailCallsCount: boolean;
  /** `Q` past the outermost macro exits, where others report it. */
  readonly quitLevelsExits: boolean;
  /** `0Q` is allowed, where others warn of it. */
  readonly quitsZeroLevels: boolean;
  /** A `-e` expression is a level for `q` and `Q`; the next input follows it. */
  readonly expressionIsLevel: boolean;
  /** `?` needs a line with something in it. */
  readonly readNeedsInput: boolean;
  /** A line that `?` read may use `?`. */
  readonly nestedReads: boolean;

  // Printing
  /** Long numbers wrap by the output's column, or each by its own length. */
  readonly wrapping: "column" | "number";
  /** Lines hold one character fewer, but a lone last one may overhang. */
  readonly overhangs: boolean;
  /**
   * In a base other than ten, the fraction digits that stay on a full line are
   * those finer than the last decimal but one: none, one or several.
   */
  readonly keepsFinestDigits: boolean;
  /** In a base above 16, the first digit too comes after a space. */
  readonly leadingSpace: boolean;
  /** At the prompt, long numbers wrap even if `DC_LINE_LENGTH` is not set. */
  readonly wrapsAtPrompt: boolean;
  /** `p`, `n` and `f` expand `\n`, `\t` and the like. */
  readonly printsEscapes: boolean;

  // Errors
  /** After an error the next command runs, even inside a macro. */
  readonly goesOn: boolean;
  /** For a dialect that goes on: the exit status once an error was reported. */
  readonly errorStatus: number;
  /** The exit status for a bad option or a file that cannot be read. */
  readonly usageStatus: number;
  /** Messages that replace ours. `%c` is the byte at fault, `%o` its octal. */
  readonly wording: Readonly<Partial<Record<Problem, string>>>;
  /** Each message also holds GNU's words, from `messages/gnu_phrases.ts`. */
  readonly quotesGnu: boolean;
  /** A message may point to another dialect that would explain the error. */
  readonly suggestsDialects: boolean;
  /** At the prompt, text that was probably not meant as it runs gets advice. */
  readonly advises: boolean;
  /** Such text in a script gets a note, and `1.2E-3` a warning. */
  readonly notesScripts: boolean;

  // The command line
  /** `-e` and `-f` run before file operands. */
  readonly optionsRunFirst: boolean;
  /** No `-e` or `-f` may follow `-f -`. */
  readonly stdinEndsOptions: boolean;
  /** A larger `DC_LINE_LENGTH` counts as unset. */
  readonly maxLineLength: number;
  readonly stdinAfterOperands: boolean;
  /** A file that cannot be read is reported and skipped. */
  readonly skipsBadFiles: boolean;
  readonly startupFile: "always" | "prompt" | "never";
}

const NATIVE: Dialect = {
  name: "native",
  description: "runs the most programs; stops at the first error",
  commandSets: ["gnu", "howard", "shell", "words"],
  elseRegisters: true,
  exponents: true,
  continuedNumbers: true,
  emptyNumbers: false,
  spacedSign: false,
  commaGuard: true,
  clampDigits: true,
  stringEscapes: true,
  anyByteRegisters: false,
  numberedRegisters: false,
  parsesAhead: true,
  shell: "typed",
  fractionalExponent: "error",
  zeroFractionCounts: false,
  negativeExponents: true,
  bareTrivialRoots: false,
  zeroLengthIsScale: true,
  rawCharacters: false,
  maxInputBase: 16,
  maxOutputBase: 1_000_000_000,
  scopedArrays: true,
  popsStoredValue: true,
  executesNumbers: true,
  conditionsPushNumbers: true,
  tailCallsCount: true,
  quitLevelsExits: true,
  quitsZeroLevels: true,
  expressionIsLevel: false,
  readNeedsInput: false,
  nestedReads: false,
  wrapping: "number",
  overhangs: true,
  keepsFinestDigits: false,
  leadingSpace: true,
  wrapsAtPrompt: false,
  printsEscapes: false,
  goesOn: false,
  errorStatus: 0,
  usageStatus: 4,
  wording: {},
  quotesGnu: false,
  suggestsDialects: true,
  advises: true,
  notesScripts: true,
  optionsRunFirst: false,
  stdinEndsOptions: false,
  maxLineLength: 65_534,
  stdinAfterOperands: false,
  skipsBadFiles: false,
  startupFile: "prompt",
};

const HOWARD: Dialect = {
  ...NATIVE,
  name: "howard",
  description: "Gavin Howard's dc 7, the dc of FreeBSD and macOS",
  commandSets: ["gnu", "howard"],
  commaGuard: false,
  clampDigits: false,
  scopedArrays: false,
  popsStoredValue: false,
  conditionsPushNumbers: false,
  readNeedsInput: true,
  wrapping: "column",
  keepsFinestDigits: true,
  wrapsAtPrompt: true,
  printsEscapes: true,
  suggestsDialects: false,
  advises: false,
  notesScripts: false,
  stdinEndsOptions: true,
  startupFile: "never",
};

/** What the descendants of the 7th Edition dc have in common. */
const CLASSIC: Dialect = {
  ...NATIVE,
  commandSets: ["shell"],
  elseRegisters: false,
  exponents: false,
  emptyNumbers: true,
  commaGuard: false,
  clampDigits: false,
  stringEscapes: false,
  anyByteRegisters: true,
  parsesAhead: false,
  shell: "always",
  fractionalExponent: "truncate",
  zeroFractionCounts: true,
  zeroLengthIsScale: false,
  maxOutputBase: Number.MAX_SAFE_INTEGER,
  quitLevelsExits: false,
  nestedReads: true,
  overhangs: false,
  wrapsAtPrompt: true,
  goesOn: true,
  usageStatus: 1,
  suggestsDialects: false,
  advises: false,
  notesScripts: false,
  maxLineLength: Infinity,
  stdinAfterOperands: true,
  startupFile: "never",
};

const GNU: Dialect = {
  ...CLASSIC,
  name: "gnu",
  description: "GNU dc 1.4.1, the dc of most Linux systems",
  commandSets: ["gnu", "rotate", "shell"],
  continuedNumbers: false,
  spacedSign: true,
  bareTrivialRoots: true,
  rawCharacters: true,
  quitsZeroLevels: false,
  expressionIsLevel: true,
  wording: { unknownCommand: "'%c' (0%o) unimplemented" },
  quotesGnu: true,
  optionsRunFirst: true,
  stdinAfterOperands: false,
  skipsBadFiles: true,
  startupFile: "always",
};

const UNIX: Dialect = {
  ...CLASSIC,
  name: "unix",
  description: "the 7th Edition and 4.4BSD dc, which the old bc compiles to",
  numberedRegisters: true,
  maxInputBase: 1_000_000_000,
  tailCallsCount: false,
  wording: {
    unknownCommand: "%o is unimplemented",
    emptyStack: "stack empty",
    nothingToStore: "stack empty",
    tooLarge: "Out of space",
    outOfMemory: "Out of headers",
    stackTooDeep: "Out of pushdown",
    callsTooDeep: "Nesting Depth",
  },
};

const MKS: Dialect = {
  ...CLASSIC,
  name: "mks",
  description: "the MKS dc of MPE/iX",
  fractionalExponent: "error",
  negativeExponents: false,
  executesNumbers: false,
  conditionsPushNumbers: false,
  leadingSpace: false,
  errorStatus: 1,
  wording: {
    executeNumber: "can not execute number",
    divideByZero: "divide by 0",
    emptyStack: "empty stack",
    fractionalExponent: "exponent must be an integer from 0 to max",
    negativeExponent: "exponent must be an integer from 0 to max",
    indexTooLarge: "index too big",
    inputBaseTooLarge: "input radix too big",
    negativeLevels: "negative argument to Q",
    negativeIndex: "negative index",
    notANumber: "number expected, string found",
    unknownCommand: "%o is unimplemented",
    outOfMemory: "out of memory (fatal)",
    outputBaseTooLarge: "output radix too big",
    tooManyLevels: "readstk?",
    nothingToStore: "save: args",
    precisionTooLarge: "scale too big",
    negativeRoot: "sqrt of negative number",
    stackTooDeep: "stack too deep",
    callsTooDeep: "out of memory (fatal)",
  },
};

export const DIALECTS: Readonly<Record<DialectName, Dialect>> = {
  native: NATIVE,
  howard: HOWARD,
  gnu: GNU,
  unix: UNIX,
  mks: MKS,
};

/** The dialect with the `&name` commands, and the prompt's advice. */
export function withWords(dialect: Dialect): Dialect {
  const commandSets = [...new Set([...dialect.commandSets, "words" as const])];
  return { ...dialect, commandSets, advises: true };
}

export function findDialect(name: string): Dialect | undefined {
  return Object.hasOwn(DIALECTS, name)
    ? DIALECTS[name as DialectName]
    : undefined;
}
