/** The stack on the screen: in one line while it fits, or else one value per line. */
import type { Span } from "../../editor/layout.ts";
import type { Size } from "../../editor/painter.ts";
import type { Value } from "../../language/program.ts";
import { shownAs } from "../../machine/commands/infix_lines.ts";
import { isPrintable } from "../../messages/summary.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { withCommas } from "../../text/commas.ts";
import type { Theme } from "../terminal/theme.ts";
import { clipped, textWidth } from "../../text/width.ts";
import { optionNames, type Show } from "./show.ts";
import { type Cell, cellOf, hexAndBinary } from "./values.ts";

const LABEL = "stack: ";
/** The values take a third of the window, and twice that if they wrap. */
const SHARE_OF_ROWS = 1 / 3;
const MAX_VALUES = 20;
const MAX_WRAPPED = 20;
/** The width of a value when the whole stack does not fit in the line. */
const BRIEF_CELLS = 32;

export class StackView {
  show: Show = {};

  constructor(private readonly theme: Theme) {}

  /** Lists the settings that differ from their defaults. */
  #settings(
    { precision, inputBase, outputBase }: Machine,
    remark?: string,
  ): string {
    const view = optionNames(this.show).join(",");
    const parts = [
      precision !== 0 && `k=${precision}`,
      inputBase !== 10 && `ibase=${inputBase}`,
      outputBase !== 10 && `obase=${outputBase}`,
      view && `show=${view}`,
      remark && `(${remark})`,
    ].filter(Boolean);
    return parts.length > 0 ? `   ${parts.join("  ")}` : "";
  }

  #formatValue(
    value: Value,
    machine: Machine,
    cells: number,
    show = this.show,
  ): string {
    const { text } = cellOf(value, machine, show, cells);
    const extras = hexAndBinary(value, this.show);
    while (extras.length > 0) {
      const longer = `${text} (${extras.join(" ")})`;
      if (longer.length <= cells) return longer;
      extras.pop();
    }
    return text;
  }

  #spans(below: string, top: string, settings: string): Span[] {
    const { quiet } = this.theme;
    return [
      { text: LABEL + below + (top ? "" : "empty"), style: quiet },
      { text: top, style: this.theme.top },
      { text: settings, style: quiet },
    ];
  }

  /** As many top values as fit in one line. This line stays on the screen after Enter. */
  line(machine: Machine, cells: number): Span[] {
    const { stack } = machine;
    const settings = this.#settings(machine);
    const whole = this.#wholeLine(machine, cells, settings);
    if (whole !== undefined) return whole;
    const more = (count: number): string => {
      if (count === 0) return "";
      return cells < 40 ? "… " : `(${withCommas(count)} more) `;
    };
    let hidden = stack.length - 1;
    const free = cells - LABEL.length - more(hidden).length;
    // The top value takes priority over the settings.
    const room = Math.max(free - settings.length, Math.min(free, BRIEF_CELLS));
    const top = this.#formatValue(stack[hidden], machine, room);
    let below = "";
    for (; hidden > 0; hidden--) {
      const value = this.#formatValue(stack[hidden - 1], machine, BRIEF_CELLS);
      const longer = `${value}  ${below}`;
      const line = LABEL + more(hidden - 1) + longer + top + settings;
      if (textWidth(line) > cells) break;
      below = longer;
    }
    // Settings that do not fit are left out, since a `…` there would look like hidden
    // digits.
    const fits =
      textWidth(LABEL + more(hidden) + below + top + settings) <= cells;
    return this.#spans(more(hidden) + below, top, fits ? settings : "");
  }

  /** The result of the last infix line, which is on top, with all the digits that fit. */
  answerLines(machine: Machine, cells: number, isLabelled: boolean): Span[][] {
    const { quiet, top } = this.theme;
    const { rounded, base } = machine.lastAnswer!;
    const show = { ...this.show, all: this.show.places === undefined };
    // With the room that its row in the stack has, a long number looks the same in both.
    const room = Math.max(cells - "1: ".length, 1);
    const rows = base && isPrintable(rounded)
      ? clipped(shownAs(rounded, base), MAX_WRAPPED * room)
        .match(new RegExp(`.{1,${room}}`, "g"))!
      : [this.#formatValue(rounded, machine, room, show)];
    const label = "   (infix)";
    const fits = textWidth(`= ${rows.join("")}${label}`) <= cells;
    return rows.map((text, i) => [
      { text: i === 0 ? "= " : "  ", style: quiet },
      { text, style: top },
      { text: isLabelled && fits ? label : "", style: quiet },
    ]);
  }

  #wholeLine(
    machine: Machine,
    cells: number,
    settings: string,
  ): Span[] | undefined {
    const { stack } = machine;
    const texts: string[] = [];
    let width = LABEL.length + settings.length - 2;
    for (let at = stack.length - 1; at >= 0; at--) {
      texts.unshift(this.#formatValue(stack[at], machine, 4 * cells));
      width += textWidth(texts[0]) + 2;
      if (width > cells) return;
    }
    const top = texts.pop() ?? "";
    return this.#spans(
      texts.map((text) => `${text}  `).join(""),
      top,
      settings,
    );
  }

  lines(machine: Machine, { columns, rows }: Size, remark?: string): Span[][] {
    const settings = this.#settings(machine, remark);
    const whole = this.#wholeLine(machine, columns, settings);
    if (whole !== undefined) return [whole];
    const count = Math.min(Math.ceil(rows * SHARE_OF_ROWS), MAX_VALUES);
    const values = rowsOf(machine, this.show, count, columns, 2 * count);
    const hidden = machine.stack.length - values.length;
    const more = hidden > 0 ? ` (${withCommas(hidden)} more)` : "";
    const { quiet, top } = this.theme;
    return [
      [{ text: LABEL.trim() + more + settings, style: quiet }],
      ...values.flatMap((rows, i) =>
        rows.map((
          text,
        ) => [{ text, style: i === values.length - 1 ? top : quiet }])
      ),
    ];
  }

  /** The rows of `\stack`, which wraps long values to show as many digits as it can. */
  listing(machine: Machine, count: number, columns: number): string[] {
    return rowsOf(machine, { ...this.show, all: true }, count, columns).flat();
  }
}

/** Pads cells so that their decimal points line up, as far as the width `room` allows. */
function alignedAtPoint(cells: readonly Cell[], room: number): string[] {
  const column = Math.max(
    0,
    ...cells.map(({ text, point = 0 }) => text.length <= room ? point : 0),
  );
  return cells.map(({ text, point = column }) =>
    " ".repeat(Math.max(Math.min(column - point, room - text.length), 0)) + text
  );
}

/** Adds a column to the right of the rows; what does not fit there goes below. */
function addColumn(
  values: readonly string[][],
  texts: readonly string[],
  room: number,
): void {
  const left = Math.max(
    ...values.map((rows, i) => texts[i] ? rows.at(-1)!.length : 0),
  );
  const width = Math.max(...texts.map(({ length }) => length));
  values.forEach((rows, i) => {
    const last = rows.at(-1)!;
    const text = texts[i];
    if (text === "" || text.length > room) return;
    const longer = [
      `${last.padEnd(left)}  ${text.padStart(width)}`,
      `${last}  ${text}`,
    ]
      .find(({ length }) => length <= room);
    rows.splice(-1, 1, ...longer ? [longer] : [last, text]);
  });
}

/** The rows of each of the top `count` values, top last, with up to `maxRows` in total. */
function rowsOf(
  machine: Machine,
  show: Show,
  count: number,
  columns: number,
  maxRows = Infinity,
): string[][] {
  const topFirst = machine.stack.slice(-count).reverse();
  const indent = `${topFirst.length}: `.length;
  const room = Math.max(columns - indent, 4);
  // Under `all`, the top value may have the rows that the others do not need.
  const height = (i: number): number => {
    if (!show.all) return 1;
    if (i > 0 && maxRows < Infinity) return 2;
    return Math.min(maxRows - topFirst.length + 1, MAX_WRAPPED);
  };
  const cells = topFirst.map((value, i) =>
    cellOf(value, machine, show, height(i) * room)
  );
  const row = new RegExp(`.{1,${room}}`, "gu");
  const values = alignedAtPoint(cells, room).map((text) =>
    show.all ? text.match(row)! : [text]
  );
  const otherBases = topFirst.map((value) => hexAndBinary(value, show));
  for (const at of [0, 1]) {
    addColumn(
      values,
      otherBases.map((texts) => texts[at] ?? ""),
      room,
    );
  }
  const numbered: string[][] = [];
  let rowCount = 0;
  for (const [i, rows] of values.entries()) {
    rowCount += rows.length;
    if (i > 0 && rowCount > maxRows) break;
    numbered.push(
      rows.map((text, j) =>
        (j > 0 ? "" : `${i + 1}: `).padStart(indent) + text
      ),
    );
  }
  return numbered.reverse();
}
