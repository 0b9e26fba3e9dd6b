/**
 * Stops a program that grows without end before the runtime aborts it. It goes by
 * steps and by what the values hold, never by a clock or the state of the heap,
 * so that a program meets a limit in every run or in none.
 */
import type { Cause } from "../language/errors.ts";
import type { Machine } from "../machine/state/machine.ts";
import { withCommas } from "../number/integer/meter.ts";
import { MemoryCount } from "./memory_count.ts";

const MAX_CALLS = 10_000_000;
/** In the stack, and in each register. */
const MAX_VALUES = 25_000_000;
const MAX_BYTES = 1.5e9;
const STEPS_BETWEEN_LOOKS = 1_000_000;
/** The most that a step adds to what is held, about. */
const BYTES_PER_STEP = 100;
/** No heap is so small that this much needs a closer look. */
const ALWAYS_FITS = 100e6;
/** So many steps for each object counted keep a census a small part of the time. */
const STEPS_PER_EFFORT = 200;

/** Under Deno, the first use of `process` costs 30 ms. */
function byteLimit(): number {
  const { process } = globalThis as {
    process?: {
      getBuiltinModule?(
        name: "node:v8",
      ): { getHeapStatistics(): { heap_size_limit: number } };
    };
  };
  const heap = process?.getBuiltinModule?.("node:v8").getHeapStatistics();
  return Math.min(MAX_BYTES, (heap?.heap_size_limit ?? Infinity) / 2);
}

export class MemoryGuard {
  /** Looks come at the multiples of `STEPS_BETWEEN_LOOKS`, counted here. */
  #nextLook = 1;
  #nextCensus = 1;
  /** What was held at the last error: a user may still work to free it. */
  #tolerated = { values: 0, bytes: 0 };

  constructor(private readonly machine: Machine) {}

  /** A slice whose length follows a clock must not be longer than this. */
  get stepsToLook(): number {
    const steps = this.#nextLook * STEPS_BETWEEN_LOOKS - this.machine.steps;
    return Math.max(steps, 1);
  }

  /** To be called between slices. */
  check(): Cause | undefined {
    const { machine } = this;
    const look = Math.floor(machine.steps / STEPS_BETWEEN_LOOKS);
    if (look < this.#nextLook) return;
    this.#nextLook = look + 1;
    if (machine.frames.calls.length > MAX_CALLS) {
      const limit = withCommas(MAX_CALLS);
      const message = `macros are nested past the limit of ${limit} calls`;
      return { problem: "callsTooDeep", message };
    }
    return this.#checkCounts() ??
      (look < this.#nextCensus ? undefined : this.#checkBytes(look));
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

  #checkBytes(look: number): Cause | undefined {
    let { bytes, effort } = new MemoryCount().machine(this.machine);
    const isSmall = bytes < ALWAYS_FITS &&
      effort * STEPS_PER_EFFORT < 2 * STEPS_BETWEEN_LOOKS;
    const limit = isSmall ? ALWAYS_FITS : byteLimit();
    // A sample may take one huge value for many.
    if (bytes > limit) {
      ({ bytes, effort } = new MemoryCount(Infinity).machine(this.machine));
    }
    const room = Math.max(limit - bytes, limit / 8);
    const steps = Math.min(effort * STEPS_PER_EFFORT, room / BYTES_PER_STEP);
    this.#nextCensus = look + Math.round(steps / STEPS_BETWEEN_LOOKS);
    if (bytes <= limit) this.#tolerated.bytes = 0;
    if (bytes <= Math.max(limit, this.#tolerated.bytes * 1.01)) return;
    this.#tolerated.bytes = bytes;
    const megabytes = withCommas(Math.round(limit / 1e6));
    const message = `the values held pass the limit of ${megabytes} MB`;
    return { problem: "outOfMemory", message };
  }
}
