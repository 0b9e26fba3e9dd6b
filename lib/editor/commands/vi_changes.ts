/** Vi's changes, which `.` repeats, and the ways between its modes. */
import { ESC, textOf } from "../keys/key.ts";
import type { Reading } from "../keys/queue.ts";
import type {
  Call,
  Change,
  Editing,
  EditorCommand,
  EditorCommands,
  Operator,
} from "../state/editing.ts";
import {
  byCharacters,
  byRuns,
  characterAfter,
  countCharacters,
  runStart,
} from "../state/positions.ts";
import { type } from "./changing.ts";
import { readOrder } from "./counting.ts";
import { accept } from "./entry.ts";
import { wordOfHistory } from "./history.ts";
import { keep, killTo, rubOut } from "./killing.ts";
import {
  isCapital,
  LEFT,
  LINE_END,
  type Motion,
  otherCase,
  readMotion,
  RIGHT,
} from "./vi_motions.ts";

/** Makes a change, and keeps it for `.`. */
function apply(editing: Editing, change: Change, count: number): void {
  editing.memory.change = { apply: change, count };
  change(editing, count);
}

/** `choose` gives the change for the command's key. */
function repeatable(choose: (call: Call) => Change): EditorCommand {
  return (editing, call) => apply(editing, choose(call), call.count);
}

function startInserting(editing: Editing): void {
  editing.buffer.beginGroup();
  editing.mode = "vi-insert";
}

function stopInserting(editing: Editing): void {
  const { buffer } = editing;
  buffer.endGroup();
  buffer.cursor = LEFT.to(editing, 1)!;
  editing.mode = "vi-command";
  editing.overwritten = undefined;
}

function insertAt(motion?: Motion): EditorCommand {
  const apply: Change = (editing) => {
    const { buffer } = editing;
    buffer.cursor = motion?.to(editing, 1) ?? buffer.cursor;
    startInserting(editing);
  };
  return (editing) => {
    editing.memory.change = { apply, count: 1, repeatsText: true };
    apply(editing, 1);
  };
}

/** Before any change, it repeats what was typed when the entry began. */
function redo(editing: Editing, { count, isCounted }: Call): void {
  const { buffer, memory } = editing;
  const change = memory.change ??= {
    apply: startInserting,
    count,
    repeatsText: true,
  };
  if (isCounted) change.count = count;
  change.apply(editing, change.count, true);
  const { inserted } = memory;
  if (editing.mode !== "vi-insert" || change.leavesTyping) return;
  // With nothing to insert again, the user is left to type it.
  if (change.repeatsText && !inserted) return;
  // After `c` or `s` the count was the motion's, and the cursor stays past the text.
  const isChange = !change.repeatsText && !editing.overwritten;
  type(editing, inserted, isChange ? 1 : count);
  const { cursor } = buffer;
  stopInserting(editing);
  if (isChange) buffer.cursor = cursor;
}

/** Doubling an operator's key stands for this. */
const WHOLE_LINE: Motion = {
  to({ buffer }) {
    buffer.cursor = buffer.lineStart;
    return buffer.lineEnd;
  },
};

/** `cw` leaves the blanks after the word. */
function shortOfBlanks(motion: Motion): Motion {
  return {
    to(editing, count) {
      const { text, cursor } = editing.buffer;
      const end = motion.to(editing, count)!;
      if (end === text.length) return end;
      return Math.max(runStart(text, end, /\s/), characterAfter(text, cursor));
    },
  };
}

function operate(operator: Operator, motion: Motion): Change {
  return (editing, count, isRedo) => {
    const { buffer } = editing;
    const start = buffer.cursor;
    let to = motion.to(editing, count, true) ?? start;
    // As in readline, `c` takes the cursor's character even if the motion fails.
    const reaches = to > start || to === start && operator === "change";
    if (motion.isInclusive && reaches) to = characterAfter(buffer.text, to);
    if (operator === "change") {
      startInserting(editing);
      // What `.` changes is not kept for `p`.
      if (isRedo) return void buffer.remove(buffer.cursor, to);
    }
    if (operator !== "yank") return killTo(editing, to);
    if (to === buffer.cursor) return;
    keep(editing, buffer.cursor, to);
    buffer.cursor = start;
  };
}

/**
 * The operator's capital reaches to the end of the line. As in readline, one
 * that gets no motion is still the last change, over the motion before.
 */
function operatorCommand(operator: Operator): EditorCommand {
  return function* (editing, { key, count }) {
    const { memory } = editing;
    const order = isCapital(key)
      ? { command: "end-of-line", key: "$", count: 1 }
      : yield* readOrder(editing);
    const motion = order.key === key
      ? WHOLE_LINE
      : yield* readMotion(editing, order.command, order.key);
    if (motion === undefined) {
      const apply = memory.overLastMotion?.(operator) ?? (() => {});
      memory.change = { apply, count };
      return;
    }
    memory.overLastMotion = (by) => {
      if (motion === WHOLE_LINE && by !== operator) return () => {};
      const isShort = by === "change" && order.command === "vi-next-word";
      return operate(by, isShort ? shortOfBlanks(motion) : motion);
    };
    apply(editing, memory.overLastMotion(operator), count * order.count);
  };
}

function* changeCharacters(editing: Editing, { count }: Call): Reading<void> {
  const key = yield* editing.keys.key();
  apply(editing, (editing, count) => {
    const { buffer, buffer: { text, cursor } } = editing;
    const end = Math.min(byCharacters(text, cursor, count), buffer.lineEnd);
    if (end === cursor || key[0] === ESC) return;
    keep(editing, byCharacters(text, end, -1), end);
    const character = textOf(key) ?? key;
    const second = characterAfter(text, cursor);
    const more = countCharacters(text.slice(second, end));
    // Undoing leaves the cursor after the first of them.
    buffer.asOneStep(() => {
      buffer.replace(cursor, second, character);
      const others = buffer.repeated(character, more);
      buffer.replace(buffer.cursor, buffer.cursor + end - second, others);
    });
    buffer.cursor = byCharacters(buffer.text, buffer.cursor, -1);
  }, count);
}

/** A count that reaches past the line's end goes on turning its last character. */
function turnCase(editing: Editing, count: number): void {
  const { buffer } = editing;
  for (let left = count; left > 0; left--) {
    const [start, end] = [buffer.cursor, RIGHT.to(editing, 1)!];
    const character = buffer.text.slice(start, end);
    const other = otherCase(character);
    if (other !== character) {
      keep(editing, start, end);
      buffer.replace(start, end, other);
    }
    const isLast = end === buffer.lineEnd;
    buffer.cursor = isLast ? start : end;
    if (isLast && left > 2) left = 2 + left % 2;
  }
}

function put(editing: Editing, { key, count }: Call): void {
  const { buffer, memory: { kills } } = editing;
  const step = isCapital(key) ? 0 : 1;
  if (kills.current === undefined) {
    // Readline gives up only once it has moved.
    buffer.cursor = RIGHT.to(editing, step)!;
    editing.trail = { isPastEnd: true };
    return;
  }
  apply(editing, (editing, count) => {
    const { buffer } = editing;
    if (buffer.isFull) return;
    buffer.cursor = RIGHT.to(editing, step)!;
    // Undoing takes back the last copy first.
    buffer.insert(buffer.repeated(kills.current!, count - 1));
    buffer.insert(kills.current!);
    buffer.cursor = LEFT.to(editing, 1)!;
  }, count);
}

function appendWord(editing: Editing, nth?: number): void {
  const { buffer } = editing;
  const word = wordOfHistory(editing, 1, nth);
  if (word === undefined) return;
  buffer.mark = buffer.cursor;
  buffer.cursor = RIGHT.to(editing, 1)!;
  startInserting(editing);
  buffer.insert(` ${word}`);
}

export const VI_CHANGES = {
  "vi-movement-mode"(editing) {
    const { buffer, buffer: { text, cursor }, memory, overwritten } = editing;
    memory.inserted = overwritten
      ? text.slice(byCharacters(text, cursor, -overwritten.length), cursor)
      : buffer.lastInsertion ?? memory.inserted;
    // What was typed before the first Esc is where undoing ends.
    if (!editing.hasCommanded) buffer.forgetChanges();
    editing.hasCommanded = true;
    stopInserting(editing);
  },
  "vi-insertion-mode": insertAt(),
  "vi-append-mode": insertAt(RIGHT),
  "vi-insert-beg": insertAt({ to: ({ buffer }) => buffer.lineStart }),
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
  "vi-change-case": repeatable(() => turnCase),
  "vi-put": put,
  "vi-yank-arg"(editing, { count, isCounted }) {
    const apply: Change = (editing) => appendWord(editing);
    editing.memory.change = { apply, count, leavesTyping: true };
    appendWord(editing, isCounted ? count - 1 : undefined);
  },
  "vi-redo": redo,
  "vi-unix-word-rubout": rubOut(byRuns),
  *"vi-set-mark"({ keys, marks, buffer }) {
    const name = yield* keys.key();
    if (/^[a-z]$/.test(name)) marks.set(name, buffer.cursor);
  },
  "vi-eof-maybe": accept,
} satisfies EditorCommands;
