/** The table of dialects. Other code checks a dialect's traits, never its name. */
import type { CommandSet } from "./commands.ts";
import type { Problem } from "./errors.ts";

/** Selects the dc implementation to be compatible with. */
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
  readonly allowsEmptyNumbers: boolean;
  /** Whitespace is allowed between `_` and its digits. */
  readonly allowsSpaceAfterSign: boolean;
  /** A comma between digits is an error, not the `,` command. */
  readonly rejectsCommaInNumber: boolean;
  /** A digit too large for the base counts as the largest that fits. */
  readonly clampDigits: boolean;
  /** A backslash in a string escapes the next byte. */
  readonly stringEscapes: boolean;
  /** A line ending is a valid register name, like any other byte. */
  readonly anyByteRegisters: boolean;
  /** `<128>` names the register of byte 128, as Plan 9's bc writes it. */
  readonly numberedRegisters: boolean;
  /** A line or macro runs only if all of it parses. */
  readonly parsesBeforeRunning: boolean;
  /** Whether `!` runs with no flag, or only in lines typed at the prompt. */
  readonly shell: "always" | "typed";

  // Arithmetic
  /** Whether a fractional exponent is an error, or is truncated with a warning. */
  readonly fractionalExponent: "error" | "truncate";
  /** `3.0` counts as having a fraction. */
  readonly zeroDecimalsAreFraction: boolean;
  readonly negativeExponents: boolean;
  /** The square roots of 0 and 1 have no fraction digits. */
  readonly unscaledTrivialRoots: boolean;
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
  /** `x` leaves a number on the stack instead of failing. */
  readonly executesNumbers: boolean;
  /** If a conditional's register holds a number, that number is pushed. */
  readonly conditionsPushNumbers: boolean;
  /** A call at the very end of a macro counts as a level for `q` and `Q`. */
  readonly tailCallsCount: boolean;
  /** `Q` past the outermost macro exits dc instead of reporting an error. */
  readonly quitLevelsExits: boolean;
  /** `0Q` does nothing, and gives no warning. */
  readonly allowsQuitZero: boolean;
  /** A `-e` expression is a level: quitting it continues with the next input. */
  readonly expressionIsLevel: boolean;
  /** `?` fails if it reads nothing to run. */
  readonly readNeedsInput: boolean;
  /** A line that `?` read may use `?`. */
  readonly nestedReads: boolean;

  // Printing
  /** Whether wrapping counts from the start of the line or of the number. */
  readonly wrapping: "column" | "number";
  /** Lines wrap one character earlier, but a single last character may overhang. */
  readonly allowsOverhang: boolean;
  /**
   * In a base other than ten, the overhang is not one character but all the
   * digits that the last decimal place adds to the fraction: none, one or
   * several.
   */
  readonly overhangsLastDecimal: boolean;
  /** In a base above 16, even the first digit is preceded by a space. */
  readonly leadingSpace: boolean;
  /** At the prompt, long numbers wrap even if `DC_LINE_LENGTH` is not set. */
  readonly wrapsAtPrompt: boolean;
  /** `p`, `n` and `f` expand `\n`, `\t` and the like. */
  readonly printsEscapes: boolean;

  // Errors
  /** After an error the next command runs, even inside a macro. */
  readonly continuesAfterError: boolean;
  /** The exit status after an error, in a dialect that continues after errors. */
  readonly errorStatus: number;
  /** The exit status for a bad option or a file that cannot be read. */
  readonly usageStatus: number;
  /** Replacement messages. `%c` is the offending byte, and `%o` its octal code. */
  readonly wording: Readonly<Partial<Record<Problem, string>>>;
  /** Each message also includes GNU's phrase, from `messages/gnu_phrases.ts`. */
  readonly addsGnuPhrases: boolean;
  /** An error message may suggest another dialect in which the program works. */
  readonly suggestsDialects: boolean;
  /** The prompt gives advice on input that is probably a mistake. */
  readonly givesAdvice: boolean;
  /** Probable mistakes in a script get a note, and `1.2E-3` gets a warning. */
  readonly givesScriptNotes: boolean;

  // The command line
  /** `-e` and `-f` run before file operands. */
  readonly optionsRunFirst: boolean;
  /** No `-e` or `-f` may follow `-f -`. */
  readonly stdinEndsOptions: boolean;
  /** A larger `DC_LINE_LENGTH` counts as unset. */
  readonly maxLineLength: number;
  /** Standard input is read after the file operands. */
  readonly stdinAfterOperands: boolean;
  /** A file that cannot be read is reported and skipped. */
  readonly skipsBadFiles: boolean;
  /** When `~/.dcrc` runs. */
  readonly startupFile: "always" | "prompt" | "never";
}

const NATIVE: Dialect = {
  name: "native",
  description: "runs the most programs; stops at the first error",
  commandSets: ["gnu", "howard", "shell", "words"],
  elseRegisters: true,
  exponents: true,
  continuedNumbers: true,
  allowsEmptyNumbers: false,
  allowsSpaceAfterSign: false,
  rejectsCommaInNumber: true,
  clampDigits: true,
  stringEscapes: true,
  anyByteRegisters: false,
  numberedRegisters: false,
  parsesBeforeRunning: true,
  shell: "typed",
  fractionalExponent: "error",
  zeroDecimalsAreFraction: false,
  negativeExponents: true,
  unscaledTrivialRoots: false,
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
  allowsQuitZero: true,
  expressionIsLevel: false,
  readNeedsInput: false,
  nestedReads: false,
  wrapping: "number",
  allowsOverhang: true,
  overhangsLastDecimal: false,
  leadingSpace: true,
  wrapsAtPrompt: false,
  printsEscapes: false,
  continuesAfterError: false,
  errorStatus: 0,
  usageStatus: 4,
  wording: {},
  addsGnuPhrases: false,
  suggestsDialects: true,
  givesAdvice: true,
  givesScriptNotes: true,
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
  rejectsCommaInNumber: false,
  clampDigits: false,
  scopedArrays: false,
  popsStoredValue: false,
  conditionsPushNumbers: false,
  readNeedsInput: true,
  wrapping: "column",
  overhangsLastDecimal: true,
  wrapsAtPrompt: true,
  printsEscapes: true,
  suggestsDialects: false,
  givesAdvice: false,
  givesScriptNotes: false,
  stdinEndsOptions: true,
  startupFile: "never",
};

/** What the descendants of the 7th Edition dc have in common. */
const CLASSIC: Dialect = {
  ...NATIVE,
  commandSets: ["shell"],
  elseRegisters: false,
  exponents: false,
  allowsEmptyNumbers: true,
  rejectsCommaInNumber: false,
  clampDigits: false,
  stringEscapes: false,
  anyByteRegisters: true,
  parsesBeforeRunning: false,
  shell: "always",
  fractionalExponent: "truncate",
  zeroDecimalsAreFraction: true,
  zeroLengthIsScale: false,
  maxOutputBase: Number.MAX_SAFE_INTEGER,
  quitLevelsExits: false,
  nestedReads: true,
  allowsOverhang: false,
  wrapsAtPrompt: true,
  continuesAfterError: true,
  usageStatus: 1,
  suggestsDialects: false,
  givesAdvice: false,
  givesScriptNotes: false,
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
  allowsSpaceAfterSign: true,
  unscaledTrivialRoots: true,
  rawCharacters: true,
  allowsQuitZero: false,
  expressionIsLevel: true,
  wording: { unknownCommand: "'%c' (0%o) unimplemented" },
  addsGnuPhrases: true,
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

/** Returns `dialect` with the `&name` commands and the prompt's advice added. */
export function withWords(dialect: Dialect): Dialect {
  const commandSets = [...new Set([...dialect.commandSets, "words" as const])];
  return { ...dialect, commandSets, givesAdvice: true };
}

export function findDialect(name: string): Dialect | undefined {
  return Object.hasOwn(DIALECTS, name)
    ? DIALECTS[name as DialectName]
    : undefined;
}
