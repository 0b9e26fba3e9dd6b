/**
 * The text of one compiled function, and what that text holds in its locals.
 * The text has only integers and names of our own; every other value is
 * reached through `constants`.
 */
import type { Value } from "../../language/program.ts";
import { shortDigits, shortScale } from "../../number/short.ts";
import type { Pair } from "./short_forms.ts";

/** A value in compiled code: boxed, as a pair, or both. */
export interface Slot {
  /** Gives the value; or, unless `complete`, `undefined` where the pair has it. */
  readonly boxed: string;
  readonly complete: boolean;
  pair?: Pair;
  /** The value, if it is known while compiling. */
  readonly constant?: Value;
  /** What it is likely to be. */
  readonly guess?: Value;
  /** How far below `top` the real stack has this same value. */
  readonly home?: number;
}

/** An expression for the value itself. The subtractions undo a negative zero. */
export function valueOf({ boxed, complete, pair }: Slot): string {
  return complete
    ? boxed
    : `(${boxed} ?? fromSafe(0 - (0 - ${pair!.digits}), ${pair!.scale}))`;
}

/** One way through the function: its text, and what is known at the text's end. */
export class Path {
  /** A nested list is text that a join has still to fill in. */
  lines: (string | Path)[] = [];
  /** The values above the real stack, top last. */
  slots: Slot[] = [];
  /** How many values below `top` have been taken into slots. */
  taken = 0;
  /** What registers hold, by id. */
  held: Map<number, Slot> = new Map();
  baseChecked = false;

  /** A path that goes on from here, whose text stands here. */
  branch(): Path {
    const path = Object.assign(new Path(), this, { lines: [] });
    // What one branch unpacks is not unpacked in another.
    path.slots = this.slots.map((slot) => ({ ...slot }));
    path.held = new Map(this.held);
    this.lines.push(path);
    return path;
  }

  toString(): string {
    return this.lines.join("\n");
  }
}

export class Emitter {
  path: Path = new Path();
  readonly constants: unknown[] = [];
  locals = 0;

  emit(line: string): void {
    this.path.lines.push(line);
  }

  constant(value: unknown): string {
    const known = this.constants.indexOf(value);
    return `c${known >= 0 ? known : this.constants.push(value) - 1}`;
  }

  local(): string {
    return `v${this.locals++}`;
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
    return { boxed, complete: true, pair, constant: value, guess: value };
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

  /** The top `count` slots, taken from the stack if need be; else runs `leave()`. */
  require(count: number, leave: () => string): Slot[] {
    const { path } = this;
    const deepest = path.taken + count - path.slots.length;
    if (deepest > path.taken) this.emit(`if (top < ${deepest}) ${leave()}`);
    while (path.taken < deepest) {
      const home = ++path.taken;
      path.slots.unshift({ ...this.computed(`stack[top - ${home}]`), home });
    }
    return path.slots.slice(path.slots.length - count);
  }

  /** Writes all but the top `kept` slots to the real stack, and moves `top`. */
  flush(kept = 0): void {
    const { path } = this;
    const written = path.slots.splice(0, path.slots.length - kept);
    written.forEach((slot, i) => {
      if (slot.home === path.taken - i) return;
      this.emit(`stack[top + ${i - path.taken}] = ${valueOf(slot)};`);
    });
    const growth = written.length - path.taken;
    if (growth !== 0) this.emit(`top += ${growth};`);
    path.taken = 0;
    // With `top` moved, or the stack written over, no slot is at home.
    const homeless = (slot: Slot): Slot => ({ ...slot, home: undefined });
    path.slots = path.slots.map(homeless);
    path.held = new Map(
      [...path.held].map(([id, slot]) => [id, homeless(slot)]),
    );
  }

  /**
   * Goes on, after the text of the current path, from the ends of `arrivals`.
   * The slots that all of them have stay in locals.
   */
  join(arrivals: readonly Path[]): void {
    const outer = this.path;
    const count = Math.min(...arrivals.map(({ slots }) => slots.length));
    const joined = Array.from({ length: count }, (_, i): Slot => {
      const boxed = this.local();
      if (arrivals.every(({ slots }) => !slots.at(i - count)!.pair)) {
        return { boxed, complete: true };
      }
      return {
        boxed,
        complete: false,
        pair: { digits: this.local(), scale: this.local() },
      };
    });
    for (const path of arrivals) {
      this.path = path;
      this.flush(count);
      joined.forEach(({ boxed, pair }, i) => {
        this.emit(`${boxed} = ${path.slots[i].boxed};`);
        if (pair === undefined) return;
        const { digits, scale } = this.pairOf(path.slots[i]);
        this.emit(`${pair.digits} = ${digits}; ${pair.scale} = ${scale};`);
      });
    }
    const [first, ...others] = arrivals;
    const isShared = ([id, { pair }]: [number, Slot]): boolean =>
      others.every(({ held }) => held.get(id)?.pair === pair);
    this.path = outer;
    outer.slots = joined;
    outer.taken = 0;
    outer.held = new Map([...first.held].filter(isShared));
    outer.baseChecked = arrivals.every(({ baseChecked }) => baseChecked);
  }
}
