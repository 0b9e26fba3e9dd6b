/** Where a program stands: which macro, how deep, and the place in its text. */
import { macrosLeadingTo } from "../../messages/error_report.ts";
import type { Span } from "../../editor/layout.ts";
import type { Instruction } from "../../language/program.ts";
import { OPEN } from "../../language/syntax.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { withCommas } from "../../number/integer/meter.ts";
import type { Theme } from "../terminal/theme.ts";
import { visibleBytes } from "../../text/bytes.ts";
import { clipped, textWidth } from "../../text/width.ts";
import { clippedAtStart } from "../../messages/reporter.ts";

/** No screen shows more of a macro than this many bytes each way. */
const REACH = 2000;
const LINES_OF_STOPPED = 7;
const INDENT = "  ";

/** `at` is in the innermost macro. `undefined` if none is running. */
export function macroAt(machine: Machine, at: Instruction): string | undefined {
  const { depth } = machine.frames;
  if (depth === 0) return;
  const names = macrosLeadingTo(machine, at, true).macros.map(({ register }) =>
    register
  );
  const outer = names.find((name) => name !== undefined);
  const macro = names[0] !== undefined
    ? `macro ${outer}`
    : `a macro${outer === undefined ? "" : ` called from macro ${outer}`}`;
  return `in ${macro}, at depth ${withCommas(depth)}`;
}

/** At most `most` lines of the text around `at`, and one more that marks it. */
export function markedText(
  { macro, start, end }: Instruction,
  theme: Theme,
  cells: number,
  most: number,
): Span[][] {
  const { bytes, escaped } = macro.source;
  const text = (from: number, to: number): string =>
    visibleBytes(bytes.subarray(from, to), true).replaceAll(
      "\t",
      INDENT,
    );
  const [first, last] = [
    Math.max(macro.start, start - REACH),
    Math.min(macro.end, start + REACH),
  ];
  const isString = escaped !== null || bytes[macro.start - 1] === OPEN;
  const [open, close] = isString ? "[]" : ["", ""];
  const above = ((first > macro.start ? "…" : open) + text(first, start)).split(
    "\n",
  );
  const below = (text(start, last) + (last < macro.end ? "…" : close)).trimEnd()
    .split("\n");
  const room = cells - INDENT.length;
  const rest = below.shift()!;
  const before = clippedAtStart(
    above.pop()!,
    room - Math.min(textWidth(rest), room >> 1),
  );
  const after = clipped(rest, room - textWidth(before));
  const own = after.slice(0, text(start, Math.min(end, last)).length);
  const countAbove = Math.min(
    above.length,
    Math.max(most >> 1, most - 1 - below.length),
  );
  const plain = (
    line: string,
  ): Span[] => [{ text: INDENT + clipped(line, room) }];
  const caret = "^".repeat(Math.max(textWidth(own), 1));
  return [
    ...above.slice(above.length - countAbove).map(plain),
    [{ text: INDENT + before }, { text: own, style: theme.match }, {
      text: after.slice(own.length),
    }],
    [{ text: INDENT + " ".repeat(textWidth(before)) }, {
      text: caret,
      style: theme.hint,
    }],
    ...below.slice(0, Math.max(most - 1 - countAbove, 0)).map(plain),
  ];
}

/** Where a program stands that Ctrl-C has stopped; nothing if none was running. */
export function stopOf(
  machine: Machine,
  theme: Theme,
  cells: number,
): Span[][] {
  const { next, current, frames } = machine;
  // At the end of a macro, the command that ran last is still its own.
  const at = next ?? (frames.depth > 0 ? current : null);
  if (at === null) return [];
  const where = macroAt(machine, at);
  if (where === undefined) return markedText(at, theme, cells, 1);
  return [
    [{ text: INDENT + where, style: theme.quiet }],
    ...markedText(at, theme, cells, LINES_OF_STOPPED),
  ];
}
