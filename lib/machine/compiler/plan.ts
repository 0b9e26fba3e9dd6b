/**
 * Decides how each call in one function is made, and writes no code.
 *
 * Invariants:
 * - Any plan gives the same results; a wrong guess costs only time.
 * - A plan that relies on the guessed callee is made only while that assumption
 *   is allowed, and the generated code checks the guess first.
 * - At most `MAX_INLINED` commands are inlined, so translation ends.
 */
import { COMMANDS } from "../../language/commands.ts";
import { entryOf } from "../../language/parser.ts";
import {
  DcString,
  type Instruction,
  NO_REGISTER,
  type Value,
} from "../../language/program.ts";
import type { Machine } from "../state/machine.ts";
import type { Scope } from "./scope.ts";

/** V8 does not optimize a function made from many more commands than this. */
const MAX_COMMANDS = 400;
/** The commands of called macros that one function may inline. */
const MAX_INLINED = 80;

export type Plan =
  /** The callee is `macro`, whose commands replace the call. */
  | {
    readonly kind: "inline";
    readonly macro: DcString;
    readonly code: readonly Instruction[];
  }
  /** The callee is the function's own `macro`, and nothing follows the call. */
  | { readonly kind: "loop"; readonly macro: DcString }
  /** A call, but a loop wherever the callee turns out to be `macro`. */
  | { readonly kind: "loopOrCall"; readonly macro: DcString }
  /** A call, which needs no look-up wherever the callee is `macro`. */
  | { readonly kind: "recurseOrCall"; readonly macro: DcString }
  | { readonly kind: "call" };

/** The instructions from `first` on, unless there are more than `most`. */
export function instructionsFrom(
  first: Instruction | null,
  most: number = MAX_COMMANDS,
): Instruction[] | undefined {
  const code: Instruction[] = [];
  for (let at = first; at !== null; at = at.next) {
    code.push(at);
    if (code.length > most || at.command === COMMANDS.more) return undefined;
  }
  return code;
}

export class Planner {
  /** The commands inlined so far. */
  inlined = 0;

  constructor(
    private readonly machine: Machine,
    private readonly assumesCallee: boolean,
  ) {}

  /** For the current command of `scope`, whose callee is likely to be `guess`. */
  plan(scope: Scope, guess: Value | undefined): Plan {
    const likely = this.assumesCallee && guess instanceof DcString
      ? guess
      : undefined;
    const code = likely && this.#toInline(scope, likely);
    if (code !== undefined) {
      this.inlined += code.length;
      return { kind: "inline", macro: likely!, code };
    }
    const { chain } = scope;
    const [first] = chain.at(-1)!.code;
    const { macro } = first;
    // A function that starts in mid-macro cannot replace the whole macro.
    if (first !== macro.entry) return { kind: "call" };
    if (chain.some(({ rest }) => rest > 0)) {
      return { kind: "recurseOrCall", macro };
    }
    return { kind: likely === macro ? "loop" : "loopOrCall", macro };
  }

  /**
   * The code of `callee`, if it is short and does not call itself. The function's
   * own macro is unrolled once, which halves the calls of a recursion.
   */
  #toInline(scope: Scope, callee: DcString): Instruction[] | undefined {
    const { machine } = this;
    const isActive = scope.chain.some(({ code }) => code[0]?.macro === callee);
    const unrolls = isActive && scope.caller === undefined && scope.rest > 0;
    if (isActive && !unrolls) return;
    const room = MAX_INLINED - this.inlined;
    const code = instructionsFrom(
      entryOf(machine.syntax, callee, machine.clues),
      room,
    );
    const holdsCallee = (id: number): boolean =>
      id !== NO_REGISTER && machine.register(id).boxed === callee;
    const namesCallee = (at: Instruction): boolean =>
      at.command === COMMANDS.userWord
        ? machine.names.bindingOf(at.name).macro === callee
        : holdsCallee(at.register) || holdsCallee(at.elseRegister);
    const canInline = (at: Instruction, i: number): boolean =>
      at.command === COMMANDS.quitLevels
        ? code![i - 1]?.command === COMMANDS.number
        : unrolls || !namesCallee(at);
    return code?.every(canInline) ? code : undefined;
  }
}
