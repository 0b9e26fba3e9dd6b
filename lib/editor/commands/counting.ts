/** The count that may be typed before a command. */
import type { Reading, Stroke } from "../keys/queue.ts";
import type { Call, Editing } from "../state/editing.ts";

const LARGEST_COUNT = 1_000_000;

/** These have no function of their own: they begin a count. */
export const COUNTING = [
  "digit-argument",
  "universal-argument",
  "vi-arg-digit",
] as const;

export interface Order extends Call {
  readonly command: string | undefined;
}

export function isCounting({ command }: Pick<Stroke, "command">): boolean {
  return COUNTING.some((name) => name === command);
}

/** Reads a command with its count. One that is too large cancels the command. */
export function* readOrder(editing: Editing): Reading<Order> {
  const { keys, keymap } = editing;
  let stroke = yield* keys.stroke(keymap);
  let [size, sign, isCounted] = [1, 1, false];
  let takesDigits = isCounting(stroke);
  while (takesDigits) {
    const key = stroke.keys.at(-1)!;
    const isOwn = stroke.keys.length === 1 || isCounting(stroke);
    // As in readline, Alt-- by itself is -1, and a further Alt-2 makes that -12.
    isCounted ||= sign < 0 && isCounting(stroke);
    if (stroke.command === "universal-argument") {
      if (isCounted) takesDigits = false;
      else size *= 4;
    } else if (isOwn && /^\d$/.test(key)) {
      size = (isCounted ? size * 10 : 0) + Number(key);
      isCounted = true;
    } else if (
      isOwn && key === "-" && !isCounted && editing.mode !== "vi-command"
    ) {
      [size, sign] = [1, -1];
    } else break;
    if (size > LARGEST_COUNT) {
      stroke = { ...stroke, command: undefined };
      break;
    }
    editing.label = `(arg: ${sign * size}) `;
    stroke = yield* keys.stroke(keymap);
  }
  editing.label = undefined;
  const key = stroke.keys.at(-1)!;
  // A minus sign that comes too late is text.
  const command = isCounting(stroke) ? "self-insert" : stroke.command;
  return { command, key, count: sign * size, isCounted: isCounted || sign < 0 };
}
