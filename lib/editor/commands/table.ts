/** Every editor command, by its readline name. */
import type { EditorCommand } from "../state/editing.ts";
import { CHANGING } from "./changing.ts";
import { type ARGUMENT_COMMANDS, startsArgument } from "./numeric_argument.ts";
import { ENTRY } from "./entry.ts";
import { HISTORY } from "./history.ts";
import { INCREMENTAL } from "./incremental.ts";
import { KILLING } from "./killing.ts";
import { MOVING } from "./moving.ts";
import { SEARCHING } from "./searching.ts";
import { VI_CHANGES } from "./vi_changes.ts";
import { VI_MOTIONS } from "./vi_motions.ts";

const TABLE = {
  ...ENTRY,
  ...MOVING,
  ...KILLING,
  ...CHANGING,
  ...HISTORY,
  ...INCREMENTAL,
  ...SEARCHING,
  ...VI_MOTIONS,
  ...VI_CHANGES,
};

export type EditorCommandName =
  | keyof typeof TABLE
  | typeof ARGUMENT_COMMANDS[number];

export const COMMANDS: ReadonlyMap<string | undefined, EditorCommand> = new Map(
  Object.entries(TABLE),
);

export function isCommand(name: string): boolean {
  return COMMANDS.has(name) || startsArgument({ command: name });
}
