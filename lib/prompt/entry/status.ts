/** The lines under the prompt: the stack to come, and what should be said of it. */
import { type Advice, adviceFor } from "../../advice/slips.ts";
import type { Span } from "../../editor/layout.ts";
import type { Machine } from "../../machine/state/machine.ts";
import type { Role, Theme } from "../../terminal/theme.ts";
import { visible } from "../../text/bytes.ts";
import { clipped, wrapped } from "../../text/width.ts";
import { summarizeStack } from "../../wording/summary.ts";
import { preview } from "./preview.ts";
import type { Cut } from "./watcher.ts";

/** A longer entry is looked through only at Enter and Tab, to keep typing quick. */
const LONGEST_ADVISED = 50_000;
const MOST_LINES = 3;

export class Status {
  #advised: { text: string; advice: Advice | undefined } | undefined;
  /** The digits that the text last shown would lose. */
  #cut: { text: string; cut: Cut | undefined } | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly theme: Theme,
    private readonly promptCommands: readonly string[],
  ) {}

  /** To be called when the machine may have changed. */
  forget(): void {
    this.#advised = this.#cut = undefined;
  }

  adviceFor(text: string): Advice | undefined {
    const { machine, promptCommands } = this;
    if (!machine.dialect.advises) return;
    if (this.#advised?.text !== text) {
      const advice = adviceFor(text, machine, promptCommands);
      this.#advised = { text, advice };
    }
    return this.#advised.advice;
  }

  /** What to say of digits that `text` would cut, if it ran now. */
  cutBy(text: string): Cut | undefined {
    return this.#cut?.text === text
      ? this.#cut.cut
      : preview(this.machine, text).cut;
  }

  /** `isHeld` after an Enter that ran nothing. */
  lines(text: string, cells: number, isHeld = false): Span[][] {
    const advice = isHeld || text.length <= LONGEST_ADVISED
      ? this.adviceFor(text)
      : undefined;
    if (advice !== undefined) {
      return [
        this.stackLine(this.machine, cells),
        ...this.#adviceLines(advice, cells, isHeld),
      ];
    }
    const { shown, aside, error, note, cut } = preview(this.machine, text);
    this.#cut = { text, cut };
    return [
      this.stackLine(shown, cells, aside),
      ...error === undefined
        ? [note, cut?.text].flatMap((text) => this.noteLines(text, cells))
        : this.#remark("error", `error: ${error}`, cells),
    ];
  }

  #adviceLines(
    { code, reason }: Advice,
    cells: number,
    isHeld: boolean,
  ): Span[][] {
    const held = isHeld ? "nothing ran; Enter again runs it as dc" : undefined;
    const room = Math.max(cells - 22, 8);
    const shown = code &&
      clipped(
        visible(code.slice(0, 8 * room).trim().replace(/\s+/g, " ")),
        room,
      );
    const question = shown && `did you mean \`${shown}\`? Tab`;
    return [
      ...this.#remark("hint", question, cells),
      ...this.#remark(
        "hint",
        isHeld || !code ? visible(reason) : undefined,
        cells,
      ),
      ...this.#remark("error", held, cells),
    ];
  }

  noteLines(text: string | undefined, cells: number): Span[][] {
    return this.#remark("hint", text && `note: ${text}`, cells);
  }

  #remark(role: Role, text: string | undefined, cells: number): Span[][] {
    return text === undefined ? [] : wrapped(text, cells).slice(0, MOST_LINES)
      .map((line) => [{ text: line, style: this.theme[role] }]);
  }

  /** With the top value last, and any setting that is not the default. */
  stackLine(shown: Machine, cells: number, aside?: string): Span[] {
    const { quiet, top } = this.theme;
    const { precision, inputBase, outputBase, stack } = shown;
    const notes = [
      precision !== 0 && `k=${precision}`,
      inputBase !== 10 && `ibase=${inputBase}`,
      outputBase !== 10 && `obase=${outputBase}`,
      aside && `(${aside})`,
    ].filter(Boolean).map((part) => `  ${part}`).join("");
    const room = Math.max(cells - notes.length - 8, Math.min(cells / 3, 32));
    const [below, last] = summarizeStack(shown, room);
    return [
      { text: `stack: ${below}`, style: quiet },
      { text: last, style: stack.length > 0 ? top : quiet },
      { text: notes && ` ${notes}`, style: quiet },
    ];
  }
}
