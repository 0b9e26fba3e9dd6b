/** Currency symbols and codes. Other letters are invalid: the CR of `5 CR` is a sign. */

const SIGN = "[$£¥฿\\u20a0-\\u20c0＄￡￥]";
const WORD = "[Kk]r\\.?|S?Fr\\.|Rs\\.?|Rp|RM|zł|Kč|Ft|lei|TL|руб\\.?|грн|元|円";

/** A pattern. What it matches must still pass `isCurrency`. */
export const CURRENCY_MARK = `[A-Z]{0,3}${SIGN}|[A-Z]{3}|${WORD}`;

/** The form of a code such as `EUR`. */
export const CURRENCY_CODE = /^[A-Z]{3}$/;

const UNOFFICIAL_CODES = ["BTC", "ETH", "RMB"];
let isoCodes: ReadonlySet<string> | undefined;

export function isCurrency(mark: string): boolean {
  if (!CURRENCY_CODE.test(mark) || UNOFFICIAL_CODES.includes(mark)) return true;
  isoCodes ??= new Set(Intl.supportedValuesOf("currency"));
  return isoCodes.has(mark);
}

/** The symbols that name only one currency, unlike `$` and `kr`. */
const CODES: Readonly<Record<string, string>> = {
  "€": "EUR",
  "£": "GBP",
  "₹": "INR",
  "US$": "USD",
  "R$": "BRL",
  "zł": "PLN",
  "Kč": "CZK",
};

export function isSameCurrency(a: string, b: string): boolean {
  return (CODES[a] ?? a) === (CODES[b] ?? b);
}
