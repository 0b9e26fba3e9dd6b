/** Vi's changes, which `.` repeats, and the ways between its modes. */
import { ESC, textOf } from "../keys/key.ts";
import type { Reading } from "../keys/queue.ts";
import type { Call, Command, Commands, Editing } from "../state/editing.ts";
import { byCharacters, characterAfter, runStart } from "../state/positions.ts";
import { repeated } from "./changing.ts";
import { readOrder } from "./counting.ts";
import { accept } from "./entry.ts";
import { wordOfHistory } from "./history.ts";
import { keep, killTo, rubOut } from "./killing.ts";
import {
  byViWords,
  isCapital,
  LEFT,
  LINE_END,
  type Motion,
  otherCase,
  readMotion,
  RIGHT,
} from "./vi_motions.ts";

type Change = (editing: Editing, count: number) => void;

/** Makes a change, as one step to undo, with any typing that it leads to. */
function apply(editing: Editing, change: Change, count: number): void {
  editing.memory.change = { apply: change, count };
  change(editing, count);
}

/** `choose` gives the change for the command's key. */
function repeatable(choose: (call: Call) => Change): Command {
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
  editing.overwrites = false;
}

function insertAt(motion?: Motion): Command {
  return repeatable(() => (editing) => {
    editing.buffer.cursor = motion?.to(editing, 1) ?? editing.buffer.cursor;
    startInserting(editing);
  });
}

type Operator = "delete" | "change" | "yank";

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
      const end = runStart(text, motion.to(editing, count)!, /\s/);
      return Math.max(end, characterAfter(text, cursor));
    },
  };
}

function operate(operator: Operator, motion: Motion): Change {
  return (editing, count) => {
    const { buffer } = editing;
    const start = buffer.cursor;
    let to = motion.to(editing, count) ?? start;
    if (motion.isInclusive && to > start) to = characterAfter(buffer.text, to);
    if (operator === "change") startInserting(editing);
    if (operator !== "yank") return killTo(editing, to);
    if (to === buffer.cursor) return;
    keep(editing, buffer.cursor, to);
    buffer.cursor = Math.min(start, to);
  };
}

/** The operator's capital reaches to the end of the line. */
function operatorCommand(operator: Operator): Command {
  return function* (editing, { key, count }) {
    if (isCapital(key)) {
      return apply(editing, operate(operator, LINE_END), count);
    }
    const order = yield* readOrder(editing);
    let motion = order.key === key
      ? WHOLE_LINE
      : yield* readMotion(editing, order.command, order.key);
    if (motion === undefined) return;
    if (operator === "change" && order.command === "vi-next-word") {
      motion = shortOfBlanks(motion);
    }
    apply(editing, operate(operator, motion), count * order.count);
  };
}

function* changeCharacters(editing: Editing, { count }: Call): Reading<void> {
  const key = yield* editing.keys.key();
  if (key[0] === ESC) return;
  apply(editing, ({ buffer }, count) => {
    const { text, cursor } = buffer;
    const end = Math.min(byCharacters(text, cursor, count), buffer.lineEnd);
    if (end === cursor) return;
    const length = [...text.slice(cursor, end)].length;
    buffer.replace(cursor, end, repeated(textOf(key) ?? key, length));
    buffer.cursor = byCharacters(buffer.text, buffer.cursor, -1);
  }, count);
}

export const VI_CHANGES = {
  "vi-movement-mode"(editing) {
    const { buffer, memory } = editing;
    if (editing.hasCommanded) memory.inserted = buffer.lastInsertion;
    else buffer.forgetChanges();
    editing.hasCommanded = true;
    stopInserting(editing);
  },
  "vi-insertion-mode": insertAt(),
  "vi-append-mode": insertAt(RIGHT),
  "vi-insert-beg": insertAt({ to: ({ buffer }) => buffer.lineStart }),
  "vi-append-eol": insertAt(LINE_END),
  "vi-replace": repeatable(() => (editing) => {
    startInserting(editing);
    editing.overwrites = true;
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
  "vi-change-case": repeatable(() => (editing, count) => {
    const { buffer, buffer: { text, cursor } } = editing;
    const end = RIGHT.to(editing, count)!;
    buffer.replace(cursor, end, otherCase(text.slice(cursor, end)));
  }),
  "vi-put": repeatable(({ key }) => (editing, count) => {
    const { buffer, memory: { kills } } = editing;
    if (!isCapital(key)) buffer.cursor = RIGHT.to(editing, 1)!;
    if (kills.current === undefined) return;
    buffer.insert(repeated(kills.current, count));
    buffer.cursor = LEFT.to(editing, 1)!;
  }),
  "vi-yank-arg"(editing, { count, isCounted }) {
    const word = wordOfHistory(editing, 1, isCounted ? count - 1 : undefined);
    if (word === undefined) return;
    editing.buffer.cursor = RIGHT.to(editing, 1)!;
    editing.buffer.insert(` ${word}`);
    editing.mode = "vi-insert";
  },
  "vi-redo"(editing, { count, isCounted }) {
    const { change, inserted } = editing.memory;
    if (change === undefined) return;
    apply(editing, change.apply, isCounted ? count : change.count);
    if (editing.mode !== "vi-insert") return;
    const { buffer } = editing;
    const end = editing.overwrites
      ? RIGHT.to(editing, [...inserted].length)!
      : buffer.cursor;
    buffer.replace(buffer.cursor, end, inserted);
    stopInserting(editing);
  },
  "vi-unix-word-rubout": rubOut(byViWords),
  *"vi-set-mark"({ keys, marks, buffer }) {
    const name = yield* keys.key();
    if (/^[a-z]$/.test(name)) marks.set(name, buffer.cursor);
  },
  "vi-eof-maybe": accept,
} satisfies Commands;
