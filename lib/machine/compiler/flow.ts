/**
 * Translates a macro, or the rest of one, into the source of a function. This
 * file has the calls, conditionals and exits; `values.ts` has the rest.
 *
 * The function takes `top` (the stack's height), `depth` (the levels of macros)
 * and `room` (how much deeper JavaScript calls may go). It returns the new
 * height, or a negative code that `tier.ts` explains. Each macro pays for all
 * its steps at its start, and each exit refunds what did not run.
 *
 * Compiled code never reports anything. Where a command would fail, pause or
 * do something rare, the code puts its operands back and leaves the command to
 * the interpreter.
 */
import { type CommandName, COMMANDS } from "../../language/commands.ts";
import { entryOf } from "../../language/parser.ts";
import {
  DcString,
  type Instruction,
  NO_REGISTER,
} from "../../language/program.ts";
import type { Machine } from "../machine.ts";
import { Emitter, type Path, type Slot, valueOf } from "./emitter.ts";
import { type Assumption, type Block, Scope } from "./scope.ts";
import { difference } from "./short_forms.ts";
import { MOST_SLOTS, ValueTranslator } from "./values.ts";

export interface Translation {
  /** Statements that return a `CompiledMacro`, given the names in `tier.ts`. */
  readonly source: string;
  readonly constants: readonly unknown[];
}

/** V8 does not optimize a function much longer than this makes. */
const LONGEST_MACRO = 400;
/** The commands of called macros that one function may take in. */
const MOST_WRITTEN_IN = 80;

const TESTS: Partial<Record<CommandName, string>> = {
  ifGreater: ">",
  ifLess: "<",
  ifEqual: "===",
  ifNotGreater: "<=",
  ifNotLess: ">=",
  ifNotEqual: "!==",
};

/** The instructions from `first` on, unless there are more than `most`. */
function listed(
  first: Instruction | null,
  most: number,
): Instruction[] | undefined {
  const code: Instruction[] = [];
  for (let at = first; at !== null; at = at.next) {
    if (code.push(at) > most || at.command === COMMANDS.more) return undefined;
  }
  return code;
}

/** `undefined` if the macro is too long. */
export function translate(
  machine: Machine,
  entry: Instruction,
  assumes: Readonly<Record<Assumption, boolean>>,
): Translation | undefined {
  const code = listed(entry, LONGEST_MACRO);
  return code && new FlowTranslator(machine, assumes).translate(code);
}

class FlowTranslator {
  readonly #out = new Emitter();
  #writtenIn = 0;
  #hasCalled = false;
  #loops = false;

  constructor(
    private readonly machine: Machine,
    private readonly assumes: Readonly<Record<Assumption, boolean>>,
  ) {}

  translate(code: readonly Instruction[]): Translation {
    const out = this.#out;
    const scope = new Scope(out, code);
    const unpaid = scope.leave();
    if (this.#body(scope)) {
      out.flush();
      out.emit("return top;");
    }
    const locals = Array.from({ length: out.locals }, (_, i) => `, v${i}`);
    const source = `
      ${out.constants.map((_, i) => `const c${i} = constants[${i}];`).join(" ")}
      return function run(top, depth, room) {
        let f, t${locals.join("")};
        room -= ${out.locals + 30};
        ${this.#loops ? "for (;;)" : ""} {
          if ((meter.fuel -= ${code.length}) < ${this.#writtenIn} || room < 0) ${unpaid}
          ${out.path}
        }
      };`;
    return { source, constants: out.constants };
  }

  /** Returns whether the end of the macro can be reached. */
  #body(scope: Scope): boolean {
    const out = this.#out;
    const values = new ValueTranslator(
      this.machine,
      out,
      scope,
      this.assumes.base,
    );
    for (; scope.index < scope.code.length; scope.index++) {
      if (out.path.slots.length > MOST_SLOTS) out.flush();
      const { command } = scope.instruction;
      if (command === COMMANDS.quit) return this.#quit(scope, out.literal(2));
      if (command === COMMANDS.quitLevels) {
        return this.#quit(scope, scope.require(1)[0]);
      }
      if (command.conditional || command === COMMANDS.execute) {
        if (!this.#callCommand(scope, values)) return false;
      } else if (!values.translate()) {
        out.emit(scope.leave());
        return false;
      }
    }
    return true;
  }

  /** Writes `body` as a path of its own, and goes on with the present one. */
  #branch(opening: string, body: () => void): void {
    const out = this.#out;
    const outer = out.path;
    out.emit(`${opening} {`);
    out.path = outer.branch();
    body();
    out.path = outer;
    out.emit("}");
  }

  #arrive(block: Block): void {
    block.arrivals.push(this.#out.path.branch());
    this.#out.emit(`break ${block.label};`);
  }

  /** Returns whether any path comes back from it. */
  #callCommand(scope: Scope, values: ValueTranslator): boolean {
    const out = this.#out;
    const { command, register, elseRegister } = scope.instruction;
    const operands = scope.require(command.takes);
    const block = scope.block = {
      label: `b${out.local()}`,
      arrivals: [] as Path[],
    };
    if (command.conditional) {
      out.emit(difference(out.pairOf(operands[0]), out.pairOf(operands[1])));
      const slow = `t = +order(${operands.map(valueOf)})`;
      out.emit(`if (t !== t && (${slow}) !== t) ${scope.leave()}`);
    }
    this.#branch(`${block.label}:`, () => {
      if (!command.conditional) return this.#call(scope, operands[0]);
      this.#branch(
        `if (t ${TESTS[command.name]} 0)`,
        () => this.#call(scope, values.load(register)),
      );
      if (elseRegister !== NO_REGISTER) {
        return this.#call(scope, values.load(elseRegister));
      }
      scope.gives();
      this.#arrive(block);
    });
    if (block.arrivals.length > 0) out.join(block.arrivals);
    return block.arrivals.length > 0;
  }

  /** Ends the present path, at the block of `scope` or of one around it. */
  #call(scope: Scope, target: Slot): void {
    const out = this.#out;
    const { instruction, chain } = scope;
    const levels = scope.levels +
      (instruction.next ? 1 : this.machine.frames.levelsOf(instruction));
    const code = this.#toWriteIn(scope, target);
    if (code !== undefined) {
      scope.assume(
        "callee",
        `${target.boxed} === ${out.constant(target.guess)}`,
      );
      scope.gives();
      return this.#writeIn(new Scope(out, code, levels, scope));
    }

    let callee = `${target.boxed}?.entry?.compiled ?? warm(${target.boxed})`;
    const [first] = chain.at(-1)!.code;
    if (first === first.macro.entry) {
      const isSelf = `${target.boxed} === ${out.constant(first.macro)}`;
      const loop = (): void => {
        scope.gives();
        out.flush();
        out.emit(`depth += ${levels}; continue;`);
        this.#loops = true;
      };
      if (chain.some(({ rest }) => rest > 0)) {
        callee = `${isSelf} ? run : ${callee}`;
      } else if (this.assumes.callee && target.guess === first.macro) {
        scope.assume("callee", isSelf);
        return loop();
      } else this.#branch(`if (${isSelf})`, loop);
    }
    out.emit(`if ((f = ${callee}) === undefined) ${scope.leave()}`);
    scope.gives();
    out.flush();
    out.emit(`top = f(top, depth + ${levels}, room);`);
    this.#afterCall(chain);
  }

  /** The callee may have changed anything, or be leaving macros around it. */
  #afterCall(chain: readonly Scope[]): void {
    const out = this.#out;
    out.path.held.clear();
    out.path.baseChecked = false;
    this.#hasCalled = true;
    for (const scope of chain) {
      const site = out.constant(scope.site(scope.rest));
      this.#branch(
        `if ((top = settle(top, ${site}, depth)) >= 0)`,
        () => this.#arrive(scope.block!),
      );
    }
    out.emit("return top;");
  }

  /**
   * The code of the likely callee, if it is short and does not call itself. The
   * function's own macro is unrolled once, which halves the calls of a recursion.
   */
  #toWriteIn(scope: Scope, { guess }: Slot): Instruction[] | undefined {
    const { machine } = this;
    if (!this.assumes.callee || !(guess instanceof DcString)) return;
    const isActive = scope.chain.some(({ code }) => code[0]?.macro === guess);
    const unrolls = isActive && scope.caller === undefined && scope.rest > 0;
    if (isActive && !unrolls) return;
    const room = MOST_WRITTEN_IN - this.#writtenIn;
    const code = listed(entryOf(machine.syntax, guess), room);
    const names = (id: number): boolean =>
      id !== NO_REGISTER && machine.register(id).boxed === guess;
    const suits = (
      { command, register, elseRegister }: Instruction,
      i: number,
    ) =>
      command === COMMANDS.quitLevels
        ? code![i - 1]?.command === COMMANDS.number
        : unrolls || !(names(register) || names(elseRegister));
    return code?.every(suits) ? code : undefined;
  }

  #writeIn(scope: Scope): void {
    const steps = scope.code.length;
    this.#writtenIn += steps;
    // The test at the function's start covers these steps, until a call spends more.
    this.#out.emit(
      this.#hasCalled && steps > 0
        ? `if ((meter.fuel -= ${steps}) < 0) ${scope.leave()}`
        : `meter.fuel -= ${steps};`,
    );
    if (this.#body(scope)) this.#arrive(scope.caller!.block!);
  }

  #quit(scope: Scope, count: Slot): false {
    const out = this.#out;
    const { chain } = scope;
    const known = typeof count.constant === "number" && count.constant > 0
      ? count.constant
      : NaN;
    const staying = chain.findIndex(({ levels }) =>
      levels <= scope.levels - known
    );
    const refund = chain.slice(0, staying < 0 ? undefined : staying).reduce(
      (sum, { rest }) => sum + rest,
      0,
    );
    if (staying >= 0) {
      scope.gives();
      if (refund > 0) out.emit(`meter.fuel += ${refund};`);
      this.#arrive(chain[staying].block!);
      return false;
    }
    const { digits, scale } = out.pairOf(count);
    const beyond = `${digits} - ${scope.levels}`;
    out.emit(
      `if (!(${scale} === 0 && ${beyond} > 0 && ${beyond} <= depth)) ${scope.leave()}`,
    );
    scope.gives();
    out.flush();
    out.emit(`return unwind(top, depth - (${beyond}), ${refund});`);
    return false;
  }
}
