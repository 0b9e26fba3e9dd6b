/**
 * Stops a runaway program before the JavaScript runtime runs out of memory. The
 * checks depend only on step counts and value sizes, never on a clock or the
 * heap's state, so a program hits a limit either in every run or in none.
 */
import type { Cause } from "../language/errors.ts";
import type { Machine } from "../machine/state/machine.ts";
import { withCommas } from "../text/commas.ts";
import { MemoryCount } from "./memory_count.ts";

const MAX_CALLS = 10_000_000;
/** The limit for the stack, and separately for each register. */
const MAX_VALUES = 25_000_000;
const MAX_BYTES = 1.5e9;
const STEPS_PER_CHECK = 1_000_000;
/** Roughly the most memory that one step can allocate. */
const BYTES_PER_STEP = 100;
/** This many bytes fit in any heap, so the heap's limit need not be queried. */
const ALWAYS_FITS = 100e6;
/** Steps to run per object counted, so that counting takes little of the time. */
const STEPS_PER_EFFORT = 200;

/** Called only when needed: under Deno, the first use of `process` costs 30 ms. */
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
  /** When the next check and memory count are due, in units of `STEPS_PER_CHECK`. */
  #nextCheck = 1;
  #nextMemoryCount = 1;
  /** Usage at the last error. It is tolerated so that the user can still free it. */
  #tolerated = { values: 0, bytes: 0 };

  constructor(private readonly machine: Machine) {}

  /** Steps until the next check. A slice sized by a clock must not exceed this. */
  get stepsToNextCheck(): number {
    const steps = this.#nextCheck * STEPS_PER_CHECK - this.machine.steps;
    return Math.max(steps, 1);
  }

  /** Returns the error if a limit is exceeded. Call it between slices. */
  check(): Cause | undefined {
    const { machine } = this;
    const now = Math.floor(machine.steps / STEPS_PER_CHECK);
    if (now < this.#nextCheck) return;
    this.#nextCheck = now + 1;
    if (machine.frames.calls.length > MAX_CALLS) {
      const limit = withCommas(MAX_CALLS);
      const message = `macro nesting exceeds the limit of ${limit} calls`;
      return { problem: "callsTooDeep", message };
    }
    return this.#checkCounts() ??
      (now < this.#nextMemoryCount ? undefined : this.#checkBytes(now));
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
    const message = `${holder} exceeds the limit of ${limit} values`;
    return { problem: "stackTooDeep", message };
  }

  #checkBytes(now: number): Cause | undefined {
    let { bytes, effort } = new MemoryCount().machine(this.machine);
    const isSmall = bytes < ALWAYS_FITS &&
      effort * STEPS_PER_EFFORT < 2 * STEPS_PER_CHECK;
    const limit = isSmall ? ALWAYS_FITS : byteLimit();
    // Sampling may count one huge value many times, so confirm with a full count.
    if (bytes > limit) {
      ({ bytes, effort } = new MemoryCount(Infinity).machine(this.machine));
    }
    const room = Math.max(limit - bytes, limit / 8);
    const steps = Math.min(effort * STEPS_PER_EFFORT, room / BYTES_PER_STEP);
    this.#nextMemoryCount = now + Math.round(steps / STEPS_PER_CHECK);
    if (bytes <= limit) this.#tolerated.bytes = 0;
    if (bytes <= Math.max(limit, this.#tolerated.bytes * 1.01)) return;
    this.#tolerated.bytes = bytes;
    const megabytes = withCommas(Math.round(limit / 1e6));
    const message = `memory use exceeds the limit of ${megabytes} MB`;
    return { problem: "outOfMemory", message };
  }
}
