/** A number as people write it, spelled as dc reads it. */
import { writtenNumber } from "../language/written.ts";
import { fromNumerals } from "../number/integer/operations.ts";

/** Converting more would slow typing. */
const LONGEST_CONVERTED = 2000;

/** For input base ten. `undefined` unless `&number` would read `text`. */
export function literalFor(text: string): string | undefined {
  const written = writtenNumber(text);
  if (typeof written !== "object") return undefined;
  const { isNegative, base, whole, fraction, exponent } = written;
  const sign = isNegative ? "_" : "";
  if (base !== 10) {
    return whole.length > LONGEST_CONVERTED
      ? undefined
      : sign + fromNumerals(whole, base);
  }
  if (!Number.isSafeInteger(exponent)) return undefined;
  const power = exponent === 0 ? "" : `e${exponent}`.replace("-", "_");
  return sign + whole + (fraction && `.${fraction}`) + power;
}
