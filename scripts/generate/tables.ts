/** Data shared by the reference page and the man page. */
import type { HelpEntry } from "../../lib/cli/options/help.ts";
import { preludeNames } from "../../lib/infix/scope.ts";
import { signatureOf } from "../../lib/infix/values/definitions.ts";
import {
  type Command,
  COMMAND_LIST,
  commandsIn,
  type Group,
} from "../../lib/language/commands.ts";
import { DIALECTS } from "../../lib/language/dialects.ts";

export const NOTICE =
  "Made by `deno task generate` from the tables in lib/. Do not edit.";

export const COMMAND_GROUPS: ReadonlyMap<Group, Command[]> = Map.groupBy(
  COMMAND_LIST.filter(({ symbol }) => symbol !== ""),
  ({ group }) => group,
);

export const PRELUDE_ENTRIES: readonly HelpEntry[] = Array.from(
  preludeNames(),
  ([name, { definition, description }]) => [
    definition.kind === "function" ? signatureOf(name, definition) : name,
    description,
  ],
);

/** `all`, or the names of the dialects that have the command. */
export function dialectsWith(command: Command): string {
  const all = Object.values(DIALECTS);
  const some = all.filter(({ commandSets }) =>
    commandsIn(commandSets).includes(command)
  );
  return some.length === all.length
    ? "all"
    : some.map(({ name }) => name).join(", ");
}
