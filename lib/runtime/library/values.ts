/** Values as they cross between JavaScript and a calculator. They are data, never code. */
import { numberFrom } from "../../data/notation.ts";
import type { Point } from "../../data/written.ts";
import { Fault, PROBLEMS } from "../../language/errors.ts";
import { DcString, type Value } from "../../language/program.ts";
import { inDecimal } from "../../machine/commands/functions.ts";
import { movePoint } from "../../number/arithmetic.ts";
import {
  bigDigitsOf,
  fromBig,
  type Num,
  scaleOf,
} from "../../number/decimal.ts";
import { format, PLAIN_STYLE } from "../../number/format.ts";
import { ArithmeticError } from "../../number/integer/meter.ts";
import { decodeText, encodeText } from "../../text/bytes.ts";

/**
 * A value on the stack. `String(value)` gives it in decimal, or as UTF-8 text. In JSON, a
 * number has its `digits` as a string, and also `text`, its decimal form with every place.
 */
export type StackValue =
  | {
    /** The value is exactly `digits` × 10^-`scale`. */
    readonly kind: "number";
    /** The digits with their sign, as one integer. */
    readonly digits: bigint;
    /** How many of the digits are after the decimal point. */
    readonly scale: number;
  }
  | {
    /** Strings are bytes, in no fixed encoding. */
    readonly kind: "string";
    /** A copy of the bytes. */
    readonly bytes: Uint8Array;
  };

export function toStackValue(value: Value): StackValue {
  if (value instanceof DcString) {
    const string: StackValue = { kind: "string", bytes: value.bytes.slice() };
    return Object.defineProperty(string, "toString", {
      value: () => decodeText(value.bytes),
    });
  }
  const number = {
    kind: "number",
    digits: bigDigitsOf(value),
    scale: scaleOf(value),
  } as const;
  return Object.defineProperties(number, {
    toString: { value: () => format(value, 10, PLAIN_STYLE) },
    toJSON: {
      value: () => ({
        ...number,
        digits: String(number.digits),
        text: inDecimal(value),
      }),
    },
  });
}

function parsed(value: unknown, point: Point | undefined): Num {
  if (typeof value === "bigint") return fromBig(value, 0);
  if (typeof value === "string") return numberFrom(encodeText(value), point);
  // `String` gives the shortest decimal that means this double.
  if (typeof value === "number") {
    return numberFrom(encodeText(String(value)), ".");
  }
  const { kind, digits, scale } = Object(value);
  const hasDigits = typeof digits === "bigint" ||
    (typeof digits === "string" && /^-?\d+$/.test(digits));
  if (
    kind === "number" && hasDigits && Number.isSafeInteger(scale) && scale >= 0
  ) {
    return movePoint(fromBig(BigInt(digits), 0), -scale);
  }
  const shown =
    typeof value === "boolean" || value === null || value === undefined
      ? value
      : `this ${typeof value}`;
  throw new TypeError(
    `${shown} is not a number: pass a string, a bigint or a number`,
  );
}

/** Throws an error whose message starts with `label`, and names the value. */
export function toNumber(
  value: unknown,
  point: Point | undefined,
  label = "",
): Num {
  try {
    return parsed(value, point);
  } catch (error) {
    if (error instanceof TypeError) throw new TypeError(label + error.message);
    if (!(error instanceof Fault || error instanceof ArithmeticError)) {
      throw error;
    }
    throw new PROBLEMS[error.problem](label + error.message);
  }
}

/** Like `toNumber`, but it also takes a string that came from a stack. */
export function toValue(value: unknown, point: Point | undefined): Value {
  const { kind, bytes } = Object(value);
  if (kind !== "string" || typeof bytes !== "object" || bytes === null) {
    return toNumber(value, point);
  }
  // JSON turns the bytes into an object with numbered keys.
  return DcString.of(
    bytes instanceof Uint8Array
      ? bytes.slice()
      : Uint8Array.from(Object.values(bytes)),
  );
}
