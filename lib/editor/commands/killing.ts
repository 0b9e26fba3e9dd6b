/** Commands that delete text, cut it, and put it back. */
import type {
  Editing,
  EditorCommand,
  EditorCommands,
} from "../state/editing.ts";
import {
  byBlankWords,
  byCharacters,
  byFileNames,
  byWords,
  runEnd,
  runStart,
  type Stride,
} from "../state/positions.ts";

/** With emacs keys, cuts that follow each other are put back as one. */
export function keep(editing: Editing, from: number, to: number): void {
  const { buffer, memory: { kills }, previous, mode } = editing;
  const text = buffer.text.slice(Math.min(from, to), Math.max(from, to));
  editing.trail = { killed: true };
  if (text === "") return;
  if (previous.killed && mode === "emacs") {
    kills.join(text, to < from ? "before" : "after");
  } else kills.add(text);
}

/** Cuts from the cursor to `to`, on either side of it. */
export function killTo(editing: Editing, to: number): void {
  const { buffer } = editing;
  if (to === buffer.cursor) return;
  keep(editing, buffer.cursor, to);
  buffer.remove(buffer.cursor, to);
}

function killAndMark(editing: Editing, to: number): void {
  const { buffer, mode } = editing;
  killTo(editing, to);
  if (mode === "emacs") buffer.mark = buffer.cursor;
}

function kill(by: Stride, direction: number): EditorCommand {
  return (editing, { count }) => {
    const { text, cursor } = editing.buffer;
    const to = by(text, cursor, direction * count);
    const isForward = count < 0 ? direction < 0 : direction > 0;
    if (to !== cursor || isForward) killAndMark(editing, to);
  };
}

/** These go back whatever the count's sign. */
export function rubOut(by: Stride): EditorCommand {
  return (editing, call) =>
    kill(by, -1)(editing, { ...call, count: Math.max(call.count, 1) });
}

/** At the end of a line, it joins the next to it. */
function killLine(direction: number): EditorCommand {
  return (editing, { count }) => {
    const { text, cursor, lineStart, lineEnd } = editing.buffer;
    const end = lineEnd > cursor ? lineEnd : Math.min(cursor + 1, text.length);
    killAndMark(editing, direction * count < 0 ? lineStart : end);
  };
}

/** Over the text, vi puts back what was there, and emacs leaves blanks. */
function backOver({ buffer, mode, overwritten }: Editing, to: number): void {
  const { cursor, lineEnd } = buffer;
  const blanks = " ".repeat(cursor < lineEnd ? cursor - to : 0);
  const restored = mode === "emacs" ? blanks : overwritten!.pop();
  if (restored === undefined) return;
  buffer.replace(to, cursor, restored);
  buffer.cursor = to;
}

/** With a count, the characters are cut. */
function deleteCharacters(direction: number): EditorCommand {
  return (editing, { count, isCounted }) => {
    const { buffer, overwritten } = editing;
    const to = byCharacters(buffer.text, buffer.cursor, direction * count);
    const cuts = isCounted || Math.abs(count) > 1;
    if (cuts && to !== buffer.cursor) keep(editing, buffer.cursor, to);
    if (overwritten && to < buffer.cursor) backOver(editing, to);
    else buffer.remove(buffer.cursor, to);
  };
}

function copyWords(direction: number): EditorCommand {
  return (editing, { count }) => {
    const { text, cursor } = editing.buffer;
    const far = byWords(text, cursor, direction * count);
    keep(editing, byWords(text, far, -direction * count), far);
  };
}

export function yank(editing: Editing): void {
  const { buffer, memory: { kills } } = editing;
  if (kills.current === undefined || buffer.isFull) return;
  buffer.mark = buffer.cursor;
  buffer.insert(kills.current);
  editing.trail = { yanked: true };
}

export const KILLING = {
  "backward-delete-char": deleteCharacters(-1),
  "delete-char": deleteCharacters(1),
  "forward-backward-delete-char"(editing, call) {
    const { cursor, text } = editing.buffer;
    return deleteCharacters(cursor < text.length ? 1 : -1)(editing, call);
  },
  "delete-horizontal-space"({ buffer }) {
    const { text, cursor } = buffer;
    buffer.remove(
      runStart(text, cursor, /[ \t]/),
      runEnd(text, cursor, /[ \t]/),
    );
  },
  "kill-line": killLine(1),
  "backward-kill-line": killLine(-1),
  "unix-line-discard"(editing) {
    const { cursor, lineStart } = editing.buffer;
    if (cursor > lineStart) killAndMark(editing, lineStart);
  },
  "kill-whole-line"(editing) {
    const { buffer } = editing;
    buffer.cursor = buffer.lineStart;
    // It is a step to undo even if the line is empty.
    buffer.asOneStep(() => killAndMark(editing, buffer.lineEnd));
  },
  "kill-word": kill(byWords, 1),
  "backward-kill-word": kill(byWords, -1),
  "unix-word-rubout": rubOut(byBlankWords),
  "unix-filename-rubout": rubOut(byFileNames),
  "kill-region"(editing) {
    const { buffer } = editing;
    keep(editing, buffer.cursor, buffer.mark);
    buffer.remove(buffer.cursor, buffer.mark);
  },
  "copy-region-as-kill"(editing) {
    keep(editing, editing.buffer.cursor, editing.buffer.mark);
  },
  "copy-forward-word": copyWords(1),
  "copy-backward-word": copyWords(-1),
  "yank": yank,
  "yank-pop"(editing) {
    const { buffer, memory: { kills }, previous } = editing;
    if (!previous.yanked) return;
    buffer.remove(buffer.cursor - kills.current!.length, buffer.cursor);
    kills.rotate();
    yank(editing);
  },
} satisfies EditorCommands;
