/** The array of a register. */
import { Fault } from "../../language/errors.ts";
import type { Value } from "../../language/program.ts";
import { charge } from "../../number/integer/meter.ts";
import { withCommas } from "../../text/commas.ts";

const MAX_CELLS = 100_000_000;
/** Half of a `Map`'s capacity; filling one further is slow. */
const MAX_SCATTERED = 8_000_000;

/** An empty array with V8's generic element kind, so no store has to convert it. */
export function valueList<T = Value>(): T[] {
  const list: unknown[] = [null];
  list.pop();
  return list as T[];
}

// A cell is one of these two, or a small integer plus `BIAS`.
const UNSET = 0;
const BOXED = 1;
const BIAS = 2 ** 30;

/**
 * A sparse array: typed cells for the dense part, and a map beyond it. Cells
 * take half the memory of a plain array, and the garbage collector skips them.
 */
export class DcArray {
  cells: Int32Array = new Int32Array(0);
  /** The values of the cells that are `BOXED`. */
  boxed: Value[] = valueList();
  scattered: Map<number, Value> | null = null;
  count = 0;
  /** One more than the highest index stored. */
  length = 0;

  constructor(
    /** For copy-on-write: a machine with a different `era` copies before it writes. */
    readonly era: number,
    /** The array to read from for elements that this one lacks. */
    private readonly fallback: DcArray | null = null,
  ) {
    this.length = fallback?.length ?? 0;
  }

  get(index: number): Value {
    if (index < this.cells.length) {
      const cell = this.cells[index];
      if (cell > BOXED) return cell - BIAS;
      if (cell === BOXED) return this.boxed[index];
    } else if (this.scattered?.has(index)) return this.scattered.get(index)!;
    return this.fallback === null ? 0 : this.fallback.get(index);
  }

  set(index: number, value: Value): void {
    if (index >= this.cells.length) this.#growTo(index);
    if (this.setQuickly(index, value, this.era)) return;
    this.#scatter(index, value);
    if (index >= this.length) this.length = index + 1;
  }

  /** Stores the value unless that needs new cells or a copy. Returns whether it did. */
  setQuickly(index: number, value: Value, era: number): boolean {
    const { cells } = this;
    if (index >= cells.length || era !== this.era) return false;
    if (cells[index] === UNSET) {
      this.count++;
      if (index >= this.length) this.length = index + 1;
    }
    if (typeof value === "number" && value < BIAS && value > BOXED - BIAS) {
      cells[index] = value + BIAS;
    } else this.#box(index, value);
    return true;
  }

  #box(index: number, value: Value): void {
    while (this.boxed.length < index) this.boxed.push(0);
    this.boxed[index] = value;
    this.cells[index] = BOXED;
  }

  #growTo(index: number): void {
    const old = this.cells;
    if (index > 32 * this.count + 64 || index >= MAX_CELLS) return;
    const length = Math.min(Math.max(index + 8, 2 * old.length), MAX_CELLS);
    this.cells = new Int32Array(length);
    this.cells.set(old);
    charge(length / 16);
    for (const [key, value] of this.scattered ?? []) {
      if (key >= length) continue;
      this.scattered!.delete(key);
      this.count--;
      this.setQuickly(key, value, this.era);
    }
  }

  #scatter(index: number, value: Value): void {
    const scattered = this.scattered ??= new Map();
    const isFull = this.count >= MAX_CELLS;
    if ((isFull || scattered.size >= MAX_SCATTERED) && !scattered.has(index)) {
      const limit = isFull
        ? withCommas(MAX_CELLS)
        : `${withCommas(MAX_SCATTERED)} scattered`;
      const message = `an array exceeds the limit of ${limit} values`;
      throw new Fault("outOfMemory", message);
    }
    charge(8);
    if (!scattered.has(index)) this.count++;
    scattered.set(index, value);
  }

  copy(era: number): DcArray {
    const copy = new DcArray(era);
    copy.cells = this.cells.slice();
    copy.boxed = this.boxed.slice();
    copy.scattered = this.scattered && new Map(this.scattered);
    copy.count = this.count;
    copy.length = this.length;
    return copy;
  }

  /** The stored elements as [index, value], lowest index first. */
  *entries(): Generator<[number, Value]> {
    for (let index = 0; index < this.cells.length; index++) {
      if (this.cells[index] !== UNSET) yield [index, this.get(index)];
    }
    const indexes = Float64Array.from(this.scattered?.keys() ?? []).sort();
    for (const index of indexes) yield [index, this.get(index)];
  }
}
