/** Commands that delete, kill and yank text. */
import type {
  EditorCommand,
  EditorCommands,
  EditorState,
} from "../state/editing.ts";
import {
  byBigWords,
  byCharacters,
  byFileNames,
  byWords,
  type Movement,
  runEnd,
  runStart,
} from "../state/positions.ts";

/**
 * Copies the text between two positions to the kill ring. In emacs mode,
 * consecutive kills merge, so that one yank restores them all.
 */
export function copyToKillRing(
  editing: EditorState,
  from: number,
  to: number,
): void {
  const { buffer, memory: { kills }, previous, mode } = editing;
  const text = buffer.text.slice(Math.min(from, to), Math.max(from, to));
  editing.effects = { killed: true };
  if (text === "") return;
  if (previous.killed && mode === "emacs") {
    kills.join(text, to < from ? "before" : "after");
  } else kills.add(text);
}

/** Kills the text between point and `to`, which may be on either side. */
export function killTo(editing: EditorState, to: number): void {
  const { buffer } = editing;
  if (to === buffer.point) return;
  copyToKillRing(editing, buffer.point, to);
  buffer.remove(buffer.point, to);
}

function killAndMark(editing: EditorState, to: number): void {
  const { buffer, mode } = editing;
  killTo(editing, to);
  if (mode === "emacs") buffer.mark = buffer.point;
}

function kill(by: Movement, direction: number): EditorCommand {
  return (editing, { count }) => {
    const { text, point } = editing.buffer;
    const to = by(text, point, direction * count);
    const isForward = count < 0 ? direction < 0 : direction > 0;
    if (to !== point || isForward) killAndMark(editing, to);
  };
}

/** A command that kills backward, whatever the sign of the numeric argument. */
export function rubOut(by: Movement): EditorCommand {
  return (editing, call) =>
    kill(by, -1)(editing, { ...call, count: Math.max(call.count, 1) });
}

/** At the end of a line, a forward kill takes the newline. */
function killLine(direction: number): EditorCommand {
  return (editing, { count }) => {
    const { text, point, lineStart, lineEnd } = editing.buffer;
    const end = lineEnd > point ? lineEnd : Math.min(point + 1, text.length);
    killAndMark(editing, direction * count < 0 ? lineStart : end);
  };
}

/** Overwrite mode's Backspace: vi restores the text, emacs leaves spaces. */
function backspaceOverwriting(
  { buffer, mode, overwritten }: EditorState,
  to: number,
): void {
  const { point, lineEnd } = buffer;
  const spaces = " ".repeat(point < lineEnd ? point - to : 0);
  const restored = mode === "emacs" ? spaces : overwritten!.pop();
  if (restored === undefined) return;
  buffer.replace(to, point, restored);
  buffer.point = to;
}

/** With a numeric argument, the deleted characters go to the kill ring. */
function deleteCharacters(direction: number): EditorCommand {
  return (editing, { count, hasArgument }) => {
    const { buffer, overwritten } = editing;
    const to = byCharacters(buffer.text, buffer.point, direction * count);
    const isKill = hasArgument || Math.abs(count) > 1;
    if (isKill && to !== buffer.point) {
      copyToKillRing(editing, buffer.point, to);
    }
    if (overwritten && to < buffer.point) backspaceOverwriting(editing, to);
    else buffer.remove(buffer.point, to);
  };
}

function copyWords(direction: number): EditorCommand {
  return (editing, { count }) => {
    const { text, point } = editing.buffer;
    const to = byWords(text, point, direction * count);
    copyToKillRing(editing, byWords(text, to, -direction * count), to);
  };
}

export function yank(editing: EditorState): void {
  const { buffer, memory: { kills } } = editing;
  if (kills.current === undefined || buffer.isFull) return;
  buffer.mark = buffer.point;
  buffer.insert(kills.current);
  editing.effects = { yanked: true };
}

export const KILLING = {
  "backward-delete-char": deleteCharacters(-1),
  "delete-char": deleteCharacters(1),
  "forward-backward-delete-char"(editing, call) {
    const { point, text } = editing.buffer;
    return deleteCharacters(point < text.length ? 1 : -1)(editing, call);
  },
  "delete-horizontal-space"({ buffer }) {
    const { text, point } = buffer;
    buffer.remove(
      runStart(text, point, /[ \t]/),
      runEnd(text, point, /[ \t]/),
    );
  },
  "kill-line": killLine(1),
  "backward-kill-line": killLine(-1),
  "unix-line-discard"(editing) {
    const { point, lineStart } = editing.buffer;
    if (point > lineStart) killAndMark(editing, lineStart);
  },
  "kill-whole-line"(editing) {
    const { buffer } = editing;
    buffer.point = buffer.lineStart;
    // As in readline, this adds an undo step even if the line is empty.
    buffer.asOneStep(() => killAndMark(editing, buffer.lineEnd));
  },
  "kill-word": kill(byWords, 1),
  "backward-kill-word": kill(byWords, -1),
  "unix-word-rubout": rubOut(byBigWords),
  "unix-filename-rubout": rubOut(byFileNames),
  "kill-region"(editing) {
    const { buffer } = editing;
    copyToKillRing(editing, buffer.point, buffer.mark);
    buffer.remove(buffer.point, buffer.mark);
  },
  "copy-region-as-kill"(editing) {
    copyToKillRing(editing, editing.buffer.point, editing.buffer.mark);
  },
  "copy-forward-word": copyWords(1),
  "copy-backward-word": copyWords(-1),
  "yank": yank,
  "yank-pop"(editing) {
    const { buffer, memory: { kills }, previous } = editing;
    if (!previous.yanked) return;
    buffer.remove(buffer.point - kills.current!.length, buffer.point);
    kills.rotate();
    yank(editing);
  },
} satisfies EditorCommands;
