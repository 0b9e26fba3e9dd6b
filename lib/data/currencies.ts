/** The marks of money. No other letters may stand beside a number: `5 CR` has a sign. */

const SIGN = "[$£¥฿\\u20a0-\\u20c0＄￡￥]";
const WORD = "[Kk]r\\.?|S?Fr\\.|Rs\\.?|Rp|RM|zł|Kč|Ft|lei|TL|руб\\.?|грн|元|円";

/** A pattern. What it matches must still pass `isCurrency`. */
export const CURRENCY_MARK = `[A-Z]{0,3}${SIGN}|[A-Z]{3}|${WORD}`;

/** The form of a code such as `EUR`. */
export const CURRENCY_CODE = /^[A-Z]{3}$/;

let codes: ReadonlySet<string> | undefined;

export function isCurrency(mark: string): boolean {
  if (!CURRENCY_CODE.test(mark)) return true;
  codes ??= new Set([
    ...Intl.supportedValuesOf("currency"),
    "BTC",
    "ETH",
    "RMB",
  ]);
  return codes.has(mark);
}

/** The marks that can mean only one currency, as `$` and `kr` cannot. */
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
