/**
 * The one table of commands. The parser, the machine, the prompt's help and
 * colours, `--explain`, the man page and the reference page all read it.
 */

/** What a row needs of a dialect, beyond the commands that every dc has. */
export type CommandSet = "gnu" | "rotate" | "howard" | "shell";

export type Group =
  | "Values"
  | "Printing"
  | "Arithmetic"
  | "Comparison"
  | "Stack"
  | "Registers"
  | "Macros"
  | "Settings"
  | "Inspection"
  | "Random numbers";

type Row = readonly [
  spelling: string,
  group: Group,
  effect: string,
  words: string,
  example: string,
  set?: CommandSet,
];

// An effect lists what is popped, then what is pushed, with the top last.
// In a spelling, an `r` after the first character stands for a register's name.
// deno-fmt-ignore
const ROWS = {
  number: ["", "Values", "-- n", "push a number", "_1.5 p"],
  string: ["", "Values", "-- s", "push a string", "[hello] p"],
  invalid: ["", "Values", "--", "not a command", ""],
  more: ["", "Values", "--", "parse the next part of a long text", ""],

  print: ["p", "Printing", "a -- a", "print the top value", "2 3 + p"],
  printPop: ["n", "Printing", "a --", "pop and print, without a newline", "1 n 2 p", "gnu"],
  printBytes: ["P", "Printing", "a --", "pop and write as bytes", "[dc] P 33 P"],
  printStack: ["f", "Printing", "--", "print the stack, top first", "1 2 3 f"],

  add: ["+", "Arithmetic", "a b -- a+b", "add", "1.5 2.25 + p"],
  subtract: ["-", "Arithmetic", "a b -- a-b", "subtract", "7 2 - p"],
  multiply: ["*", "Arithmetic", "a b -- a*b", "multiply", "6 7 * p"],
  divide: ["/", "Arithmetic", "a b -- a/b", "divide, to k fraction digits", "4 k 1 3 / p"],
  remainder: ["%", "Arithmetic", "a b -- a%b", "remainder", "17 5 % p"],
  divideWithRemainder: ["~", "Arithmetic", "a b -- a/b a%b", "quotient and remainder", "17 5 ~ f", "gnu"],
  power: ["^", "Arithmetic", "a n -- a^n", "raise to a whole power", "2 64 ^ p"],
  modularPower: ["|", "Arithmetic", "a n m -- a^n%m", "modular power", "4 13 497 | p", "gnu"],
  squareRoot: ["v", "Arithmetic", "a -- root", "square root", "10 k 2 v p"],
  negate: ["_", "Arithmetic", "a -- -a", "negate", "3 _ p", "howard"],
  absolute: ["b", "Arithmetic", "a -- abs(a)", "absolute value", "_4 b p", "howard"],
  truncate: ["$", "Arithmetic", "a -- whole", "drop the fraction", "3.99 $ p", "howard"],
  rescale: ["@", "Arithmetic", "a n -- b", "cut or pad to n fraction digits", "3.14159 2 @ p", "howard"],
  pointRight: ["H", "Arithmetic", "a n -- a*10^n", "move the point right", "1.5 3 H p", "howard"],
  pointLeft: ["h", "Arithmetic", "a n -- a/10^n", "move the point left", "15 3 h p", "howard"],

  isEqual: ["G", "Comparison", "a b -- flag", "1 if equal, else 0", "1 1.0 G p", "howard"],
  isLess: ["(", "Comparison", "a b -- flag", "1 if the top is less", "2 1 ( p", "howard"],
  isAtMost: ["{", "Comparison", "a b -- flag", "1 if the top is less or equal", "1 1 { p", "howard"],
  isGreater: [")", "Comparison", "a b -- flag", "1 if the top is greater", "1 2 ) p", "howard"],
  isAtLeast: ["}", "Comparison", "a b -- flag", "1 if the top is greater or equal", "2 1 } p", "howard"],
  not: ["N", "Comparison", "a -- flag", "1 if zero, else 0", "0 N p", "howard"],
  and: ["M", "Comparison", "a b -- flag", "1 if neither is zero", "2 0 M p", "howard"],
  or: ["m", "Comparison", "a b -- flag", "1 unless both are zero", "2 0 m p", "howard"],

  clear: ["c", "Stack", "--", "clear the stack", "1 2 c z p"],
  duplicate: ["d", "Stack", "a -- a a", "duplicate the top value", "4 d * p"],
  swap: ["r", "Stack", "a b -- b a", "swap the top two values", "1 2 r f", "gnu"],
  drop: ["R", "Stack", "a --", "drop the top value", "1 2 R p", "howard"],
  rotate: ["R", "Stack", "n --", "rotate the top n values", "1 2 3 3 R f", "rotate"],
  depth: ["z", "Stack", "-- n", "push the depth of the stack", "7 8 z p"],

  store: ["sr", "Registers", "a --", "store in register r", "5 sa la la * p"],
  load: ["lr", "Registers", "-- a", "load register r", "5 sa la p"],
  pushRegister: ["Sr", "Registers", "a --", "push onto register r", "1 Sa 2 Sa La La f"],
  popRegister: ["Lr", "Registers", "-- a", "pop from register r", "1 Sa 2 Sa La p la p"],
  storeElement: [":r", "Registers", "a i --", "store in array r", "42 3 :a 3 ;a p"],
  loadElement: [";r", "Registers", "i -- a", "load from array r", "42 3 :a 3 ;a p"],
  registerDepth: ["yr", "Registers", "-- n", "push the depth of register r", "1 Sa ya p", "howard"],
  arrayLength: ["Yr", "Registers", "-- n", "push the length of array r", "1 9 :a Ya p", "howard"],

  execute: ["x", "Macros", "s --", "run the top value as a macro", "[2 *] sd 21 ld x p"],
  ifGreater: [">r", "Macros", "a b --", "run r if the top is greater", "[[yes] p] sa 1 2 >a"],
  ifLess: ["<r", "Macros", "a b --", "run r if the top is less", "[[yes] p] sa 2 1 <a"],
  ifEqual: ["=r", "Macros", "a b --", "run r if equal", "[[yes] p] sa 1 1 =a"],
  ifNotGreater: ["!>r", "Macros", "a b --", "run r unless the top is greater", "[[yes] p] sa 2 1 !>a"],
  ifNotLess: ["!<r", "Macros", "a b --", "run r unless the top is less", "[[yes] p] sa 1 2 !<a"],
  ifNotEqual: ["!=r", "Macros", "a b --", "run r unless equal", "[[yes] p] sa 1 2 !=a"],
  quit: ["q", "Macros", "--", "leave two macros, or exit", "[[1 p q 2 p] x 3 p] x 4 p"],
  quitLevels: ["Q", "Macros", "n --", "leave n macros", "[1 p 1 Q 2 p] x 3 p"],
  read: ["?", "Macros", "--", "read a line of input and run it", "? 2 * p"],
  shell: ["!", "Macros", "--", "give the line's rest to a shell", "!date", "shell"],

  setPrecision: ["k", "Settings", "n --", "set the precision", "3 k 2 3 / p"],
  setInputBase: ["i", "Settings", "n --", "set the input base", "16 i FF p"],
  setOutputBase: ["o", "Settings", "n --", "set the output base", "2 o 10 p"],
  precision: ["K", "Settings", "-- n", "push the precision", "5 k K p"],
  inputBase: ["I", "Settings", "-- n", "push the input base", "I p"],
  outputBase: ["O", "Settings", "-- n", "push the output base", "O p"],
  maxPrecision: ["V", "Settings", "-- n", "push the largest precision", "V p", "howard"],
  maxInputBase: ["T", "Settings", "-- n", "push the largest input base", "T p", "howard"],
  maxOutputBase: ["U", "Settings", "-- n", "push the largest output base", "U p", "howard"],
  lineLength: ["gl", "Settings", "-- n", "push the line length", "gl p", "howard"],
  hasExtendedRegisters: ["gx", "Settings", "-- flag", "1 if -x is on", "gx p", "howard"],
  hasLeadingZeroes: ["gz", "Settings", "-- flag", "1 if -z is on", "gz p", "howard"],

  length: ["Z", "Inspection", "a -- n", "count digits, or a string's bytes", "_123.45 Z p"],
  scale: ["X", "Inspection", "a -- n", "count fraction digits", "1.250 X p"],
  character: ["a", "Inspection", "a -- s", "make a string of one byte", "65 a p", "gnu"],
  isNumber: ["u", "Inspection", "a -- flag", "1 if it is a number", "5 u p", "howard"],
  isString: ["t", "Inspection", "a -- flag", "1 if it is a string", "[5] t p", "howard"],
  callDepth: [",", "Inspection", "-- n", "push the depth of running macros", "[, p] x", "howard"],

  random: ["'", "Random numbers", "-- n", "random integer from 0 to W", "1 j ' p", "howard"],
  randomBelow: ['"', "Random numbers", "n -- m", "random integer below n", '1 j 100 " p', "howard"],
  setSeed: ["j", "Random numbers", "n --", "set the seed", "42 j J p", "howard"],
  seed: ["J", "Random numbers", "-- n", "push the seed", "42 j J p", "howard"],
  maxRandom: ["W", "Random numbers", "-- n", "push the largest random integer", "W p", "howard"],
} as const satisfies Record<string, Row>;

export type CommandName = keyof typeof ROWS;

export interface Command {
  /** The row's place in `COMMAND_LIST`. */
  readonly id: number;
  readonly name: CommandName;
  /** The characters of the command, without a register's name. */
  readonly symbol: string;
  readonly hasRegister: boolean;
  /** Runs a register on a condition, and so may have an else-register. */
  readonly conditional: boolean;
  readonly group: Group;
  readonly effect: string;
  /** How many values the command needs on the stack. */
  readonly takes: number;
  /** How many values it leaves in their place. */
  readonly gives: number;
  readonly words: string;
  readonly example: string;
  readonly set: CommandSet | undefined;
}

function toCommand(name: CommandName, id: number): Command {
  const row: Row = ROWS[name];
  const [spelling, group, effect, words, example, set] = row;
  const hasRegister = spelling.length > 1 && spelling.endsWith("r");
  const parts = effect.split(" ");
  const takes = parts.indexOf("--");
  return {
    id,
    name,
    symbol: hasRegister ? spelling.slice(0, -1) : spelling,
    hasRegister,
    conditional: hasRegister && group === "Macros",
    group,
    effect,
    takes,
    gives: parts.length - takes - 1,
    words,
    example,
    set,
  };
}

export const COMMAND_LIST: readonly Command[] =
  (Object.keys(ROWS) as CommandName[]).map(toCommand);

export const COMMANDS = Object.fromEntries(
  COMMAND_LIST.map((command) => [command.name, command]),
) as Readonly<Record<CommandName, Command>>;

/** The rows that a user can type, among the given sets. */
export function commandsIn(sets: readonly CommandSet[]): Command[] {
  return COMMAND_LIST.filter(({ symbol, set }) =>
    symbol !== "" && (set === undefined || sets.includes(set))
  );
}

/** The command as the manuals write it: `p`, `sr`, `!<r`. */
export function spellingOf(command: Command): string {
  return command.symbol + (command.hasRegister ? "r" : "");
}
