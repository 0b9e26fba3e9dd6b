/** The text of one entry, with its cursor and the way back through its changes. */
import { lineEnd, lineStart } from "./positions.ts";

interface Edit {
  readonly at: number;
  readonly removed: string;
  added: string;
}

/** As in readline, undoing takes back so many typed characters at once. */
const TYPED_RUN = 20;

/** Counts and copies stop here, so that a few keys cannot fill the memory. */
const LONGEST_COPIED = 1_000_000;

export class Buffer {
  #text: string;
  /** The text, parted where the last change ended. */
  #head = "";
  #tail: string;
  cursor = 0;
  mark = 0;
  /** Oldest first. Undoing takes back one step. */
  #steps: Edit[][] = [];
  #isGrouping = false;
  /** The steps that later typing does not join. */
  readonly #groups = new WeakSet<Edit[]>();

  constructor(text = "") {
    this.#text = this.#tail = text;
  }

  get text(): string {
    return this.#text;
  }

  get lineStart(): number {
    return lineStart(this.#text, this.cursor);
  }

  get lineEnd(): number {
    return lineEnd(this.#text, this.cursor);
  }

  /** What was typed since anything else was changed, if anything was. */
  get lastInsertion(): string | undefined {
    const step = this.#steps.at(-1);
    if (step === undefined) return undefined;
    const edits = this.#groups.has(step) ? step : this.#steps.flat();
    let text = "";
    let start: number | undefined;
    for (const { at, removed, added } of edits.toReversed()) {
      if (
        removed !== "" || at + added.length !== (start ?? at + added.length)
      ) break;
      [text, start] = [added + text, at];
    }
    return text;
  }

  get isFull(): boolean {
    return this.#text.length > LONGEST_COPIED;
  }

  /** So many times `text`, or nothing if there is no room for the copies. */
  repeated(text: string, count: number): string {
    const fits = this.#text.length + text.length * count <= LONGEST_COPIED;
    return count === 1 || count > 1 && fits ? text.repeat(count) : "";
  }

  insert(text: string): void {
    this.replace(this.cursor, this.cursor, text);
  }

  /** Inserts text that is undone as if each character had been inserted alone. */
  type(text: string): void {
    let at = this.cursor;
    for (const added of text) {
      this.#record({ at, removed: "", added });
      at += added.length;
    }
    this.#splice(this.cursor, this.cursor, text);
  }

  /** Takes the ends in either order, and returns what was between them. */
  remove(from: number, to: number): string {
    const [start, end] = from < to ? [from, to] : [to, from];
    const removed = this.#text.slice(start, end);
    this.replace(start, end, "");
    return removed;
  }

  /** Leaves the cursor after the new text. */
  replace(start: number, end: number, added: string): void {
    const removed = start < end ? this.#text.slice(start, end) : "";
    if (removed !== "" || added !== "") {
      this.#record({ at: start, removed, added });
    }
    this.#splice(start, end, added);
  }

  #splice(start: number, end: number, added: string): void {
    // To slice a text that has just grown would copy it, for each key of a paste.
    if (start !== this.#head.length || end > start) {
      this.#head = this.#text.slice(0, start);
      this.#tail = this.#text.slice(end);
    }
    this.#head += added;
    this.#text = this.#head + this.#tail;
    this.cursor = start + added.length;
    this.mark = Math.min(this.mark, this.#text.length);
  }

  #record(edit: Edit): void {
    const step = this.#steps.at(-1);
    const last = step?.at(-1);
    const typesOn = last?.removed === "" && edit.removed === "" &&
      last.at + last.added.length === edit.at;
    const isShort = edit.added.length === 1 && edit.added < "\x80" &&
      (last?.added.length ?? 0) < TYPED_RUN;
    if (typesOn && (this.#isGrouping || isShort && !this.#groups.has(step!))) {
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

  /** Returns whether there was a step. In a group, each edit so far is one. */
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

  forgetChanges(): void {
    this.endGroup();
    this.#steps = [];
  }
}
