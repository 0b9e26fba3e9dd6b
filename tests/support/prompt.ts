import { PROMPT_LINES } from "../../lib/repl/commands/backslash.ts";
import { Modes } from "../../lib/repl/entry/mode.ts";
import { Status } from "../../lib/repl/entry/status.ts";
import { showFrom } from "../../lib/repl/view/show.ts";
import { StackView } from "../../lib/repl/view/stack.ts";
import { PLAIN_THEME } from "../../lib/repl/terminal/theme.ts";
import { newMachine, runOn } from "./machine.ts";

export function machineAfter(program, options) {
  const machine = newMachine(options);
  runOn(machine, program);
  return machine;
}

export function statusOf(
  machine,
  show = "",
  theme = PLAIN_THEME,
  mode = "mixed",
) {
  const view = new StackView(theme);
  view.show = showFrom(show);
  const modes = new Modes(machine, PROMPT_LINES, true);
  modes.current = mode;
  return new Status(machine, theme, view, modes);
}

export const textOf = (lines) =>
  lines.map((line) => line.map(({ text }) => text).join("")).join("\n");

/** The text shown under the prompt while `text` is typed. */
export function shown(
  machine,
  text,
  { columns = 200, rows = 24, show, cursor, mode } = {},
) {
  return textOf(
    statusOf(machine, show, PLAIN_THEME, mode).lines(
      text,
      { columns, rows },
      false,
      cursor,
    ),
  );
}
