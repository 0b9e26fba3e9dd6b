/** Every command, by the name that readline gives it. */
import type { EditorCommand } from "../state/editing.ts";
import { CHANGING } from "./changing.ts";
import { type COUNTING, isCounting } from "./counting.ts";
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

export type EditorCommandName = keyof typeof TABLE | typeof COUNTING[number];

export const COMMANDS: ReadonlyMap<string | undefined, EditorCommand> = new Map(
  Object.entries(TABLE),
);

export function isCommand(name: string): boolean {
  return COMMANDS.has(name) || isCounting({ command: name });
}
