/** The lines under the prompt: the stack to come, and what should be said of it. */
import type { Fix } from "../../advice/pieces.ts";
import type { Span } from "../../editor/layout.ts";
import type { Size } from "../../editor/painter.ts";
import type { Machine } from "../../machine/state/machine.ts";
import type { Role, Theme } from "../../terminal/theme.ts";
import { visible } from "../../text/bytes.ts";
import { clipped, wrapped } from "../../text/width.ts";
import type { StackView } from "../view/stack.ts";
import { adviceFor } from "./advice.ts";
import { splitEntry } from "./entry.ts";
import { withoutCut } from "./precision.ts";
import { noteOn, type Preview, preview } from "./preview.ts";
import { pieceAt, readingOf } from "./reading.ts";

/** A longer entry is looked through only at Enter and Tab, to keep typing quick. */
const LONGEST_ADVISED = 10_000;
const MOST_LINES = 3;

export class Status {
  #advised: { text: string; advice: Fix | undefined } | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly theme: Theme,
    private readonly stackView: StackView,
    private readonly promptCommands: readonly string[],
  ) {}

  /** To be called when the machine may have changed. */
  forget(): void {
    this.#advised = undefined;
  }

  /** Enter holds an entry that has any. */
  adviceFor(text: string): Fix | undefined {
    const { machine, promptCommands } = this;
    if (!machine.dialect.advises) return;
    if (this.#advised?.text !== text) {
      const advice = adviceFor(machine, text, promptCommands);
      this.#advised = { text, advice };
    }
    return this.#advised.advice;
  }

  /** What Tab may make of all of `text`; `undefined` if nothing is amiss with it. */
  offersFor(text: string): string[] | undefined {
    const advice = this.adviceFor(text);
    if (advice !== undefined) {
      return advice.code === undefined ? [] : [advice.code];
    }
    const { machine } = this;
    // In an unfinished macro, Tab indents.
    if (splitEntry(machine.syntax, text).open) return;
    const { cut } = preview(machine, text);
    const code = cut && withoutCut(machine, text, cut);
    return code === undefined ? undefined : [code];
  }

  /** What is to stay on the screen, if `text` runs now. */
  notesOn(text: string, cells: number): Span[][] {
    const tried = preview(this.machine, text);
    return tried.isUnfinished ? [] : this.#notes(tried, cells);
  }

  /** `isHeld` after an Enter that ran nothing. */
  lines(
    text: string,
    room: Size,
    isHeld = false,
    cursor = text.length,
  ): Span[][] {
    const { machine, stackView } = this;
    // The first prompt need not wait for the advice to be compiled.
    if (text === "") return stackView.lines(machine, room);
    const cells = room.columns;
    const advice = isHeld || text.length <= LONGEST_ADVISED
      ? this.adviceFor(text)
      : undefined;
    const tried = preview(machine, advice === undefined ? text : "");
    // These come first, since the next trial reuses the machine that is shown.
    const stack = stackView.lines(tried.shown, room, tried.aside);
    const brief = stack.length > 1
      ? [stackView.line(tried.shown, cells)]
      : stack;
    const remarks = advice === undefined
      ? this.#remarksOn(tried, text, cursor, cells)
      : this.#adviceLines(advice, cells, isHeld);
    const fits = stack.length + remarks.length < room.rows;
    return [...fits ? stack : brief, ...remarks];
  }

  #remarksOn(
    tried: Preview,
    text: string,
    cursor: number,
    cells: number,
  ): Span[][] {
    const { error, pieces, notes, cut } = tried;
    const piece = pieceAt(pieces, text, cursor);
    const reading = piece && readingOf(this.machine.syntax, piece);
    const unsaid = notes.includes(reading!) ? undefined : reading;
    return [
      ...this.#remark("error", error && `error: ${error.message}`, cells),
      ...this.#notes(tried, cells, cut && this.offersFor(text) ? " (Tab)" : ""),
      ...this.#remark("quiet", unsaid, cells),
    ];
  }

  #notes({ notes, cut }: Preview, cells: number, offer = ""): Span[][] {
    return [...notes, ...cut ? [noteOn(cut) + offer] : []]
      .flatMap((note) => this.#remark("hint", `note: ${note}`, cells));
  }

  #adviceLines(
    { code, reason }: Fix,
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
    return [
      ...this.#remark("hint", shown && `did you mean \`${shown}\`? Tab`, cells),
      ...this.#remark(
        "hint",
        isHeld || !code ? visible(reason) : undefined,
        cells,
      ),
      ...this.#remark("error", held, cells),
    ];
  }

  #remark(role: Role, text: string | undefined, cells: number): Span[][] {
    const lines = text === undefined ? [] : wrapped(text, cells);
    if (lines.length > MOST_LINES) {
      lines.splice(
        MOST_LINES - 1,
        Infinity,
        clipped(`${lines[MOST_LINES - 1]} …`, cells),
      );
    }
    return lines.map((line) => [{ text: line, style: this.theme[role] }]);
  }
}
