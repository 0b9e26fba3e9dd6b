/** Rows that hold a sum of others, and must not be counted twice. */
import type { NumberList } from "../../lists/list.ts";
import { sum } from "../../lists/sums.ts";
import { isSpentAfter, ordered, plus, type Work } from "../../lists/work.ts";
import {
  type Num,
  scaleOf,
  significantDigits,
  signOf,
} from "../../number/decimal.ts";
import { format } from "../../number/format.ts";
import { encodeText } from "../../text/bytes.ts";
import { CURRENCY_CODE } from "../currencies.ts";
import { dataFault, shown } from "../faults.ts";
import { Rows } from "./rows.ts";
import { DATED, kindOf, type Row, rowOf, WORDS } from "./sample.ts";

/** These mark a total in any row. */
const PLAIN_LABEL = /^(?:total|subtotal|sum) ?:?$/i;
/** These mark one only in a row that holds nothing else but numbers. */
// deno-fmt-ignore
const LABELS = [
  "total", "totals", "subtotal", "sub-total", "sum", "summe", "gesamt", "gesamtsumme",
  "zwischensumme", "totaal", "totale", "totalt", "summa", "suma", "razem", "celkem", "合计", "合計",
];
const ANY_WORD = `(?:${LABELS.join("|")})`;
const WHOLE_LABEL = new RegExp(`^(?:grand )?${ANY_WORD} ?:?$`, "i");
const LONGER_LABEL = new RegExp(
  `^${ANY_WORD}(?!\\w)|(?<!\\w)${ANY_WORD} ?:?$`,
  "i",
);
/** What a statement ends with: neither an entry nor their sum. */
const BALANCE = new RegExp(
  [
    /^((clos|end|fin|new|neu|nouv|nieuw|eind|schluss|current|avail|account|statement)\w* ?)?/,
    /(balance|saldo|solde|kontostand)/,
    /( ([\d./-]+|fina\w+|a[smtu]|of|on|per|c\/[fd]|carried|forward|due))* ?:?$/,
  ].map(({ source }) => source).join(""),
  "i",
);
const COLON = 58;

/** Three bytes, whatever their letter case, as an index into `TELLTALES`. */
function hashAt(bytes: Uint8Array, at: number): number {
  return ((bytes[at] | 32) * 1089 + (bytes[at + 1] | 32) * 33 +
    (bytes[at + 2] | 32)) & 0xffff;
}

const [STARTS, ENDS] = [1, 2];
/** How labels start and end, so that other cells need never become strings. */
const TELLTALES = new Uint8Array(0x10000);
for (const word of LABELS.map(encodeText)) {
  TELLTALES[hashAt(word, 0)] |= STARTS;
  TELLTALES[hashAt(word, word.length - 3)] |= ENDS;
}

function mayBeLabel(bytes: Uint8Array, start: number, end: number): boolean {
  if (bytes[end - 1] === COLON) end--;
  if (end - start < 3) return false;
  // Digits and signs come before the colon, and letters after it.
  return bytes[start] > COLON &&
      (TELLTALES[hashAt(bytes, start)] & STARTS) > 0 ||
    bytes[end - 1] > COLON && (TELLTALES[hashAt(bytes, end - 3)] & ENDS) > 0;
}

/** The words that call the row a total, or may. */
export function labelOf({ cells, kinds }: Row): string | undefined {
  const plain = cells.find((cell) => PLAIN_LABEL.test(cell));
  if (plain !== undefined) return plain;
  const texts = cells.filter((_, index) => kinds[index] >= DATED);
  return texts.length === 1 && LONGER_LABEL.test(texts[0])
    ? texts[0]
    : undefined;
}

interface Marked {
  /** That of its value in the list. */
  readonly place: number;
  readonly line: number;
  readonly label: string;
  /** Otherwise it is a row like any other, unless its value is a sum of others. */
  readonly isCertain: boolean;
}

export class Totals {
  readonly #marked: Marked[] = [];
  /** The fewest cells that a row of values has filled, before the last. */
  #fewest = Infinity;
  #lastFilled = Infinity;
  #lastStartsEmpty = false;
  #lastLine = 0;
  /** Where the last row of values starts, until `keepLastRow` has taken its cells. */
  #lastStart = -1;
  #lastCells: readonly string[] = [];

  constructor(
    private readonly rows: Rows,
    private readonly values: NumberList,
  ) {}

  /** Looks at the present row, whose value is at `place`. */
  see(place: number, isTotal: boolean): void {
    const { bounds, count, line, cursor: { bytes } } = this.rows;
    let filled = 0;
    let isSuspect = isTotal;
    for (let at = 0; at < 2 * count; at += 2) {
      if (bounds[at] === bounds[at + 1]) continue;
      filled++;
      isSuspect ||= mayBeLabel(bytes, bounds[at], bounds[at + 1]);
    }
    if (this.#lastFilled < this.#fewest) this.#fewest = this.#lastFilled;
    this.#lastFilled = filled;
    this.#lastStartsEmpty = bounds[0] === bounds[1];
    this.#lastLine = line;
    this.#lastStart = this.rows.start;
    if (isSuspect) this.#mark(place, isTotal);
  }

  /** To be called before the bytes of the rows seen so far are dropped. */
  keepLastRow(): void {
    if (this.#lastStart < 0) return;
    const { cursor, separator } = this.rows;
    const again = new Rows({ ...cursor, at: this.#lastStart }, separator);
    again.next();
    [this.#lastCells, this.#lastStart] = [again.cells, -1];
  }

  #refuseBalance(): void {
    const label = this.#lastCells.filter((cell) =>
      kindOf(cell) === WORDS && !CURRENCY_CODE.test(cell)
    ).join(" ");
    if (this.values.length < 2 || !BALANCE.test(label.slice(0, 200))) return;
    throw dataFault(
      this.#lastLine,
      `${shown(label)} ends the table, so it may be no entry`,
      "take the row out, or give it another name",
    );
  }

  get #isSparse(): boolean {
    return this.#lastFilled < this.#fewest && this.#fewest < Infinity;
  }

  #mark(place: number, isTotal: boolean): void {
    const label = labelOf(rowOf(this.rows));
    if (label === undefined) return;
    const isCertain = isTotal || this.#isSparse || WHOLE_LABEL.test(label);
    this.#marked.push({
      place,
      line: this.#lastLine,
      label: shown(label),
      isCertain,
    });
    if (isCertain) this.#lastFilled = Infinity;
  }

  /** Takes the totals out of the values, once those are all known. */
  *leaveOut(): Work<void> {
    const { values } = this;
    const marked = this.#marked;
    this.#refuseBalance();
    const isUnlabelled = this.#lastStartsEmpty ||
      this.#lastFilled < this.#fewest - 1;
    if (this.#isSparse && isUnlabelled) {
      const place = values.length - 1;
      marked.push({
        place,
        line: this.#lastLine,
        label: "the last row",
        isCertain: false,
      });
    }
    let [from, kept, keptBefore] = [0, 0, 0];
    let [all, part]: Num[] = [0, 0];
    for (const { place, line, label, isCertain } of marked) {
      const more = yield* sum(values, from, place);
      [all, part] = [yield* plus(all, more), yield* plus(part, more)];
      kept = yield* this.#moveDown(from, place, kept);
      const value = values.at(place);
      const isAll = (yield* ordered(value, all)) === 0;
      const isPart = (yield* ordered(value, part)) === 0;
      if (isCertain) {
        if (!isAll && !isPart) throw mismatch(line, label, value, all);
        [from, part, keptBefore] = [place + 1, 0, kept];
        continue;
      }
      const addsSeveral = isAll && kept > 1 || isPart && kept > keptBefore + 1;
      if (addsSeveral && signOf(value) !== 0) throw maybeTotal(line, label);
      from = place;
    }
    values.length = yield* this.#moveDown(from, values.length, kept);
  }

  /** Moves the values from `start` to `end` down to `to`, and returns their new end. */
  *#moveDown(start: number, end: number, to: number): Work<number> {
    for (let at = start; to < start && at < end; at++) {
      this.values.set(to + at - start, this.values.at(at));
      if (isSpentAfter(2)) yield "pause";
    }
    return to + end - start;
  }
}

function briefly(x: Num): string {
  return Math.max(significantDigits(x), scaleOf(x)) > 40
    ? "a long number"
    : format(x, 10, { leadingZero: true, leadingSpace: false });
}

function mismatch(line: number, label: string, value: Num, all: Num): Error {
  return dataFault(
    line,
    `${label} holds ${briefly(value)}, but the values above it add up to ${
      briefly(all)
    }`,
    "to read the other rows, take that one out",
  );
}

function maybeTotal(line: number, label: string): Error {
  return dataFault(
    line,
    `${label} holds the sum of the values above it, and may be their total`,
    "take the row out, or label it Total",
  );
}
