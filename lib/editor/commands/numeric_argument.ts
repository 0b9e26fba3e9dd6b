/** The numeric argument that may be typed before a command. */
import type { KeyReader, KeySequence } from "../keys/queue.ts";
import type { CommandInput, EditorState } from "../state/editing.ts";

const MAX_ARGUMENT = 1_000_000;

/** These commands only start a numeric argument, so they have no function. */
export const ARGUMENT_COMMANDS = [
  "digit-argument",
  "universal-argument",
  "vi-arg-digit",
] as const;

export interface CommandCall extends CommandInput {
  readonly command: string | undefined;
}

export function startsArgument(
  { command }: Pick<KeySequence, "command">,
): boolean {
  return ARGUMENT_COMMANDS.some((name) => name === command);
}

/**
 * Reads a command and its numeric argument. An argument over the limit cancels
 * the command.
 */
export function* readCommand(editing: EditorState): KeyReader<CommandCall> {
  const { keys, keymap } = editing;
  let sequence = yield* keys.sequence(keymap);
  let magnitude = 1;
  let sign = 1;
  let hasDigits = false;
  let takesDigits = startsArgument(sequence);
  while (takesDigits) {
    const key = sequence.keys.at(-1)!;
    // The 2 of a sequence such as Ctrl-X 2 is not part of the argument.
    const canExtend = sequence.keys.length === 1 || startsArgument(sequence);
    // As in readline, Alt-- by itself is -1, and a further Alt-2 makes that -12.
    hasDigits ||= sign < 0 && startsArgument(sequence);
    const allowsMinus = !hasDigits && editing.mode !== "vi-command";
    if (sequence.command === "universal-argument") {
      if (hasDigits) takesDigits = false;
      else magnitude *= 4;
    } else if (canExtend && /^\d$/.test(key)) {
      magnitude = (hasDigits ? magnitude * 10 : 0) + Number(key);
      hasDigits = true;
    } else if (canExtend && key === "-" && allowsMinus) {
      magnitude = 1;
      sign = -1;
    } else break;
    if (magnitude > MAX_ARGUMENT) {
      sequence = { ...sequence, command: undefined };
      break;
    }
    editing.label = `(arg: ${sign * magnitude}) `;
    sequence = yield* keys.sequence(keymap);
  }
  editing.label = undefined;
  const key = sequence.keys.at(-1)!;
  // A minus sign after the digits is inserted as text.
  const command = startsArgument(sequence) ? "self-insert" : sequence.command;
  return {
    command,
    key,
    count: sign * magnitude,
    hasArgument: hasDigits || sign < 0,
  };
}
