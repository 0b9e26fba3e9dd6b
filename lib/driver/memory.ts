/** Stops a program that grows without end before the runtime aborts it. */
import type { Cause } from "../language/errors.ts";
import { DcString, type Value } from "../language/program.ts";
import { longOf, wordsIn } from "../number/decimal.ts";
import { meter, withCommas } from "../number/integer/meter.ts";
import type { DcArray } from "../machine/state/array.ts";
import type { CallStack } from "../machine/state/calls.ts";
import type { Machine } from "../machine/state/machine.ts";
import type { Register } from "../machine/state/register.ts";

const MAX_CALLS = 10_000_000;
/** In the stack, and in each register. */
const MAX_VALUES = 25_000_000;
const MAX_BYTES = 1.5e9;
/** A step allocates about a hundred bytes at most. */
const STEPS_BETWEEN_LOOKS = 1_000_000;
/** Asking the runtime costs a tenth of a millisecond. */
const MILLISECONDS_BETWEEN_WEIGHINGS = 15;
/** No heap is so small that this much needs a closer look. */
const ALWAYS_FITS = 100e6;

interface MemoryUsage {
  heapUsed: number;
  external: number;
}

/** What a runtime may offer to tell of its heap. None of it is required. */
const runtime = globalThis as {
  Deno?: { memoryUsage(): MemoryUsage };
  process?: {
    memoryUsage(): MemoryUsage;
    getBuiltinModule?(
      name: "node:v8",
    ): { getHeapStatistics(): { heap_size_limit: number } };
  };
};

/** Garbage included. Under Deno, the first use of `process` costs 30 ms. */
function heapUsed(): number | undefined {
  const usage = (runtime.Deno ?? runtime.process)?.memoryUsage?.();
  return usage && usage.heapUsed + usage.external;
}

function heapLimit(): number {
  const v8 = runtime.process?.getBuiltinModule?.("node:v8");
  return v8?.getHeapStatistics().heap_size_limit ?? Infinity;
}

const SAMPLE = 50_000;

/** Adds up about how many bytes values hold, counting a long one once. */
export class Census {
  bytes = 0;
  readonly #seen = new Set<object>();

  value(value: Value | undefined): void {
    this.bytes += 8;
    if (typeof value === "number") {
      if ((value | 0) !== value) this.bytes += 16;
    } else if (value instanceof DcString) {
      // A program's own text is there anyway, but a word makes new text.
      const text = value.length === value.source.bytes.length
        ? value.length
        : 0;
      if (this.#isNew(value)) this.bytes += 300 + text + parsedBytes(value);
    } else if (value !== undefined) {
      const long = longOf(value);
      this.bytes += 48;
      if (long === undefined) this.bytes += 8 + 8 * wordsIn(value);
      else if (this.#isNew(long)) {
        this.bytes += 100 + long.words * (long.numerals ? 48 : 8);
      }
    }
  }

  #isNew(value: object): boolean {
    // The set must stay small beside the values that it tells apart.
    if (this.#seen.size >= 1_000_000) return !this.#seen.has(value);
    return this.#seen.size < this.#seen.add(value).size;
  }

  values(values: readonly (Value | undefined)[]): void {
    this.#sample(values, (value) => this.value(value));
  }

  /** Of a long list, visits the newest items and an even sample of the rest. */
  #sample<T>(list: readonly T[], visit: (item: T) => void): void {
    const older = Math.max(list.length - SAMPLE, 0);
    // An odd stride does not keep in step with values that come in pairs.
    const stride = Math.floor(older / SAMPLE) | 1;
    const before = this.bytes;
    for (let i = 0; i < older; i += stride) visit(list[i]);
    this.bytes = before + (this.bytes - before) * stride;
    for (let i = older; i < list.length; i++) visit(list[i]);
  }

  array(array: DcArray): void {
    this.bytes += 400 + array.cells.byteLength +
      84 * (array.scattered?.size ?? 0);
    this.values(array.boxed);
    this.values([...array.scattered?.values() ?? []]);
  }

  register(register: Register): void {
    this.bytes += 250;
    this.value(register.value);
    this.values(register.covered);
    if (register.array !== null) this.array(register.array);
    this.#sample(register.coveredArrays, ({ array }) => this.array(array));
  }

  frames({ calls, tails }: CallStack): void {
    this.bytes += 8 * calls.length;
    this.#sample(tails, ({ trail }) => this.bytes += 250 + 40 * trail.length);
  }
}

function parsedBytes({ entry }: DcString): number {
  let bytes = 0;
  for (let at = entry; at; at = at.next) bytes += 104;
  return bytes;
}

export class MemoryGuard {
  #nextLook = STEPS_BETWEEN_LOOKS;
  /** The heap's size at which the values are counted again. */
  #nextCensus = ALWAYS_FITS;
  #nextWeighing = 0;
  #lastUsed = 0;
  readonly #promisedBefore = meter.promised;
  /** What was held at the last error: a user may still work to free it. */
  #tolerated = { values: 0, bytes: 0 };

  constructor(private readonly machine: Machine) {}

  /** To be called between slices. */
  check(): Cause | undefined {
    const { machine } = this;
    if (machine.steps < this.#nextLook) return;
    this.#nextLook = machine.steps + STEPS_BETWEEN_LOOKS;
    if (machine.frames.calls.length > MAX_CALLS) {
      const limit = withCommas(MAX_CALLS);
      const message = `macros are nested past the limit of ${limit} calls`;
      return { problem: "callsTooDeep", message };
    }
    return this.#checkCounts() ?? this.#checkBytes();
  }

  #checkCounts(): Cause | undefined {
    const { stack, registers, syntax } = this.machine;
    let fullest = stack.length;
    let holder = "the stack";
    registers.forEach((register, id) => {
      if (register === undefined || register.covered.length <= fullest) return;
      fullest = register.covered.length;
      holder = `register ${syntax.registerLabel(id)}`;
    });
    if (fullest <= MAX_VALUES) this.#tolerated.values = 0;
    if (fullest <= Math.max(MAX_VALUES, this.#tolerated.values + 1000)) return;
    this.#tolerated.values = fullest;
    const limit = withCommas(MAX_VALUES);
    const message = `${holder} passes the limit of ${limit} values`;
    return { problem: "stackTooDeep", message };
  }

  #checkBytes(): Cause | undefined {
    if (performance.now() < this.#nextWeighing) return;
    this.#nextWeighing = performance.now() + MILLISECONDS_BETWEEN_WEIGHINGS;
    // With no word from the runtime, assume the worst of the steps taken.
    const heap = heapUsed() ?? 50 * this.machine.steps;
    const used = heap + meter.promised - this.#promisedBefore;
    if (used < this.#lastUsed) this.#nextCensus -= this.#lastUsed - used;
    this.#lastUsed = used;
    if (used < Math.max(this.#nextCensus, ALWAYS_FITS)) return;

    // A small heap is quick to count, and asking for its limit is not.
    if (heap < ALWAYS_FITS && this.#countBytes() < ALWAYS_FITS) {
      this.#nextCensus = used + ALWAYS_FITS;
      return;
    }
    const limit = Math.min(MAX_BYTES, heapLimit() / 2);
    const bytes = used < limit / 2 ? used : Math.min(this.#countBytes(), used);
    this.#nextCensus = used + Math.max((limit - bytes) / 2, limit / 16);
    if (bytes <= limit) this.#tolerated.bytes = 0;
    if (bytes <= Math.max(limit, this.#tolerated.bytes * 1.01)) return;
    this.#tolerated.bytes = bytes;
    const megabytes = withCommas(Math.round(limit / 1e6));
    const message = `the values held pass the limit of ${megabytes} MB`;
    return { problem: "outOfMemory", message };
  }

  #countBytes(): number {
    const { stack, registers, frames } = this.machine;
    const census = new Census();
    census.values(stack);
    for (const register of registers) if (register) census.register(register);
    census.frames(frames);
    return census.bytes;
  }
}
