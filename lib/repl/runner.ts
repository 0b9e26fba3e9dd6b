/** Runs an entry after Enter, and prints the lines that stay in the scrollback. */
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
import { type EntryPart, typedReader } from "./entry/entry.ts";
import { InfixReader } from "./entry/infix.ts";
import type { Modes } from "./entry/mode.ts";
import type { Status } from "./entry/status.ts";
import type { Asker } from "./questions.ts";
import { interruptionLines } from "./view/location.ts";
import type { StackView } from "./view/stack.ts";

/** Only this many values are checked for changes; deeper ones would not be visible. */
const VALUES_SHOWN = 100;

interface RunnerContext {
  readonly session: Session;
  readonly terminal: Terminal;
  readonly theme: Theme;
  readonly screen: Screen;
  readonly prompt: LinePrompt;
  readonly host: TerminalHost;
  readonly asker: Asker;
  readonly stackView: StackView;
  readonly modes: Modes;
  /** `undefined` if the preview is off. */
  readonly status: Status | undefined;
}

export class EntryRunner {
  readonly #undo: UndoHistory;
  #stackLine: Span[] | undefined;
  #previousCode = "";
  /** Where Ctrl-C stopped the program, until that has been shown. */
  #interruptedAt: Span[][] | undefined;

  constructor(private readonly context: RunnerContext) {
    const { session: { machine }, host, theme } = context;
    this.#undo = new UndoHistory(machine);
    host.onInterrupt = () => {
      this.#interruptedAt ??= interruptionLines(machine, theme, this.#cells);
    };
  }

  get #cells(): number {
    return this.context.terminal.size().columns - 1;
  }

  #print(lines: readonly Span[][]): void {
    if (lines.length === 0) return;
    this.context.screen.freshLine();
    stdout.text(
      lines.map((line) => `${paintSpans(line, this.#cells)}\n`).join(""),
    );
  }

  /** The line of the stack that an entry has just left on the screen, if it left one. */
  takeStackLine(): Span[] | undefined {
    const line = this.#stackLine;
    this.#stackLine = undefined;
    return line;
  }

  showInterruption(): void {
    this.#print(this.#interruptedAt ?? []);
    this.#interruptedAt = undefined;
  }

  showError(message: string, place = ""): void {
    const { screen, theme } = this.context;
    screen.message(`dc: ${place}${theme.error("error:")} ${message}\n`);
  }

  /**
   * Runs an entry, then prints its notes. If the entry changed the stack and
   * printed nothing, a line that shows the stack comes first.
   */
  async run(text: string): Promise<Outcome> {
    const { session: { machine }, screen, asker, status, stackView, modes } =
      this.context;
    const top = (): unknown[] => [
      machine.stack.length,
      ...machine.stack.slice(-VALUES_SHOWN),
    ];
    const before = top();
    const { writes } = screen;
    const { nextLine } = asker;
    asker.nextLine += text.split("\n").length;
    const lines: Span[][] = [];
    const parts = modes.partsOf(text);
    const runParts = async (): Promise<Outcome> => {
      for (const part of parts) {
        const isInfix = part.kind === "infix";
        const notes = status?.watch(isInfix ? [part] : part.text, this.#cells);
        const outcome = await this.#runPart(part, nextLine);
        lines.push(...notes?.() ?? []);
        if (outcome !== "finished") return outcome;
      }
      return "finished";
    };
    // Several statements are one level of undo, as several lines of dc are.
    const isAllInfix = parts.every(({ kind }) => kind === "infix");
    const outcome =
      await (isAllInfix ? this.#undo.record(runParts) : runParts());
    if (outcome !== "finished") return outcome;
    const isChanged = top().some((value, i) => value !== before[i]);
    const hasPrinted = writes !== screen.writes ||
      parts.some(({ kind }) => kind === "infix");
    if (status && isChanged && !hasPrinted) {
      this.#stackLine = stackView.line(machine, this.#cells);
      lines.unshift(this.#stackLine);
    }
    this.#print(lines);
    return "finished";
  }

  /** Runs a command of `~/.dcrc`. An error names `place`. */
  runStartupCommand(text: string, place: string): Promise<Outcome> {
    return this.#runCommand(text, 1, `${place}: `);
  }

  /** If `&calc` fails or is interrupted, its string is dropped. */
  async #runInfix(part: EntryPart, line: number): Promise<Outcome> {
    const { session, session: { machine }, stackView, modes } = this.context;
    this.#previousCode = `[${part.text}] &calc`;
    const feed = new Feed(new InfixReader(machine, [part], line));
    const { stack: { length: height }, lastAnswer } = machine;
    const outcome = await this.#undo.record(() =>
      session.run(feed).finally(() => {
        if (machine.stack[height] instanceof DcString) machine.stack.pop();
      })
    );
    if (machine.lastAnswer !== lastAnswer) {
      const isLabelled = modes.current === "mixed";
      this.#print(stackView.answerLines(machine, this.#cells, isLabelled));
    }
    return outcome;
  }

  /** `line` is the number of the entry's first line. */
  async #runPart(part: EntryPart, line: number): Promise<Outcome> {
    const { session, screen, theme } = this.context;
    const { kind, text, offset } = part;
    const { recorded } = this.#undo;
    session.hasReported = false;
    if (kind === "infix") return await this.#runInfix(part, line);
    const outcome =
      await (kind === "code"
        ? this.#runCode(text, line + offset)
        : this.#runCommand(text, line + offset));
    const hasFailed = session.hasReported && outcome === "finished";
    if (hasFailed && this.#undo.recorded > recorded) {
      const advice = "\\undo reverts what this entry changed";
      screen.message(`${theme.quiet(advice)}\n`);
    }
    return outcome;
  }

  #runCode(text: string, line: number): Promise<Outcome> {
    const { session, asker } = this.context;
    if (text.trim() !== "") this.#previousCode = text;
    asker.entry = typedReader(session.machine.syntax, text, line);
    const feed = new Feed(asker.entry);
    return this.#undo.record(() => session.run(feed)).finally(() =>
      asker.entry = undefined
    );
  }

  async #runCommand(text: string, line: number, place = ""): Promise<Outcome> {
    const { session, terminal, screen, prompt, host, asker } = this.context;
    try {
      return await runPromptCommand({
        ...this.context,
        undo: this.#undo,
        isCapable: terminal.capable,
        columns: terminal.size().columns,
        previousCode: this.#previousCode,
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
      this.showError(error.message, place);
      return "finished";
    }
  }
}
