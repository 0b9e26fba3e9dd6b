/** Stops a program that grows without end before the runtime aborts it. */
import type { Cause } from "../language/errors.ts";
import { DcString, type Value } from "../language/program.ts";
import { wordsIn } from "../number/decimal.ts";
import { withCommas } from "../number/meter.ts";
import { type DcArray, MAX_VALUES } from "./array.ts";
import type { Machine } from "./machine.ts";
import type { Register } from "./register.ts";

const MAX_CALLS = 20_000_000;
const MAX_BYTES = 2e9;
/** A step allocates about a hundred bytes at most. */
const STEPS_BETWEEN_LOOKS = 1_000_000;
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

/** Adds up about how many bytes values hold, counting a long one once. */
export class Census {
  bytes = 0;
  readonly #seen = new Set<object>();

  value(value: Value | undefined): void {
    this.bytes += 8;
    if (typeof value === "number") {
      if ((value | 0) !== value) this.bytes += 16;
    } else if (value instanceof DcString) {
      // Text is held outside the heap; its instructions are not.
      if (this.#isNew(value)) this.bytes += 200 + parsedBytes(value);
    } else if (value !== undefined) {
      const words = wordsIn(value);
      if (words <= 6 || this.#isNew(value)) this.bytes += 56 + 8 * words;
    }
  }

  #isNew(value: object): boolean {
    // A `Set` holds 2^24 entries at most.
    if (this.#seen.size >= 16_000_000) return !this.#seen.has(value);
    return this.#seen.size < this.#seen.add(value).size;
  }

  values(values: readonly (Value | undefined)[]): void {
    for (let i = 0; i < values.length; i++) this.value(values[i]);
  }

  array(array: DcArray): void {
    this.bytes += 400 + array.cells.byteLength +
      48 * (array.scattered?.size ?? 0);
    this.values(array.boxed);
    array.scattered?.forEach((value) => this.value(value));
  }

  register(register: Register): void {
    this.bytes += 250;
    this.value(register.value);
    this.values(register.covered);
    if (register.array !== null) this.array(register.array);
    for (const { array } of register.coveredArrays) this.array(array);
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
  #lastUsed = 0;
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
    // With no word from the runtime, assume the worst of the steps taken.
    const used = heapUsed() ?? 50 * this.machine.steps;
    if (used < this.#lastUsed) this.#nextCensus -= this.#lastUsed - used;
    this.#lastUsed = used;
    if (used < Math.max(this.#nextCensus, ALWAYS_FITS)) return;

    const limit = Math.min(MAX_BYTES, heapLimit() / 2);
    const bytes = used < limit ? used : this.#countBytes();
    this.#nextCensus = used + Math.max(limit - bytes, limit / 16);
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
    let bytes = census.bytes;
    for (const trail of frames.trails) bytes += 24 + 56 * (trail?.length ?? 0);
    return bytes;
  }
}
