/**
 * The text of one compiled function, and the top of dc's stack as that text
 * holds it in local variables. The text holds only integers and names of our
 * own; every other value is reached through `constants`.
 */
import type { Value } from "../language/program.ts";
import { shortDigits, shortScale } from "../number/short.ts";
import type { Pair } from "./inline.ts";

/** A value in compiled code: boxed, as a pair, or both. */
export interface Slot {
  /** Gives the value; or, unless `complete`, `undefined` where the pair has it. */
  readonly boxed: string;
  readonly complete: boolean;
  pair?: Pair;
  /** The value, if it is known while compiling. */
  readonly constant?: Value;
}

/** An expression for the value itself. The subtractions undo a negative zero. */
export function valueOf({ boxed, complete, pair }: Slot): string {
  return complete
    ? boxed
    : `(${boxed} ?? fromSafe(0 - (0 - ${pair!.digits}), ${pair!.scale}))`;
}

export class Emitter {
  lines: string[] = [];
  readonly constants: unknown[] = [];
  /** How many locals the function needs. */
  mostLocals = 0;
  /** The values above the real stack, top last. */
  slots: Slot[] = [];
  /** How many values below `top` have been taken into slots. */
  taken = 0;
  /** The slots as they were taken, so that unchanged ones are not written back. */
  #original: Slot[] = [];
  #locals = 0;

  emit(line: string): void {
    this.lines.push(line);
  }

  constant(value: unknown): string {
    const known = this.constants.indexOf(value);
    return `c${known >= 0 ? known : this.constants.push(value) - 1}`;
  }

  local(): string {
    this.mostLocals = Math.max(this.mostLocals, this.#locals + 1);
    return `v${this.#locals++}`;
  }

  /** Lets locals be used again. No slot may be alive. */
  freeLocals(): void {
    this.#locals = 0;
  }

  /** Evaluates `expression` into a new local. */
  compute(expression: string): string {
    const local = this.local();
    this.emit(`${local} = ${expression};`);
    return local;
  }

  computed(expression: string): Slot {
    return { boxed: this.compute(expression), complete: true };
  }

  literal(value: Value): Slot {
    const boxed = typeof value === "number"
      ? `(${value})`
      : this.constant(value);
    const pair = {
      digits: `(${shortDigits(value)})`,
      scale: `${shortScale(value)}`,
    };
    return { boxed, complete: true, pair, constant: value };
  }

  /** Unpacks a slot the first time that its pair is needed. */
  pairOf(slot: Slot): Pair {
    if (slot.pair !== undefined) return slot.pair;
    slot.pair = { digits: this.local(), scale: this.local() };
    this.unpack(slot.boxed, slot.pair);
    return slot.pair;
  }

  unpack(boxed: string, { digits, scale }: Pair): void {
    this.emit(
      `if (typeof ${boxed} === "number") { ${digits} = +${boxed}; ${scale} = 0; }
      else { ${digits} = +shortDigits(${boxed}); ${scale} = shortScale(${boxed}) | 0; }`,
    );
  }

  /** Takes values into slots until there are `count`, or runs `leave()`. */
  require(count: number, leave: () => string): void {
    const deepest = this.taken + count - this.slots.length;
    if (deepest <= this.taken) return;
    this.emit(`if (top < ${deepest}) ${leave()}`);
    while (this.taken < deepest) {
      const slot = this.computed(`stack[top - ${++this.taken}]`);
      this.slots.unshift(slot);
      this.#original.unshift(slot);
    }
  }

  /** Writes the slots to the real stack, and moves `top` to match. */
  flush(): void {
    this.slots.forEach((slot, i) => {
      if (slot === this.#original[i]) return;
      this.emit(`stack[top + ${i - this.taken}] = ${valueOf(slot)};`);
    });
    const growth = this.slots.length - this.taken;
    if (growth !== 0) this.emit(`top += ${growth};`);
    this.slots = [];
    this.#original = [];
    this.taken = 0;
  }
}
