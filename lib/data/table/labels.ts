/** The words that mark a row as a total. */
import { encodeText } from "../../text/bytes.ts";
import { Kind, type TableRow } from "./sample.ts";

/** Labels that mark a total in any row. */
const PLAIN_LABEL = /^(?:total|subtotal|sum) ?:?$/i;
/** Labels that mark a total only if the rest of the row is numbers. */
// deno-fmt-ignore
const LABELS = [
  "total", "totals", "subtotal", "sub-total", "sum", "summe", "gesamt", "gesamtsumme",
  "zwischensumme", "totaal", "totale", "totalt", "summa", "suma", "razem", "celkem", "合计", "合計",
];
const WORD = `(?:${LABELS.join("|")})`;
const WHOLE_LABEL = new RegExp(`^(?:grand )?${WORD} ?:?$`, "i");
const LONGER_LABEL = new RegExp(`^${WORD}(?!\\w)|(?<!\\w)${WORD} ?:?$`, "i");
/** A bank statement's closing balance, which is neither an entry nor a total. */
export const BALANCE = new RegExp(
  [
    /^((clos|end|fin|new|neu|nouv|nieuw|eind|schluss|current|avail|account|statement)\w* ?)?/,
    /(balance|saldo|solde|kontostand)/,
    /( ([\d./-]+|fina\w+|a[smtu]|of|on|per|c\/[fd]|carried|forward|due))* ?:?$/,
  ].map(({ source }) => source).join(""),
  "i",
);
const COLON = 58;

/** A case-insensitive hash of three bytes, as an index into `EDGES`. */
function hashAt(bytes: Uint8Array, at: number): number {
  return ((bytes[at] | 32) * 1089 + (bytes[at + 1] | 32) * 33 +
    (bytes[at + 2] | 32)) & 0xffff;
}

const STARTS = 1;
const ENDS = 2;
/** A filter on each label's first and last bytes, to avoid decoding other cells. */
const EDGES = new Uint8Array(0x10000);
for (const word of LABELS.map(encodeText)) {
  EDGES[hashAt(word, 0)] |= STARTS;
  EDGES[hashAt(word, word.length - 3)] |= ENDS;
}

export function mayBeLabel(row: Uint8Array, at: number, end: number): boolean {
  if (row[end - 1] === COLON) end--;
  if (end - at < 3) return false;
  // In ASCII, digits and signs are below the colon, and letters above it.
  return row[at] > COLON && (EDGES[hashAt(row, at)] & STARTS) > 0 ||
    row[end - 1] > COLON && (EDGES[hashAt(row, end - 3)] & ENDS) > 0;
}

/** The row's label, if it is or contains a word such as `Total`. */
export function labelOf({ cells, kinds }: TableRow): string | undefined {
  const texts = cells.filter((_, index) => kinds[index] >= Kind.date);
  return texts.find((text) => PLAIN_LABEL.test(text)) ??
    (texts.length === 1 && LONGER_LABEL.test(texts[0]) ? texts[0] : undefined);
}

// 1.5.,tea,4           A longer label may be a name, unless cells are left empty.
// 2.5.,Total Wine,9
// ,May total,13
export function isTotal(row: TableRow, fewest: number): boolean {
  const label = labelOf(row);
  return !!label && (WHOLE_LABEL.test(label) || row.filled < fewest);
}

/** The typical rows of a table: those with a number and no label of a total. */
export function dataRows(rows: readonly TableRow[]): TableRow[] {
  return rows.filter((row) => row.hasNumber && labelOf(row) === undefined);
}
