/**
 * The one table of commands. The parser, the machine, the prompt's help and
 * colours, `--explain`, the man page and the reference page all read it.
 */

/** What a row needs of a dialect, beyond the commands that every dc has. */
export type CommandSet = "gnu" | "rotate" | "howard" | "shell" | "words";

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
  | "Random numbers"
  | "Real functions"
  | "Rounding"
  | "Integers"
  | "Bits"
  | "Statistics"
  | "Text"
  | "Infix"
  | "Data";

/**
 * What goes to another process when a command is long. A command that needs the
 * machine sends only the long part, and then runs again on what comes back.
 */
export type Sent =
  /** The command with its operands. */
  | "operands"
  /** The top value, to have its fraction dropped. */
  | "count"
  /** The top two values, to be compared. */
  | "order"
  /** The value that is to be printed next. */
  | "listed"
  /** The part of its `Task` that is next. */
  | "part";

type Row = readonly [
  spelling: string,
  group: Group,
  effect: string,
  words: string,
  example: string,
  facts?: Partial<Pick<Command, "set" | "conditional" | "sends">>,
];

// An effect lists what is popped, then what is pushed, with the top last.
// In a spelling, an `r` after the first character stands for a register's name.
// One that starts with `&` is a word. In an effect, `...` is any number of values.
// deno-fmt-ignore
const ROWS = {
  number: ["", "Values", "-- n", "push a number", "_1.5 p"],
  string: ["", "Values", "-- s", "push a string", "[hello] p"],
  invalid: ["", "Values", "--", "not a command", ""],
  more: ["", "Values", "--", "parse the next part of a long text", ""],
  nextLine: ["", "Values", "--", "read the next line for &each", "", { sends: "part" }],

  print: ["p", "Printing", "a -- a", "print the top value", "2 3 + p"],
  printPop: ["n", "Printing", "a --", "pop and print, without a newline", "1 n 2 p", { set: "gnu" }],
  printBytes: ["P", "Printing", "a --", "pop and write as bytes", "[dc] P 33 P"],
  printStack: ["f", "Printing", "--", "print the stack, top first", "1 2 3 f", { sends: "listed" }],

  add: ["+", "Arithmetic", "a b -- a+b", "add", "1.5 2.25 + p"],
  subtract: ["-", "Arithmetic", "a b -- a-b", "subtract", "7 2 - p"],
  multiply: ["*", "Arithmetic", "a b -- a*b", "multiply", "6 7 * p"],
  divide: ["/", "Arithmetic", "a b -- a/b", "divide, to k fraction digits", "4 k 1 3 / p"],
  remainder: ["%", "Arithmetic", "a b -- a%b", "remainder", "17 5 % p"],
  divideWithRemainder: ["~", "Arithmetic", "a b -- a/b a%b", "quotient and remainder", "17 5 ~ f", { set: "gnu" }],
  power: ["^", "Arithmetic", "a n -- a^n", "raise to a whole power", "2 64 ^ p"],
  modularPower: ["|", "Arithmetic", "a n m -- a^n%m", "modular power", "4 13 497 | p", { set: "gnu" }],
  squareRoot: ["v", "Arithmetic", "a -- root", "square root", "10 k 2 v p"],
  negate: ["_", "Arithmetic", "a -- -a", "negate", "3 _ p", { set: "howard" }],
  absolute: ["b", "Arithmetic", "a -- abs(a)", "absolute value", "_4 b p", { set: "howard" }],
  truncate: ["$", "Arithmetic", "a -- whole", "drop the fraction", "3.99 $ p", { set: "howard" }],
  rescale: ["@", "Arithmetic", "a n -- b", "cut or pad to n fraction digits", "3.14159 2 @ p", { set: "howard" }],
  pointRight: ["H", "Arithmetic", "a n -- a*10^n", "move the point right", "1.5 3 H p", { set: "howard" }],
  pointLeft: ["h", "Arithmetic", "a n -- a/10^n", "move the point left", "15 3 h p", { set: "howard" }],

  isEqual: ["G", "Comparison", "a b -- flag", "1 if equal, else 0", "1 1.0 G p", { set: "howard" }],
  isLess: ["(", "Comparison", "a b -- flag", "1 if the top is less", "2 1 ( p", { set: "howard" }],
  isAtMost: ["{", "Comparison", "a b -- flag", "1 if the top is less or equal", "1 1 { p", { set: "howard" }],
  isGreater: [")", "Comparison", "a b -- flag", "1 if the top is greater", "1 2 ) p", { set: "howard" }],
  isAtLeast: ["}", "Comparison", "a b -- flag", "1 if the top is greater or equal", "2 1 } p", { set: "howard" }],
  not: ["N", "Comparison", "a -- flag", "1 if zero, else 0", "0 N p", { set: "howard" }],
  and: ["M", "Comparison", "a b -- flag", "1 if neither is zero", "2 0 M p", { set: "howard" }],
  or: ["m", "Comparison", "a b -- flag", "1 unless both are zero", "2 0 m p", { set: "howard" }],

  clear: ["c", "Stack", "--", "clear the stack", "1 2 c z p"],
  duplicate: ["d", "Stack", "a -- a a", "duplicate the top value", "4 d * p"],
  swap: ["r", "Stack", "a b -- b a", "swap the top two values", "1 2 r f", { set: "gnu" }],
  drop: ["R", "Stack", "a --", "drop the top value", "1 2 R p", { set: "howard" }],
  rotate: ["R", "Stack", "n --", "rotate the top n values", "1 2 3 3 R f", { set: "rotate", sends: "count" }],
  depth: ["z", "Stack", "-- n", "push the depth of the stack", "7 8 z p"],

  store: ["sr", "Registers", "a --", "store in register r", "5 sa la la * p"],
  load: ["lr", "Registers", "-- a", "load register r", "5 sa la p"],
  pushRegister: ["Sr", "Registers", "a --", "push onto register r", "1 Sa 2 Sa La La f"],
  popRegister: ["Lr", "Registers", "-- a", "pop from register r", "1 Sa 2 Sa La p la p"],
  storeElement: [":r", "Registers", "a i --", "store in array r", "42 3 :a 3 ;a p", { sends: "count" }],
  loadElement: [";r", "Registers", "i -- a", "load from array r", "42 3 :a 3 ;a p", { sends: "count" }],
  registerDepth: ["yr", "Registers", "-- n", "push the depth of register r", "1 Sa ya p", { set: "howard" }],
  arrayLength: ["Yr", "Registers", "-- n", "push the length of array r", "1 9 :a Ya p", { set: "howard" }],

  execute: ["x", "Macros", "s --", "run the top value as a macro", "[2 *] sd 21 ld x p"],
  ifGreater: [">r", "Macros", "a b --", "run r if the top is greater", "[[yes] p] sa 1 2 >a", { conditional: true, sends: "order" }],
  ifLess: ["<r", "Macros", "a b --", "run r if the top is less", "[[yes] p] sa 2 1 <a", { conditional: true, sends: "order" }],
  ifEqual: ["=r", "Macros", "a b --", "run r if equal", "[[yes] p] sa 1 1 =a", { conditional: true, sends: "order" }],
  ifNotGreater: ["!>r", "Macros", "a b --", "run r unless the top is greater", "[[yes] p] sa 2 1 !>a", { conditional: true, sends: "order" }],
  ifNotLess: ["!<r", "Macros", "a b --", "run r unless the top is less", "[[yes] p] sa 1 2 !<a", { conditional: true, sends: "order" }],
  ifNotEqual: ["!=r", "Macros", "a b --", "run r unless equal", "[[yes] p] sa 1 2 !=a", { conditional: true, sends: "order" }],
  quit: ["q", "Macros", "--", "leave two macros, or exit", "[[1 p q 2 p] x 3 p] x 4 p"],
  quitLevels: ["Q", "Macros", "n --", "leave n macros", "[1 p 1 Q 2 p] x 3 p", { sends: "count" }],
  read: ["?", "Macros", "--", "read a line of input and run it", "? 2 * p"],
  shell: ["!", "Macros", "--", "give the line's rest to a shell", "!date", { set: "shell" }],

  setPrecision: ["k", "Settings", "n --", "set the precision", "3 k 2 3 / p"],
  setInputBase: ["i", "Settings", "n --", "set the input base", "16 i FF p"],
  setOutputBase: ["o", "Settings", "n --", "set the output base", "2 o 10 p"],
  precision: ["K", "Settings", "-- n", "push the precision", "5 k K p"],
  inputBase: ["I", "Settings", "-- n", "push the input base", "I p"],
  outputBase: ["O", "Settings", "-- n", "push the output base", "O p"],
  maxPrecision: ["V", "Settings", "-- n", "push the largest precision", "V p", { set: "howard" }],
  maxInputBase: ["T", "Settings", "-- n", "push the largest input base", "T p", { set: "howard" }],
  maxOutputBase: ["U", "Settings", "-- n", "push the largest output base", "U p", { set: "howard" }],
  lineLength: ["gl", "Settings", "-- n", "push the line length", "gl p", { set: "howard" }],
  hasExtendedRegisters: ["gx", "Settings", "-- flag", "1 if -x is on", "gx p", { set: "howard" }],
  hasLeadingZeroes: ["gz", "Settings", "-- flag", "1 if -z is on", "gz p", { set: "howard" }],

  length: ["Z", "Inspection", "a -- n", "count digits, or a string's bytes", "_123.45 Z p"],
  scale: ["X", "Inspection", "a -- n", "count fraction digits", "1.250 X p"],
  character: ["a", "Inspection", "a -- s", "make a string of one byte", "65 a p", { set: "gnu", sends: "count" }],
  isNumber: ["u", "Inspection", "a -- flag", "1 if it is a number", "5 u p", { set: "howard" }],
  isString: ["t", "Inspection", "a -- flag", "1 if it is a string", "[5] t p", { set: "howard" }],
  callDepth: [",", "Inspection", "-- n", "push the depth of running macros", "[, p] x", { set: "howard" }],

  random: ["'", "Random numbers", "-- n", "random integer from 0 to W", "1 j ' p", { set: "howard" }],
  randomBelow: ['"', "Random numbers", "n -- m", "random integer below n", '1 j 100 " p', { set: "howard" }],
  setSeed: ["j", "Random numbers", "n --", "set the seed", "42 j J p", { set: "howard" }],
  seed: ["J", "Random numbers", "-- n", "push the seed", "42 j J p", { set: "howard" }],
  maxRandom: ["W", "Random numbers", "-- n", "push the largest random integer", "W p", { set: "howard" }],

  "&pi": ["&pi", "Real functions", "-- x", "pi, to k fraction digits", "10 k &pi p"],
  "&e": ["&e", "Real functions", "-- x", "e, to k fraction digits", "10 k &e p"],
  "&sqrt": ["&sqrt", "Real functions", "x -- y", "square root", "10 k 2 &sqrt p"],
  "&exp": ["&exp", "Real functions", "x -- y", "e to a power", "10 k 2 &exp p"],
  "&ln": ["&ln", "Real functions", "x -- y", "natural logarithm", "10 k 2 &ln p"],
  "&log2": ["&log2", "Real functions", "x -- y", "logarithm to base 2", "1024 &log2 p"],
  "&log10": ["&log10", "Real functions", "x -- y", "logarithm to base 10", "5 k 2 &log10 p"],
  "&log": ["&log", "Real functions", "x base -- y", "logarithm to any base", "81 3 &log p"],
  "&pow": ["&pow", "Real functions", "x y -- x^y", "raise to any power", "5 k 2 .5 &pow p"],
  "&root": ["&root", "Real functions", "x n -- y", "nth root", "27 3 &root p"],
  "&sin": ["&sin", "Real functions", "x -- y", "sine, of radians", "5 k 1 &sin p"],
  "&cos": ["&cos", "Real functions", "x -- y", "cosine, of radians", "5 k 1 &cos p"],
  "&tan": ["&tan", "Real functions", "x -- y", "tangent, of radians", "5 k 1 &tan p"],
  "&asin": ["&asin", "Real functions", "x -- angle", "inverse sine", "5 k 1 &asin p"],
  "&acos": ["&acos", "Real functions", "x -- angle", "inverse cosine", "5 k 0 &acos p"],
  "&atan": ["&atan", "Real functions", "x -- angle", "inverse tangent", "5 k 1 &atan p"],
  "&sinh": ["&sinh", "Real functions", "x -- y", "hyperbolic sine", "5 k 1 &sinh p"],
  "&cosh": ["&cosh", "Real functions", "x -- y", "hyperbolic cosine", "5 k 1 &cosh p"],
  "&tanh": ["&tanh", "Real functions", "x -- y", "hyperbolic tangent", "5 k 1 &tanh p"],
  "&asinh": ["&asinh", "Real functions", "x -- y", "inverse hyperbolic sine", "5 k 1 &asinh p"],
  "&acosh": ["&acosh", "Real functions", "x -- y", "inverse hyperbolic cosine", "5 k 2 &acosh p"],
  "&atanh": ["&atanh", "Real functions", "x -- y", "inverse hyperbolic tangent", "5 k .5 &atanh p"],
  "&atan2": ["&atan2", "Real functions", "y x -- angle", "angle of the point (x, y)", "5 k 1 _1 &atan2 p"],
  "&rad": ["&rad", "Real functions", "x -- y", "degrees to radians", "5 k 180 &rad p"],
  "&deg": ["&deg", "Real functions", "x -- y", "radians to degrees", "5 k 1 &deg p"],

  "&round": ["&round", "Rounding", "x n -- y", "round to n places, halves outward", "2.675 2 &round p"],
  "&roundeven": ["&roundeven", "Rounding", "x n -- y", "round to n places, halves to even", "2.665 2 &roundeven p"],
  "&floor": ["&floor", "Rounding", "x -- n", "round down to a whole number", "_1.5 &floor p"],
  "&ceil": ["&ceil", "Rounding", "x -- n", "round up to a whole number", "1.5 &ceil p"],
  "&figures": ["&figures", "Rounding", "x n -- y", "round to n significant digits", "1234.5 2 &figures p"],
  "&trim": ["&trim", "Rounding", "x -- y", "drop the zeros that end a fraction", "1.500 &trim p"],

  "&gcd": ["&gcd", "Integers", "a b -- n", "greatest common divisor", "12 18 &gcd p"],
  "&lcm": ["&lcm", "Integers", "a b -- n", "least common multiple", "4 6 &lcm p"],
  "&fact": ["&fact", "Integers", "n -- n!", "factorial", "20 &fact p"],
  "&choose": ["&choose", "Integers", "n r -- count", "ways to choose r of n", "52 5 &choose p"],
  "&mod": ["&mod", "Integers", "a m -- r", "remainder with the sign of m", "_7 3 &mod p"],
  "&modinv": ["&modinv", "Integers", "a m -- b", "modular inverse", "17 3120 &modinv p"],
  "&isprime": ["&isprime", "Integers", "n -- flag", "1 if it is prime", "97 &isprime p"],

  "&and": ["&and", "Bits", "a b -- c", "bitwise and", "12 10 &and p"],
  "&or": ["&or", "Bits", "a b -- c", "bitwise or", "12 10 &or p"],
  "&xor": ["&xor", "Bits", "a b -- c", "bitwise exclusive or", "12 10 &xor p"],
  "&not": ["&not", "Bits", "a -- -a-1", "flip every bit", "5 &not p"],
  "&shl": ["&shl", "Bits", "a n -- b", "shift left by n bits", "1 10 &shl p"],
  "&shr": ["&shr", "Bits", "a n -- b", "shift right by n bits", "1024 3 &shr p"],
  "&popcount": ["&popcount", "Bits", "a -- n", "count the bits that are set", "255 &popcount p"],
  "&unsigned": ["&unsigned", "Bits", "a n -- b", "the low n bits, with no sign", "_1 8 &unsigned p"],
  "&signed": ["&signed", "Bits", "a n -- b", "the low n bits, with a sign", "255 8 &signed p"],

  "&over": ["&over", "Stack", "a b -- a b a", "copy the second value to the top", "1 2 &over f"],
  "&roll": ["&roll", "Stack", "n --", "rotate the top n values", "1 2 3 3 &roll f", { sends: "count" }],
  "&min": ["&min", "Stack", "a b -- c", "the smaller of two", "3 5 &min p"],
  "&max": ["&max", "Stack", "a b -- c", "the larger of two", "3 5 &max p"],
  "&sort": ["&sort", "Stack", "a... -- b...", "order the stack, greatest on top", "3 1 2 &sort f", { sends: "part" }],
  "&reverse": ["&reverse", "Stack", "a... -- b...", "turn the stack over", "1 2 3 &reverse f"],

  "&sum": ["&sum", "Statistics", "a... -- total", "add up the whole stack", "1.5 2 _1 &sum p", { sends: "part" }],
  "&product": ["&product", "Statistics", "a... -- x", "multiply the whole stack, exactly", "1.5 2.5 3 &product p", { sends: "part" }],
  "&least": ["&least", "Statistics", "a... -- x", "the minimum of the whole stack", "3 1 2 &least p", { sends: "part" }],
  "&greatest": ["&greatest", "Statistics", "a... -- x", "the maximum of the whole stack", "1 3 2 &greatest p", { sends: "part" }],
  "&mean": ["&mean", "Statistics", "a... -- mean", "average the whole stack", "2 k 1 2 2 &mean p", { sends: "part" }],
  "&median": ["&median", "Statistics", "a... -- x", "the middle of the whole stack", "1 9 2 3 &median p", { sends: "part" }],
  "&percentile": ["&percentile", "Statistics", "a... p -- x", "the value p percent of the way up", "1 2 3 4 90 &percentile p", { sends: "part" }],
  "&variance": ["&variance", "Statistics", "a... -- x", "variance of a sample", "2 k 1 2 4 &variance p", { sends: "part" }],
  "&stdev": ["&stdev", "Statistics", "a... -- x", "standard deviation of a sample", "2 k 1 2 4 &stdev p", { sends: "part" }],

  "&hex": ["&hex", "Text", "x -- s", "write in hexadecimal", "255 &hex p"],
  "&oct": ["&oct", "Text", "x -- s", "write in octal", "8 &oct p"],
  "&bin": ["&bin", "Text", "x -- s", "write in binary", "5 &bin p"],
  "&dec": ["&dec", "Text", "x -- s", "write in decimal, with every place", "_.50 &dec p"],
  "&pad": ["&pad", "Text", "x n -- s", "pad with zeros to n characters", "5 &bin 8 &pad p"],
  "&commas": ["&commas", "Text", "x -- s", "write with commas in the thousands", "1234567.5 &commas p"],

  "&calc": ["&calc", "Infix", "s -- x", "evaluate a string as infix", "[1200 * 1.18 / 3] &calc p", { sends: "part" }],

  "&number": ["&number", "Data", "s -- x", "read a number as people write it", "[-$1,200.50] &number p"],
  "&read": ["&read", "Data", "-- x...", "read all numbers on standard input", "&read &sum p", { sends: "part" }],
  "&column": ["&column", "Data", "which -- x...", "read a table's column, by heading or number", "[Amount] &column &sum p", { sends: "part" }],
  "&each": ["&each", "Data", "macro --", "run a macro on each line's numbers", "[d * p c] &each"],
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
  readonly sends: Sent;
}

/** The values that part of an effect names. Splitting it would slow each start. */
function countOf(effect: string, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; count++) {
    const next = effect.indexOf(" ", at) + 1 || end + 1;
    if (effect[next - 2] === ".") count--;
    at = next;
  }
  return count;
}

function toCommand(name: CommandName, id: number): Command {
  const { 0: spelling, 1: group, 2: effect, 3: words, 4: example, 5: facts } =
    ROWS[name] as Row;
  const isWord = spelling[0] === "&";
  const hasRegister = !isWord && spelling.length > 1 && spelling.endsWith("r");
  const arrow = effect.indexOf("--");
  return {
    id,
    name,
    symbol: hasRegister ? spelling.slice(0, -1) : spelling,
    hasRegister,
    conditional: facts?.conditional ?? false,
    group,
    effect,
    takes: countOf(effect, 0, arrow),
    gives: countOf(effect, arrow + 3, effect.length),
    words,
    example,
    set: isWord ? "words" : facts?.set,
    sends: facts?.sends ?? "operands",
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
