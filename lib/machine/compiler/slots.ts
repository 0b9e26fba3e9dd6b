/**
 * Where compiled code holds the top of the stack, and what it knows of registers.
 *
 * Invariants:
 * - The true stack is `stack[0 .. top - taken)`, then the slots of the path.
 *   Whatever else `stack` holds is dead.
 * - A slot's locals are assigned before the slot is used, and never after.
 * - A pair's digits are NaN exactly when its value is not a short number.
 * - Registers are written at once. `cached` only saves reading them again.
 */
import type { Value } from "../../language/program.ts";
import { shortDigits, shortScale } from "../../number/short.ts";
import {
  type Builder,
  type Code,
  js,
  type Lines,
  type Name,
  TOP,
} from "./code.ts";

/** A short number's digits and scale. The digits may be negative zero until they are boxed. */
export interface Pair<Part extends Code = Code> {
  readonly digits: Part;
  readonly scale: Part;
}

/** A value in compiled code: boxed, as a pair, or both. */
export interface Slot {
  /** The value. Unless `complete`, it may be `undefined`, and then `pair` has it. */
  readonly boxed: Code;
  readonly complete: boolean;
  pair?: Pair;
  /** The value, if it is known while compiling. */
  readonly constant?: Value;
  /** The likely value at run time. */
  readonly guess?: Value;
  /** How far below `top` the real stack has this same value. */
  readonly home?: number;
}

/** A slot whose locals are still to be assigned. */
export interface Result extends Slot {
  readonly boxed: Name;
  pair: Pair<Name>;
}

/** An expression for the value itself. The subtractions undo a negative zero. */
export function valueOf({ boxed, complete, pair }: Slot): Code {
  return complete
    ? boxed
    : js`(${boxed} ?? fromSafe(0 - (0 - ${pair!.digits}), ${pair!.scale}))`;
}

/** What is known at one point, on one path through the function. */
export class Path {
  /** The values above the real stack, top last. */
  slots: Slot[] = [];
  /** How many values below `top` have been taken into slots. */
  taken = 0;
  /** What registers hold, by id. */
  cached: Map<number, Slot> = new Map();
  baseChecked = false;

  copy(): Path {
    const path = Object.assign(new Path(), this);
    // What one branch unpacks is not unpacked in another.
    path.slots = this.slots.map((slot) => ({ ...slot }));
    path.cached = new Map(this.cached);
    return path;
  }
}

/** The end of a path, where a join later inserts the moves of its values. */
export interface Arrival {
  readonly path: Path;
  readonly place: Lines;
}

export class Slots {
  path: Path = new Path();

  constructor(private readonly out: Builder) {}

  computed(expression: Code): Slot {
    return { boxed: this.out.compute(expression), complete: true };
  }

  literal(value: Value): Slot {
    const boxed = typeof value === "number"
      ? js`${value}`
      : this.out.constant(value);
    const pair = {
      digits: js`${shortDigits(value)}`,
      scale: js`${shortScale(value)}`,
    };
    return { boxed, complete: true, pair, constant: value, guess: value };
  }

  #newPair(): Pair<Name> {
    return { digits: this.out.local(), scale: this.out.local() };
  }

  result(): Result {
    return { boxed: this.out.local(), complete: false, pair: this.#newPair() };
  }

  /** Unpacks a slot the first time that its pair is needed. */
  pairOf(slot: Slot): Pair {
    if (slot.pair !== undefined) return slot.pair;
    const pair = slot.pair = this.#newPair();
    this.unpack(slot.boxed, pair);
    return pair;
  }

  unpack(boxed: Code, { digits, scale }: Pair<Name>): void {
    const { out } = this;
    out.if(js`typeof ${boxed} === "number"`, () => {
      out.set(digits, js`+${boxed}`);
      out.set(scale, js`0`);
    }, () => {
      out.set(digits, js`+shortDigits(${boxed})`);
      out.set(scale, js`shortScale(${boxed}) | 0`);
    });
  }

  /** The top `count` slots, taken from the stack if needed; `leave` handles an underflow. */
  require(count: number, leave: () => void): Slot[] {
    const { path } = this;
    const deepest = path.taken + count - path.slots.length;
    if (deepest > path.taken) this.out.if(js`${TOP} < ${deepest}`, leave);
    while (path.taken < deepest) {
      const home = ++path.taken;
      const slot = this.computed(js`stack[${TOP} - ${home}]`);
      path.slots.unshift({ ...slot, home });
    }
    return path.slots.slice(path.slots.length - count);
  }

  /** Writes all but the top `kept` slots to the real stack, and moves `top`. */
  flush(kept = 0): void {
    const { out, path } = this;
    const written = path.slots.splice(0, path.slots.length - kept);
    written.forEach((slot, i) => {
      if (slot.home === path.taken - i) return;
      out.run(js`stack[${TOP} + ${i - path.taken}] = ${valueOf(slot)}`);
    });
    const growth = written.length - path.taken;
    if (growth !== 0) out.set(TOP, js`${TOP} + ${growth}`);
    path.taken = 0;
    // `top` has moved or the stack was overwritten, so no `home` is valid.
    const withoutHome = (slot: Slot): Slot => ({ ...slot, home: undefined });
    path.slots = path.slots.map(withoutHome);
    path.cached = new Map(
      [...path.cached].map(([id, slot]) => [id, withoutHome(slot)]),
    );
  }

  /** Writes `body`, which never falls through, and forgets what it learned. */
  inBranch(body: () => void): void {
    const outer = this.path;
    this.path = outer.copy();
    body();
    this.path = outer;
  }

  arrival(): Arrival {
    return { path: this.path.copy(), place: this.out.place() };
  }

  /** Merges the paths of `arrivals`. Slots that all of them have stay in locals. */
  join(arrivals: readonly Arrival[]): void {
    const { out } = this;
    const paths = arrivals.map(({ path }) => path);
    const count = Math.min(...paths.map(({ slots }) => slots.length));
    const joined = Array.from(
      { length: count },
      (_, i): Result | Slot & { boxed: Name; pair?: undefined } =>
        paths.some(({ slots }) => slots.at(i - count)!.pair)
          ? this.result()
          : { boxed: out.local(), complete: true },
    );
    for (const { path, place } of arrivals) {
      this.path = path;
      out.writeAt(place, () => {
        this.flush(count);
        joined.forEach(({ boxed, pair }, i) => {
          out.set(boxed, path.slots[i].boxed);
          if (pair === undefined) return;
          const { digits, scale } = this.pairOf(path.slots[i]);
          out.set(pair.digits, digits);
          out.set(pair.scale, scale);
        });
      });
    }
    const [first, ...others] = paths;
    const isShared = ([id, { pair }]: [number, Slot]): boolean =>
      others.every(({ cached }) => cached.get(id)?.pair === pair);
    this.path = new Path();
    this.path.slots = joined;
    this.path.cached = new Map([...first.cached].filter(isShared));
    this.path.baseChecked = paths.every(({ baseChecked }) => baseChecked);
  }
}
