/** Runs the commands that keys name on one entry. It knows nothing of terminals. */
import { dropHeldLine } from "./commands/changing.ts";
import { readOrder } from "./commands/counting.ts";
import { COMMANDS } from "./commands/table.ts";
import { control, isPrintable, type Key } from "./keys/key.ts";
import type { Reading } from "./keys/queue.ts";
import {
  Editing,
  type EditorContext,
  type EditorOutcome,
  type Memory,
} from "./state/editing.ts";
import { characterBefore } from "./state/positions.ts";

export type { Completion, EditorContext } from "./state/editing.ts";

export class Editor {
  readonly state: Editing;
  /** The command that waits for a key. */
  #command: Reading<EditorOutcome | void> | undefined;
  #previousKey = "";

  constructor(context: EditorContext, memory: Memory) {
    this.state = new Editing(context, memory);
  }

  /** Takes keys from the memory's queue until it is empty, or there is an outcome. */
  run(): EditorOutcome | undefined {
    while (!this.state.keys.isEmpty) {
      const { done, value } = (this.#command ??= this.#nextCommand()).next();
      if (!done) return;
      this.#command = undefined;
      if (value) return value;
    }
  }

  /** Whether `key`, if it came next, would only insert itself. */
  readonly isText = (key: Key): boolean => {
    const { keymap, keys, overwritten } = this.state;
    return !this.#command && keys.isEmpty && !overwritten && isPrintable(key) &&
      keymap.get(key) === "self-insert" && !keymap.isPrefix(key);
  };

  /** Does what such keys would do one by one, as a paste that is not marked needs. */
  type(text: string): void {
    if (text === "") return;
    this.#begin("", false);
    dropHeldLine(this.state);
    this.state.buffer.type(text);
    this.#keepOnText();
  }

  /** Puts other text in place of the whole, as one step to undo. */
  replaceAll(text: string): void {
    const { buffer } = this.state;
    if (text !== buffer.text) buffer.replace(0, buffer.text.length, text);
    this.#keepOnText();
  }

  *#nextCommand(): Reading<EditorOutcome | void> {
    const { state } = this;
    const order = yield* readOrder(state);
    const { command, key, isCounted } = order;
    // A Ctrl-D that is held down empties the line and stops there.
    const isEnd = key === control("D") && key !== this.#previousKey;
    if (isEnd && command && !isCounted && state.buffer.text === "") {
      return "exit";
    }
    this.#begin(key, command === undefined || command === "abort");
    const result = COMMANDS.get(command)?.(state, order);
    const outcome = typeof result === "object" ? yield* result : result;
    this.#keepOnText();
    return outcome;
  }

  /** A key that `isIdle` parts no two cuts. */
  #begin(key: Key, isIdle: boolean): void {
    const { state } = this;
    this.#previousKey = key;
    state.previous = state.trail;
    state.trail = { killed: isIdle && state.previous.killed };
  }

  /** In vi's command mode the cursor is on a character, and never after the last. */
  #keepOnText(): void {
    const { buffer, mode, trail } = this.state;
    if (mode !== "vi-command" || trail.isPastEnd) return;
    if (buffer.cursor < buffer.lineEnd) return;
    buffer.cursor = Math.max(
      characterBefore(buffer.text, buffer.cursor),
      buffer.lineStart,
    );
  }
}
