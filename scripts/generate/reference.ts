/** `docs/reference.md` */
import {
  type HelpEntry,
  OPTION_ENTRIES,
  STATUSES,
  VARIABLES,
} from "../../lib/cli/options/help.ts";
import { type Command, spellingOf } from "../../lib/language/commands.ts";
import { evaluate } from "../../mod.ts";
import { COMMAND_GROUPS, dialectsWith, NOTICE } from "./tables.ts";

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
    ...entries.map(([term, words]) => [code(term), words]),
  ]);
}

function commandRow(command: Command): string[] {
  const { effect, description, example, name, set } = command;
  const readsData = command.offloads === "part" && command.group === "Data";
  const printed = readsData || name === "read" || name === "shell"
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

[The language](language.md) has the rules for numbers, strings and macros, and
[the command line](command-line.md) those for options and input. [Words](words.md)
has those for the commands that start with \`&\`.

## Commands

The stack column shows what a command takes, then \`--\`, then what it leaves, with
the top last. An \`r\` after a command's character stands for a register's name.

${commands.join("\n")}
## Options

${terms("option", OPTION_ENTRIES)}
## Environment

${terms("variable", VARIABLES)}
## Exit status

${terms("status", STATUSES)}`;
}
