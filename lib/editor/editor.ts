/** Edits one entry by running the commands bound to keys. It does no I/O. */
import { dropHeldLine } from "./commands/changing.ts";
import { readCommand } from "./commands/numeric_argument.ts";
import { COMMANDS } from "./commands/table.ts";
import { control, isPrintable, type Key } from "./keys/key.ts";
import type { KeyReader } from "./keys/queue.ts";
import {
  type EditorContext,
  type EditorMemory,
  type EditorOutcome,
  EditorState,
} from "./state/editing.ts";
import { characterBefore } from "./state/positions.ts";

export type { Completion, EditorContext } from "./state/editing.ts";

export class Editor {
  readonly state: EditorState;
  /** The command in progress, suspended until its next key arrives. */
  #command: KeyReader<EditorOutcome | void> | undefined;
  #previousKey = "";

  constructor(context: EditorContext, memory: EditorMemory) {
    this.state = new EditorState(context, memory);
  }

  /** Handles queued keys until none is left or a command returns an outcome. */
  run(): EditorOutcome | undefined {
    while (!this.state.keys.isEmpty) {
      this.#command ??= this.#nextCommand();
      const { done, value } = this.#command.next();
      if (!done) return;
      this.#command = undefined;
      if (value) return value;
    }
  }

  /** Whether `key`, if it came next, would only insert itself. */
  readonly isSelfInsert = (key: Key): boolean => {
    const { keymap, keys, overwritten } = this.state;
    return !this.#command && keys.isEmpty && !overwritten && isPrintable(key) &&
      keymap.get(key) === "self-insert" && !keymap.isPrefix(key);
  };

  /**
   * Inserts a run of self-inserting keys at once, which keeps an unbracketed
   * paste fast.
   */
  type(text: string): void {
    if (text === "") return;
    this.#begin("", false);
    dropHeldLine(this.state, text);
    this.state.buffer.type(text);
    this.#clampPoint();
  }

  /** Replaces the whole text, as one undo step. */
  replaceAll(text: string): void {
    const { buffer } = this.state;
    if (text !== buffer.text) buffer.replace(0, buffer.text.length, text);
    this.#clampPoint();
  }

  *#nextCommand(): KeyReader<EditorOutcome | void> {
    const { state } = this;
    const call = yield* readCommand(state);
    const { command, key, hasArgument } = call;
    // Holding Ctrl-D down empties the line, but does not then exit.
    const isEnd = key === control("D") && key !== this.#previousKey;
    if (isEnd && command && !hasArgument && state.buffer.text === "") {
      return "exit";
    }
    this.#begin(key, command === undefined || command === "abort");
    const result = COMMANDS.get(command)?.(state, call);
    const outcome = typeof result === "object" ? yield* result : result;
    this.#clampPoint();
    return outcome;
  }

  /**
   * Starts a command. An unbound key or `abort` (`isNoOp`) does not stop
   * consecutive kills from merging.
   */
  #begin(key: Key, isNoOp: boolean): void {
    const { state } = this;
    this.#previousKey = key;
    state.previous = state.effects;
    state.effects = { killed: isNoOp && state.previous.killed };
  }

  /** In vi's command mode, point must be on a character, not after the last. */
  #clampPoint(): void {
    const { buffer, mode, effects } = this.state;
    if (mode !== "vi-command" || effects.isPastEnd) return;
    if (buffer.point < buffer.lineEnd) return;
    buffer.point = Math.max(
      characterBefore(buffer.text, buffer.point),
      buffer.lineStart,
    );
  }
}
