/** `\step`: runs code or a file on the real machine, as far as each key says. */
import { oneCommandAtATime, runWhile } from "../../runtime/stepping.ts";
import type { Span } from "../../editor/layout.ts";
import type { Size } from "../../editor/painter.ts";
import { entryOf } from "../../language/parser.ts";
import { LineReader, wholeFile } from "../../language/lines.ts";
import { run } from "../../machine/interpreter.ts";
import type { Machine, Pause } from "../../machine/state/machine.ts";
import type { Outcome, Session } from "../../cli/session/session.ts";
import { pathFrom } from "../../system/files.ts";
import { Feed, isFile, readWhole } from "../../system/sources.ts";
import type { Theme } from "../terminal/theme.ts";
import { visibleBytes } from "../../text/bytes.ts";
import { clipped, wrapped } from "../../text/width.ts";
import { describeInstruction } from "../../messages/explain.ts";
import { typedReader } from "../entry/entry.ts";
import { changeLines } from "../view/changes.ts";
import { describePlace, markedText } from "../view/location.ts";
import type { StackView } from "../view/stack.ts";
import { StepHistory } from "./step_history.ts";

/** When running on, the session checks for Ctrl-C after this many steps. */
const STEPS_AT_ONCE = 20_000;
const MAX_CODE_LINES = 10;
/** Text that is taken for a path even if there is no such file. */
const PATH = /^(\S+\.dc|(\.\.?|~)\/\S+)$/;

type Action = "step" | "over" | "out" | "continue" | "finish" | "back" | "quit";

const KEYS: Readonly<Record<Action, readonly string[]>> = {
  step: ["Space", "Enter", "Right", "Down"],
  over: ["o", "n"],
  out: ["u"],
  continue: ["c"],
  finish: ["e"],
  back: ["b", "Left", "Up", "Backspace"],
  quit: ["q", "Esc", "Ctrl-C", "Ctrl-D"],
};
const LEGEND =
  "Space: step  o: over  u: out  c: to &break  e: to the end  b: back  q: quit";
const LEGEND_AFTER_ERROR =
  "b: back to the command that failed   Space, q: quit";

export interface StepContext {
  readonly session: Session;
  readonly theme: Theme;
  readonly stackView: StackView;
  readKey(lines: (room: Size) => Span[][]): Promise<string>;
}

function paragraph(
  text: string,
  style: Span["style"],
  cells: number,
): Span[][] {
  return wrapped(text, cells).map((text) => [{ text, style }]);
}

/** Each action runs one command, even a `&break`, and may then run on. */
class Stepper {
  readonly #machine: Machine;
  readonly #history: StepHistory;
  /** The action that the last key chose, until it is finished. */
  #action: Action = "step";
  /** `over` and `out` run on while there are more frames than this. */
  #returnFrames = 0;
  /** Runs one command. Running on may finish that command, so it resets this. */
  #step: (() => Promise<Pause>) | undefined;
  #hasFailed = false;

  constructor(private readonly context: StepContext) {
    this.#machine = context.session.machine;
    this.#history = new StepHistory(this.#machine);
  }

  /** The session calls this instead of `run`. */
  readonly slice = async (): Promise<Pause> => {
    if (this.#hasFailed) await this.#askAfterError();
    const pause = this.#runOn() ?? await this.#runOne();
    this.#hasFailed = pause.kind === "error";
    // A command that fails changes nothing, so this records the state before it.
    if (this.#hasFailed && this.#action !== "step") {
      this.#history.record(this.#machine.current!);
    }
    if (pause.kind === "break") this.#action = "step";
    if (pause.kind !== "quit") return pause;
    // `q` and `&exit` end only the stepping; dc keeps running.
    this.#machine.abandonLine();
    return { kind: "budget" };
  };

  #runOne(): Promise<Pause> {
    this.#step ??= oneCommandAtATime(this.#machine, {
      before: () => this.#ask(),
    });
    return this.#step();
  }

  /** Runs for a while, unless the last key's action is finished. */
  #runOn(): Pause | undefined {
    const machine = this.#machine;
    const action = this.#action;
    const isInCall = (): boolean =>
      machine.frames.calls.length > this.#returnFrames;
    const isUnbounded = action === "continue" || action === "finish";
    const isLeaving = (action === "over" || action === "out") && isInCall();
    if (!isUnbounded && !isLeaving) return;
    this.#step = undefined;
    machine.stopsAtBreaks = action !== "finish";
    const pause = isUnbounded
      ? run(machine, STEPS_AT_ONCE)
      : runWhile(machine, STEPS_AT_ONCE, isInCall);
    machine.stopsAtBreaks = false;
    return pause;
  }

  async #readAction(lines: (room: Size) => Span[][]): Promise<Action> {
    await this.context.session.flush();
    for (;;) {
      const key = await this.context.readKey(lines);
      const action = (Object.keys(KEYS) as Action[]).find((name) =>
        KEYS[name].includes(key)
      );
      if (action !== undefined) return action;
    }
  }

  /** Waits for a key. Returns whether to run the next command. */
  async #ask(): Promise<boolean> {
    const machine = this.#machine;
    const action = await this.#readAction((room) => this.#view(room));
    this.#action = action;
    if (action === "back") this.#history.goBack();
    else if (action === "quit") machine.abandonLine();
    else {
      this.#history.record(machine.next!);
      // A call in tail position takes the place of its caller.
      const leaves = action === "out" || machine.next!.next === null;
      const { length } = machine.frames.calls;
      this.#returnFrames = leaves ? Math.max(length - 1, 0) : length;
    }
    return action !== "back" && action !== "quit";
  }

  /**
   * Offers to go back to the failed command. By now the error has been shown,
   * and most dialects have dropped the rest of the line.
   */
  async #askAfterError(): Promise<void> {
    this.#action = "step";
    if (this.#machine.dialect.continuesAfterError || this.#history.isEmpty) {
      return;
    }
    const { theme } = this.context;
    const action = await this.#readAction(({ columns }) =>
      paragraph(LEGEND_AFTER_ERROR, theme.quiet, columns)
    );
    if (action === "back") this.#history.goBack();
  }

  #view(room: Size): Span[][] {
    const { theme, stackView } = this.context;
    const machine = this.#machine;
    const next = machine.next!;
    const { previous } = this.#history;
    const { columns } = room;
    const command = clipped(visibleBytes(next.text.subarray(0, 100)), 24);
    const below = [
      ...paragraph(
        `next: ${command}  ${describeInstruction(machine.syntax, next)}`,
        theme.hint,
        columns,
      ),
      ...(previous ? changeLines(previous, machine, columns) : [])
        .map((text) => [{ text }]),
      ...stackView.lines(machine, room),
      ...paragraph(LEGEND, theme.quiet, columns),
    ];
    const free = Math.max(room.rows - below.length - 3, 1);
    return [
      ...paragraph(describePlace(machine, next), theme.heading, columns),
      ...markedText(next, theme, columns, Math.min(free, MAX_CODE_LINES)),
      ...below,
    ];
  }
}

/** Makes the machine ready to run the file that `argument` names, or else its code. */
async function readerFor(
  { machine, host }: Session,
  argument: string,
): Promise<LineReader> {
  const { syntax } = machine;
  const path = pathFrom(argument);
  if (!PATH.test(argument) && !isFile(path)) {
    return typedReader(syntax, argument);
  }
  // As one macro, the file can be shown around each line, and stepped back through.
  const file = wholeFile(syntax, path, await readWhole(path, host.wait));
  machine.next = entryOf(syntax, file, machine.clues);
  return new LineReader(syntax, path);
}

export async function step(
  context: StepContext,
  argument: string,
): Promise<Outcome> {
  const { session } = context;
  const { stepper } = session;
  const reader = await readerFor(session, argument);
  session.stepper = new Stepper(context).slice;
  try {
    return await session.run(new Feed(reader));
  } finally {
    session.stepper = stepper;
  }
}
