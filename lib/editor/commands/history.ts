/** Commands that move through the history, and take words from it. */
import type { Buffer } from "../state/buffer.ts";
import type {
  Editing,
  EditorCommand,
  EditorCommands,
} from "../state/editing.ts";
import {
  characterAfter,
  characterBefore,
  lineEnd,
  lineStart,
} from "../state/positions.ts";
import { accept } from "./entry.ts";

/** Shows the entry at `index`, or the nearest that there is. */
export function recall(editing: Editing, index: number): void {
  const { entries } = editing;
  editing.buffer.endGroup();
  entries.index = Math.max(Math.min(index, entries.newest), 0);
  const { buffer, mode } = editing;
  const isAtStart = mode === "vi-command" && entries.index < entries.newest;
  buffer.cursor = isAtStart ? 0 : buffer.text.length;
  buffer.mark = 0;
}

/** Within an entry of several lines. Returns whether there was one that way. */
export function moveByLine(buffer: Buffer, direction: number): boolean {
  const { text, cursor } = buffer;
  const beside = direction < 0 ? buffer.lineStart - 1 : buffer.lineEnd + 1;
  if (beside < 0 || beside > text.length) return false;
  const below = lineStart(text, beside) + cursor - buffer.lineStart;
  const end = lineEnd(text, beside);
  buffer.cursor = below >= end
    ? end
    : characterBefore(text, characterAfter(text, below));
  return true;
}

function byEntries(direction: number): EditorCommand {
  return (editing, { count }) => {
    const { index, newest } = editing.entries;
    const steps = direction * count;
    if (steps < 0 ? index > 0 : steps > 0 && index < newest) {
      recall(editing, index + steps);
    }
  };
}

export function byLines(direction: number): EditorCommand {
  return (editing, call) => {
    const { buffer } = editing;
    const steps = direction * call.count;
    let left = Math.abs(steps);
    while (left > 0 && moveByLine(buffer, steps)) left--;
    if (left < Math.abs(steps)) return;
    byEntries(direction)(editing, call);
    if (
      steps > 0 && editing.buffer !== buffer && editing.mode !== "vi-command"
    ) {
      editing.buffer.cursor = lineEnd(editing.buffer.text, 0);
    }
  };
}

/** The `nth` word from 0, or from the end if negative; by default the last. */
export function wordOfHistory(
  { entries }: Editing,
  back: number,
  nth?: number,
): string | undefined {
  if (back > entries.index) return;
  const words = entries.textAt(entries.index - back).match(/\S+/g) ?? [];
  return words.at(nth === undefined ? -1 : nth < 0 ? nth - 1 : nth);
}

function insertWord(editing: Editing, word: string | undefined): string {
  if (word === undefined) return "";
  const { buffer } = editing;
  buffer.mark = buffer.cursor;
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
  "fetch-history"(editing, { count, isCounted }) {
    const { newest } = editing.entries;
    const index = !isCounted ? 0 : count < 0 ? newest + count : count - 1;
    if (index >= 0 && index < newest && index !== editing.entries.index) {
      recall(editing, index);
    }
  },
  "operate-and-get-next"(editing, { count, isCounted }) {
    const { entries } = editing;
    const outcome = accept(editing);
    const index = isCounted ? count - 1 : entries.index + 1;
    if (outcome === "accept") entries.next = index;
    return outcome;
  },
  "yank-nth-arg"(editing, { count }) {
    insertWord(editing, wordOfHistory(editing, 1, count));
  },
  "yank-last-arg"(editing, { count, isCounted }) {
    const { buffer, previous: { word } } = editing;
    const nth = word ? word.nth : isCounted ? count : undefined;
    const step = !word ? 1 : count < 0 ? -word.step : word.step;
    const back = word ? Math.max(word.back + step, 1) : 1;
    if (word?.text) buffer.undo(1);
    const text = insertWord(editing, wordOfHistory(editing, back, nth));
    editing.trail = { word: { text, nth, back, step } };
  },
} satisfies EditorCommands;
