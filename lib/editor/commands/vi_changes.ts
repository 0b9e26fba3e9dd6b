/** Vi's commands that change text, which `.` repeats, or that switch modes. */
import { ESC, textOf } from "../keys/key.ts";
import type { KeyReader } from "../keys/queue.ts";
import type {
  Change,
  CommandInput,
  EditorCommand,
  EditorCommands,
  EditorState,
  Operator,
} from "../state/editing.ts";
import {
  byCharacters,
  byViRubout,
  characterAfter,
  countCharacters,
  runStart,
} from "../state/positions.ts";
import { insertTyped } from "./changing.ts";
import { readCommand } from "./numeric_argument.ts";
import { accept } from "./entry.ts";
import { historyWord } from "./history.ts";
import { copyToKillRing, killTo, rubOut } from "./killing.ts";
import {
  isCapital,
  LEFT,
  LINE_END,
  LINE_START,
  type Motion,
  otherCase,
  readMotion,
  RIGHT,
} from "./vi_motions.ts";

/** Applies a change, and records it for `.`. */
function apply(editing: EditorState, change: Change, count: number): void {
  editing.memory.change = { apply: change, count };
  change(editing, count);
}

/** A command that `.` can repeat. `choose` picks the change from the key. */
function repeatable(choose: (call: CommandInput) => Change): EditorCommand {
  return (editing, call) => apply(editing, choose(call), call.count);
}

function startInserting(editing: EditorState): void {
  editing.buffer.beginGroup();
  editing.mode = "vi-insert";
}

function stopInserting(editing: EditorState): void {
  const { buffer } = editing;
  buffer.endGroup();
  buffer.point = LEFT.to(editing, 1)!;
  editing.mode = "vi-command";
  editing.overwritten = undefined;
}

function insertAt(motion?: Motion): EditorCommand {
  const apply: Change = (editing) => {
    const { buffer } = editing;
    buffer.point = motion?.to(editing, 1) ?? buffer.point;
    startInserting(editing);
  };
  return (editing) => {
    editing.memory.change = { apply, count: 1, repeatsText: true };
    apply(editing, 1);
  };
}

/**
 * Vi's `.`. If no change has been made yet, it repeats the text that was typed
 * before the first Esc.
 */
function redo(
  editing: EditorState,
  { count, hasArgument }: CommandInput,
): void {
  const { buffer, memory } = editing;
  const change = memory.change ??= {
    apply: startInserting,
    count,
    repeatsText: true,
  };
  if (hasArgument) change.count = count;
  change.apply(editing, change.count, true);
  const { inserted } = memory;
  if (editing.mode !== "vi-insert" || change.staysInInsertMode) return;
  // With no text to insert again, stay in insert mode.
  if (change.repeatsText && !inserted) return;
  // For `c` and `s` the argument applies to the motion, not to the inserted
  // text, and point stays after that text.
  const isChange = !change.repeatsText && !editing.overwritten;
  insertTyped(editing, inserted, isChange ? 1 : count);
  const { point } = buffer;
  stopInserting(editing);
  if (isChange) buffer.point = point;
}

/** The motion of a doubled operator, such as `dd`. */
const WHOLE_LINE: Motion = {
  to({ buffer }) {
    buffer.point = buffer.lineStart;
    return buffer.lineEnd;
  },
};

/** Shortens a word motion, because `cw` keeps the whitespace after the word. */
function withoutTrailingSpace(motion: Motion): Motion {
  return {
    to(editing, count) {
      const { text, point } = editing.buffer;
      const end = motion.to(editing, count)!;
      if (end === text.length) return end;
      return Math.max(runStart(text, end, /\s/), characterAfter(text, point));
    },
  };
}

/** The change that applies `operator` to the text that `motion` moves over. */
function operate(operator: Operator, motion: Motion): Change {
  return (editing, count, isRedo) => {
    const { buffer } = editing;
    const start = buffer.point;
    let to = motion.to(editing, count, true) ?? start;
    // As in readline, `c` takes the character at point even if the motion
    // fails.
    const isForward = to > start || to === start && operator === "change";
    if (motion.isInclusive && isForward) to = characterAfter(buffer.text, to);
    if (operator === "change") {
      startInserting(editing);
      // Text that `.` replaces does not go to the kill ring.
      if (isRedo) {
        buffer.remove(buffer.point, to);
        return;
      }
    }
    if (operator !== "yank") return killTo(editing, to);
    if (to === buffer.point) return;
    copyToKillRing(editing, buffer.point, to);
    buffer.point = start;
  };
}

/**
 * `d`, `c` or `y`, which reads a motion; the capital acts to the end of the
 * line. As in readline, an operator without a valid motion still becomes the
 * last change, and `.` applies it to the previous motion.
 */
function operatorCommand(operator: Operator): EditorCommand {
  return function* (editing, { key, count }) {
    const { memory } = editing;
    const next = isCapital(key)
      ? { command: "end-of-line", key: "$", count: 1 }
      : yield* readCommand(editing);
    const motion = next.key === key
      ? WHOLE_LINE
      : yield* readMotion(editing, next.command, next.key);
    if (motion === undefined) {
      const apply = memory.withLastMotion?.(operator) ?? (() => {});
      memory.change = { apply, count };
      return;
    }
    memory.withLastMotion = (by) => {
      if (motion === WHOLE_LINE && by !== operator) return () => {};
      const isChangeWord = by === "change" && next.command === "vi-next-word";
      return operate(by, isChangeWord ? withoutTrailingSpace(motion) : motion);
    };
    apply(editing, memory.withLastMotion(operator), count * next.count);
  };
}

function* changeCharacters(
  editing: EditorState,
  { count }: CommandInput,
): KeyReader<void> {
  const key = yield* editing.keys.key();
  apply(editing, (editing, count) => {
    const { buffer, buffer: { text, point } } = editing;
    const end = Math.min(byCharacters(text, point, count), buffer.lineEnd);
    if (end === point || key[0] === ESC) return;
    copyToKillRing(editing, byCharacters(text, end, -1), end);
    const character = textOf(key) ?? key;
    const second = characterAfter(text, point);
    const more = countCharacters(text.slice(second, end));
    // Two edits, so that undo leaves point after the first character.
    buffer.asOneStep(() => {
      buffer.replace(point, second, character);
      const others = buffer.repeated(character, more);
      buffer.replace(buffer.point, buffer.point + end - second, others);
    });
    buffer.point = byCharacters(buffer.text, buffer.point, -1);
  }, count);
}

/**
 * Vi's `~`. An argument that runs past the end of the line keeps toggling the
 * last character.
 */
function toggleCase(editing: EditorState, count: number): void {
  const { buffer } = editing;
  for (let left = count; left > 0; left--) {
    const [start, end] = [buffer.point, RIGHT.to(editing, 1)!];
    const character = buffer.text.slice(start, end);
    const other = otherCase(character);
    if (other !== character) {
      copyToKillRing(editing, start, end);
      buffer.replace(start, end, other);
    }
    const isLast = end === buffer.lineEnd;
    buffer.point = isLast ? start : end;
    // Only the parity of the remaining toggles matters.
    if (isLast && left > 2) left = 2 + left % 2;
  }
}

function put(editing: EditorState, { key, count }: CommandInput): void {
  const { buffer, memory: { kills } } = editing;
  const step = isCapital(key) ? 0 : 1;
  if (kills.current === undefined) {
    // Readline moves point before it finds that the kill ring is empty.
    buffer.point = RIGHT.to(editing, step)!;
    editing.effects = { isPastEnd: true };
    return;
  }
  apply(editing, (editing, count) => {
    const { buffer } = editing;
    if (buffer.isFull) return;
    buffer.point = RIGHT.to(editing, step)!;
    // The last copy is a separate edit, which undo removes first.
    buffer.insert(buffer.repeated(kills.current!, count - 1));
    buffer.insert(kills.current!);
    buffer.point = LEFT.to(editing, 1)!;
  }, count);
}

function appendWord(editing: EditorState, nth?: number): void {
  const { buffer } = editing;
  const word = historyWord(editing, 1, nth);
  if (word === undefined) return;
  buffer.mark = buffer.point;
  buffer.point = RIGHT.to(editing, 1)!;
  startInserting(editing);
  buffer.insert(` ${word}`);
}

export const VI_CHANGES = {
  "vi-movement-mode"(editing) {
    const { buffer, buffer: { text, point }, memory, overwritten } = editing;
    memory.inserted = overwritten
      ? text.slice(byCharacters(text, point, -overwritten.length), point)
      : buffer.lastInsertion ?? memory.inserted;
    // Text that was typed before the first Esc cannot be undone.
    if (!editing.hasEnteredCommandMode) buffer.clearUndoList();
    editing.hasEnteredCommandMode = true;
    stopInserting(editing);
  },
  "vi-insertion-mode": insertAt(),
  "vi-append-mode": insertAt(RIGHT),
  "vi-insert-beg": insertAt(LINE_START),
  "vi-append-eol": insertAt(LINE_END),
  "vi-replace": repeatable(() => (editing) => {
    startInserting(editing);
    editing.overwritten = [];
  }),
  "vi-delete-to": operatorCommand("delete"),
  "vi-change-to": operatorCommand("change"),
  "vi-yank-to": operatorCommand("yank"),
  "vi-delete": repeatable(() => operate("delete", RIGHT)),
  "vi-rubout": repeatable(() => operate("delete", LEFT)),
  "vi-subst": repeatable(({ key }) =>
    operate("change", isCapital(key) ? WHOLE_LINE : RIGHT)
  ),
  "vi-change-char": changeCharacters,
  "vi-change-case": repeatable(() => toggleCase),
  "vi-put": put,
  "vi-yank-arg"(editing, { count, hasArgument }) {
    const apply: Change = (editing) => appendWord(editing);
    editing.memory.change = { apply, count, staysInInsertMode: true };
    appendWord(editing, hasArgument ? count - 1 : undefined);
  },
  "vi-redo": redo,
  "vi-unix-word-rubout": rubOut(byViRubout),
  *"vi-set-mark"({ keys, marks, buffer }) {
    const name = yield* keys.key();
    if (/^[a-z]$/.test(name)) marks.set(name, buffer.point);
  },
  "vi-eof-maybe": accept,
} satisfies EditorCommands;
