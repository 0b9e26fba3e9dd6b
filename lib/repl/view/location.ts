/** Shows where a program is: the macro, its call depth, and the position in its text. */
import {
  macrosLeadingTo,
  placeOfInstruction,
} from "../../messages/error_report.ts";
import type { Span } from "../../editor/layout.ts";
import { placeOf, positionOf } from "../../language/places.ts";
import { DcString, type Instruction } from "../../language/program.ts";
import { OPEN } from "../../language/syntax.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { withCommas } from "../../text/commas.ts";
import type { Theme } from "../terminal/theme.ts";
import { visibleBytes } from "../../text/bytes.ts";
import { clipped, textWidth } from "../../text/width.ts";
import {
  calleeOf,
  clippedAtStart,
  showPosition,
} from "../../messages/reporter.ts";

/** No screen can show more than this many bytes before or after a command. */
const CONTEXT_BYTES = 2000;
const INTERRUPTION_LINES = 7;
const INDENT = "  ";

/** Describes the innermost macro, which contains `at`; `undefined` if none is running. */
function describeMacroAt(
  machine: Machine,
  at: Instruction,
): string | undefined {
  const { depth } = machine.frames;
  if (depth === 0) return;
  const names = macrosLeadingTo(machine, at, true).macros.map(calleeOf);
  const outer = names.find((name) => name !== undefined);
  const macro = names[0] ??
    (outer === undefined ? "a macro" : `a macro called from ${outer}`);
  return `in ${macro}, at depth ${withCommas(depth)}`;
}

/** The running macro, and the position of `at` if it is in a file. */
export function describePlace(machine: Machine, at: Instruction): string {
  const position = showPosition(positionOf(placeOfInstruction(at)));
  const macro = describeMacroAt(machine, at);
  return [position, macro].filter(Boolean).join(": ") || "in the entry";
}

/** The text to show an instruction in: its file if that is at hand, or else its macro. */
function surroundings(at: Instruction): [DcString, start: number, end: number] {
  const { source, offset } = placeOfInstruction(at);
  return source.isFile
    ? [DcString.over(source), offset, placeOf(at.macro.source, at.end).offset]
    : [at.macro, at.start, at.end];
}

/** Up to `maxLines` lines of code around an instruction, plus a line of carets under it. */
export function markedText(
  at: Instruction,
  theme: Theme,
  cells: number,
  maxLines: number,
): Span[][] {
  const [macro, start, end] = surroundings(at);
  const { bytes, escaped } = macro.source;
  const text = (from: number, to: number): string =>
    visibleBytes(bytes.subarray(from, to), true).replaceAll("\t", INDENT);
  const first = Math.max(macro.start, start - CONTEXT_BYTES);
  const last = Math.min(macro.end, start + CONTEXT_BYTES);
  const isString = escaped !== null || bytes[macro.start - 1] === OPEN;
  const [open, close] = isString ? ["[", "]"] : ["", ""];
  const prefix = first > macro.start ? "…" : open;
  const suffix = last < macro.end ? "…" : close;
  const above = (prefix + text(first, start)).split("\n");
  const below = (text(start, last) + suffix).trimEnd().split("\n");
  const { line } = positionOf(placeOfInstruction(at));
  const margin = (linesDown: number): string =>
    macro.isFile
      ? `${line + linesDown}  `.padStart(`${line + maxLines}`.length + 3)
      : INDENT;
  const room = cells - margin(0).length;
  const rest = below.shift()!;
  const before = clippedAtStart(
    above.pop()!,
    room - Math.min(textWidth(rest), room >> 1),
  );
  const after = clipped(rest, room - textWidth(before));
  const marked = after.slice(0, text(start, Math.min(end, last)).length);
  const countAbove = Math.min(
    above.length,
    Math.max(maxLines >> 1, maxLines - 1 - below.length),
  );
  const plain = (text: string, linesDown: number): Span[] => [
    { text: margin(linesDown), style: theme.quiet },
    { text: clipped(text, room) },
  ];
  const caret = "^".repeat(Math.max(textWidth(marked), 1));
  return [
    ...above.slice(above.length - countAbove).map((text, i) =>
      plain(text, i - countAbove)
    ),
    [{ text: margin(0) + before }, { text: marked, style: theme.match }, {
      text: after.slice(marked.length),
    }],
    [{ text: " ".repeat(textWidth(margin(0) + before)) }, {
      text: caret,
      style: theme.hint,
    }],
    ...below.slice(0, Math.max(maxLines - 1 - countAbove, 0)).map((text, i) =>
      plain(text, i + 1)
    ),
  ];
}

/** Shows where Ctrl-C stopped a program; no lines if none was running. */
export function interruptionLines(
  machine: Machine,
  theme: Theme,
  cells: number,
): Span[][] {
  const { next, current, frames } = machine;
  // At the end of a macro there is no next command, so show the one that ran last.
  const at = next ?? (frames.depth > 0 ? current : null);
  if (at === null) return [];
  const where = describeMacroAt(machine, at);
  if (where === undefined) return markedText(at, theme, cells, 1);
  return [
    [{ text: INDENT + where, style: theme.quiet }],
    ...markedText(at, theme, cells, INTERRUPTION_LINES),
  ];
}
