/** `\step`: runs code on the real machine, one command for each key press. */
import { oneCommandAtATime } from "../../runtime/stepping.ts";
import type { Span } from "../../editor/layout.ts";
import type { Size } from "../../editor/painter.ts";
import { COMMANDS } from "../../language/commands.ts";
import type { Instruction } from "../../language/program.ts";
import { run } from "../../machine/interpreter.ts";
import type { Tail } from "../../machine/state/calls.ts";
import type { Machine, Pause } from "../../machine/state/machine.ts";
import {
  restore,
  slotsIn,
  type Snapshot,
  snapshotOf,
  viewOf,
} from "../../machine/state/snapshot.ts";
import type { Outcome, Session } from "../../cli/session/session.ts";
import { Feed } from "../../system/sources.ts";
import type { Theme } from "../terminal/theme.ts";
import { visibleBytes } from "../../text/bytes.ts";
import { clipped, wrapped } from "../../text/width.ts";
import { describeInstruction } from "../../messages/explain.ts";
import { typedReader } from "../entry/entry.ts";
import { describeMacroAt, markedText } from "../view/location.ts";
import type { StackView } from "../view/stack.ts";

const MAX_CHECKPOINTS = 1000;
const MAX_SLOTS = 8e6;
/** When running to the end, the session checks for Ctrl-C after this many steps. */
const STEPS_AT_ONCE = 20_000;

type Action = "step" | "over" | "back" | "finish" | "quit";

const KEYS: Readonly<Record<Action, readonly string[]>> = {
  step: ["Space", "Enter", "Right", "Down"],
  over: ["o", "n"],
  back: ["b", "Left", "Up", "Backspace"],
  finish: ["e", "c"],
  quit: ["q", "Esc", "Ctrl-C", "Ctrl-D"],
};
const LEGEND =
  "Space: step   o: over a call   b: back   e: to the end   q: quit";
const LEGEND_AFTER_ERROR =
  "b: back to the command that failed   Space, q: quit";

export interface StepContext {
  readonly session: Session;
  readonly theme: Theme;
  readonly stackView: StackView;
  readKey(lines: (room: Size) => Span[][]): Promise<string>;
}

/** Everything that stepping back restores. Output and input are not undone. */
interface Checkpoint {
  readonly state: Snapshot;
  readonly next: Instruction;
  readonly depth: number;
  readonly calls: readonly Instruction[];
  readonly tails: readonly Tail[];
}

class StepHistory {
  readonly #checkpoints: Checkpoint[] = [];

  constructor(private readonly machine: Machine) {}

  get isEmpty(): boolean {
    return this.#checkpoints.length === 0;
  }

  record(next: Instruction): void {
    const { machine } = this;
    const { depth, calls, tails } = machine.frames;
    // `&each` cannot unread its data, so stepping back skips the whole command.
    if (calls.some(({ command }) => command === COMMANDS["&each"])) return;
    const slots = slotsIn(viewOf(machine)) + calls.length;
    if (slots > MAX_SLOTS) {
      this.#checkpoints.length = 0;
      return;
    }
    this.#checkpoints.push({
      state: snapshotOf(machine),
      next,
      depth,
      calls: calls.slice(),
      tails: tails.map((tail) => ({ ...tail, trail: tail.trail.slice() })),
    });
    const most = Math.min(MAX_CHECKPOINTS, Math.floor(MAX_SLOTS / slots));
    this.#checkpoints.splice(0, this.#checkpoints.length - most);
  }

  goBack(): void {
    const { machine, machine: { frames } } = this;
    const checkpoint = this.#checkpoints.pop();
    if (checkpoint === undefined) return;
    machine.abandonLine();
    restore(machine, checkpoint.state);
    for (const call of checkpoint.calls) frames.calls.push(call);
    for (const tail of checkpoint.tails) frames.tails.push(tail);
    frames.depth = checkpoint.depth;
    machine.next = checkpoint.next;
  }
}

function paragraph(
  text: string,
  style: Span["style"],
  cells: number,
): Span[][] {
  return wrapped(text, cells).map((text) => [{ text, style }]);
}

class Stepper {
  readonly #machine: Machine;
  readonly #history: StepHistory;
  /** The action that the last key chose, until it is finished. */
  #action: Action = "step";
  /** For `over`: the call has returned once the call stack is no deeper than this. */
  #returnDepth = 0;
  readonly #step: () => Promise<Pause>;
  #hasFailed = false;

  constructor(private readonly context: StepContext) {
    this.#machine = context.session.machine;
    this.#history = new StepHistory(this.#machine);
    this.#step = oneCommandAtATime(this.#machine, {
      before: () => this.#isInCall || this.#ask(),
    });
  }

  /** The session calls this instead of `run`. */
  readonly slice = async (): Promise<Pause> => {
    const pause = await this.#advance();
    this.#hasFailed = pause.kind === "error";
    // A command that fails changes nothing, so this records the state before it.
    if (this.#hasFailed && this.#action !== "step") {
      this.#history.record(this.#machine.current!);
    }
    if (pause.kind !== "quit") return pause;
    // `q` ends only the stepping; dc keeps running.
    this.#machine.abandonLine();
    return { kind: "budget" };
  };

  async #advance(): Promise<Pause> {
    if (this.#hasFailed) await this.#askAfterError();
    return this.#action === "finish"
      ? run(this.#machine, STEPS_AT_ONCE)
      : this.#step();
  }

  /** The user is stepping over a call that has not returned yet. */
  get #isInCall(): boolean {
    return this.#action === "over" &&
      this.#machine.frames.calls.length > this.#returnDepth;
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

  /** Waits for a key. Returns whether to run the next command as a single step. */
  async #ask(): Promise<boolean> {
    const machine = this.#machine;
    const action = await this.#readAction((room) => this.#view(room));
    this.#action = action;
    if (action === "back") this.#history.goBack();
    else if (action === "quit") machine.abandonLine();
    else {
      this.#history.record(machine.next!);
      const { length } = machine.frames.calls;
      // A call in tail position takes the place of its caller.
      this.#returnDepth = machine.next!.next === null
        ? Math.max(length - 1, 0)
        : length;
    }
    return action === "step" || action === "over";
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
    const command = clipped(visibleBytes(next.text.subarray(0, 100)), 24);
    const where = describeMacroAt(machine, next);
    const below = [
      ...paragraph(
        `next: ${command}  ${describeInstruction(machine.syntax, next)}`,
        theme.hint,
        room.columns,
      ),
      ...stackView.lines(machine, room),
      ...paragraph(LEGEND, theme.quiet, room.columns),
    ];
    const lines = Math.min(Math.max(room.rows - below.length - 3, 1), 10);
    return [
      ...paragraph(where ?? "in the entry", theme.heading, room.columns),
      ...markedText(next, theme, room.columns, lines),
      ...below,
    ];
  }
}

export async function step(
  context: StepContext,
  code: string,
): Promise<Outcome> {
  const { session } = context;
  const { stepper } = session;
  session.stepper = new Stepper(context).slice;
  try {
    return await session.run(
      new Feed(typedReader(session.machine.syntax, code)),
    );
  } finally {
    session.stepper = stepper;
  }
}
