/** Commands that accept or complete the entry, or switch the editing mode. */
import type {
  EditorCommands,
  EditorOutcome,
  EditorState,
} from "../state/editing.ts";

const TAB_SPACES = " ".repeat(8);

/**
 * Inserts a newline. In vi's command mode point cannot be after the last
 * character, so this moves to the end of the line and enters insert mode.
 */
function addLine(editing: EditorState): void {
  if (editing.mode === "vi-command") {
    editing.buffer.point = editing.buffer.lineEnd;
    editing.mode = "vi-insert";
  }
  editing.buffer.insert("\n");
}

/** Accepts the entry, unless it is unfinished or the context wants it held. */
export function accept(editing: EditorState): EditorOutcome | void {
  const { buffer, context, previous } = editing;
  if (context.isOpen(buffer.text)) return addLine(editing);
  if (previous.isHeld || !context.shouldHold?.(buffer.text)) return "accept";
  editing.effects = { isHeld: true };
}

function commonPrefix(choices: readonly string[]): string {
  const shared = [...choices[0]];
  while (!choices.every((choice) => choice.startsWith(shared.join("")))) {
    shared.pop();
  }
  return shared.join("");
}

export const ENTRY = {
  "accept-line": accept,
  "insert-newline": addLine,
  "insert-comment"(editing, { hasArgument }) {
    const { buffer } = editing;
    // Comment out every line, or the later ones would run.
    const lines = buffer.text.split("\n");
    const uncomments = hasArgument && lines.every((line) => line[0] === "#");
    const changed = lines.map((line) =>
      uncomments ? line.slice(1) : `#${line}`
    );
    buffer.replace(0, buffer.text.length, changed.join("\n"));
    return accept(editing);
  },
  "complete"(editing) {
    const { buffer, context, mode } = editing;
    const completion = context.complete?.(buffer.text, buffer.point);
    if (completion === undefined) {
      return buffer.insert(mode === "vi-command" ? "" : TAB_SPACES);
    }
    const { start, end, choices } = completion;
    if (choices.length === 0) return;
    buffer.replace(start, end, commonPrefix(choices));
    if (choices.length > 1) editing.effects = { choices };
  },
  "edit-and-execute-command": () => "editOutside",
  "clear-screen": () => "clearScreen",
  "abort"() {},
  "emacs-editing-mode"(editing) {
    editing.mode = editing.memory.settings.mode = "emacs";
  },
  "vi-editing-mode"(editing) {
    editing.mode = editing.memory.settings.mode = "vi-insert";
  },
} satisfies EditorCommands;
