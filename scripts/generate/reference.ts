/** `docs/reference.md` */
import {
  type HelpEntry,
  OPTION_ENTRIES,
  STATUSES,
  VARIABLES,
} from "../../lib/cli/options/help.ts";
import { type Command, spellingOf } from "../../lib/language/commands.ts";
import { evaluate } from "../../mod.ts";
import {
  COMMAND_GROUPS,
  dialectsWith,
  NOTICE,
  PRELUDE_ENTRIES,
} from "./tables.ts";

function table(rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |\n`;
  return line(rows[0]) + line(rows[0].map(() => "---")) +
    rows.slice(1).map(line).join("");
}

function code(text: string): string {
  return text && `\`${text}\``;
}

function terms(heading: string, entries: readonly HelpEntry[]): string {
  return table([
    [heading, "meaning"],
    ...entries.map(([term, text]) => [code(term), text]),
  ]);
}

function commandRow(command: Command): string[] {
  const { effect, description, example, name, set } = command;
  const readsData = command.offloads === "part" && command.module === "data";
  const printed = readsData || ["read", "shell", "&include"].includes(name)
    ? ""
    : evaluate(example, { dialect: set === "rotate" ? "gnu" : "native" });
  return [
    code(spellingOf(command)),
    code(effect),
    description,
    code(example),
    code(printed.trim().replaceAll("\n", " ")),
    dialectsWith(command),
  ];
}

export function referencePage(): string {
  const heading = [
    "command",
    "stack",
    "meaning",
    "example",
    "prints",
    "dialects",
  ];
  const commands = [...COMMAND_GROUPS].map(([group, rows]) =>
    `### ${group}\n\n${table([heading, ...rows.map(commandRow)])}`
  );
  return `<!-- ${NOTICE} -->

# Reference

Every command, option, variable and exit status. The rules behind them are in
[The language](language.md), [Words](words.md) and [The command line](command-line.md).

## Commands

The stack column shows what a command pops, then \`--\`, then what it pushes, with
the top of the stack last. For example, \`a b -- a-b\` means that \`7 2 -\` leaves 5.
An \`r\` after a command's character stands for a register's name.

${commands.join("\n")}
## The prelude

These names are [defined in infix](../lib/infix/prelude.ts), and each is a word too: \`3 4 &hypot\`.
\`pmt\`, \`fv\` and \`pv\` use a spreadsheet's signs: money paid out is negative.

${terms("name", PRELUDE_ENTRIES)}
## Options

${terms("option", OPTION_ENTRIES)}
## Environment

${terms("variable", VARIABLES)}
## Exit status

${terms("status", STATUSES)}`;
}
