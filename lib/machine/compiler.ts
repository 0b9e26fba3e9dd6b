/**
 * Translates a macro into the source of a JavaScript function.
 *
 * The function takes `top` (the stack's height), `depth` (the levels of macros)
 * and `room` (how much deeper JavaScript calls may go). It returns the new
 * height, or a negative `Exit`. Values stay in local variables, and reach the
 * real stack only at a call or at the end.
 *
 * Compiled code never reports anything. Where a command would fail, pause or
 * do something rare, the code puts its operands back and leaves the command to
 * the interpreter.
 *
 * The source holds only integers and names of our own. Strings, long numbers
 * and registers are reached through the `constants` array.
 */
import { type CommandName, COMMANDS } from "../language/commands.ts";
import {
  ANY_BASE,
  type Instruction,
  NO_REGISTER,
} from "../language/program.ts";
import { operationOf, rotate } from "./control.ts";
import { INLINE, type Slot } from "./inline.ts";
import type { Machine } from "./machine.ts";

/** A point where compiled code may hand over to the interpreter. */
export interface Site {
  readonly instruction: Instruction;
  /** The steps paid for at the macro's start that have not been taken. */
  readonly refund: number;
}

export interface Translation {
  /** The body of a function of `Runtime` that returns a `CompiledMacro`. */
  readonly source: string;
  readonly constants: readonly unknown[];
  readonly sites: readonly Site[];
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

/** With `fixedBase`, literals are constants for the input base now in force. */
export function translate(
  machine: Machine,
  code: readonly Instruction[],
  fixedBase: boolean,
): Translation {
  return new Translator(machine, code, fixedBase).translate();
}

class Translator {
  readonly #lines: string[] = [];
  readonly #constants: unknown[] = [];
  readonly #sites: Site[] = [];
  #locals = 0;
  #index = 0;
  /** The values above the real stack, top last. */
  #slots: Slot[] = [];
  /** How many values below `top` have been taken into slots. */
  #taken = 0;
  /** Values known since the last call: of registers, and below `top`. */
  readonly #registerValues = new Map<number, Slot>();
  #stackValues: Slot[] = [];
  #baseChecked = false;

  constructor(
    private readonly machine: Machine,
    private readonly code: readonly Instruction[],
    private readonly fixedBase: boolean,
  ) {}

  translate(): Translation {
    const { code } = this;
    const unpaid = this.#site(0);
    let goesOn = true;
    for (; goesOn && this.#index < code.length; this.#index++) {
      if (this.#slots.length > MOST_SLOTS) this.#flush();
      goesOn = this.#instruction(code[this.#index]);
    }
    if (goesOn) {
      this.#flush();
      this.#emit("return top;");
    }
    const locals = Array.from({ length: this.#locals }, (_, i) => `, v${i}`);
    const source = [
      ...this.#constants.map((_, i) => `const c${i} = constants[${i}];`),
      "return function run(top, depth, room) {",
      `let f${locals.join("")};`,
      // A frame's size on the JavaScript stack grows with its locals.
      `room -= ${this.#locals + 24};`,
      "for (;;) {",
      `if (meter.fuel < ${code.length} || room < 0)`,
      `  return leave(${unpaid}, top, depth);`,
      `meter.fuel -= ${code.length};`,
      ...this.#lines,
      "}};",
    ].join("\n");
    return { source, constants: this.#constants, sites: this.#sites };
  }

  #emit(line: string): void {
    this.#lines.push(line);
  }

  #constant(value: unknown): string {
    const known = this.#constants.indexOf(value);
    return `c${known >= 0 ? known : this.#constants.push(value) - 1}`;
  }

  #register(id: number): string {
    return this.#constant(this.machine.register(id));
  }

  #local(): string {
    return `v${this.#locals++}`;
  }

  #compute(expression: string): Slot {
    const code = this.#local();
    this.#emit(`${code} = ${expression};`);
    return { code };
  }

  #site(refund: number): number {
    const instruction = this.code[this.#index];
    return this.#sites.push({ instruction, refund }) - 1;
  }

  /** A statement that leaves the current command, not begun, to the interpreter. */
  #leave(slots: readonly Slot[] = this.#slots, taken = this.#taken): string {
    const site = this.#site(this.code.length - this.#index);
    const values = slots.map(({ code }) => `, ${code}`).join("");
    return `return leave(${site}, top - ${taken}, depth${values});`;
  }

  /** Brings values into slots until there are `count`. */
  #require(count: number): void {
    const deepest = this.#taken + count - this.#slots.length;
    if (deepest <= this.#taken) return;
    this.#emit(`if (top < ${deepest}) ${this.#leave()}`);
    while (this.#taken < deepest) {
      const slot = this.#compute(`stack[top - ${++this.#taken}]`);
      this.#slots.unshift(slot);
      this.#stackValues.unshift(slot);
    }
  }

  /** Writes the slots to the real stack, and moves `top` to match. */
  #flush(): void {
    this.#slots.forEach((slot, i) => {
      if (slot === this.#stackValues[i]) return;
      this.#emit(`stack[top + ${i - this.#taken}] = ${slot.code};`);
    });
    const growth = this.#slots.length - this.#taken;
    if (growth !== 0) this.#emit(`top += ${growth};`);
    this.#slots = [];
    this.#stackValues = [];
    this.#taken = 0;
  }

  /** Returns whether the command after this one can be reached. */
  #instruction(instruction: Instruction): boolean {
    const { command, register } = instruction;
    this.#require(command.takes);
    const slots = this.#slots;
    if (command.conditional) return this.#conditional(instruction);
    switch (command.name) {
      case "number":
        this.#number(instruction);
        break;
      case "string":
        slots.push({ code: this.#constant(instruction.value) });
        break;
      case "duplicate":
        slots.push(slots.at(-1)!);
        break;
      case "swap":
        rotate(slots, 2);
        break;
      case "drop":
        slots.pop();
        break;
      case "rotate":
        return this.#rotate();
      case "clear":
        this.#slots = [];
        this.#taken = 0;
        this.#flush();
        this.#emit("top = 0;");
        break;
      case "depth":
        slots.push(this.#compute(`top + ${slots.length - this.#taken}`));
        break;
      case "callDepth":
        slots.push(this.#compute("depth + 1"));
        break;
      case "load":
        slots.push(this.#valueOf(register));
        break;
      case "store":
        this.#emit(
          `${this.#register(register)}.value = ${slots.at(-1)!.code};`,
        );
        this.#registerValues.set(register, slots.pop()!);
        break;
      case "divideWithRemainder":
        this.#divideWithRemainder(instruction);
        break;
      case "execute":
        return this.#execute(instruction);
      case "quit":
        return this.#quit({ code: "2", integer: 2 });
      case "quitLevels":
        return this.#quit(slots.at(-1)!);
      default:
        if (operationOf(command) === undefined) return this.#giveUp();
        this.#operation(instruction);
    }
    return true;
  }

  #giveUp(): false {
    this.#emit(this.#leave());
    return false;
  }

  #valueOf(id: number): Slot {
    const slot = this.#registerValues.get(id) ??
      this.#compute(`${this.#register(id)}.value ?? 0`);
    this.#registerValues.set(id, slot);
    return slot;
  }

  #number(instruction: Instruction): void {
    const { base, value } = instruction;
    if (base !== ANY_BASE) {
      if (!this.fixedBase || base !== this.machine.inputBase) {
        return this.#operation(instruction);
      }
      if (!this.#baseChecked) {
        const leave = this.#leave();
        this.#emit(`if (machine.inputBase !== ${base}) { rebase(); ${leave} }`);
      }
      this.#baseChecked = true;
    }
    this.#slots.push(
      typeof value === "number"
        ? { code: `(${value})`, integer: value }
        : { code: this.#constant(value) },
    );
  }

  #operation(instruction: Instruction): void {
    const { command, register } = instruction;
    const operands = this.#slots.slice(this.#slots.length - command.takes);
    const result = this.#apply(instruction, command.name, operands);
    this.#slots.length -= command.takes;
    if (command.gives > 0) this.#slots.push(result);
    if (command === COMMANDS.setInputBase) this.#baseChecked = false;
    if (command === COMMANDS.popRegister) this.#registerValues.delete(register);
    if (command === COMMANDS.pushRegister) {
      this.#registerValues.set(register, operands[0]);
    }
  }

  /** Tries the command's inline form, then the interpreter's own function. */
  #apply(instruction: Instruction, name: CommandName, operands: Slot[]): Slot {
    const result = this.#local();
    const inline = INLINE[name]?.({
      operands,
      result,
      register: instruction.command.hasRegister
        ? this.#register(instruction.register)
        : "",
      dialect: this.machine.dialect,
    });
    if (typeof inline === "object") return inline;
    const call = [
      this.#constant(operationOf(COMMANDS[name])),
      this.#constant(instruction),
      ...operands.map(({ code }) => code),
    ];
    const slow = `(${result} = attempt(${call.join(", ")})) === undefined`;
    const failed = inline === undefined ? slow : `!(${inline}) && ${slow}`;
    this.#emit(`if (${failed}) ${this.#leave()}`);
    return { code: result };
  }

  #divideWithRemainder(instruction: Instruction): void {
    const operands = this.#slots.slice(-2);
    const quotient = this.#apply(instruction, "divide", operands);
    const remainder = this.#apply(instruction, "remainder", operands);
    this.#slots.splice(-2, 2, quotient, remainder);
  }

  #rotate(): boolean {
    const count = this.#slots.at(-1)!.integer ?? Infinity;
    if (Math.abs(count) > MOST_SLOTS) return this.#giveUp();
    this.#require(Math.abs(count) + 1);
    this.#slots.pop();
    rotate(this.#slots, count);
    return true;
  }

  #quit({ code: levels }: Slot): false {
    const usable = `typeof ${levels} === "number" && ${levels} > 0`;
    this.#emit(`if (!(${usable} && ${levels} <= depth)) ${this.#leave()}`);
    this.#slots.length -= this.code[this.#index].command.takes;
    this.#flush();
    const refund = this.code.length - this.#index - 1;
    if (refund > 0) this.#emit(`meter.fuel += ${refund};`);
    this.#emit(`return unwind(top, depth - ${levels});`);
    return false;
  }

  #execute(instruction: Instruction): boolean {
    const target = this.#slots.pop()!;
    this.#flush();
    this.#call(instruction, target.code, [target]);
    this.#forget();
    return true;
  }

  #conditional(instruction: Instruction): boolean {
    const [second, top] = this.#slots.slice(-2);
    const [a, b] = [second.code, top.code];
    const met = this.#local();
    const test = TESTS[instruction.command.name];
    this.#emit(
      `if (typeof ${a} === "number" && typeof ${b} === "number")
        ${met} = ${b} ${test} ${a};
      else if ((${met} = shortCompare(${b}, ${a}) ?? order(${a}, ${b})) !== undefined)
        ${met} = ${met} ${test} 0;
      else ${this.#leave()}`,
    );
    this.#slots.length -= 2;
    this.#flush();
    const branch = (id: number): void => {
      const target = this.#compute(`${this.#register(id)}.value`).code;
      this.#call(instruction, target, [second, top]);
    };
    this.#emit(`if (${met}) {`);
    branch(instruction.register);
    if (instruction.elseRegister !== NO_REGISTER) {
      this.#emit("} else {");
      branch(instruction.elseRegister);
    }
    this.#emit("}");
    this.#forget();
    return true;
  }

  /** The slots are flushed; `operands` go back if `target` is not ready to run. */
  #call(instruction: Instruction, target: string, operands: Slot[]): void {
    const isTail = instruction.next === null;
    const levels = isTail ? this.machine.frames.levelsOf(instruction) : 1;
    if (isTail) {
      const self = this.#constant(instruction.macro);
      this.#emit(
        `if (${target} === ${self}) { depth += ${levels}; continue; }`,
      );
    }
    const site = this.#site(this.code.length - this.#index - 1);
    this.#emit(
      `if ((f = ${target}?.compiled ?? warm(${target})) === undefined)
        ${this.#leave(operands, 0)}
      if ((top = f(top, depth + ${levels}, room)) < 0 &&
        (top = settle(top, ${site}, depth)) < 0) return top;`,
    );
  }

  /** A called macro may have changed anything. */
  #forget(): void {
    this.#registerValues.clear();
    this.#baseChecked = false;
  }
}
