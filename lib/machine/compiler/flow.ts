/**
 * Translates a macro, or the rest of one, into the source of a function. This
 * file writes the calls, conditionals and exits; `values.ts` has the rest.
 *
 * The function takes `top` (the stack's height), `depth` (the levels of macros)
 * and `room` (how much deeper JavaScript calls may go). It returns the new
 * height, or a negative code that `tier.ts` explains.
 *
 * Invariants:
 * - Compiled code never reports anything. Where a command would fail, pause or
 *   do something rare, the code leaves it to the interpreter.
 * - No value is held in a slot across a real call or a loop iteration, and
 *   after a call nothing is known of the registers or the input base.
 * - Every path through a call's block ends in an arrival, a loop or a return.
 */
import { type CommandName, COMMANDS } from "../../language/commands.ts";
import { type Instruction, NO_REGISTER } from "../../language/program.ts";
import type { Machine } from "../state/machine.ts";
import { Builder, type Code, DEPTH, js, ROOM, TOP } from "./code.ts";
import { difference, wideDifference } from "./forms.ts";
import { instructionsFrom, Planner } from "./plan.ts";
import { type Assumption, type Block, Scope } from "./scope.ts";
import { type Arrival, type Slot, Slots, valueOf } from "./slots.ts";
import { MAX_SLOTS, ValueTranslator } from "./values.ts";

export interface Translation {
  /** Statements that return a `CompiledMacro`, given the names in `tier.ts`. */
  readonly source: string;
  readonly constants: readonly unknown[];
  /** How many commands were translated, including those of inlined macros. */
  readonly commands: number;
}

/** The cells of the JavaScript stack that a frame takes besides its locals. */
const FRAME_OVERHEAD = 34;

const TESTS: Partial<Record<CommandName, Code>> = {
  ifGreater: js`> 0`,
  ifLess: js`< 0`,
  ifEqual: js`=== 0`,
  ifNotGreater: js`<= 0`,
  ifNotLess: js`>= 0`,
  ifNotEqual: js`!== 0`,
};

/** `undefined` if the macro is too long. */
export function translate(
  machine: Machine,
  entry: Instruction,
  assumes: Readonly<Record<Assumption, boolean>>,
): Translation | undefined {
  const code = instructionsFrom(entry);
  return code && new FlowTranslator(machine, assumes).translate(code);
}

class FlowTranslator {
  readonly #out = new Builder();
  readonly #slots = new Slots(this.#out);
  readonly #planner: Planner;
  #hasCalled = false;

  constructor(
    private readonly machine: Machine,
    private readonly assumes: Readonly<Record<Assumption, boolean>>,
  ) {
    this.#planner = new Planner(machine, assumes.callee);
  }

  translate(code: readonly Instruction[]): Translation {
    const out = this.#out;
    const frame = out.place();
    out.loop(() => {
      const payment = out.place();
      if (this.#body(new Scope(out, this.#slots, code))) {
        this.#slots.flush();
        out.return(TOP);
      }
      // This check covers the inlined steps too, up to the first real call.
      const left = js`(meter.fuel -= ${code.length})`;
      out.writeAt(payment, () =>
        new Scope(out, new Slots(out), code)
          .leaveIf(
            js`${left} < ${this.#planner.inlined} || ${ROOM} < 0 && outOfRoom()`,
          ));
    });
    const cells = out.localCount + FRAME_OVERHEAD;
    out.writeAt(frame, () => out.set(ROOM, js`${ROOM} - ${cells}`));
    const commands = code.length + this.#planner.inlined;
    return { source: out.source(), constants: out.constants, commands };
  }

  /** Returns whether the end of the macro can be reached. */
  #body(scope: Scope): boolean {
    const slots = this.#slots;
    const values = new ValueTranslator(
      this.machine,
      this.#out,
      slots,
      scope,
      this.assumes.base,
    );
    for (; scope.index < scope.code.length; scope.index++) {
      if (slots.path.slots.length > MAX_SLOTS) slots.flush();
      const { command } = scope.instruction;
      if (command === COMMANDS.quit) return this.#quit(scope, slots.literal(2));
      if (command === COMMANDS.quitLevels) {
        return this.#quit(scope, scope.require(1)[0]);
      }
      if (this.#isCall(scope.instruction)) {
        if (!this.#callCommand(scope, values)) return false;
      } else if (!values.translate()) {
        scope.leave();
        return false;
      }
    }
    return true;
  }

  /** A user's word is taken for a call unless it is a number now. */
  #isCall({ command, name }: Instruction): boolean {
    return command === COMMANDS.userWord
      ? this.machine.names.bindingOf(name).number === undefined
      : command.conditional || command === COMMANDS.execute;
  }

  /** `body` never falls through. */
  #branch(condition: Code, body: () => void): void {
    this.#out.if(condition, () => this.#slots.inBranch(body));
  }

  #arrive(block: Block): void {
    block.arrivals.push(this.#slots.arrival());
    this.#out.leaveBlock(block.label);
  }

  /** Translates a command that calls. Returns whether any path continues after it. */
  #callCommand(scope: Scope, values: ValueTranslator): boolean {
    const { command, name, register, elseRegister } = scope.instruction;
    const operands = scope.require(command.takes);
    const order = command.conditional && this.#order(scope, operands);
    const arrivals: Arrival[] = [];
    this.#out.block((label) => {
      scope.block = { label, arrivals };
      if (!order) {
        return this.#call(scope, operands[0] ?? values.macroNamed(name));
      }
      this.#branch(
        js`${order} ${TESTS[command.name]!}`,
        () => this.#call(scope, values.load(register)),
      );
      if (elseRegister !== NO_REGISTER) {
        return this.#call(scope, values.load(elseRegister));
      }
      scope.gives();
      this.#arrive(scope.block);
    });
    if (arrivals.length > 0) this.#slots.join(arrivals);
    return arrivals.length > 0;
  }

  /** A number with the sign of top - second. */
  #order(scope: Scope, operands: Slot[]): Code {
    const out = this.#out;
    const [second, top] = operands.map((slot) => this.#slots.pairOf(slot));
    const order = out.local();
    difference(out, order, second, top);
    const isUndecided = js`${order} !== ${order}`;
    out.if(isUndecided, () => {
      out.set(order, wideDifference(out, operands[0], operands[1]));
      out.if(
        isUndecided,
        () => out.set(order, js`+order(${operands.map(valueOf)})`),
      );
      scope.leaveIf(isUndecided);
    });
    return order;
  }

  /** Ends the current path, at the block of `scope` or of one around it. */
  #call(scope: Scope, { boxed, guess }: Slot): void {
    const out = this.#out;
    const { instruction } = scope;
    const levels = scope.levels +
      (instruction.next ? 1 : this.machine.frames.levelsOf(instruction));
    const plan = this.#planner.plan(scope, guess);
    const lookUp = js`(${boxed})?.entry?.compiled ?? warm(${boxed})`;
    if (plan.kind === "call") return this.#realCall(scope, lookUp, levels);

    const asPlanned = js`${boxed} === ${out.constant(plan.macro)}`;
    switch (plan.kind) {
      case "inline":
        scope.assume("callee", asPlanned);
        scope.gives();
        return this.#inline(
          new Scope(out, this.#slots, plan.code, levels, scope),
        );
      case "loop":
        scope.assume("callee", asPlanned);
        return this.#loop(scope, levels);
      case "loopOrCall":
        this.#branch(asPlanned, () => this.#loop(scope, levels));
        return this.#realCall(scope, lookUp, levels);
      case "recurseOrCall":
        return this.#realCall(
          scope,
          js`${asPlanned} ? run : ${lookUp}`,
          levels,
        );
    }
  }

  #loop(scope: Scope, levels: number): void {
    scope.gives();
    this.#slots.flush();
    this.#out.set(DEPTH, js`${DEPTH} + ${levels}`);
    this.#out.repeat();
  }

  #realCall(scope: Scope, callee: Code, levels: number): void {
    const out = this.#out;
    const slots = this.#slots;
    out.with(callee, (run) => {
      scope.leaveIf(js`${run} === undefined`);
      scope.gives();
      slots.flush();
      out.set(TOP, js`${run}(${TOP}, ${DEPTH} + ${levels}, ${ROOM})`);
    });
    // The callee may have changed anything, or be leaving macros around it.
    slots.path.cached.clear();
    slots.path.baseChecked = false;
    this.#hasCalled = true;
    for (const around of scope.chain) {
      const site = out.constant(around.site(around.rest));
      out.set(TOP, js`settle(${TOP}, ${site}, ${DEPTH})`);
      this.#branch(js`${TOP} >= 0`, () => this.#arrive(around.block!));
    }
    out.return(TOP);
  }

  #inline(scope: Scope): void {
    const steps = scope.code.length;
    const left = js`(meter.fuel -= ${steps})`;
    if (this.#hasCalled && steps > 0) scope.leaveIf(js`${left} < 0`);
    else this.#out.run(left);
    if (this.#body(scope)) this.#arrive(scope.caller!.block!);
  }

  #quit(scope: Scope, count: Slot): false {
    const out = this.#out;
    const { chain } = scope;
    const known = typeof count.constant === "number" && count.constant > 0
      ? count.constant
      : Infinity;
    const ended = chain.filter(({ levels }) => levels > scope.levels - known);
    const refund = ended.reduce((sum, { rest }) => sum + rest, 0);
    const staying = chain.at(ended.length);
    if (staying !== undefined) {
      scope.gives();
      out.run(js`meter.fuel += ${refund}`);
      this.#arrive(staying.block!);
      return false;
    }
    const { digits, scale } = this.#slots.pairOf(count);
    const beyond = js`(${digits} - ${scope.levels})`;
    scope.leaveIf(
      js`!(${scale} === 0 && ${beyond} > 0 && ${beyond} <= ${DEPTH})`,
    );
    scope.gives();
    this.#slots.flush();
    out.return(js`unwind(${TOP}, ${DEPTH} - ${beyond}, ${refund})`);
    return false;
  }
}
