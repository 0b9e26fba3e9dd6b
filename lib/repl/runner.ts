/** Runs an entry that was accepted, and leaves on the screen what should stay. */
import { paintSpans, type Span } from "../editor/layout.ts";
import { DcString } from "../language/program.ts";
import type { Outcome, Session } from "../cli/session/session.ts";
import { UsageError } from "../system/environment.ts";
import { Feed, Interrupted } from "../system/sources.ts";
import { stdout } from "../system/streams.ts";
import type { TerminalHost } from "./terminal/host.ts";
import type { LinePrompt } from "./terminal/line_prompt.ts";
import type { Screen } from "./terminal/screen.ts";
import type { Terminal } from "./terminal/terminal.ts";
import type { Theme } from "./terminal/theme.ts";
import { runPromptCommand } from "./commands/backslash.ts";
import { UndoHistory } from "./commands/undo.ts";
import { type EntryPart, splitEntry, typedReader } from "./entry/entry.ts";
import type { Status } from "./entry/status.ts";
import type { Asker } from "./questions.ts";
import { stopOf } from "./view/place.ts";
import type { StackView } from "./view/stack.ts";

/** A change deeper in the stack than this would not show in its line. */
const VALUES_SHOWN = 100;

interface Surroundings {
  readonly session: Session;
  readonly terminal: Terminal;
  readonly theme: Theme;
  readonly screen: Screen;
  readonly prompt: LinePrompt;
  readonly host: TerminalHost;
  readonly asker: Asker;
  readonly stackView: StackView;
  /** Only where the preview is on. */
  readonly status: Status | undefined;
}

export class EntryRunner {
  readonly #undo: UndoHistory;
  #previousCode = "";
  /** Where Ctrl-C stopped the program, until that has been shown. */
  #stop: Span[][] | undefined;

  constructor(private readonly around: Surroundings) {
    const { session: { machine }, host, theme } = around;
    this.#undo = new UndoHistory(machine);
    host.onInterrupt = () => this.#stop ??= stopOf(machine, theme, this.#cells);
  }

  get #cells(): number {
    return this.around.terminal.size().columns - 1;
  }

  #keep(lines: readonly Span[][]): void {
    if (lines.length === 0) return;
    this.around.screen.freshLine();
    stdout.text(
      lines.map((line) => `${paintSpans(line, this.#cells)}\n`).join(""),
    );
  }

  showStop(): void {
    this.#keep(this.#stop ?? []);
    this.#stop = undefined;
  }

  complain(message: string): void {
    const { screen, theme } = this.around;
    screen.message(`dc: ${theme.error("error:")} ${message}\n`);
  }

  /** Its notes stay, and so does the stack's line if it changed that and printed nothing. */
  async run(text: string): Promise<Outcome> {
    const { session: { machine }, screen, asker, status, stackView } =
      this.around;
    const top = (): unknown[] => [
      machine.stack.length,
      ...machine.stack.slice(-VALUES_SHOWN),
    ];
    const [before, { writes }, { nextLine }] = [top(), screen, asker];
    asker.nextLine += text.split("\n").length;
    const infix = status?.infixCode(text);
    if (infix !== undefined) return await this.#runInfix(infix, nextLine);
    const kept: Span[][] = [];
    for (const part of splitEntry(machine.syntax, text).parts) {
      const notes = status?.watch(part.text, this.#cells);
      const outcome = await this.#runPart(part, nextLine + part.offset);
      kept.push(...notes?.() ?? []);
      if (outcome !== "finished") return outcome;
    }
    const isChanged = top().some((value, i) => value !== before[i]);
    if (status && isChanged && writes === screen.writes) {
      kept.unshift(stackView.line(machine, this.#cells));
    }
    this.#keep(kept);
    return "finished";
  }

  /** `code` ends in `&calc`. If that fails or is stopped, its string is dropped. */
  async #runInfix(code: string, line: number): Promise<Outcome> {
    const { session, session: { machine }, stackView, status } = this.around;
    const notes = status!.watch(code, this.#cells);
    this.#previousCode = code;
    const feed = new Feed(typedReader(machine.syntax, code, line));
    const height = machine.stack.length;
    session.hasReported = false;
    const outcome = await this.#undo.record(() =>
      session.run(feed).finally(() => {
        if (machine.stack[height] instanceof DcString) machine.stack.pop();
      })
    );
    if (outcome === "finished" && !session.hasReported) {
      this.#keep([stackView.infixLine(machine, this.#cells), ...notes()]);
    }
    return outcome;
  }

  async #runPart({ kind, text }: EntryPart, line: number): Promise<Outcome> {
    const { session, screen, theme } = this.around;
    const { recorded } = this.#undo;
    session.hasReported = false;
    const outcome =
      await (kind === "code"
        ? this.#runCode(text, line)
        : this.#runCommand(text, line));
    const hasFailed = session.hasReported && outcome === "finished";
    if (hasFailed && this.#undo.recorded > recorded) {
      const advice = "\\undo takes back what this entry changed";
      screen.message(`${theme.quiet(advice)}\n`);
    }
    return outcome;
  }

  #runCode(text: string, line: number): Promise<Outcome> {
    const { session, asker } = this.around;
    if (text.trim() !== "") this.#previousCode = text;
    asker.entry = typedReader(session.machine.syntax, text, line);
    const feed = new Feed(asker.entry);
    return this.#undo.record(() => session.run(feed)).finally(() =>
      asker.entry = undefined
    );
  }

  async #runCommand(text: string, line: number): Promise<Outcome> {
    const { session, terminal, screen, prompt, host, asker } = this.around;
    try {
      return await runPromptCommand({
        ...this.around,
        undo: this.#undo,
        isCapable: terminal.capable,
        columns: terminal.size().columns,
        previous: this.#previousCode,
        runCode: (code) => this.#runCode(`${code}\n`, line),
        confirm: (question) => host.idle(() => asker.confirm(question)),
        readKey: (lines) =>
          host.idle(() => {
            screen.freshLine();
            session.machine.output.column = 0;
            return prompt.readKey(lines);
          }),
      }, text);
    } catch (error) {
      if (error instanceof Interrupted) return "interrupted";
      if (!(error instanceof UsageError)) throw error;
      this.complain(error.message);
      return "finished";
    }
  }
}
