/** The text of one entry, with its point, mark and undo list. */
import { lineEnd, lineStart } from "./positions.ts";

interface Edit {
  readonly at: number;
  readonly removed: string;
  added: string;
}

/** As in readline, one undo removes up to this many typed characters. */
const MAX_TYPED_RUN = 20;

/**
 * Numeric arguments and yanks stop lengthening the text at this size, so that a
 * few keys cannot exhaust memory.
 */
const MAX_LENGTH = 1_000_000;

export class Buffer {
  #text: string;
  /** `#head` and `#tail` are the text, split where the last change ended. */
  #head = "";
  #tail: string;
  /** Readline's "point": the index in the text where the cursor is. */
  point = 0;
  mark = 0;
  /** The undo list, oldest first. One undo reverts one step. */
  #steps: Edit[][] = [];
  #isGrouping = false;
  /** The steps made by `beginGroup`. Later typing is not merged into them. */
  readonly #groups = new WeakSet<Edit[]>();

  constructor(text = "") {
    this.#text = this.#tail = text;
  }

  get text(): string {
    return this.#text;
  }

  get lineStart(): number {
    return lineStart(this.#text, this.point);
  }

  get lineEnd(): number {
    return lineEnd(this.#text, this.point);
  }

  /**
   * The text of the latest run of adjacent insertions, or `undefined` if there
   * is nothing to undo.
   */
  get lastInsertion(): string | undefined {
    const step = this.#steps.at(-1);
    if (step === undefined) return undefined;
    const edits = this.#groups.has(step) ? step : this.#steps.flat();
    let text = "";
    let start: number | undefined;
    for (const { at, removed, added } of edits.toReversed()) {
      const isAdjacent = start === undefined || at + added.length === start;
      if (removed !== "" || !isAdjacent) break;
      text = added + text;
      start = at;
    }
    return text;
  }

  get isFull(): boolean {
    return this.#text.length > MAX_LENGTH;
  }

  /** `text` repeated `count` times, or "" if that would exceed the limit. */
  repeated(text: string, count: number): string {
    const fits = this.#text.length + text.length * count <= MAX_LENGTH;
    return count === 1 || count > 1 && fits ? text.repeat(count) : "";
  }

  insert(text: string): void {
    this.replace(this.point, this.point, text);
  }

  /** Inserts text that is undone as if each character had been inserted alone. */
  type(text: string): void {
    let at = this.point;
    for (const added of text) {
      this.#record({ at, removed: "", added });
      at += added.length;
    }
    this.#splice(this.point, this.point, text);
  }

  /** Removes and returns the text between two positions, in either order. */
  remove(from: number, to: number): string {
    const [start, end] = from < to ? [from, to] : [to, from];
    const removed = this.#text.slice(start, end);
    this.replace(start, end, "");
    return removed;
  }

  /** Replaces a range, and leaves point after the new text. */
  replace(start: number, end: number, added: string): void {
    const removed = start < end ? this.#text.slice(start, end) : "";
    if (removed !== "" || added !== "") {
      this.#record({ at: start, removed, added });
    }
    this.#splice(start, end, added);
  }

  #splice(start: number, end: number, added: string): void {
    // Slicing a string that has just grown copies it, so avoid doing that for
    // each key of a paste.
    if (start !== this.#head.length || end > start) {
      this.#head = this.#text.slice(0, start);
      this.#tail = this.#text.slice(end);
    }
    this.#head += added;
    this.#text = this.#head + this.#tail;
    this.point = start + added.length;
    this.mark = Math.min(this.mark, this.#text.length);
  }

  #record(edit: Edit): void {
    const step = this.#steps.at(-1);
    const last = step?.at(-1);
    const extendsLast = last?.removed === "" && edit.removed === "" &&
      last.at + last.added.length === edit.at;
    const continuesRun = edit.added.length === 1 && edit.added < "\x80" &&
      (last?.added.length ?? 0) < MAX_TYPED_RUN && !this.#groups.has(step!);
    if (extendsLast && (this.#isGrouping || continuesRun)) {
      last.added += edit.added;
    } else if (this.#isGrouping) step!.push(edit);
    else this.#steps.push([edit]);
  }

  /** The changes from here to `endGroup` are undone as one. */
  beginGroup(): void {
    if (this.#isGrouping) return;
    this.#isGrouping = true;
    this.#steps.push([]);
    this.#groups.add(this.#steps.at(-1)!);
  }

  endGroup(): void {
    this.#isGrouping = false;
  }

  asOneStep(change: () => void): void {
    const wasGrouping = this.#isGrouping;
    this.beginGroup();
    change();
    this.#isGrouping = wasGrouping;
  }

  /**
   * Undoes `count` steps, and returns false if there were none. Within an open
   * group, each edit counts as a step.
   */
  undo(count: number): boolean {
    const steps = this.#steps;
    if (steps.length === 0) return false;
    for (; count > 0 && steps.length > 0; count--) {
      const open = this.#isGrouping ? steps.at(-1)! : [];
      if (open.length === 0) this.endGroup();
      const edits = open.length > 0 ? open.splice(-1) : steps.pop()!;
      for (const { at, removed, added } of edits.toReversed()) {
        this.#splice(at, at + added.length, removed);
      }
    }
    return true;
  }

  clearUndoList(): void {
    this.endGroup();
    this.#steps = [];
  }
}
