/** `\step`: runs code on the real machine, a command at a time, as keys ask. */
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
import { macroAt, markedText } from "../view/place.ts";
import type { StackView } from "../view/stack.ts";

const MAX_MOMENTS = 1000;
const MAX_SLOTS = 8e6;
/** Between two of these, the session heeds Ctrl-C. */
const STEPS_AT_ONCE = 20_000;

type Action = "step" | "over" | "back" | "finish" | "leave";

const KEYS: Readonly<Record<Action, readonly string[]>> = {
  step: ["Space", "Enter", "Right", "Down"],
  over: ["o", "n"],
  back: ["b", "Left", "Up", "Backspace"],
  finish: ["e", "c"],
  leave: ["q", "Esc", "Ctrl-C", "Ctrl-D"],
};
const LEGEND =
  "Space: step   o: over a call   b: back   e: to the end   q: leave";
const LEGEND_AFTER_ERROR =
  "b: back to the command that failed   Space, q: leave";

export interface StepContext {
  readonly session: Session;
  readonly theme: Theme;
  readonly stackView: StackView;
  readKey(lines: (room: Size) => Span[][]): Promise<string>;
}

/** All that stepping back must put back. What was printed or read stays so. */
interface Moment {
  readonly state: Snapshot;
  readonly next: Instruction;
  readonly depth: number;
  readonly calls: readonly Instruction[];
  readonly tails: readonly Tail[];
}

class Past {
  readonly #moments: Moment[] = [];

  constructor(private readonly machine: Machine) {}

  get isEmpty(): boolean {
    return this.#moments.length === 0;
  }

  keep(next: Instruction): void {
    const { machine, machine: { frames: { depth, calls, tails } } } = this;
    // `&each` cannot give back a line of its data, so going back passes over all of it.
    if (calls.some(({ command }) => command === COMMANDS["&each"])) return;
    const slots = slotsIn(viewOf(machine)) + calls.length;
    if (slots > MAX_SLOTS) return void this.#moments.splice(0);
    this.#moments.push({
      state: snapshotOf(machine),
      next,
      depth,
      calls: calls.slice(),
      tails: tails.map((tail) => ({ ...tail, trail: tail.trail.slice() })),
    });
    const most = Math.min(MAX_MOMENTS, Math.floor(MAX_SLOTS / slots));
    this.#moments.splice(0, this.#moments.length - most);
  }

  goBack(): void {
    const { machine, machine: { frames } } = this;
    const moment = this.#moments.pop();
    if (moment === undefined) return;
    machine.abandonLine();
    restore(machine, moment.state);
    for (const call of moment.calls) frames.calls.push(call);
    for (const tail of moment.tails) frames.tails.push(tail);
    [frames.depth, machine.next] = [moment.depth, moment.next];
  }
}

class Stepper {
  readonly #machine: Machine;
  readonly #past: Past;
  /** The last key's, until its work is done. */
  #doing: Action = "step";
  /** For `over`: the call has returned when no more frames than these run. */
  #frames = 0;
  readonly #step: () => Promise<Pause>;
  #hasFailed = false;

  constructor(private readonly stage: StepContext) {
    this.#machine = stage.session.machine;
    this.#past = new Past(this.#machine);
    this.#step = oneCommandAtATime(this.#machine, {
      before: () => this.#isInCall || this.#ask(),
    });
  }

  /** Stands in for `run`. */
  readonly slice = async (): Promise<Pause> => {
    const pause = await this.#advance();
    this.#hasFailed = pause.kind === "error";
    // A command that fails changes nothing, so this is the moment before it.
    if (this.#hasFailed && this.#doing !== "step") {
      this.#past.keep(this.#machine.current!);
    }
    if (pause.kind !== "quit") return pause;
    // `q` ends the stepping, and not dc.
    this.#machine.abandonLine();
    return { kind: "budget" };
  };

  async #advance(): Promise<Pause> {
    if (this.#hasFailed) await this.#askAfterError();
    return this.#doing === "finish"
      ? run(this.#machine, STEPS_AT_ONCE)
      : this.#step();
  }

  /** The user is stepping over a call that has not returned yet. */
  get #isInCall(): boolean {
    return this.#doing === "over" &&
      this.#machine.frames.calls.length > this.#frames;
  }

  async #action(lines: (room: Size) => Span[][]): Promise<Action> {
    await this.stage.session.flush();
    for (;;) {
      const key = await this.stage.readKey(lines);
      const action = (Object.keys(KEYS) as Action[]).find((name) =>
        KEYS[name].includes(key)
      );
      if (action !== undefined) return action;
    }
  }

  /** Returns whether the next command is to run by itself. */
  async #ask(): Promise<boolean> {
    const machine = this.#machine;
    const action = this.#doing = await this.#action((room) => this.#view(room));
    if (action === "back") this.#past.goBack();
    else if (action === "leave") machine.abandonLine();
    else {
      this.#past.keep(machine.next!);
      const { length } = machine.frames.calls;
      // A call in tail position takes the place of its caller.
      this.#frames = machine.next!.next === null
        ? Math.max(length - 1, 0)
        : length;
    }
    return action === "step" || action === "over";
  }

  /** The error is on the screen, and in most dialects the line has been dropped. */
  async #askAfterError(): Promise<void> {
    this.#doing = "step";
    if (this.#machine.dialect.goesOn || this.#past.isEmpty) return;
    const { theme } = this.stage;
    const action = await this.#action(({ columns }) =>
      wrapped(LEGEND_AFTER_ERROR, columns).map((
        text,
      ) => [{ text, style: theme.quiet }])
    );
    if (action === "back") this.#past.goBack();
  }

  #view(room: Size): Span[][] {
    const { theme, stackView } = this.stage;
    const machine = this.#machine;
    const next = machine.next!;
    const said = (text: string, style: Span["style"]): Span[][] =>
      wrapped(text, room.columns).map((text) => [{ text, style }]);
    const command = clipped(visibleBytes(next.text.subarray(0, 100)), 24);
    const where = macroAt(machine, next);
    const below = [
      ...said(
        `next: ${command}  ${describeInstruction(machine.syntax, next)}`,
        theme.hint,
      ),
      ...stackView.lines(machine, room),
      ...said(LEGEND, theme.quiet),
    ];
    const lines = Math.min(Math.max(room.rows - below.length - 3, 1), 10);
    return [
      ...said(where ?? "in the entry", theme.heading),
      ...markedText(next, theme, room.columns, lines),
      ...below,
    ];
  }
}

export async function step(stage: StepContext, code: string): Promise<Outcome> {
  const { session } = stage;
  const { stepper } = session;
  session.stepper = new Stepper(stage).slice;
  try {
    return await session.run(
      new Feed(typedReader(session.machine.syntax, code)),
    );
  } finally {
    session.stepper = stepper;
  }
}
