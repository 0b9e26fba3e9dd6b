/** What a user's word does, in the form that bytecode and compiled code read. */
import { DcString, type Value } from "../../language/program.ts";
import type { Num } from "../../number/decimal.ts";
import { shortDigits, shortScale } from "../../number/short.ts";

/** With neither a macro nor a number, the word is left to the general path. */
export class WordBinding {
  macro: DcString | undefined = undefined;
  number: Num | undefined = undefined;
  /** The number again, as a register holds it: NaN unless it is short. */
  digits = NaN;
  scale = 0;

  /** `id` is its index in the dictionary's `bindings`. */
  constructor(readonly id: number) {}

  hold(value: Value | undefined): void {
    const isMacro = value instanceof DcString;
    this.macro = isMacro ? value : undefined;
    this.number = isMacro ? undefined : value;
    this.digits = shortDigits(value ?? 0);
    this.scale = shortScale(value ?? 0);
  }
}
