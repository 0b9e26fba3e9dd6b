/** Estimates the memory that values use, counting a shared value once. */
import { type Meanings, numbersIn } from "../infix/values/definitions.ts";
import { DcString, type Value } from "../language/program.ts";
import type { DcArray } from "../machine/state/array.ts";
import type { CallStack } from "../machine/state/calls.ts";
import type { Machine } from "../machine/state/machine.ts";
import type { Register } from "../machine/state/register.ts";
import { magnitudeOf } from "../number/decimal.ts";

/** Caps the set of visited objects, so it stays small relative to the values. */
const MAX_SEEN = 1_000_000;
const BINDING_BYTES = 150;

export class MemoryCount {
  bytes = 0;
  #walked = 0;
  readonly #seen = new Set<object>();

  /** In a long list, visits the newest `sample` items and about as many older ones. */
  constructor(private readonly sample: number = 20_000) {}

  /** The approximate cost of the count so far, in objects visited. */
  get effort(): number {
    return this.#seen.size + this.#walked / 10;
  }

  value(value: Value | undefined): void {
    this.bytes += 8;
    if (typeof value === "number") this.bytes += boxedBytes(value);
    else if (value === undefined || !this.#isNew(value)) return;
    else if (value instanceof DcString) {
      // A literal shares the program's text, but a word's result has its own.
      const isOwnText = value.length === value.source.bytes.length;
      this.bytes += 300 + (isOwnText ? value.length : 0) + parsedBytes(value);
      // A file can be included any number of times, and each time is a new copy.
      const { source } = value;
      if (source.isFile && this.#isNew(source)) this.bytes += source.end;
    } else if (typeof value.digits === "number") {
      this.bytes += 40 + boxedBytes(value.digits);
    } else if (typeof value.digits === "bigint") {
      this.bytes += 56 + 8 * magnitudeOf(value).limbs;
    } else {
      // Lazily computed digits count as if they had been computed.
      const { size } = value.digits;
      this.bytes += 80 + (this.#isNew(size) ? 100 + 8 * size.limbs : 0);
    }
  }

  #isNew(value: object): boolean {
    const { size } = this.#seen;
    if (size >= MAX_SEEN) return !this.#seen.has(value);
    this.#seen.add(value); // One lookup is faster than `has` and then `add`.
    return this.#seen.size > size;
  }

  values(values: readonly (Value | undefined)[]): void {
    this.#each(values, (value, at) => {
      if (at > 0 && value === values[at - 1]) {
        this.bytes += 8 + (typeof value === "number" ? boxedBytes(value) : 0);
      } else this.value(value);
    });
  }

  #each<T>(list: readonly T[], visit: (item: T, at: number) => void): void {
    const older = Math.max(list.length - this.sample, 0);
    for (let at = older; at < list.length; at++) visit(list[at], at);
    // The stride is odd so that it samples both halves of alternating values.
    const stride = Math.floor(older / this.sample) | 1;
    this.#walked += Math.min(list.length, 2 * this.sample);
    const before = this.bytes;
    for (let at = stride >> 1; at < older; at += stride) visit(list[at], at);
    this.bytes = before + (this.bytes - before) * stride;
  }

  array(array: DcArray): void {
    this.bytes += 400 + array.cells.byteLength;
    this.values(array.boxed);
    if (!array.scattered?.size) return;
    this.#eachEntry(array.scattered, (value) => this.value(value));
  }

  #eachEntry<Key, Item>(
    map: ReadonlyMap<Key, Item>,
    visit: (item: Item, key: Key) => void,
  ): void {
    const { size } = map;
    const stride = Math.floor(size / this.sample) | 1;
    const before = this.bytes;
    let at = 0;
    map.forEach((item, key) => {
      if (at++ % stride === 0) visit(item, key);
    });
    this.#walked += size;
    this.bytes = before + (this.bytes - before) * stride + 84 * size;
  }

  name(meanings: Meanings, name: string): void {
    this.bytes += 150 + name.length;
    for (const definition of meanings) {
      if (definition.kind === "macro") this.value(definition.macro);
      else if (definition.kind === "number") {
        this.values(numbersIn(definition.value));
      } else this.bytes += 2 * definition.body.length;
    }
  }

  register(register: Register): void {
    this.bytes += 250;
    this.value(register.value);
    this.values(register.covered);
    if (register.array !== null) this.array(register.array);
    this.#each(register.coveredArrays, ({ array }) => this.array(array));
  }

  #frames({ calls, tails }: CallStack): void {
    this.bytes += 8 * calls.length;
    this.#each(tails, ({ trail }) => this.bytes += 250 + 40 * trail.length);
  }

  machine({ stack, registers, names, frames, task }: Machine): this {
    this.#eachEntry(names.all, (meanings, name) => this.name(meanings, name));
    this.bytes += BINDING_BYTES * names.bindings.length;
    for (const register of registers) if (register) this.register(register);
    this.values(stack);
    this.values(task?.held() ?? []);
    this.#frames(frames);
    return this;
  }
}

/** A number that is not a 32-bit integer is boxed on the heap. */
function boxedBytes(x: number): number {
  return (x | 0) === x ? 0 : 16;
}

/** The size of an `Instruction`, including its two slots in the bytecode. */
const INSTRUCTION_BYTES = 152;

function parsedBytes({ entry }: DcString): number {
  if (entry?.bytecode) return entry.bytecode.codes.length * INSTRUCTION_BYTES;
  let bytes = 0;
  for (let at = entry; at; at = at.next) bytes += INSTRUCTION_BYTES;
  return bytes;
}
