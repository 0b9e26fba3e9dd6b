/**
 * Translates a macro, or the rest of one, into the source of a function.
 *
 * The function takes `top` (the stack's height), `depth` (the levels of macros)
 * and `room` (how much deeper JavaScript calls may go). It returns the new
 * height, or a negative code that `tier.ts` explains. Values stay in local
 * variables, and reach the real stack only at a call or at the end.
 *
 * It pays for all its steps at the start; each exit refunds what did not run.
 *
 * Compiled code never reports anything. Where a command would fail, pause or
 * do something rare, the code puts its operands back and leaves the command to
 * the interpreter.
 */
import { type CommandName, COMMANDS } from "../language/commands.ts";
import {
  ANY_BASE,
  type Instruction,
  NO_REGISTER,
} from "../language/program.ts";
import { operationOf, rotate } from "./control.ts";
import { Emitter, type Slot, valueOf } from "./emitter.ts";
import { allWhole, difference, INLINE, isSafe } from "./inline.ts";
import type { Machine } from "./machine.ts";

/** A point where compiled code may hand over to the interpreter. */
export interface Site {
  readonly instruction: Instruction;
  /** The steps paid for at the start that have not been taken. */
  readonly refund: number;
}

export interface Translation {
  /** Statements that return a `CompiledMacro`, given the names in `tier.ts`. */
  readonly source: string;
  readonly constants: readonly unknown[];
}

/** Each exit lists the values held in locals, so their number is bounded. */
const MOST_SLOTS = 8;

const TESTS: Partial<Record<CommandName, string>> = {
  ifGreater: ">",
  ifLess: "<",
  ifEqual: "===",
  ifNotGreater: "<=",
  ifNotLess: ">=",
  ifNotEqual: "!==",
};

const FOLDS: Partial<Record<CommandName, (a: number, b: number) => number>> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b + 0,
};

/** With `fixedBase`, literals are constants for the input base now in force. */
export function translate(
  machine: Machine,
  code: readonly Instruction[],
  fixedBase: boolean,
): Translation {
  return new Translator(machine, code, fixedBase).translate();
}

class Translator {
  readonly #out = new Emitter();
  #index = 0;
  /** What registers are known to hold since the last call. */
  readonly #held = new Map<number, Slot>();
  #baseChecked = false;
  #loops = false;

  constructor(
    private readonly machine: Machine,
    private readonly code: readonly Instruction[],
    private readonly fixedBase: boolean,
  ) {}

  translate(): Translation {
    const { code } = this;
    const out = this.#out;
    const start = this.#site(code.length);
    let reachable = true;
    for (; reachable && this.#index < code.length; this.#index++) {
      if (out.slots.length > MOST_SLOTS) out.flush();
      reachable = this.#modularProduct() || this.#command(code[this.#index]);
    }
    if (reachable) {
      out.flush();
      out.emit("return top;");
    }
    const locals = Array.from({ length: out.mostLocals }, (_, i) => `, v${i}`);
    const source = `
      ${out.constants.map((_, i) => `const c${i} = constants[${i}];`).join(" ")}
      return function run(top, depth, room) {
        let f, t${locals.join("")};
        room -= ${out.mostLocals + 30};
        ${this.#loops ? "for (;;)" : ""} {
          if ((meter.fuel -= ${code.length}) < 0 || room < 0) {
            return leave(${start}, top, depth);
          }
          ${out.lines.join("\n")}
        }
      };`;
    return { source, constants: out.constants };
  }

  #register(id: number): string {
    return this.#out.constant(this.machine.register(id));
  }

  #site(refund: number): string {
    const site: Site = { instruction: this.code[this.#index], refund };
    return this.#out.constant(site);
  }

  /** A statement that leaves the current command, not begun, to the interpreter. */
  #leave(slots: readonly Slot[] = this.#out.slots): string {
    const site = this.#site(this.code.length - this.#index);
    const values = slots.map((slot) => `, ${valueOf(slot)}`).join("");
    return `return leave(${site}, top - ${this.#out.taken}, depth${values});`;
  }

  #require(count: number): Slot[] {
    this.#out.require(count, () => this.#leave());
    return this.#out.slots.slice(this.#out.slots.length - count);
  }

  /** Returns whether the command after this one can be reached. */
  #command(instruction: Instruction): boolean {
    const { command, register } = instruction;
    const out = this.#out;
    const operands = this.#require(command.takes);
    const [a] = operands;
    if (command.conditional) return this.#conditional(instruction, operands);
    switch (command.name) {
      case "number":
        return this.#gives(this.#number(instruction));
      case "string":
        return this.#gives(out.literal(instruction.value));
      case "duplicate":
        return this.#gives(a, a);
      case "swap":
        return this.#gives(operands[1], a);
      case "drop":
        return this.#gives();
      case "rotate":
        return this.#rotate(a);
      case "clear":
        out.slots = [];
        out.flush();
        out.emit("top = 0;");
        return true;
      case "depth":
        return this.#gives(
          out.computed(`top + ${out.slots.length - out.taken}`),
        );
      case "callDepth":
        return this.#gives(out.computed("depth + 1"));
      case "load":
        return this.#gives(this.#load(register));
      case "store":
        this.#store(register, a);
        return this.#gives();
      case "pushRegister":
        out.emit(`${this.#register(register)}.cover(${this.#scoped});`);
        this.#store(register, a);
        return this.#gives();
      case "popRegister":
        return this.#gives(this.#popRegister(register));
      case "loadElement":
        return this.#gives(this.#loadElement(register, a));
      case "storeElement":
        this.#storeElement(register, operands);
        return this.#gives();
      case "divideWithRemainder":
        return this.#gives(
          this.#operation("divide", operands),
          this.#operation("remainder", operands),
        );
      case "execute":
        this.#gives();
        out.flush();
        this.#call(instruction, a.boxed, operands);
        return this.#afterCall();
      case "quit":
        return this.#quit(out.literal(2));
      case "quitLevels":
        return this.#quit(a);
    }
    if (operationOf(command) === undefined) return this.#giveUp();
    if (command === COMMANDS.setInputBase) this.#baseChecked = false;
    const result = this.#operation(command.name, operands);
    return command.gives > 0 ? this.#gives(result) : this.#gives();
  }

  /** Replaces the current command's operands. */
  #gives(...results: Slot[]): true {
    const { slots } = this.#out;
    slots.length -= this.code[this.#index].command.takes;
    slots.push(...results);
    return true;
  }

  #giveUp(): false {
    this.#out.emit(this.#leave());
    return false;
  }

  #number(instruction: Instruction): Slot {
    const { base, value } = instruction;
    if (base === ANY_BASE) return this.#out.literal(value);
    if (!this.fixedBase || base !== this.machine.inputBase) {
      return this.#operation("number", []);
    }
    if (!this.#baseChecked) {
      const leave = `{ rebase(); ${this.#leave()} }`;
      this.#out.emit(`if (machine.inputBase !== ${base}) ${leave}`);
    }
    this.#baseChecked = true;
    return this.#out.literal(value);
  }

  /** Calls the interpreter's own function, and leaves if that refuses. */
  #attempt(result: string, name: CommandName, operands: Slot[]): string {
    const out = this.#out;
    const call = [
      out.constant(operationOf(COMMANDS[name])),
      out.constant(this.code[this.#index]),
      ...operands.map(valueOf),
    ];
    return `if ((${result} = attempt(${call})) === undefined) ${this.#leave()}`;
  }

  #operation(name: CommandName, operands: Slot[]): Slot {
    const out = this.#out;
    const [x, y] = operands.map(({ constant }) =>
      typeof constant === "number" ? constant : NaN
    );
    const folded = FOLDS[name]?.(x, y);
    if (Number.isSafeInteger(folded)) return out.literal(folded!);

    const boxed = out.local();
    const inline = INLINE[name];
    if (inline === undefined) {
      out.emit(this.#attempt(boxed, name, operands));
      return { boxed, complete: true };
    }
    const [a, b] = operands.map((slot) => out.pairOf(slot));
    const pair = { digits: out.local(), scale: out.local() };
    out.emit(inline(pair, a, b));
    out.emit(`if (${isSafe(pair.digits)}) ${boxed} = undefined;`);
    out.emit(`else { ${this.#attempt(boxed, name, operands)}`);
    out.unpack(boxed, pair);
    out.emit("}");
    return { boxed, complete: false, pair };
  }

  /**
   * Takes `* m %` or `* c + m %` as one step where it can, because the product
   * of such a step often outgrows a double though the result never does.
   */
  #modularProduct(): boolean {
    const out = this.#out;
    const ahead = this.code.slice(this.#index, this.#index + 5);
    const shape = ahead.map(({ command }) => command.symbol || command.name);
    const length = /^\* ((number|l) \+ )?(number|l) %/.exec(shape.join(" "))
      ?.[0].split(" ").length;
    if (length === undefined) return false;
    const factors = this.#require(2);
    const terms = ahead.slice(1, length).filter(({ command }) =>
      !command.takes
    );
    const unknown = ({ command, base }: Instruction): boolean =>
      command === COMMANDS.number && base !== ANY_BASE &&
      !(this.fixedBase && base === this.machine.inputBase);
    if (terms.some(unknown)) return false;
    const slots = terms.map((term) =>
      term.command === COMMANDS.load
        ? this.#load(term.register)
        : this.#number(term)
    );
    if (slots.length === 1) slots.unshift(out.literal(0));
    const pairs = [...factors, ...slots].map((slot) => out.pairOf(slot));
    const digits = pairs.map((pair) => pair.digits);
    const fused = out.compute(
      `${allWhole(pairs)} ? +productRemainder(${digits}) : NaN`,
    );
    out.emit(`if (${fused} !== ${fused}) {`);
    for (const step of ahead.slice(0, length)) {
      this.#command(step);
      this.#index++;
    }
    this.#index--;
    const { boxed, pair } = out.slots.at(-1)!;
    out.emit(
      `} else { ${boxed} = undefined; ${pair!.digits} = ${fused}; ${
        pair!.scale
      } = 0; }`,
    );
    return true;
  }

  #load(id: number): Slot {
    const out = this.#out;
    const register = this.#register(id);
    const slot = this.#held.get(id) ?? {
      boxed: out.compute(`${register}.boxed`),
      complete: false,
      pair: {
        digits: out.compute(`${register}.digits`),
        scale: out.compute(`${register}.scale`),
      },
    };
    this.#held.set(id, slot);
    return slot;
  }

  #store(id: number, slot: Slot): void {
    const register = this.#register(id);
    const { digits, scale } = this.#out.pairOf(slot);
    this.#out.emit(
      `${register}.boxed = ${slot.boxed}; ${register}.written = true;
      ${register}.digits = ${digits}; ${register}.scale = ${scale};`,
    );
    this.#held.set(id, slot);
  }

  get #scoped(): boolean {
    return this.machine.dialect.scopedArrays;
  }

  #popRegister(id: number): Slot {
    const register = this.#register(id);
    const slot = this.#load(id);
    this.#held.delete(id);
    this.#out.emit(
      `if (${register}.covered.length > 0) ${register}.uncover(${this.#scoped});
      else ${this.#attempt("t", "popRegister", [])}`,
    );
    return slot;
  }

  /** A condition: `index` is a plain index and the register has an array. */
  #isReady(id: number, index: Slot): string {
    const { digits, scale } = this.#out.pairOf(index);
    return `${scale} === 0 && ${digits} >= 0 &&
      (f = ${this.#register(id)}.array) !== null`;
  }

  #loadElement(id: number, index: Slot): Slot {
    const boxed = this.#out.local();
    this.#out.emit(
      `if (${this.#isReady(id, index)}) ${boxed} = f.get(${index.pair!.digits});
      else ${this.#attempt(boxed, "loadElement", [index])}`,
    );
    return { boxed, complete: true };
  }

  #storeElement(id: number, [value, index]: Slot[]): void {
    this.#out.emit(
      `if (!(${this.#isReady(id, index)} &&
        f.setQuickly(${index.pair!.digits}, ${valueOf(value)}, machine.era)))
        ${this.#attempt("t", "storeElement", [value, index])}`,
    );
  }

  #rotate({ constant: count }: Slot): boolean {
    if (typeof count !== "number" || Math.abs(count) > MOST_SLOTS) {
      return this.#giveUp();
    }
    this.#require(Math.abs(count) + 1);
    this.#gives();
    rotate(this.#out.slots, count);
    return true;
  }

  #quit(levels: Slot): false {
    const out = this.#out;
    const { digits, scale } = out.pairOf(levels);
    const usual = `${scale} === 0 && ${digits} > 0 && ${digits} <= depth`;
    out.emit(`if (!(${usual})) ${this.#leave()}`);
    this.#gives();
    out.flush();
    const refund = this.code.length - this.#index - 1;
    out.emit(`return unwind(top, depth - ${digits}, ${refund});`);
    return false;
  }

  #conditional(instruction: Instruction, operands: Slot[]): boolean {
    const out = this.#out;
    const [second, top] = operands;
    out.emit(difference(out.pairOf(second), out.pairOf(top)));
    out.emit(
      `if (t !== t && (t = +order(${
        operands.map(valueOf)
      })) !== t) ${this.#leave()}`,
    );
    this.#gives();
    out.flush();
    const branch = (id: number): void =>
      this.#call(
        instruction,
        out.compute(`${this.#register(id)}.boxed`),
        operands,
      );
    out.emit(`if (t ${TESTS[instruction.command.name]} 0) {`);
    branch(instruction.register);
    if (instruction.elseRegister !== NO_REGISTER) {
      out.emit("} else {");
      branch(instruction.elseRegister);
    }
    out.emit("}");
    return this.#afterCall();
  }

  /** The slots are flushed; `operands` go back if `target` is not ready to run. */
  #call(instruction: Instruction, target: string, operands: Slot[]): void {
    const out = this.#out;
    const { macro, next } = instruction;
    const levels = next ? 1 : this.machine.frames.levelsOf(instruction);
    let callee = `${target}?.entry?.compiled ?? warm(${target})`;
    if (this.code[0] === macro.entry) {
      const isSelf = `${target} === ${out.constant(macro)}`;
      if (next === null) {
        out.emit(`if (${isSelf}) { depth += ${levels}; continue; }`);
        this.#loops = true;
      } else callee = `${isSelf} ? run : ${callee}`;
    }
    const site = this.#site(this.code.length - this.#index - 1);
    out.emit(
      `if ((f = ${callee}) === undefined)
        ${this.#leave(operands)}
      if ((top = settle(f(top, depth + ${levels}, room), ${site}, depth)) < 0)
        return top;`,
    );
  }

  /** A called macro may have changed anything. */
  #afterCall(): true {
    this.#held.clear();
    this.#baseChecked = false;
    this.#out.freeLocals();
    return true;
  }
}
