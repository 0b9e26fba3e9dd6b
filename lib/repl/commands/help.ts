/** The text of `\help`. */
import { CODE_BY_NAME, inDialect, nearest } from "../../language/spellings.ts";
import { NameScope, preludeNames } from "../../infix/scope.ts";
import { driveOffline } from "../../runtime/offline.ts";
import type { EditorSettings } from "../../editor/state/editing.ts";
import {
  type Command,
  commandsIn,
  spellingOf,
} from "../../language/commands.ts";
import { Machine } from "../../machine/state/machine.ts";
import type { Theme } from "../terminal/theme.ts";
import { decodeText } from "../../text/bytes.ts";
import type { HelpEntry } from "../../cli/options/help.ts";
import { typedReader } from "../entry/entry.ts";
import { definitionText } from "../entry/names.ts";

/** A line of the first page. It is left out if the dialect lacks the `needed` command. */
type PageLine = readonly [input: string, description: string, needed?: string];

// deno-fmt-ignore
const FIRST_STEPS: readonly PageLine[] = [
  ["2 3 + p", "numbers go on a stack, then the command: prints 5"],
  ["20 k", "keep 20 digits after the point; it starts at 0, so 1 3 / is 0"],
  ["_5", "minus five; - always subtracts"],
  ["+ - * / % ^ v", "add, subtract, multiply, divide, remainder, power, root"],
  ["p f", "print the top value; print the whole stack"],
  ["c d", "clear the stack; duplicate the top value"],
  ["r R", "swap the top two values; drop the top value", "b"],
  ["sa la", "store in register a; load it"],
  ["[2 *] sd ld x", "store a macro, then run it"],
  ["16 o  16 i", "print in hexadecimal; read hexadecimal, in upper case"],
  ["(2 + 3) * 4", "infix works too, as does rate = 5%; see \\help infix", "&calc"],
  ["2 &round", "words start with &: &pow &ln &sin &pi &xor &hex &sum and more", "&round"],
];

// deno-fmt-ignore
const INFIX_STEPS: readonly PageLine[] = [
  ["(2 + 3) * 4", "also - / ^ // % !, 15% of 80, comparisons, and & | xor << >>"],
  ["sqrt(2)", "also round(x, 2), ln, sin, max, sum and more; and pi and e"],
  ["ans * 2, * 2", "go on from the last result"],
  ["rate = 5%", "define a name, which keeps its exact value"],
  ["f(x) = x^2", "define a function; if(test, a, b) chooses"],
  ["0xff, hex(255)", "read and show hexadecimal; also oct and bin"],
  ["\\names \\keep", "list your names; keep one for later runs"],
  ["\\dc 50k", "run a line of dc: this gives 50 places, and c clears the stack"],
];

// deno-fmt-ignore
const AT_THE_PROMPT: readonly PageLine[] = [
  ["\\undo \\redo", "undo the last entry; redo it"],
  ["\\show 2 commas", "set the view; see also \\mode \\stack \\registers \\step"],
  ["\\save FILE", "save the state; \\load FILE loads it, or runs a program"],
  ["\\help TOPIC", "search, as in \\help sqrt or \\help percent"],
  ["\\help all", "list every command; \\help keys lists the keys"],
  ["\\help words", "list the words", "&round"],
  ["Ctrl-C Ctrl-D", "stop what is running; exit"],
];

/** A worked example, which `\help` shows for any of its topics. */
interface Recipe {
  readonly topics: string;
  readonly description: string;
  readonly example?: string;
  /** The recipe is shown only in dialects that lack this word. */
  readonly unless?: string;
}

// deno-fmt-ignore
const RECIPES: readonly Recipe[] = [
  { topics: "infix calc expression formula brackets", description: "type a whole line in infix, such as 1200 * 1.18 / 3 or sqrt(2), and Enter pushes its value. It has + - * / // % ^ ! & | xor << >>, 15% of 80, comparisons, pi, e, ans, your own names and the words that are functions. \\mode infix reads every line so, and \\dc LINE runs one as dc. In a script, use &calc or --calc", example: "[round(2 / 3, 2) + 15% of 80] &calc p" },
  { topics: "ans answer previous infix", description: "in infix, ans is the top value, which the result replaces; * 2 is short for ans * 2", example: "5 [100 - ans * ans] &calc p" },
  { topics: "percent percentage tip tax discount", description: "15 percent of 84.50; % is the remainder. Keep extra digits, and round last", example: "20 k 84.50 15 * 100 / 2 &round p" },
  { topics: "percent percentage tip tax", description: "19.99 plus 8.25 percent, then plus 15 percent of the result", example: "20 k 19.99 1.0825 * 1.15 * 2 &round p" },
  { topics: "percent percentage tip tax discount", description: "15 percent of 84.50, to the cent; % is the remainder", example: "20 k 84.50 15 * 100 / .005 + 2 k 1 / p", unless: "&round" },
  { topics: "interest compound loan", description: "1000 at 5 percent a year, compounded monthly for 10 years", example: "20 k 1000 1 .05 12 / + 120 ^ * 2 &round p" },
  { topics: "decimals digits fraction places precision scale", description: "the precision k is the number of digits kept after the point; in infix mode, set it with \\dc 50k", example: "10 k 1 3 / p" },
  { topics: "negative minus sign", description: "a negative number starts with _", example: "_5 3 + p" },
  { topics: "hex hexadecimal binary base", description: "read hexadecimal, then go back to decimal", example: "16 i FF A i p" },
  { topics: "column total paste", description: "total the stack; &read takes a pasted column first", example: "10 _3 5.5 &sum p" },
  { topics: "mask bits", description: "keep the low four bits", example: "171 15 &and &bin p" },
  { topics: "degrees angle", description: "angles are in radians", example: "10 k 45 &rad &sin p" },
  { topics: "loop repeat", description: "a macro that calls itself until the counter reaches 3", example: "0 [1 + p d 3 >a] sa la x" },
  { topics: "variable name define assign assignment let constant", description: "rate = 5% defines a name, which keeps its exact value. Use it in infix, as in 200 * rate, or in dc as &rate. \\names lists your names, and \\keep saves them for later runs", example: "[third = 1/3; third * 3] &calc p" },
  { topics: "function define", description: "area(w, h) = w * h defines a function, for infix and as the word &area. It can call itself, and choose with if(test, a, b). \\help words lists the built-in ones", example: "[area(w, h) = w * h] &calc 3 4 &area p" },
  { topics: "function macro name", description: "&define names a macro or a number of dc", example: "[d *] [square] &define 7 &square p" },
  { topics: "scientific engineering notation sci eng exponent", description: "\\show sci and \\show eng show each value with a power of ten, which in eng is a multiple of three; \\show sci 4 rounds to four digits. No value changes" },
  { topics: "scientific engineering notation exponent", description: "type a power of ten with e: 1.6e-19 in infix, and 1.6e_19 in dc", example: "[1.5e-3] &calc 1.5e3 * p" },
  { topics: "unit convert conversion byte size", description: "the only units are sizes in bytes, in infix: kB, MB to EB, and KiB to EiB. For any other, define its factor as a name: after mile = 1.609344, 26.2 mile is in kilometres", example: "[4 GiB / 512 MiB] &calc p" },
  { topics: "variable memory", description: "a register keeps a value", example: "5 sa la la * p" },
  { topics: "if condition", description: "in infix, if(test, a, b) is a if the test is not 0, and otherwise b", example: "[if(2 > 1, 10, 20)] &calc p" },
  { topics: "strict", description: "under dc --strict, a register that was never stored is an error, and not 0" },
  { topics: "dcrc startup config", description: "~/.dcrc runs before the first prompt. It holds dc and backslash commands, such as \\mode infix; for infix names, see \\help keep" },
  { topics: "if condition", description: "run register a if the top is greater", example: "[[yes] p] sa 1 2 >a" },
];

function commandsOf({ dialect }: Machine): Command[] {
  return commandsIn(dialect.commandSets);
}

export function firstPage(
  machine: Machine,
  theme: Theme,
  isInfix = false,
): string {
  const symbols = commandsOf(machine).map(({ symbol }) => symbol);
  const format = (lines: readonly PageLine[]): string =>
    lines.filter(([, , needed]) => !needed || symbols.includes(needed))
      .map(([input, text]) => ` ${theme.command(input.padEnd(15))}${text}\n`)
      .join("");
  return `${theme.heading("First steps")}\n${
    format(isInfix ? INFIX_STEPS : FIRST_STEPS)
  }` +
    `${theme.heading("At the prompt")}\n${format(AT_THE_PROMPT)}`;
}

interface Cell {
  readonly text: string;
  readonly width: number;
}

function section(
  title: string,
  entries: readonly HelpEntry[],
  theme: Theme,
): Cell[] {
  const indent = Math.max(...entries.map(([term]) => term.length), 3) + 1;
  return [
    { text: theme.heading(title), width: title.length },
    ...entries.map(([term, description]) => ({
      text: ` ${theme.command(term.padEnd(indent))}${description}`,
      width: 1 + indent + description.length,
    })),
  ];
}

/** Lists the current key bindings. */
export async function keyListing(
  settings: EditorSettings,
  columns: number,
  theme: Theme,
): Promise<string> {
  const { keyTable } = await import("../../editor/key_table.ts");
  const cells = keyTable(settings).flatMap(({ title, rows }) =>
    section(title, rows.map(([keys, action]) => [keys, action]), theme)
  );
  return inColumns(cells, columns);
}

/** Lists either the `&` words or all other commands, by group and in columns. */
export function listing(
  machine: Machine,
  kind: "words" | "all",
  promptCommands: readonly HelpEntry[],
  columns: number,
  theme: Theme,
): string {
  const commands = commandsOf(machine)
    .filter(({ set }) => (set === "words") === (kind === "words"));
  const cells = [...Map.groupBy(commands, ({ group }) => group)]
    .flatMap(([group, rows]) =>
      section(
        group,
        rows.map((row) => [spellingOf(row), row.description]),
        theme,
      )
    ).concat(
      kind === "all"
        ? section("At the prompt", promptCommands, theme)
        : section(
          "Defined in infix",
          Array.from(
            preludeNames(),
            ([name, { description }]) => [`&${name}`, description],
          ),
          theme,
        ),
    );
  const note = kind === "all"
    ? "An r after a command stands for any register name.\n"
    : "";
  return inColumns(cells, columns) + note;
}

function inColumns(cells: readonly Cell[], columns: number): string {
  const widest = Math.max(...cells.map(({ width }) => width)) + 1;
  const count = Math.max(Math.floor(columns / widest), 1);
  const height = Math.ceil(cells.length / count);
  const rows: string[] = Array(height).fill("");
  cells.forEach(({ text, width }, i) => {
    rows[i % height] += text + " ".repeat(widest - width);
  });
  return rows.map((row) => `${row.trimEnd()}\n`).join("");
}

/** An example and its output, found by running it; `undefined` if it fails. */
function exampleLines(machine: Machine, example: string): string | undefined {
  const scratch = new Machine(machine.syntax.scratch(), machine.settings);
  scratch.reader = typedReader(scratch.syntax, example);
  let hasFailed = false;
  const stop = driveOffline(scratch, 100_000, () => {
    hasFailed = true;
  });
  if (hasFailed) return;
  const text = `  example:  ${example}\n`;
  if (stop !== undefined) return text;
  const printed = decodeText(scratch.output.take()).trimEnd();
  const indented = printed.replaceAll("\n", "\n" + " ".repeat(12));
  return `${text}  prints:   ${indented}\n`;
}

function heading(command: Command, theme: Theme): string {
  return `${theme.command(spellingOf(command))}  ${command.description}\n`;
}

/** How infix calls a word: with the operands of its effect, in their order. */
function infixLine({ computes, symbol, effect }: Command): string {
  if (computes === "none") return "";
  const operands = effect.split("--")[0].trim().replaceAll(" ", ", ");
  return `  infix:    ${symbol.slice(1)}${operands && `(${operands})`}\n`;
}

function details(machine: Machine, command: Command, theme: Theme): string {
  return heading(command, theme) +
    `  stack:    ${command.effect}   (before -- after, top last)\n` +
    infixLine(command) +
    (exampleLines(machine, command.example) ??
      `  example:  ${command.example}\n`);
}

/** The definitions of a name of the user's, or of the prelude. */
export function nameHelp(
  machine: Machine,
  topic: string,
  columns: number,
): string {
  if (machine.syntax.words.size === 0) return "";
  const name = topic.replace(/^&/, "");
  const scope = new NameScope(machine.names);
  const found = new Set([
    scope.find(name, "number"),
    scope.find(name, "function"),
  ]);
  const ofPrelude = preludeNames().get(name);
  return [...found].map((definition) => {
    if (definition === undefined) return "";
    const line = definitionText(
      machine,
      name,
      definition,
      {},
      columns - name.length - 4,
    );
    return definition === ofPrelude?.definition
      ? `${line}\n  ${ofPrelude.description}\n`
      : `${line}\n`;
  }).join("");
}

/** The help on `topic`: a command, with or without a register, or a search term. */
export function topicHelp(
  machine: Machine,
  topic: string,
  theme: Theme,
): string | undefined {
  const commands = commandsOf(machine);
  const withSymbol = (text = ""): Command[] =>
    commands.filter(({ symbol }) => symbol === text);
  const [exact] = withSymbol(topic);
  if (exact !== undefined) return details(machine, exact, theme);

  const term = topic.toLowerCase().replace(/^&/, "");
  const recipes = RECIPES.filter(({ topics, unless = "" }) =>
    topics.split(" ").some((one) => [one, `${one}s`].includes(term)) &&
    !machine.syntax.words.has(unless)
  )
    .flatMap(({ description, example }) => {
      const lines = example ? exampleLines(machine, example) : "";
      return lines === undefined ? [] : [`${description}\n${lines}`];
    });
  const named = new Set([
    ...withSymbol(inDialect(CODE_BY_NAME.get(term) ?? "", machine.syntax)),
    ...withSymbol(`&${term}`),
  ]);
  const isKnownTerm = named.size + recipes.length > 0;
  if (!isKnownTerm) {
    const withRegister = withSymbol(topic.slice(0, -1))
      .find(({ hasRegister }) => hasRegister);
    if (withRegister !== undefined) {
      return details(machine, withRegister, theme);
    }
  }
  const stem = term.replace(/(?<=...)(ing|s)$/, "");
  // A heading would add a whole group, and push the recipes off the screen.
  const mentions = (description: string, group = ""): boolean =>
    ` ${recipes.length > 0 ? "" : group} ${description}`.toLowerCase().includes(
      ` ${stem}`,
    );
  const related = commands.filter((command) =>
    !named.has(command) && mentions(command.description, command.group)
  );
  // Details are shown for the first command with this name, or for a sole match.
  const hasDetails = named.size > 0 || (!isKnownTerm && related.length === 1);
  const others = [...named, ...related];
  const first = hasDetails ? others.shift() : undefined;
  return [
    first ? details(machine, first, theme) : "",
    ...recipes,
    ...others.map((command) => heading(command, theme)),
    ...(machine.syntax.words.size > 0 ? [...preludeNames()] : [])
      .filter(([, { description }]) => mentions(description))
      .map(([name, { description }]) =>
        `${theme.command(`&${name}`)}  ${description}\n`
      ),
  ].join("") || undefined;
}

/** The topics that `topic` may be a misspelling of. */
export function similarTopics(machine: Machine, topic: string): string[] {
  const topics = RECIPES.flatMap(({ topics }) => topics.split(" "))
    .concat([...machine.syntax.words.keys()].map((word) => word.slice(1)));
  return nearest(topic, [...new Set(topics)]);
}
