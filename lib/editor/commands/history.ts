/** Commands that move through the history, or yank words from it. */
import type { Buffer } from "../state/buffer.ts";
import type {
  EditorCommand,
  EditorCommands,
  EditorState,
} from "../state/editing.ts";
import { characterStart, lineEnd, lineStart } from "../state/positions.ts";
import { accept } from "./entry.ts";

/** Shows the entry at `index`, which is clamped to the history's range. */
export function recall(editing: EditorState, index: number): void {
  const { entries } = editing;
  editing.buffer.endGroup();
  entries.index = Math.max(Math.min(index, entries.newest), 0);
  const { buffer, mode } = editing;
  const isAtStart = mode === "vi-command" && entries.index < entries.newest;
  buffer.point = isAtStart ? 0 : buffer.text.length;
  buffer.mark = 0;
}

/** Moves point up or down a line. Returns false if the entry has none there. */
export function moveByLine(buffer: Buffer, direction: number): boolean {
  const { text, point } = buffer;
  const adjacent = direction < 0 ? buffer.lineStart - 1 : buffer.lineEnd + 1;
  if (adjacent < 0 || adjacent > text.length) return false;
  const sameColumn = lineStart(text, adjacent) + point - buffer.lineStart;
  const end = lineEnd(text, adjacent);
  buffer.point = sameColumn >= end ? end : characterStart(text, sameColumn);
  return true;
}

function byEntries(direction: number): EditorCommand {
  return (editing, { count }) => {
    const { index, newest } = editing.entries;
    const steps = direction * count;
    const canMove = (steps < 0 && index > 0) || (steps > 0 && index < newest);
    if (canMove) recall(editing, index + steps);
  };
}

/** Moves by lines within the entry, or by entries when no line is left. */
export function byLines(direction: number): EditorCommand {
  return (editing, call) => {
    const { buffer } = editing;
    const steps = direction * call.count;
    let left = Math.abs(steps);
    while (left > 0 && moveByLine(buffer, steps)) left--;
    if (left < Math.abs(steps)) return;
    byEntries(direction)(editing, call);
    const movedToNewer = steps > 0 && editing.buffer !== buffer;
    if (movedToNewer && editing.mode !== "vi-command") {
      editing.buffer.point = lineEnd(editing.buffer.text, 0);
    }
  };
}

/**
 * A word of the entry that is `back` entries before the current one, by default
 * its last. `nth` counts from 0, or back from the last word if it is negative.
 */
export function historyWord(
  { entries }: EditorState,
  back: number,
  nth?: number,
): string | undefined {
  if (back > entries.index) return;
  const words = entries.textAt(entries.index - back).match(/\S+/g) ?? [];
  if (nth === undefined) return words.at(-1);
  return words.at(nth < 0 ? nth - 1 : nth);
}

function insertWord(editing: EditorState, word: string | undefined): string {
  if (word === undefined) return "";
  const { buffer } = editing;
  buffer.mark = buffer.point;
  buffer.asOneStep(() => buffer.insert(word));
  return word;
}

export const HISTORY = {
  "previous-history": byLines(-1),
  "next-history": byLines(1),
  "previous-entry": byEntries(-1),
  "next-entry": byEntries(1),
  "beginning-of-history"(editing, call) {
    byEntries(-1)(editing, { ...call, count: Infinity });
  },
  "end-of-history"(editing, call) {
    byEntries(1)(editing, { ...call, count: Infinity });
  },
  "fetch-history"(editing, { count, hasArgument }) {
    const { newest } = editing.entries;
    const requested = count < 0 ? newest + count : count - 1;
    const index = hasArgument ? requested : 0;
    if (index >= 0 && index < newest && index !== editing.entries.index) {
      recall(editing, index);
    }
  },
  "operate-and-get-next"(editing, { count, hasArgument }) {
    const { entries } = editing;
    const outcome = accept(editing);
    const index = hasArgument ? count - 1 : entries.index + 1;
    if (outcome === "accept") entries.next = index;
    return outcome;
  },
  "yank-nth-arg"(editing, { count }) {
    insertWord(editing, historyWord(editing, 1, count));
  },
  "yank-last-arg"(editing, { count, hasArgument }) {
    const last = editing.previous.word;
    let nth = hasArgument ? count : undefined;
    let step = 1;
    let back = 1;
    if (last !== undefined) {
      // A repeat replaces the yanked word. A negative argument reverses direction.
      nth = last.nth;
      step = count < 0 ? -last.step : last.step;
      back = Math.max(last.back + step, 1);
      if (last.text !== "") editing.buffer.undo(1);
    }
    const text = insertWord(editing, historyWord(editing, back, nth));
    editing.effects = { word: { text, nth, back, step } };
  },
} satisfies EditorCommands;
