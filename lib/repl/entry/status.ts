/** The lines under the prompt: the resulting stack, errors, notes and suggestions. */
import { type Advice, advise } from "../../advisor/advise.ts";
import { postfixOf } from "../../advisor/postfix.ts";
import type { InfixReading } from "../../advisor/reading.ts";
import { advisedSetting } from "../../advisor/truncation.ts";
import type { Span } from "../../editor/layout.ts";
import type { Size } from "../../editor/painter.ts";
import type { Expression } from "../../infix/syntax/tree.ts";
import { signatureOf } from "../../infix/values/definitions.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { compare, subtract } from "../../number/arithmetic.ts";
import { logarithmOf, type Num } from "../../number/decimal.ts";
import type { Role, Theme } from "../terminal/theme.ts";
import { visible } from "../../text/bytes.ts";
import { clipped, wrapped } from "../../text/width.ts";
import type { StackView } from "../view/stack.ts";
import { type EntryPart, isPromptCommand, splitEntry } from "./entry.ts";
import { nameDefinedBy, splitInfix } from "./infix.ts";
import { definitionText } from "./names.ts";
import type { Modes } from "./mode.ts";
import {
  type Notes,
  type Preview,
  preview,
  RunNotes,
  withPrecision,
} from "./preview.ts";
import { explanationAt } from "./explanation.ts";
import { type Program, type Trial, trialOf } from "./trial.ts";

/** A longer entry is checked for mistakes only at Enter and Tab, to keep typing quick. */
const LONGEST_ADVISED = 10_000;
const MAX_REMARK_LINES = 3;
/** Each kind of note stays on the screen after this many entries, and then stops. */
const MAX_REPEATS = 3;
/** The dc code shown for an infix line must reproduce this many digits of its value. */
const AGREED_DIGITS = 12;
const HELD_MESSAGE =
  "nothing ran; retype it, edit it, or press Enter to run it as dc";

const STOP_LABELS: Readonly<Record<NonNullable<Trial["stop"]>, string>> = {
  tooLarge: "before this entry",
  long: "so far; Enter runs the rest",
  quit: "then dc exits",
  read: "then reads a line",
  data: "then reads numbers, up to an empty line",
  include: "then runs a file",
  shell: "then runs a shell",
};

export class Status {
  /** How many entries have had each kind of note. */
  readonly #given = new Map<string, number>();

  constructor(
    private readonly machine: Machine,
    private readonly theme: Theme,
    private readonly stackView: StackView,
    private readonly modes: Modes,
  ) {}

  isShownAsInfix(text: string): boolean {
    const { modes } = this;
    return text.length <= LONGEST_ADVISED && !isPromptCommand(text) &&
      (modes.current === "infix" || modes.guess(text).kind === "infix");
  }

  /** Tab's replacements for the whole entry; `undefined` if nothing is wrong with it. */
  suggestionsFor(text: string): string[] | undefined {
    const { machine, modes } = this;
    if (modes.current !== "mixed") return;
    const advice = advise(text, machine, modes.guess(text));
    if (advice !== undefined) {
      return advice.code === undefined ? [] : [advice.code];
    }
    // In an unfinished macro, Tab indents.
    if (splitEntry(machine.syntax, text).open) return;
    const code = this.#preview(text).notes.has("truncation") &&
      withPrecision(machine, text);
    return code ? [code] : undefined;
  }

  #unspent(notes: Notes): Notes {
    if (this.modes.current === "dc") return new Map();
    const count = (name: string): number => this.#given.get(name) ?? 0;
    return new Map([...notes].filter(([name]) => count(name) < MAX_REPEATS));
  }

  #preview(program: Program): Preview {
    const { trial, notes } = preview(this.machine, program);
    return { trial, notes: this.#unspent(notes) };
  }

  /**
   * Call this before `program` runs. Afterwards, the returned function gives the
   * notes to leave on the screen.
   */
  watch(program: Program, cells: number): () => Span[][] {
    const { machine } = this;
    const { trial, notes } = preview(machine, program);
    const give = (notes: Notes): Span[][] => {
      const given = this.#unspent(notes);
      for (const name of given.keys()) {
        this.#given.set(name, (this.#given.get(name) ?? 0) + 1);
      }
      return this.#notes(given, cells);
    };
    if (trial.stop !== "read" && trial.stop !== "data") {
      return () => trial.isUnfinished ? [] : give(notes);
    }
    // The trial could not see past the input, so the real run is observed.
    const actual = new RunNotes();
    const { observer, observedCalls } = machine;
    machine.observedCalls = Infinity;
    machine.observer = (instruction) => {
      observer?.(instruction);
      actual.observe(instruction, machine);
    };
    return () => {
      machine.observer = observer;
      machine.observedCalls = observedCalls;
      return give(actual.finish());
    };
  }

  /** The lines to show under `text`. `isHeld` is true after an Enter that ran nothing. */
  lines(
    text: string,
    room: Size,
    isHeld = false,
    cursor = text.length,
  ): Span[][] {
    const { machine, stackView, modes } = this;
    // Returning early means that the first prompt does not wait for the advisor to
    // compile.
    if (text === "") return stackView.lines(machine, room);
    const isShort = text.length <= LONGEST_ADVISED;
    const decision = isHeld || isShort ? modes.guess(text) : undefined;
    if (modes.current === "infix" || decision?.kind === "infix") {
      const parts = isShort ? splitInfix(text).parts : [];
      const count = parts.findIndex(({ kind }) => kind !== "infix");
      const reading = decision?.kind === "infix" && parts.length === 1
        ? decision.findings[0].reading
        : undefined;
      return this.#infixLines(
        count < 0 ? parts : parts.slice(0, count),
        room,
        reading,
      );
    }
    if (decision?.kind === "held") {
      const advice = advise(text, machine, decision)!;
      const remarks = (): Span[][] =>
        this.#advice(advice, room.columns, isHeld);
      return this.#withStack(machine, undefined, room, remarks);
    }
    const code = text.replace(
      /^\s*\\dc /,
      (command) => " ".repeat(command.length),
    );
    const { trial, notes } = this.#preview(code);
    const cells = room.columns;
    // Code that runs cleanly is plainly dc, and needs no explaining.
    const isDoubtful = trial.error !== undefined ||
      [...notes.keys()].some((name) => name !== "truncation");
    const explanation = isDoubtful && modes.current === "mixed"
      ? explanationAt(machine.syntax.scratch(), code, cursor)
      : undefined;
    return this.#withStack(trial.shown, trial.stop, room, () => [
      ...this.#error(trial.error?.cause.message, cells),
      ...this.#notes(
        notes,
        cells,
        notes.has("truncation") && !!this.suggestionsFor(text),
      ),
      ...this.#remark("quiet", explanation, cells),
    ]);
  }

  /**
   * The stack, followed by the remarks. The stack is laid out first, because
   * `remarks` may run another trial, which overwrites `shown`.
   */
  #withStack(
    shown: Machine,
    stop: Trial["stop"],
    room: Size,
    remarks: () => Span[][],
  ): Span[][] {
    const { stackView } = this;
    const stack = stackView.lines(shown, room, stop && STOP_LABELS[stop]);
    const brief = stack.length > 1
      ? [stackView.line(shown, room.columns)]
      : stack;
    const below = remarks();
    const fits = stack.length + below.length < room.rows;
    return [...fits ? stack : brief, ...below];
  }

  /** With a `reading`, the line was a guess, so it is shown in dc too. */
  #infixLines(
    parts: readonly EntryPart[],
    room: Size,
    reading?: InfixReading,
  ): Span[][] {
    const { machine } = this;
    const cells = room.columns;
    const { trial: { shown, stop, error }, notes } = this.#preview(parts);
    if (shown === machine || error !== undefined || stop !== undefined) {
      const { problem, message } = error?.cause ?? {};
      // Text that does not parse is most likely still being typed.
      const isTyping = problem === "badInfix";
      const hint = isTyping ? message : stop && "infix; Enter computes it";
      return this.#withStack(machine, undefined, room, () => [
        ...this.#error(isTyping ? undefined : message, cells),
        ...this.#remark("hint", hint, cells),
      ]);
    }
    const result = this.#resultLines(shown, parts.at(-1)!.text, cells);
    const value = shown.stack.at(-1) as Num;
    return this.#withStack(shown, undefined, room, () => {
      const code = reading?.tree &&
        (this.#postfixFor(reading.tree, value) || `[${reading.source}] &calc`);
      const inDc = code && clipped(visible(`in dc: ${code}`), cells);
      return [
        ...result,
        ...this.#remark("hint", inDc, cells),
        ...this.#notes(notes, cells),
      ];
    });
  }

  /** The value of the last statement of `text`, or what it has defined in `shown`. */
  #resultLines(shown: Machine, text: string, cells: number): Span[][] {
    const { stackView, modes } = this;
    const name = nameDefinedBy(text.slice(text.lastIndexOf(";") + 1));
    if (name === undefined) {
      return stackView.answerLines(shown, cells, modes.current === "mixed");
    }
    const [definition] = shown.names.get(name);
    const line = definition.kind === "function"
      ? `defines ${visible(signatureOf(name, definition))}`
      : definitionText(
        shown,
        name,
        definition,
        stackView.show,
        cells - name.length - 3,
      );
    return this.#remark("top", line, cells);
  }

  /** The expression in postfix, if a trial shows that this gives its value. */
  #postfixFor(tree: Expression, value: Num): string | undefined {
    const { machine } = this;
    const postfix = postfixOf(tree, machine.syntax);
    if (postfix === undefined) return;
    const logRelativeError = (code: string): number => {
      const { shown, stop, error } = trialOf(machine, code);
      if (stop || error) return Infinity;
      const top = shown.stack.at(-1) as Num;
      return compare(top, value) === 0
        ? -Infinity
        : logarithmOf(subtract(top, value)) - logarithmOf(value);
    };
    // At precision 0, the plain form is shown only if it is exact.
    const tolerance = machine.precision > 0 ? -AGREED_DIGITS : -Infinity;
    if (logRelativeError(postfix) <= tolerance) return postfix;
    const precise = `${advisedSetting(10)} ${postfix}`;
    return logRelativeError(precise) <= -AGREED_DIGITS ? precise : undefined;
  }

  #error(message: string | undefined, cells: number): Span[][] {
    return this.#remark("error", message && `error: ${message}`, cells);
  }

  #notes(
    notes: Notes,
    cells: number,
    hasSuggestion = false,
  ): Span[][] {
    return [...notes].flatMap(([name, text]) => {
      const suggestion = hasSuggestion && name === "truncation" ? " (Tab)" : "";
      return this.#remark("hint", `note: ${text}${suggestion}`, cells);
    });
  }

  #advice({ code, reason }: Advice, cells: number, isHeld: boolean): Span[][] {
    const room = Math.max(cells - 22, 8);
    const oneLine = code?.slice(0, 8 * room).trim().replace(/\s+/g, " ");
    const suggestion = oneLine &&
      `did you mean \`${clipped(visible(oneLine), room)}\`? Tab`;
    const why = isHeld || !code ? visible(reason) : undefined;
    return [
      ...this.#remark("hint", suggestion, cells),
      ...this.#remark("hint", why, cells),
      ...this.#remark("error", isHeld ? HELD_MESSAGE : undefined, cells),
    ];
  }

  #remark(role: Role, text: string | undefined, cells: number): Span[][] {
    const lines = text === undefined ? [] : wrapped(text, cells);
    if (lines.length > MAX_REMARK_LINES) {
      const last = MAX_REMARK_LINES - 1;
      lines.splice(last, Infinity, clipped(`${lines[last]} …`, cells));
    }
    return lines.map((line) => [{ text: line, style: this.theme[role] }]);
  }
}
