/** Translates the commands that neither call nor leave a macro. */
import { type CommandName, COMMANDS } from "../../language/commands.ts";
import { ANY_BASE, type Instruction } from "../../language/program.ts";
import { operationOf, rotate } from "../control.ts";
import type { Machine } from "../machine.ts";
import { type Emitter, type Slot, valueOf } from "./emitter.ts";
import type { Scope } from "./scope.ts";
import { isSafe, SHORT_FORMS } from "./short_forms.ts";

/** Each exit lists the values held in locals, so their number is bounded. */
export const MOST_SLOTS = 8;

const FOLDS: Partial<Record<CommandName, (a: number, b: number) => number>> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b + 0,
};

export class ValueTranslator {
  constructor(
    private readonly machine: Machine,
    private readonly out: Emitter,
    private readonly scope: Scope,
    /** Literals are constants for the input base now in force. */
    private readonly assumesBase: boolean,
  ) {}

  /** Returns `false` for a command that only the interpreter can do. */
  translate(): boolean {
    return this.#command();
  }

  #command(): boolean {
    const { out, scope } = this;
    const { command } = scope.instruction;
    const operands = scope.require(command.takes);
    if (command === COMMANDS.rotate) return this.#rotate(operands[0]);
    const results = this.#results(scope.instruction, operands);
    if (results !== undefined) scope.gives(...results);
    if (command === COMMANDS.setInputBase) out.path.baseChecked = false;
    return results !== undefined;
  }

  #results(instruction: Instruction, operands: Slot[]): Slot[] | undefined {
    const { out } = this;
    const { command, register } = instruction;
    const [a, b] = operands;
    switch (command.name) {
      case "number":
        return [this.#number(instruction)];
      case "string":
        return [out.literal(instruction.value)];
      case "duplicate":
        return [a, a];
      case "swap":
        return [b, a];
      case "drop":
        return [];
      case "clear":
        out.path.slots = [];
        out.flush();
        out.emit("top = 0;");
        return [];
      case "depth":
        return [
          out.computed(`top + ${out.path.slots.length - out.path.taken}`),
        ];
      case "callDepth":
        return [out.computed(`depth + ${this.scope.levels + 1}`)];
      case "load":
        return [this.load(register)];
      case "pushRegister":
        out.emit(`${this.#register(register)}.cover(${this.#scoped});`);
        return this.#store(register, a);
      case "store":
        return this.#store(register, a);
      case "popRegister":
        return [this.#popRegister(register)];
      case "loadElement":
        return [this.#loadElement(register, a)];
      case "storeElement":
        return this.#storeElement(register, a, b);
      case "divideWithRemainder":
        return [
          this.#operation("divide", operands),
          this.#operation("remainder", operands),
        ];
    }
    if (operationOf(command) === undefined) return undefined;
    return [this.#operation(command.name, operands)].slice(0, command.gives);
  }

  #isConstant({ base }: Instruction): boolean {
    return base === ANY_BASE ||
      (this.assumesBase && base === this.machine.inputBase);
  }

  #number(instruction: Instruction): Slot {
    const { base, value } = instruction;
    const { path } = this.out;
    if (!this.#isConstant(instruction)) return this.#operation("number", []);
    if (base !== ANY_BASE && !path.baseChecked) {
      this.scope.assume("base", `machine.inputBase === ${base}`);
      path.baseChecked = true;
    }
    return this.out.literal(value);
  }

  /** Calls the interpreter's own function, and leaves if that refuses. */
  #attempt(result: string, name: CommandName, operands: Slot[]): string {
    const { out, scope } = this;
    const call = [
      out.constant(operationOf(COMMANDS[name])),
      out.constant(scope.instruction),
      ...operands.map(valueOf),
    ];
    return `if ((${result} = attempt(${call})) === undefined) ${scope.leave()}`;
  }

  #operation(name: CommandName, operands: Slot[]): Slot {
    const { out } = this;
    const [x, y] = operands.map(({ constant }) =>
      typeof constant === "number" ? constant : NaN
    );
    const folded = FOLDS[name]?.(x, y);
    if (Number.isSafeInteger(folded)) return out.literal(folded!);

    const boxed = out.local();
    const shortForm = SHORT_FORMS[name];
    if (shortForm === undefined) {
      out.emit(this.#attempt(boxed, name, operands));
      return { boxed, complete: true };
    }
    const [a, b] = operands.map((slot) => out.pairOf(slot));
    const pair = { digits: out.local(), scale: out.local() };
    out.emit(shortForm(pair, a, b));
    out.emit(`if (${isSafe(pair.digits)}) ${boxed} = undefined;`);
    out.emit(`else { ${this.#attempt(boxed, name, operands)}`);
    out.unpack(boxed, pair);
    out.emit("}");
    return { boxed, complete: false, pair };
  }

  #register(id: number): string {
    return this.out.constant(this.machine.register(id));
  }

  load(id: number): Slot {
    const { out } = this;
    const register = this.#register(id);
    const slot = out.path.held.get(id) ?? {
      boxed: out.compute(`${register}.boxed`),
      complete: false,
      pair: {
        digits: out.compute(`${register}.digits`),
        scale: out.compute(`${register}.scale`),
      },
      guess: this.machine.register(id).boxed,
    };
    out.path.held.set(id, slot);
    return slot;
  }

  #store(id: number, slot: Slot): [] {
    const register = this.#register(id);
    const { digits, scale } = this.out.pairOf(slot);
    this.out.emit(
      `${register}.boxed = ${slot.boxed}; ${register}.written = true;
      ${register}.digits = ${digits}; ${register}.scale = ${scale};`,
    );
    this.out.path.held.set(id, slot);
    return [];
  }

  get #scoped(): boolean {
    return this.machine.dialect.scopedArrays;
  }

  #popRegister(id: number): Slot {
    const register = this.#register(id);
    const slot = this.load(id);
    this.out.path.held.delete(id);
    this.out.emit(
      `if (${register}.covered.length > 0) ${register}.uncover(${this.#scoped});
      else ${this.#attempt("t", "popRegister", [])}`,
    );
    return slot;
  }

  /** A condition: `index` is a plain index, and `f` is the register's array. */
  #isReady(id: number, index: Slot): string {
    const { digits, scale } = this.out.pairOf(index);
    return `${scale} === 0 && ${digits} >= 0 && (f = ${
      this.#register(id)
    }.array) !== null`;
  }

  #loadElement(id: number, index: Slot): Slot {
    const boxed = this.out.local();
    this.out.emit(
      `if (${this.#isReady(id, index)}) ${boxed} = f.get(${index.pair!.digits});
      else ${this.#attempt(boxed, "loadElement", [index])}`,
    );
    return { boxed, complete: true };
  }

  #storeElement(id: number, value: Slot, index: Slot): [] {
    this.out.emit(
      `if (!(${this.#isReady(id, index)} &&
        f.setQuickly(${index.pair!.digits}, ${valueOf(value)}, machine.era)))
        ${this.#attempt("t", "storeElement", [value, index])}`,
    );
    return [];
  }

  #rotate({ constant: count }: Slot): boolean {
    if (typeof count !== "number" || Math.abs(count) > MOST_SLOTS) return false;
    this.scope.require(Math.abs(count) + 1);
    this.scope.gives();
    rotate(this.out.path.slots, count);
    return true;
  }
}
