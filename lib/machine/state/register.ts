/** A register: a value and an array, above the older ones that `S` has covered. */
import type { Value } from "../../language/program.ts";
import { fromSafe } from "../../number/decimal.ts";
import { shortDigits, shortScale } from "../../number/short.ts";
import { type DcArray, valueList } from "./array.ts";

export class Register {
  // Compiled code keeps a short number in `digits` and `scale` alone, so that
  // it allocates nothing. The NaN makes V8 hold the field as a raw double.
  digits = NaN;
  scale = 0;
  boxed: Value | undefined = undefined;
  written = false;
  array: DcArray | null = null;
  /** The values that `S` covered, oldest first. */
  covered: (Value | undefined)[] = valueList();
  /** The arrays that `S` covered, each with its place in `covered`. */
  coveredArrays: { level: number; array: DcArray }[] = valueList();

  constructor() {
    this.digits = 0;
  }

  /** `undefined` until something is stored; it then reads as 0. */
  get value(): Value | undefined {
    if (!this.written) return undefined;
    return this.boxed ?? fromSafe(this.digits + 0, this.scale);
  }

  set value(value: Value | undefined) {
    this.written = value !== undefined;
    this.boxed = value;
    const isObject = typeof value === "object";
    this.digits = isObject ? shortDigits(value) : value ?? 0;
    this.scale = isObject ? shortScale(value) : 0;
  }

  /** The first half of `S`; storing the new value is the second. */
  cover(withArray: boolean): void {
    if (withArray && this.array !== null) {
      const level = this.covered.length;
      this.coveredArrays.push({ level, array: this.array });
      this.array = null;
    }
    this.covered.push(this.value);
  }

  /** Restores what was covered last, or else empties the register. */
  uncover(withArray: boolean): void {
    this.value = this.covered.pop();
    if (!withArray) return;
    const arrays = this.coveredArrays;
    const hadArray = arrays.length > 0 &&
      arrays[arrays.length - 1].level === this.covered.length;
    this.array = hadArray ? arrays.pop()!.array : null;
  }

  get isEmpty(): boolean {
    return !this.written && this.array === null;
  }

  holdsSameValue(other: Register): boolean {
    if (this.written !== other.written) return false;
    return Number.isNaN(this.digits)
      ? this.boxed === other.boxed
      : this.digits === other.digits && this.scale === other.scale;
  }

  /** Takes the contents of `other`, sharing its arrays. */
  copyFrom(other: Register): this {
    this.digits = other.digits;
    this.scale = other.scale;
    this.boxed = other.boxed;
    this.written = other.written;
    this.array = other.array;
    this.covered = other.covered.slice();
    this.coveredArrays = other.coveredArrays.slice();
    return this;
  }
}
