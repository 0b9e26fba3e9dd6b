/** The first rows of a table as one separator would part them, and their kinds. */
import { Fault } from "../../language/errors.ts";
import { charge } from "../../number/integer/meter.ts";
import type { Cursor } from "../intake.ts";
import { isNumber } from "../written.ts";
import { Rows } from "./rows.ts";

/** What a cell holds. Each kind is looser than the one before. */
export const GAP = 0;
export const NUMBER = 1;
/** Other text that starts with a digit, as dates mostly do. */
export const DATED = 2;
export const WORDS = 3;

/** With the dash of an accountant's zero, and the rule under a heading. */
const NO_VALUE =
  /^(?:n\/?a|null|(?:[$€£¥] *)?[-–—][-–—+]*(?: *[$€£¥])?|:?-+:?|)$/i;

export function isGap(text: string): boolean {
  return NO_VALUE.test(text);
}

export function kindOf(text: string): number {
  if (!/\d/.test(text)) return isGap(text) ? GAP : WORDS;
  if (/^-?\d+(?:\.\d+)?$/.test(text) || isNumber(text)) return NUMBER;
  return /^\d/.test(text) ? DATED : WORDS;
}

export interface Row {
  readonly cells: readonly string[];
  readonly kinds: readonly number[];
  /** How many cells are not empty. */
  readonly filled: number;
  readonly hasNumber: boolean;
  /** Some cell is. */
  readonly isQuoted: boolean;
  /** The separator has cut through quotes, or stands apart from them. */
  readonly isTorn: boolean;
  /** As in `Rows`, but from the start of the row. */
  readonly bounds: Int32Array;
  readonly line: number;
  /** Where the row starts, and where the one after it does. */
  readonly here: Place;
  readonly next: Place;
  /** Empty rows part it from the next. */
  isSetOff: boolean;
}

export type Place = Pick<Cursor, "at" | "line">;

const TORN = /^"|\s"[^"]*$/;

export function rowOf(rows: Rows): Row {
  const { cells, start, line, cursor } = rows;
  const kinds = cells.map(kindOf);
  charge(50 * cells.length + cursor.at - start);
  return {
    cells,
    kinds,
    filled: cells.filter((cell) => cell !== "").length,
    hasNumber: kinds.includes(NUMBER),
    isQuoted: cells.some((_, index) => rows.isQuoted(index)),
    isTorn: cells.some((cell, index) =>
      !rows.isQuoted(index) && TORN.test(cell)
    ),
    bounds: rows.bounds.slice(0, 2 * cells.length).map((at) => at - start),
    line,
    here: { at: start, line },
    next: { at: cursor.at, line: cursor.line },
    isSetOff: false,
  };
}

const MOST_CELLS = 100_000;

export class Sample {
  /** Those that are not empty. */
  readonly rows: Row[] = [];
  /** What ended the sample early. */
  readonly fault: Fault | undefined;

  constructor(head: Cursor, readonly separator: string, mostRows: number) {
    const reader = new Rows({ ...head }, separator);
    const { rows } = this;
    try {
      for (let cells = 0; cells < MOST_CELLS; cells += reader.count + 1) {
        if (rows.length === mostRows || !reader.next()) break;
        const row = rowOf(reader);
        if (row.filled === 0) continue;
        const last = rows.at(-1);
        if (last) last.isSetOff = last.next.at < row.here.at;
        rows.push(row);
      }
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.fault = error;
    }
  }
}

/**
 * The commonest count of cells among `rows`, of those that some row of `among`
 * has; the larger of two as common, and 0 if there is none.
 */
export function usualCount(
  rows: readonly Row[],
  among: readonly Row[] = rows,
): number {
  const tally = new Map(among.map(({ cells }) => [cells.length, 0]));
  for (const { cells: { length } } of rows) {
    if (tally.has(length)) tally.set(length, tally.get(length)! + 1);
  }
  return [...tally].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** What each column of some rows holds. */
export class Shape {
  readonly isKnown: boolean;
  readonly #loosest: number[] = [];
  readonly #hasNumber: boolean[] = [];

  constructor(rows: readonly Row[]) {
    this.isKnown = rows.length > 0;
    for (const { kinds } of rows) {
      kinds.forEach((kind, column) => {
        this.#loosest[column] = Math.max(this.#loosest[column] ?? GAP, kind);
        this.#hasNumber[column] ||= kind === NUMBER;
      });
    }
  }

  holdsNumbers(column: number): boolean {
    return this.#hasNumber[column] ?? false;
  }

  holdsDates(column: number): boolean {
    return this.#loosest[column] === DATED;
  }

  /** Whether the row has text where the others have only numbers, or only dates. */
  isTooLoose({ kinds }: Row): boolean {
    return kinds.some((kind, column) =>
      this.#loosest[column] > GAP && kind > this.#loosest[column]
    );
  }
}
