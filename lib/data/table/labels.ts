/** The words that mark a row as a total. */
import { encodeText } from "../../text/bytes.ts";
import { Kind, type Row } from "./sample.ts";

/** These mark a total in any row. */
const PLAIN_LABEL = /^(?:total|subtotal|sum) ?:?$/i;
/** These mark one only in a row that holds nothing else but numbers. */
// deno-fmt-ignore
const LABELS = [
  "total", "totals", "subtotal", "sub-total", "sum", "summe", "gesamt", "gesamtsumme",
  "zwischensumme", "totaal", "totale", "totalt", "summa", "suma", "razem", "celkem", "合计", "合計",
];
const WORD = `(?:${LABELS.join("|")})`;
const WHOLE_LABEL = new RegExp(`^(?:grand )?${WORD} ?:?$`, "i");
const LONGER_LABEL = new RegExp(`^${WORD}(?!\\w)|(?<!\\w)${WORD} ?:?$`, "i");
/** What a statement ends with: neither an entry nor their sum. */
export const BALANCE = new RegExp(
  [
    /^((clos|end|fin|new|neu|nouv|nieuw|eind|schluss|current|avail|account|statement)\w* ?)?/,
    /(balance|saldo|solde|kontostand)/,
    /( ([\d./-]+|fina\w+|a[smtu]|of|on|per|c\/[fd]|carried|forward|due))* ?:?$/,
  ].map(({ source }) => source).join(""),
  "i",
);
const COLON = 58;

/** Three bytes, whatever their letter case, as an index into `EDGES`. */
function hashAt(bytes: Uint8Array, at: number): number {
  return ((bytes[at] | 32) * 1089 + (bytes[at + 1] | 32) * 33 +
    (bytes[at + 2] | 32)) & 0xffff;
}

const [STARTS, ENDS] = [1, 2];
/** How labels start and end, so that other cells need never become strings. */
const EDGES = new Uint8Array(0x10000);
for (const word of LABELS.map(encodeText)) {
  EDGES[hashAt(word, 0)] |= STARTS;
  EDGES[hashAt(word, word.length - 3)] |= ENDS;
}

export function mayBeLabel(row: Uint8Array, at: number, end: number): boolean {
  if (row[end - 1] === COLON) end--;
  if (end - at < 3) return false;
  // Digits and signs come before the colon, and letters after it.
  return row[at] > COLON && (EDGES[hashAt(row, at)] & STARTS) > 0 ||
    row[end - 1] > COLON && (EDGES[hashAt(row, end - 3)] & ENDS) > 0;
}

/** The words that call the row a total, or may. */
export function labelOf({ cells, kinds }: Row): string | undefined {
  const texts = cells.filter((_, index) => kinds[index] >= Kind.date);
  return texts.find((text) => PLAIN_LABEL.test(text)) ??
    (texts.length === 1 && LONGER_LABEL.test(texts[0]) ? texts[0] : undefined);
}

/** A longer label such as `Total Wine` may be a name, unless cells are left empty. */
export function isTotal(row: Row, fewest: number): boolean {
  const label = labelOf(row);
  return !!label && (WHOLE_LABEL.test(label) || row.filled < fewest);
}

/** The rows that show what the table is like: those with a number, and no totals. */
export function dataRows(rows: readonly Row[]): Row[] {
  return rows.filter((row) => row.hasNumber && labelOf(row) === undefined);
}
