/** How the prompt reads an entry in each `\mode`. */
import {
  decide,
  type Decision,
  type PromptCommands,
} from "../../advisor/decide.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { type EntryPart, splitEntry, unfinishedTest } from "./entry.ts";
import { splitInfix } from "./infix.ts";

export const MODES = ["mixed", "infix", "dc"] as const;
export type PromptMode = typeof MODES[number];

const DC: Decision = { kind: "dc", findings: [] };

export class Modes {
  current: PromptMode = "mixed";
  /** One key asks several times. `partsOf` clears this, since `\undo` takes no steps. */
  #last: { text: string; steps: number; decision: Decision } | undefined;
  readonly #isOpenInDc: (text: string) => boolean;

  constructor(
    private readonly machine: Machine,
    private readonly commands: PromptCommands,
    /** A guess is made only where the preview can show it. */
    private readonly hasPreview: boolean,
  ) {
    this.#isOpenInDc = unfinishedTest(machine.syntax);
  }

  /** The prompts for an entry's first line, and for its others. */
  get prompts(): [string, string] {
    const first = `${this.current === "mixed" ? "" : this.current}>>> `;
    return [first, "... ".padStart(first.length)];
  }

  /** What `mixed` makes of an entry. The other modes guess nothing. */
  guess(text: string): Decision {
    const { machine, commands, hasPreview, current } = this;
    const guesses = current === "mixed" && hasPreview &&
      machine.dialect.givesAdvice;
    if (!guesses) return DC;
    const { steps } = machine;
    if (this.#last?.text !== text || this.#last.steps !== steps) {
      this.#last = { text, steps, decision: decide(text, machine, commands) };
    }
    return this.#last.decision;
  }

  /** What Enter runs. An entry that was held runs as dc. */
  partsOf(text: string): readonly EntryPart[] {
    const isInfix = this.current === "infix" ||
      this.guess(text).kind === "infix";
    this.#last = undefined;
    return isInfix
      ? splitInfix(text).parts
      : splitEntry(this.machine.syntax, text).parts;
  }

  /** Whether Enter asks for another line. */
  isOpen(text: string): boolean {
    if (this.current !== "infix") return this.#isOpenInDc(text);
    return splitInfix(text).open;
  }
}
