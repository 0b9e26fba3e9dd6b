/** The text of `\help`, `\stack` and `\registers`. */
import { aligned, type Entry } from "../../wording/help.ts";
import { summarize } from "../../wording/summary.ts";
import {
  type Command,
  commandsIn,
  spellingOf,
} from "../../language/commands.ts";
import { decodeText } from "../../text/bytes.ts";
import { run } from "../../machine/interpreter.ts";
import { Machine } from "../../machine/state/machine.ts";
import { viewOf } from "../../machine/state/snapshot.ts";
import { withCommas } from "../../number/integer/meter.ts";
import { typedReader } from "../entry/entry.ts";
import type { Theme } from "../../terminal/theme.ts";

const MOST_LISTED = 1000;
const MOST_PER_REGISTER = 10;

/** The width of a column of `\help`; the longest description just fits. */
const HELP_COLUMN = 40;

interface Cell {
  readonly text: string;
  readonly width: number;
}

export function overview(
  machine: Machine,
  promptCommands: readonly Entry[],
  columns: number,
  theme: Theme,
): string {
  const section = (title: string, entries: readonly Entry[]): Cell[] => {
    const indent = Math.max(...entries.map(([term]) => term.length), 3) + 1;
    return [
      { text: theme.heading(title), width: title.length },
      ...entries.map(([term, words]) => ({
        text: ` ${theme.command(term.padEnd(indent))}${words}`,
        width: 1 + indent + words.length,
      })),
    ];
  };
  const commands = commandsIn(machine.dialect.commandSets);
  const cells = [...Map.groupBy(commands, ({ group }) => group)]
    .flatMap(([group, rows]) =>
      section(group, rows.map((row) => [spellingOf(row), row.words]))
    ).concat(section("At the prompt", promptCommands));
  return inColumns(cells, Math.max(Math.floor(columns / HELP_COLUMN), 1)) +
    `Values go on a stack, and commands work on its top: 2 3 + p prints 5.
_5 is minus five, [text] a string or a macro, and r any register's name.\n`;
}

function inColumns(cells: readonly Cell[], count: number): string {
  const height = Math.ceil(cells.length / count);
  const rows: string[] = Array(height).fill("");
  cells.forEach(({ text, width }, i) => {
    rows[i % height] += text + " ".repeat(Math.max(HELP_COLUMN - width, 1));
  });
  return rows.map((row) => `${row.trimEnd()}\n`).join("");
}

/** `topic` may be written with or without a register: `s`, `sr`, `sa`. */
export function findCommand(
  machine: Machine,
  topic: string,
): Command | undefined {
  const commands = commandsIn(machine.dialect.commandSets);
  return commands.find(({ symbol }) => symbol === topic) ??
    commands.find(({ symbol, hasRegister }) =>
      hasRegister && symbol === topic.slice(0, -1)
    );
}

/** The example is run, so what it is said to print is always true. */
export function commandHelp(
  machine: Machine,
  command: Command,
  theme: Theme,
): string {
  const { effect, words, example } = command;
  let text = `${theme.command(spellingOf(command))}  ${words}\n` +
    `  stack:    ${effect}   (before -- after, top last)\n`;
  text += `  example:  ${example}\n`;
  const scratch = new Machine(machine.syntax, machine.settings);
  scratch.reader = typedReader(machine.syntax, example);
  if (run(scratch, 100_000).kind !== "input") return text;
  const printed = decodeText(scratch.output.take()).trimEnd();
  return `${text}  prints:   ${
    printed.replaceAll("\n", "\n" + " ".repeat(12))
  }\n`;
}

export function stackListing(machine: Machine, columns: number): string {
  const { stack } = machine;
  if (stack.length === 0) return "the stack is empty\n";
  const shown = stack.slice(-MOST_LISTED);
  const hidden = stack.length - shown.length;
  const width = String(shown.length).length;
  const rows = shown.map((value, i) =>
    `${String(shown.length - i).padStart(width)}: ` +
    `${summarize(value, machine, Math.max(columns - width - 3, 30))}\n`
  );
  const more = `(${withCommas(hidden)} more; f prints them all)\n`;
  return (hidden > 0 ? more : "") + rows.join("");
}

export function registerListing(machine: Machine, columns: number): string {
  const cells = Math.max(columns - 20, 30);
  const entries: Entry[] = [];
  for (const [id, register] of viewOf(machine).registers) {
    const label = machine.syntax.registerLabel(id);
    const { value, covered, array } = register;
    if (value !== undefined) {
      entries.push([label, summarize(value, machine, cells)]);
    }
    const below = covered.slice(-MOST_PER_REGISTER).reverse()
      .filter((held) => held !== undefined);
    for (const held of below) {
      entries.push([`${label} below`, summarize(held, machine, cells)]);
    }
    const more = (count: number): void => {
      if (count > 0) entries.push([label, `(${withCommas(count)} more)`]);
    };
    more(covered.length - MOST_PER_REGISTER);
    for (
      const [index, held] of array?.entries().take(MOST_PER_REGISTER) ?? []
    ) {
      entries.push([`${label}[${index}]`, summarize(held, machine, cells)]);
    }
    more((array?.count ?? 0) - MOST_PER_REGISTER);
  }
  return entries.length > 0 ? aligned(entries) : "no register is in use\n";
}
