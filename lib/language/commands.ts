/**
 * The table of all commands. The parser, the machine, the prompt's help and
 * colours, `--explain`, the man page and the reference page all read it.
 */

/** A set of commands that only some dialects have. */
export type CommandSet = "gnu" | "rotate" | "howard" | "shell" | "words";

/** A heading in help and the reference. Nothing else may depend on it. */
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
  | "Names"
  | "Scripts"
  | "Infix"
  | "Data";

/**
 * What is sent to a child process when a command takes long. A command that
 * needs the machine's state sends only its slow step, then runs again on the
 * result.
 */
type Offloaded =
  /** The command with its operands. */
  | "operands"
  /** The top value, to be truncated to an integer. */
  | "count"
  /** The top value, which must be whole, to lose the zeros of its fraction. */
  | "whole"
  /** The top two values, to be compared. */
  | "order"
  /** The next value that `f` prints. */
  | "listed"
  /** The next step of the command's `Task`. */
  | "part";

type Row = readonly [
  spelling: string,
  group: Group,
  takes: number,
  gives: number,
  effect: string,
  description: string,
  example: string,
  extras?: Partial<
    Pick<Command, "set" | "conditional" | "offloads" | "module">
  >,
];

/**
 * The file of `machine/commands` that implements a word. All but `control` load
 * when a program first uses one of their words.
 */
export type WordModule = "control" | LateModule;
export type LateModule =
  | "functions"
  | "statistics"
  | "data"
  | "calc"
  | "include";

/** What a word computes. Infix can call any but `none`; see `infix/values/operations.ts`. */
export type Computes =
  /** A function of its operands, truncated at the precision. */
  | "real"
  /** A function of its operands that ignores the precision. */
  | "exact"
  /** A whole number, from whole operands. */
  | "integer"
  /** A function of the whole stack, or in infix of any number of arguments. */
  | "list"
  /** No function from numbers to a number. */
  | "none";

type WordRow = readonly [
  module: WordModule,
  computes: Computes,
  group: Group,
  takes: number,
  gives: number,
  effect: string,
  description: string,
  example: string,
  offloads?: Offloaded,
];

// An effect lists what is popped, then what is pushed, with the top last; `...`
// is any number of values. In a spelling, an `r` after the first character is a
// placeholder for a register name.
// deno-fmt-ignore
const ROWS = {
  number: ["", "Values", 0, 1, "-- n", "push a number", "_1.5 p"],
  string: ["", "Values", 0, 1, "-- s", "push a string", "[hello] p"],
  invalid: ["", "Values", 0, 0, "--", "not a command", ""],
  more: ["", "Values", 0, 0, "--", "parse the next part of a long text", ""],
  infixLine: ["", "Values", 0, 0, "--", "answer a line of infix", "", { offloads: "part", module: "calc" }],
  nextLine: ["", "Values", 0, 0, "--", "read the next line for &each", "", { offloads: "part", module: "data" }],
  userWord: ["", "Macros", 0, 0, "--", "run or push the name", "", { offloads: "part" }],

  print: ["p", "Printing", 1, 1, "a -- a", "print the top value", "2 3 + p"],
  printPop: ["n", "Printing", 1, 0, "a --", "pop and print, without a newline", "1 n 2 p", { set: "gnu" }],
  printBytes: ["P", "Printing", 1, 0, "a --", "pop and write as bytes", "[dc] P 33 P"],
  printStack: ["f", "Printing", 0, 0, "--", "print the stack, top first", "1 2 3 f", { offloads: "listed" }],

  add: ["+", "Arithmetic", 2, 1, "a b -- a+b", "add", "1.5 2.25 + p"],
  subtract: ["-", "Arithmetic", 2, 1, "a b -- a-b", "subtract", "7 2 - p"],
  multiply: ["*", "Arithmetic", 2, 1, "a b -- a*b", "multiply", "6 7 * p"],
  divide: ["/", "Arithmetic", 2, 1, "a b -- a/b", "divide, to k fraction digits", "4 k 1 3 / p"],
  remainder: ["%", "Arithmetic", 2, 1, "a b -- a%b", "remainder", "17 5 % p"],
  divideWithRemainder: ["~", "Arithmetic", 2, 2, "a b -- a/b a%b", "quotient and remainder", "17 5 ~ f", { set: "gnu" }],
  power: ["^", "Arithmetic", 2, 1, "a n -- a^n", "raise to an integer power", "2 64 ^ p"],
  modularPower: ["|", "Arithmetic", 3, 1, "a n m -- a^n%m", "modular power", "4 13 497 | p", { set: "gnu" }],
  squareRoot: ["v", "Arithmetic", 1, 1, "a -- root", "square root", "10 k 2 v p"],
  negate: ["_", "Arithmetic", 1, 1, "a -- -a", "negate", "3 _ p", { set: "howard" }],
  absolute: ["b", "Arithmetic", 1, 1, "a -- abs(a)", "absolute value", "_4 b p", { set: "howard" }],
  truncate: ["$", "Arithmetic", 1, 1, "a -- whole", "drop the fraction", "3.99 $ p", { set: "howard" }],
  rescale: ["@", "Arithmetic", 2, 1, "a n -- b", "truncate or pad to n decimals", "3.14159 2 @ p", { set: "howard" }],
  pointRight: ["H", "Arithmetic", 2, 1, "a n -- a*10^n", "move the point right", "1.5 3 H p", { set: "howard" }],
  pointLeft: ["h", "Arithmetic", 2, 1, "a n -- a/10^n", "move the point left", "15 3 h p", { set: "howard" }],

  isEqual: ["G", "Comparison", 2, 1, "a b -- flag", "1 if equal, else 0", "1 1.0 G p", { set: "howard" }],
  isLess: ["(", "Comparison", 2, 1, "a b -- flag", "1 if the top is less", "2 1 ( p", { set: "howard" }],
  isAtMost: ["{", "Comparison", 2, 1, "a b -- flag", "1 if the top is less or equal", "1 1 { p", { set: "howard" }],
  isGreater: [")", "Comparison", 2, 1, "a b -- flag", "1 if the top is greater", "1 2 ) p", { set: "howard" }],
  isAtLeast: ["}", "Comparison", 2, 1, "a b -- flag", "1 if the top is greater or equal", "2 1 } p", { set: "howard" }],
  not: ["N", "Comparison", 1, 1, "a -- flag", "1 if zero, else 0", "0 N p", { set: "howard" }],
  and: ["M", "Comparison", 2, 1, "a b -- flag", "1 if neither is zero", "2 0 M p", { set: "howard" }],
  or: ["m", "Comparison", 2, 1, "a b -- flag", "1 unless both are zero", "2 0 m p", { set: "howard" }],

  clear: ["c", "Stack", 0, 0, "--", "clear the stack", "1 2 c z p"],
  duplicate: ["d", "Stack", 1, 2, "a -- a a", "duplicate the top value", "4 d * p"],
  swap: ["r", "Stack", 2, 2, "a b -- b a", "swap the top two values", "1 2 r f", { set: "gnu" }],
  drop: ["R", "Stack", 1, 0, "a --", "drop the top value", "1 2 R p", { set: "howard" }],
  rotate: ["R", "Stack", 1, 0, "n --", "rotate the top n values", "1 2 3 3 R f", { set: "rotate", offloads: "count" }],
  depth: ["z", "Stack", 0, 1, "-- n", "push the depth of the stack", "7 8 z p"],

  store: ["sr", "Registers", 1, 0, "a --", "store in register r", "5 sa la la * p"],
  load: ["lr", "Registers", 0, 1, "-- a", "load register r", "5 sa la p"],
  pushRegister: ["Sr", "Registers", 1, 0, "a --", "push onto register r", "1 Sa 2 Sa La La f"],
  popRegister: ["Lr", "Registers", 0, 1, "-- a", "pop from register r", "1 Sa 2 Sa La p la p"],
  storeElement: [":r", "Registers", 2, 0, "a i --", "store in array r", "42 3 :a 3 ;a p", { offloads: "count" }],
  loadElement: [";r", "Registers", 1, 1, "i -- a", "load from array r", "42 3 :a 3 ;a p", { offloads: "count" }],
  registerDepth: ["yr", "Registers", 0, 1, "-- n", "push the depth of register r", "1 Sa ya p", { set: "howard" }],
  arrayLength: ["Yr", "Registers", 0, 1, "-- n", "push the length of array r", "1 9 :a Ya p", { set: "howard" }],

  execute: ["x", "Macros", 1, 0, "s --", "run the top value as a macro", "[2 *] sd 21 ld x p"],
  ifGreater: [">r", "Macros", 2, 0, "a b --", "run r if the top is greater", "[[yes] p] sa 1 2 >a", { conditional: true, offloads: "order" }],
  ifLess: ["<r", "Macros", 2, 0, "a b --", "run r if the top is less", "[[yes] p] sa 2 1 <a", { conditional: true, offloads: "order" }],
  ifEqual: ["=r", "Macros", 2, 0, "a b --", "run r if equal", "[[yes] p] sa 1 1 =a", { conditional: true, offloads: "order" }],
  ifNotGreater: ["!>r", "Macros", 2, 0, "a b --", "run r unless the top is greater", "[[yes] p] sa 2 1 !>a", { conditional: true, offloads: "order" }],
  ifNotLess: ["!<r", "Macros", 2, 0, "a b --", "run r unless the top is less", "[[yes] p] sa 1 2 !<a", { conditional: true, offloads: "order" }],
  ifNotEqual: ["!=r", "Macros", 2, 0, "a b --", "run r unless equal", "[[yes] p] sa 1 2 !=a", { conditional: true, offloads: "order" }],
  quit: ["q", "Macros", 0, 0, "--", "leave two macros, or exit", "[[1 p q 2 p] x 3 p] x 4 p"],
  quitLevels: ["Q", "Macros", 1, 0, "n --", "leave n macros", "[1 p 1 Q 2 p] x 3 p", { offloads: "count" }],
  read: ["?", "Macros", 0, 0, "--", "read a line of input and run it", "? 2 * p"],
  shell: ["!", "Macros", 0, 0, "--", "run the rest as a shell command", "!date", { set: "shell" }],

  setPrecision: ["k", "Settings", 1, 0, "n --", "set the precision", "3 k 2 3 / p"],
  setInputBase: ["i", "Settings", 1, 0, "n --", "set the input base", "16 i FF p"],
  setOutputBase: ["o", "Settings", 1, 0, "n --", "set the output base", "2 o 10 p"],
  precision: ["K", "Settings", 0, 1, "-- n", "push the precision", "5 k K p"],
  inputBase: ["I", "Settings", 0, 1, "-- n", "push the input base", "I p"],
  outputBase: ["O", "Settings", 0, 1, "-- n", "push the output base", "O p"],
  maxPrecision: ["V", "Settings", 0, 1, "-- n", "push the largest precision", "V p", { set: "howard" }],
  maxInputBase: ["T", "Settings", 0, 1, "-- n", "push the largest input base", "T p", { set: "howard" }],
  maxOutputBase: ["U", "Settings", 0, 1, "-- n", "push the largest output base", "U p", { set: "howard" }],
  lineLength: ["gl", "Settings", 0, 1, "-- n", "push the line length", "gl p", { set: "howard" }],
  hasExtendedRegisters: ["gx", "Settings", 0, 1, "-- flag", "1 if -x is on", "gx p", { set: "howard" }],
  hasLeadingZeroes: ["gz", "Settings", 0, 1, "-- flag", "1 if -z is on", "gz p", { set: "howard" }],

  length: ["Z", "Inspection", 1, 1, "a -- n", "count digits, or a string's bytes", "_123.45 Z p"],
  scale: ["X", "Inspection", 1, 1, "a -- n", "count fraction digits", "1.250 X p"],
  character: ["a", "Inspection", 1, 1, "a -- s", "make a string of one byte", "65 a p", { set: "gnu", offloads: "count" }],
  isNumber: ["u", "Inspection", 1, 1, "a -- flag", "1 if it is a number", "5 u p", { set: "howard" }],
  isString: ["t", "Inspection", 1, 1, "a -- flag", "1 if it is a string", "[5] t p", { set: "howard" }],
  callDepth: [",", "Inspection", 0, 1, "-- n", "push the depth of running macros", "[, p] x", { set: "howard" }],

  random: ["'", "Random numbers", 0, 1, "-- n", "random integer from 0 to W", "1 j ' p", { set: "howard" }],
  randomBelow: ['"', "Random numbers", 1, 1, "n -- m", "random integer below n", '1 j 100 " p', { set: "howard" }],
  setSeed: ["j", "Random numbers", 1, 0, "n --", "set the seed", "42 j J p", { set: "howard" }],
  seed: ["J", "Random numbers", 0, 1, "-- n", "push the seed", "42 j J p", { set: "howard" }],
  maxRandom: ["W", "Random numbers", 0, 1, "-- n", "push the largest random integer", "W p", { set: "howard" }],
} as const satisfies Record<string, Row>;

// deno-fmt-ignore
const WORD_ROWS = {
  "&pi": ["functions", "real", "Real functions", 0, 1, "-- x", "pi, to k fraction digits", "10 k &pi p"],
  "&e": ["functions", "real", "Real functions", 0, 1, "-- x", "e, to k fraction digits", "10 k &e p"],
  "&sqrt": ["functions", "real", "Real functions", 1, 1, "x -- y", "square root", "10 k 2 &sqrt p"],
  "&exp": ["functions", "real", "Real functions", 1, 1, "x -- y", "e to a power", "10 k 2 &exp p"],
  "&ln": ["functions", "real", "Real functions", 1, 1, "x -- y", "natural logarithm", "10 k 2 &ln p"],
  "&log2": ["functions", "real", "Real functions", 1, 1, "x -- y", "logarithm to base 2", "1024 &log2 p"],
  "&log10": ["functions", "real", "Real functions", 1, 1, "x -- y", "logarithm to base 10", "5 k 2 &log10 p"],
  "&log": ["functions", "real", "Real functions", 2, 1, "x base -- y", "logarithm to any base", "81 3 &log p"],
  "&pow": ["functions", "real", "Real functions", 2, 1, "x y -- x^y", "raise to any power", "5 k 2 .5 &pow p"],
  "&root": ["functions", "real", "Real functions", 2, 1, "x n -- y", "nth root", "27 3 &root p"],
  "&sin": ["functions", "real", "Real functions", 1, 1, "x -- y", "sine, of radians", "5 k 1 &sin p"],
  "&cos": ["functions", "real", "Real functions", 1, 1, "x -- y", "cosine, of radians", "5 k 1 &cos p"],
  "&tan": ["functions", "real", "Real functions", 1, 1, "x -- y", "tangent, of radians", "5 k 1 &tan p"],
  "&asin": ["functions", "real", "Real functions", 1, 1, "x -- angle", "inverse sine", "5 k 1 &asin p"],
  "&acos": ["functions", "real", "Real functions", 1, 1, "x -- angle", "inverse cosine", "5 k 0 &acos p"],
  "&atan": ["functions", "real", "Real functions", 1, 1, "x -- angle", "inverse tangent", "5 k 1 &atan p"],
  "&sinh": ["functions", "real", "Real functions", 1, 1, "x -- y", "hyperbolic sine", "5 k 1 &sinh p"],
  "&cosh": ["functions", "real", "Real functions", 1, 1, "x -- y", "hyperbolic cosine", "5 k 1 &cosh p"],
  "&tanh": ["functions", "real", "Real functions", 1, 1, "x -- y", "hyperbolic tangent", "5 k 1 &tanh p"],
  "&asinh": ["functions", "real", "Real functions", 1, 1, "x -- y", "inverse hyperbolic sine", "5 k 1 &asinh p"],
  "&acosh": ["functions", "real", "Real functions", 1, 1, "x -- y", "inverse hyperbolic cosine", "5 k 2 &acosh p"],
  "&atanh": ["functions", "real", "Real functions", 1, 1, "x -- y", "inverse hyperbolic tangent", "5 k .5 &atanh p"],
  "&atan2": ["functions", "real", "Real functions", 2, 1, "y x -- angle", "angle of the point (x, y)", "5 k 1 _1 &atan2 p"],
  "&rad": ["functions", "real", "Real functions", 1, 1, "x -- y", "degrees to radians", "5 k 180 &rad p"],
  "&deg": ["functions", "real", "Real functions", 1, 1, "x -- y", "radians to degrees", "5 k 1 &deg p"],

  "&round": ["functions", "exact", "Rounding", 2, 1, "x n -- y", "round to n places, half away from 0", "2.675 2 &round p"],
  "&roundeven": ["functions", "exact", "Rounding", 2, 1, "x n -- y", "round to n places, half to even", "2.665 2 &roundeven p"],
  "&floor": ["functions", "exact", "Rounding", 1, 1, "x -- n", "round down to a whole number", "_1.5 &floor p"],
  "&ceil": ["functions", "exact", "Rounding", 1, 1, "x -- n", "round up to a whole number", "1.5 &ceil p"],
  "&figures": ["functions", "exact", "Rounding", 2, 1, "x n -- y", "round to n significant digits", "1234.5 2 &figures p"],
  "&trim": ["functions", "exact", "Rounding", 1, 1, "x -- y", "drop a fraction's trailing zeros", "1.500 &trim p"],

  "&gcd": ["functions", "integer", "Integers", 2, 1, "a b -- n", "greatest common divisor", "12 18 &gcd p"],
  "&lcm": ["functions", "integer", "Integers", 2, 1, "a b -- n", "least common multiple", "4 6 &lcm p"],
  "&fact": ["functions", "integer", "Integers", 1, 1, "n -- n!", "factorial", "20 &fact p"],
  "&choose": ["functions", "integer", "Integers", 2, 1, "n r -- count", "ways to choose r of n", "52 5 &choose p"],
  "&mod": ["functions", "integer", "Integers", 2, 1, "a m -- r", "remainder with the sign of m", "_7 3 &mod p"],
  "&modinv": ["functions", "integer", "Integers", 2, 1, "a m -- b", "modular inverse", "17 3120 &modinv p"],
  "&isprime": ["functions", "integer", "Integers", 1, 1, "n -- flag", "1 if it is prime", "97 &isprime p"],

  "&and": ["functions", "integer", "Bits", 2, 1, "a b -- c", "bitwise and", "12 10 &and p"],
  "&or": ["functions", "integer", "Bits", 2, 1, "a b -- c", "bitwise or", "12 10 &or p"],
  "&xor": ["functions", "integer", "Bits", 2, 1, "a b -- c", "bitwise exclusive or", "12 10 &xor p"],
  "&not": ["functions", "integer", "Bits", 1, 1, "a -- -a-1", "flip every bit", "5 &not p"],
  "&shl": ["functions", "integer", "Bits", 2, 1, "a n -- b", "shift left by n bits", "1 10 &shl p"],
  "&shr": ["functions", "integer", "Bits", 2, 1, "a n -- b", "shift right by n bits", "1024 3 &shr p"],
  "&popcount": ["functions", "integer", "Bits", 1, 1, "a -- n", "count the bits that are set", "255 &popcount p"],
  "&unsigned": ["functions", "integer", "Bits", 2, 1, "a n -- b", "the low n bits, unsigned", "_1 8 &unsigned p"],
  "&signed": ["functions", "integer", "Bits", 2, 1, "a n -- b", "the low n bits, signed", "255 8 &signed p"],

  "&over": ["control", "none", "Stack", 2, 3, "a b -- a b a", "copy the second value to the top", "1 2 &over f"],
  "&roll": ["control", "none", "Stack", 1, 0, "n --", "rotate the top n values", "1 2 3 3 &roll f", "count"],
  "&pick": ["control", "none", "Stack", 1, 1, "n -- x", "copy the nth value to the top", "10 20 30 3 &pick p", "whole"],
  "&min": ["functions", "exact", "Stack", 2, 1, "a b -- c", "the smaller of two", "3 5 &min p"],
  "&max": ["functions", "exact", "Stack", 2, 1, "a b -- c", "the larger of two", "3 5 &max p"],
  "&sort": ["statistics", "none", "Stack", 0, 0, "a... -- b...", "sort the stack, greatest on top", "3 1 2 &sort f", "part"],
  "&reverse": ["control", "none", "Stack", 0, 0, "a... -- b...", "reverse the stack", "1 2 3 &reverse f"],

  "&sum": ["statistics", "list", "Statistics", 0, 1, "a... -- total", "add up the whole stack", "1.5 2 _1 &sum p", "part"],
  "&product": ["statistics", "list", "Statistics", 0, 1, "a... -- x", "multiply the whole stack, exactly", "1.5 2.5 3 &product p", "part"],
  "&least": ["statistics", "list", "Statistics", 0, 1, "a... -- x", "the minimum of the whole stack", "3 1 2 &least p", "part"],
  "&greatest": ["statistics", "list", "Statistics", 0, 1, "a... -- x", "the maximum of the whole stack", "1 3 2 &greatest p", "part"],
  "&mean": ["statistics", "list", "Statistics", 0, 1, "a... -- mean", "average the whole stack", "2 k 1 2 2 &mean p", "part"],
  "&median": ["statistics", "list", "Statistics", 0, 1, "a... -- x", "the median of the whole stack", "1 9 2 3 &median p", "part"],
  "&percentile": ["statistics", "list", "Statistics", 1, 1, "a... p -- x", "the pth percentile of the stack", "1 2 3 4 90 &percentile p", "part"],
  "&variance": ["statistics", "list", "Statistics", 0, 1, "a... -- x", "variance of a sample", "2 k 1 2 4 &variance p", "part"],
  "&stdev": ["statistics", "list", "Statistics", 0, 1, "a... -- x", "standard deviation of a sample", "2 k 1 2 4 &stdev p", "part"],

  "&hex": ["functions", "none", "Text", 1, 1, "x -- s", "format in hexadecimal", "255 &hex p"],
  "&oct": ["functions", "none", "Text", 1, 1, "x -- s", "format in octal", "8 &oct p"],
  "&bin": ["functions", "none", "Text", 1, 1, "x -- s", "format in binary", "5 &bin p"],
  "&dec": ["functions", "none", "Text", 1, 1, "x -- s", "format in decimal, with all places", "_.50 &dec p"],
  "&pad": ["functions", "none", "Text", 2, 1, "x n -- s", "pad with zeros to n characters", "5 &bin 8 &pad p"],
  "&commas": ["functions", "none", "Text", 1, 1, "x -- s", "format with thousands separators", "1234567.5 &commas p"],

  "&define": ["control", "none", "Names", 2, 0, "value name --", "name a number or a macro", "[d*] [square] &define 9 &square p"],

  "&assert": ["control", "none", "Scripts", 2, 0, "flag message --", "fail with the message if flag is 0", "5 d [not zero] &assert p"],
  "&exit": ["control", "none", "Scripts", 1, 0, "status --", "exit with a status from 0 to 255", "1 p 0 &exit 2 p", "whole"],
  "&include": ["include", "none", "Scripts", 1, 0, "path --", "run a file", "[lib.dc] &include"],
  "&break": ["control", "none", "Scripts", 0, 0, "--", "stop here under \\step", "1 &break 2 + p"],

  "&calc": ["calc", "none", "Infix", 1, 1, "s -- x", "evaluate a string as infix", "[1200 * 1.18 / 3] &calc p", "part"],

  "&number": ["data", "none", "Data", 1, 1, "s -- x", "parse a formatted number", "[-$1,200.50] &number p"],
  "&read": ["data", "none", "Data", 0, 0, "-- x...", "read all numbers on standard input", "&read &sum p", "part"],
  "&column": ["data", "none", "Data", 1, 0, "which -- x...", "read a table's column, by heading or number", "[Amount] &column &sum p", "part"],
  "&each": ["data", "none", "Data", 1, 0, "macro --", "run a macro on each line's numbers", "[d * p c] &each"],
} as const satisfies Record<`&${string}`, WordRow>;

type WordName = keyof typeof WORD_ROWS;
export type CommandName = keyof typeof ROWS | WordName;

/** The words with this module and this kind of result. It keys the tables of code. */
export type Words<
  Module extends WordModule,
  Kind extends Computes = Computes,
> = {
  [Name in WordName]: typeof WORD_ROWS[Name] extends
    readonly [Module, Kind, ...unknown[]] ? Name
    : never;
}[WordName];

export interface Command {
  /** The command's index in `COMMAND_LIST`. */
  readonly id: number;
  readonly name: CommandName;
  /** The characters of the command, without the register name. */
  readonly symbol: string;
  readonly hasRegister: boolean;
  /** Whether it runs a register conditionally, and so may have an else-register. */
  readonly conditional: boolean;
  readonly group: Group;
  /** For help: what it pops, `--`, and what it pushes. */
  readonly effect: string;
  /** How many values the command needs on the stack. */
  readonly takes: number;
  /** How many values it leaves in their place. */
  readonly gives: number;
  readonly description: string;
  readonly example: string;
  readonly set: CommandSet | undefined;
  readonly offloads: Offloaded;
  readonly module: WordModule;
  /** `none` for every command that is not a word. */
  readonly computes: Computes;
}

let count = 0;

function toCommand(
  name: string,
  row: Row,
  module: WordModule,
  computes: Computes,
): Command {
  // Object patterns start faster than an array pattern, which uses an iterator.
  const { 0: spelling, 1: group, 2: takes, 3: gives } = row;
  const { 4: effect, 5: description, 6: example, 7: extras } = row;
  const hasRegister = spelling[0] !== "&" && spelling.length > 1 &&
    spelling.endsWith("r");
  return {
    id: count++,
    name: name as CommandName,
    symbol: hasRegister ? spelling.slice(0, -1) : spelling,
    hasRegister,
    conditional: extras?.conditional ?? false,
    group,
    effect,
    takes,
    gives,
    description,
    example,
    set: extras?.set,
    offloads: extras?.offloads ?? "operands",
    module,
    computes,
  };
}

function toWord(name: string, row: WordRow): Command {
  const extras = { set: "words", offloads: row[8] } as const;
  // deno-fmt-ignore
  return toCommand(name, [name, row[2], row[3], row[4], row[5], row[6], row[7], extras], row[0], row[1]);
}

export const COMMAND_LIST: readonly Command[] = [
  ...Object.entries<Row>(ROWS).map(({ 0: name, 1: row }) =>
    toCommand(name, row, row[7]?.module ?? "control", "none")
  ),
  ...Object.entries<WordRow>(WORD_ROWS).map(({ 0: name, 1: row }) =>
    toWord(name, row)
  ),
];

export const COMMANDS = Object.fromEntries(
  COMMAND_LIST.map((command) => [command.name, command]),
) as Readonly<Record<CommandName, Command>>;

/** The commands that a user can type in a dialect that has these sets. */
export function commandsIn(sets: readonly CommandSet[]): Command[] {
  return COMMAND_LIST.filter(({ symbol, set }) =>
    symbol !== "" && (set === undefined || sets.includes(set))
  );
}

/** The command as the manuals write it: `p`, `sr`, `!<r`. */
export function spellingOf(command: Command): string {
  return command.symbol + (command.hasRegister ? "r" : "");
}
