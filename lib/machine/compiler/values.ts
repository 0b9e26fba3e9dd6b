/**
 * Translates the commands that neither call nor leave a macro.
 *
 * Invariants:
 * - Arithmetic tries its short form, then its wide form, then the interpreter's
 *   own function. Only the last may be slow or fail, and then the code leaves.
 * - A literal is a constant only after the input base has been checked on this
 *   path, or if it reads the same in every base.
 * - A name is read at each use, since any operation may be a `&define`.
 * - A store sets all four fields of the register's value.
 */
import { type CommandName, COMMANDS } from "../../language/commands.ts";
import { ANY_BASE, type Instruction } from "../../language/program.ts";
import { operationOf, rotate } from "../commands/control.ts";
import type { Machine } from "../state/machine.ts";
import { type Builder, type Code, DEPTH, js, type Name, TOP } from "./code.ts";
import { isSafe, SHORT_FORMS, wideForm } from "./forms.ts";
import type { Scope } from "./scope.ts";
import { type Result, type Slot, type Slots, valueOf } from "./slots.ts";

/** Each exit lists the values held in locals, so their number is bounded. */
export const MAX_SLOTS = 8;

const FOLDS: Partial<Record<CommandName, (a: number, b: number) => number>> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
};

export class ValueTranslator {
  constructor(
    private readonly machine: Machine,
    private readonly out: Builder,
    private readonly slots: Slots,
    private readonly scope: Scope,
    /** Literals are constants for the input base now in force. */
    private readonly assumesBase: boolean,
  ) {}

  /** Returns `false` for a command that only the interpreter can do. */
  translate(): boolean {
    const { slots, scope } = this;
    const { command } = scope.instruction;
    const operands = scope.require(command.takes);
    if (command === COMMANDS.rotate || command === COMMANDS["&roll"]) {
      return this.#rotate(operands[0]);
    }
    if (command === COMMANDS["&pick"]) return this.#pick(operands[0]);
    const results = this.#results(scope.instruction, operands);
    if (results !== undefined) scope.gives(...results);
    if (command === COMMANDS.setInputBase) slots.path.baseChecked = false;
    return results !== undefined;
  }

  #results(instruction: Instruction, operands: Slot[]): Slot[] | undefined {
    const { out, slots } = this;
    const { command, register } = instruction;
    const [a, b] = operands;
    switch (command.name) {
      case "number":
        return [this.#number(instruction)];
      case "string":
        return [slots.literal(instruction.value)];
      case "duplicate":
        return [a, a];
      case "swap":
        return [b, a];
      case "&over":
        return [a, b, a];
      case "drop":
        return [];
      case "clear":
        slots.path.slots = [];
        slots.flush();
        out.set(TOP, js`0`);
        return [];
      case "depth": {
        const { length } = slots.path.slots;
        return [slots.computed(js`${TOP} + ${length - slots.path.taken}`)];
      }
      case "callDepth":
        return [slots.computed(js`${DEPTH} + ${this.scope.levels + 1}`)];
      case "userWord":
        return [this.#numberNamed(instruction.name)];
      case "&break":
        this.scope.leaveIf(js`machine.stopsAtBreaks`);
        return [];
      case "load":
        if (this.machine.settings.strict) {
          this.scope.leaveIf(js`!${this.#register(register)}.written`);
        }
        return [this.load(register)];
      case "pushRegister":
        out.run(js`${this.#register(register)}.cover(${this.#scoped})`);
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
        return this.#divideWithRemainder(operands);
    }
    if (operationOf(command) === undefined) return undefined;
    return [this.#operation(operands)].slice(0, command.gives);
  }

  #number({ base, value }: Instruction): Slot {
    const { slots } = this;
    if (base === ANY_BASE) return slots.literal(value);
    if (!this.assumesBase || base !== this.machine.inputBase) {
      return this.#operation([]);
    }
    if (!slots.path.baseChecked) {
      this.scope.assume("base", js`machine.inputBase === ${base}`);
      slots.path.baseChecked = true;
    }
    return slots.literal(value);
  }

  /** Calls the interpreter's function for the current command. */
  #attempt(operands: Slot[]): Code {
    const { out, scope: { instruction } } = this;
    const known = [operationOf(instruction.command), instruction];
    return js`attempt(${[
      ...known.map((value) => out.constant(value)),
      ...operands.map(valueOf),
    ]})`;
  }

  #setOrLeave(name: Name, value: Code): void {
    this.out.set(name, value);
    this.scope.leaveIf(js`${name} === undefined`);
  }

  #shortForm(name: CommandName, operands: Slot[]): Result {
    const [a, b] = operands.map((slot) => this.slots.pairOf(slot));
    const result = this.slots.result();
    SHORT_FORMS[name]!(this.out, result.pair, a, b);
    return result;
  }

  #operation(operands: Slot[]): Slot {
    const { out, slots } = this;
    const { name } = this.scope.instruction.command;
    const [x, y] = operands.map(({ constant }) =>
      typeof constant === "number" ? constant : NaN
    );
    const folded = FOLDS[name]?.(x, y);
    if (Number.isSafeInteger(folded)) return slots.literal(folded!);

    if (SHORT_FORMS[name] === undefined) {
      const boxed = out.local();
      this.#setOrLeave(boxed, this.#attempt(operands));
      return { boxed, complete: true };
    }
    const result = this.#shortForm(name, operands);
    const { boxed, pair } = result;
    out.if(isSafe(pair.digits), () => out.set(boxed, js`undefined`), () => {
      const wide = wideForm(out, name, operands);
      const any = this.#attempt(operands);
      this.#setOrLeave(boxed, wide ? js`${wide} ?? ${any}` : any);
      slots.unpack(boxed, pair);
    });
    return result;
  }

  #divideWithRemainder(operands: Slot[]): Slot[] {
    const { out, slots } = this;
    const results = [
      this.#shortForm("divide", operands),
      this.#shortForm("remainder", operands),
    ];
    const [whole, rest] = results.map(({ pair }) => isSafe(pair.digits));
    out.if(js`${whole} && ${rest}`, () => {
      for (const { boxed } of results) out.set(boxed, js`undefined`);
    }, () =>
      out.with(js`divideBoth(${operands.map(valueOf)})`, (both) => {
        this.scope.leaveIf(js`${both} === undefined`);
        results.forEach(({ boxed, pair }, i) => {
          out.set(boxed, js`${both}[${i}]`);
          slots.unpack(boxed, pair);
        });
      }));
    return results;
  }

  #register(id: number): Code {
    return this.out.constant(this.machine.register(id));
  }

  load(id: number): Slot {
    const { out, slots: { path } } = this;
    const register = this.#register(id);
    const slot = path.cached.get(id) ?? {
      boxed: out.compute(js`${register}.boxed`),
      complete: false,
      pair: {
        digits: out.compute(js`${register}.digits`),
        scale: out.compute(js`${register}.scale`),
      },
      guess: this.machine.register(id).boxed,
    };
    path.cached.set(id, slot);
    return slot;
  }

  /** Its `boxed` is `undefined` once the name holds anything else. */
  macroNamed(name: string): Slot {
    const binding = this.machine.names.bindingOf(name);
    const boxed = this.out.compute(js`${this.out.constant(binding)}.macro`);
    return { boxed, complete: false, guess: binding.macro };
  }

  #numberNamed(name: string): Slot {
    const { out } = this;
    const binding = out.constant(this.machine.names.bindingOf(name));
    const boxed = out.local();
    this.#setOrLeave(boxed, js`${binding}.number`);
    const digits = out.compute(js`${binding}.digits`);
    const scale = out.compute(js`${binding}.scale`);
    return { boxed, complete: true, pair: { digits, scale } };
  }

  #store(id: number, slot: Slot): [] {
    const { out, slots } = this;
    const register = this.#register(id);
    const { digits, scale } = slots.pairOf(slot);
    out.run(js`${register}.boxed = ${slot.boxed}`);
    out.run(js`${register}.written = true`);
    out.run(js`${register}.digits = ${digits}`);
    out.run(js`${register}.scale = ${scale}`);
    slots.path.cached.set(id, slot);
    return [];
  }

  get #scoped(): boolean {
    return this.machine.dialect.scopedArrays;
  }

  #popRegister(id: number): Slot {
    const { out } = this;
    const register = this.#register(id);
    const slot = this.load(id);
    this.slots.path.cached.delete(id);
    out.if(
      js`${register}.covered.length > 0`,
      () => out.run(js`${register}.uncover(${this.#scoped})`),
      () => this.scope.leaveIf(js`${this.#attempt([])} === undefined`),
    );
    return slot;
  }

  /** `body` gets the array, and the condition that it exists and the index is a short integer. */
  #withArray(
    id: number,
    index: Slot,
    body: (array: Code, at: Code, isReady: Code) => void,
  ): void {
    const { digits, scale } = this.slots.pairOf(index);
    this.out.with(js`${this.#register(id)}.array`, (array) =>
      body(
        array,
        digits,
        js`${scale} === 0 && ${digits} >= 0 && ${array} !== null`,
      ));
  }

  #loadElement(id: number, index: Slot): Slot {
    const { out } = this;
    const boxed = out.local();
    this.#withArray(id, index, (array, at, isReady) =>
      out.if(
        isReady,
        () => out.set(boxed, js`${array}.get(${at})`),
        () => this.#setOrLeave(boxed, this.#attempt([index])),
      ));
    return { boxed, complete: true };
  }

  #storeElement(id: number, value: Slot, index: Slot): [] {
    this.#withArray(id, index, (array, at, isReady) => {
      const quickly = js`${array}.setQuickly(${at}, ${
        valueOf(value)
      }, machine.era)`;
      const slowly = this.#attempt([value, index]);
      this.scope.leaveIf(
        js`!(${isReady} && ${quickly}) && ${slowly} === undefined`,
      );
    });
    return [];
  }

  #pick({ constant: place }: Slot): boolean {
    if (typeof place !== "number" || place < 1 || place > MAX_SLOTS) {
      return false;
    }
    this.scope.gives(this.scope.require(place + 1)[0]);
    return true;
  }

  #rotate({ constant: count }: Slot): boolean {
    if (typeof count !== "number" || Math.abs(count) > MAX_SLOTS) return false;
    this.scope.require(Math.abs(count) + 1);
    this.scope.gives();
    rotate(this.slots.path.slots, count);
    return true;
  }
}
