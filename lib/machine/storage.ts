/** Registers and their arrays. */
import { Fault } from "../language/errors.ts";
import type { Value } from "../language/program.ts";
import { charge, withCommas } from "../number/meter.ts";

/** The most values in the stack, in one register, or in one array. */
export const MAX_VALUES = 50_000_000;
/** A `Map` holds 2^24 entries at most. */
const MAX_SCATTERED = 16_000_000;

/** An empty array that V8 already treats as holding anything, so it never converts. */
export function valueList<T = Value>(): T[] {
  const list: unknown[] = [null];
  list.pop();
  return list as T[];
}

/** A sparse array: a plain one as far as it is well filled, and a map beyond. */
export class DcArray {
  dense: (Value | undefined)[] = valueList();
  scattered: Map<number, Value> | null = null;
  count = 0;
  /** One more than the highest index stored. */
  length = 0;

  constructor(
    /** Only the machine in this era may write; any other copies first. */
    readonly era: number,
    /** Holds the elements that this one does not. */
    private readonly beneath: DcArray | null = null,
  ) {
    this.length = beneath?.length ?? 0;
  }

  get(index: number): Value {
    const value = index < this.dense.length
      ? this.dense[index]
      : this.scattered?.get(index);
    return value ?? (this.beneath === null ? 0 : this.beneath.get(index));
  }

  set(index: number, value: Value): void {
    if (index >= this.dense.length) this.#growTo(index);
    if (this.setQuickly(index, value, this.era)) return;
    this.#scatter(index, value);
    if (index >= this.length) this.length = index + 1;
  }

  /** Stores only where that needs no growth and no copy, and says if it did. */
  setQuickly(index: number, value: Value, era: number): boolean {
    if (index >= this.dense.length || era !== this.era) return false;
    if (this.dense[index] === undefined) {
      this.count++;
      if (index >= this.length) this.length = index + 1;
    }
    this.dense[index] = value;
    return true;
  }

  #growTo(index: number): void {
    const old = this.dense;
    if (index > 16 * this.count + 64 || index >= MAX_VALUES) return;
    const length = Math.min(Math.max(index + 4, 2 * old.length), MAX_VALUES);
    this.dense = widened(old, length);
    charge(length / 8);
    for (const [key, value] of this.scattered ?? []) {
      if (key >= length) continue;
      this.dense[key] = value;
      this.scattered!.delete(key);
    }
  }

  #scatter(index: number, value: Value): void {
    const scattered = this.scattered ??= new Map();
    if (scattered.size >= MAX_SCATTERED && !scattered.has(index)) {
      const limit = withCommas(MAX_SCATTERED);
      const message = `an array passes the limit of ${limit} scattered values`;
      throw new Fault("outOfMemory", message);
    }
    charge(8);
    this.count -= scattered.size;
    this.count += scattered.set(index, value).size;
  }

  copy(era: number): DcArray {
    const copy = new DcArray(era);
    copy.dense = this.dense.slice();
    copy.scattered = this.scattered && new Map(this.scattered);
    copy.count = this.count;
    copy.length = this.length;
    return copy;
  }

  /** Visits the stored elements in no promised order. */
  forEach(visit: (value: Value, index: number) => void): void {
    for (let index = 0; index < this.dense.length; index++) {
      const value = this.dense[index];
      if (value !== undefined) visit(value, index);
    }
    this.scattered?.forEach(visit);
  }
}

/** V8 makes `new Array(n)` a slow dictionary beyond this length. */
const LONGEST_PREALLOCATED = 30_000_000;

function widened<T>(list: T[], length: number): T[] {
  const gap = new Array<T>(
    Math.min(length - list.length, LONGEST_PREALLOCATED),
  );
  const wide = list.concat(gap);
  return wide.length < length ? widened(wide, length) : wide;
}

export class Register {
  /** `undefined` until something is stored; it then reads as 0. */
  value: Value | undefined = undefined;
  array: DcArray | null = null;
  /** The values that `S` covered, oldest first. */
  covered: (Value | undefined)[] = valueList();
  /** The arrays that `S` covered, each with its place in `covered`. */
  coveredArrays: { level: number; array: DcArray }[] = valueList();

  push(value: Value, withArray: boolean): void {
    if (withArray && this.array !== null) {
      const level = this.covered.length;
      this.coveredArrays.push({ level, array: this.array });
      this.array = null;
    }
    this.covered.push(this.value);
    this.value = value;
  }

  /** Uncovers what the last `push` covered, or empties the register. */
  pop(withArray: boolean): Value {
    const value = this.value ?? 0;
    this.value = this.covered.pop();
    if (withArray) {
      const arrays = this.coveredArrays;
      const uncovered = arrays.length > 0 &&
        arrays[arrays.length - 1].level === this.covered.length;
      this.array = uncovered ? arrays.pop()!.array : null;
    }
    return value;
  }

  get isEmpty(): boolean {
    return this.value === undefined && this.array === null;
  }

  /** Takes the contents of `other`, sharing its arrays. */
  copyFrom(other: Register): this {
    this.value = other.value;
    this.array = other.array;
    this.covered = other.covered.slice();
    this.coveredArrays = other.coveredArrays.slice();
    return this;
  }
}
