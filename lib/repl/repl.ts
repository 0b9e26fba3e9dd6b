/** The front end at a terminal: prompt, run, and prompt again. */
import type { Config } from "../cli/options/config.ts";
import type { FrontEnd, Outcome, Session } from "../cli/session/session.ts";
import type { Completion } from "../editor/editor.ts";
import {
  environment,
  environmentSwitch,
  type UsageError,
} from "../system/environment.ts";
import { terminateRunningProgram } from "../system/shell.ts";
import { stdout } from "../system/streams.ts";
import { TerminalHost } from "./terminal/host.ts";
import { exitJob } from "./terminal/job_control.ts";
import { LinePrompt, type Request } from "./terminal/line_prompt.ts";
import { editOutside } from "./terminal/outside_editor.ts";
import { runtimeWarning } from "./terminal/deno_version.ts";
import { Screen } from "./terminal/screen.ts";
import { Terminal } from "./terminal/terminal.ts";
import { COLOUR_THEME, PLAIN_THEME, type Theme } from "./terminal/theme.ts";
import { VERSION } from "../cli/options/help.ts";
import { COMPLETIONS, PROMPT_LINES } from "./commands/backslash.ts";
import { completionAt, nameCompletionsAt } from "./entry/completion.ts";
import { highlight, highlightInfix } from "./entry/highlight.ts";
import { Modes, type PromptMode } from "./entry/mode.ts";
import { Status } from "./entry/status.ts";
import { History } from "./history.ts";
import { Asker } from "./questions.ts";
import { EntryRunner } from "./runner.ts";
import { showFrom } from "./view/show.ts";
import { StackView } from "./view/stack.ts";

export function openFrontEnd(session: Session, config: Config): FrontEnd {
  return new Repl(session, config);
}

class Repl implements FrontEnd {
  readonly #terminal: Terminal;
  readonly #theme: Theme;
  readonly #screen: Screen;
  readonly #prompt: LinePrompt;
  readonly #host: TerminalHost;
  readonly #runner: EntryRunner;
  readonly #asker: Asker;
  readonly #stackView: StackView;
  readonly #modes: Modes;
  /** `undefined` if the preview is off. */
  readonly #status: Status | undefined;

  constructor(
    private readonly session: Session,
    private readonly config: Config,
  ) {
    const { machine } = session;
    const capable = config.ttyMode && environment("TERM") !== "dumb";
    const resetsOnInterrupt = config.ttyMode &&
      (environmentSwitch("DC_SIGINT_RESET") ?? true);
    const terminal = new Terminal(capable);
    this.#terminal = terminal;
    const theme = capable && !Deno.noColor ? COLOUR_THEME : PLAIN_THEME;
    this.#theme = theme;
    this.#screen = new Screen(
      capable,
      terminal.size,
      theme,
      () => terminal.isOurs,
    );
    this.#prompt = new LinePrompt(
      terminal,
      theme,
      (text, cursor) =>
        this.#status?.isShownAsInfix(text)
          ? highlightInfix(machine, text)
          : highlight(machine.syntax, text, cursor),
    );
    this.#asker = new Asker(
      config,
      this.#prompt,
      this.#screen,
      capable,
      () => this.#host.exitUnlessResetting(),
    );
    this.#host = new TerminalHost(
      terminal,
      this.#screen,
      theme,
      resetsOnInterrupt,
      this.#asker,
    );
    this.#stackView = new StackView(theme);
    const hasPreview = capable && !config.has("no-preview");
    this.#modes = new Modes(machine, PROMPT_LINES, hasPreview);
    if (hasPreview) {
      this.#status = new Status(machine, theme, this.#stackView, this.#modes);
    }
    this.#runner = new EntryRunner({
      session,
      terminal,
      theme,
      screen: this.#screen,
      prompt: this.#prompt,
      host: this.#host,
      asker: this.#asker,
      stackView: this.#stackView,
      modes: this.#modes,
      status: this.#status,
    });
    terminal.onEnd = () => {
      this.#host.offloader.stop();
      terminateRunningProgram();
      this.#screen.stopClock();
      stdout.write(machine.output.take());
      this.#prompt.leave("");
    };
  }

  runAtTerminal<T>(task: () => Promise<T>): Promise<T> {
    return this.#withTerminalHost(() => this.#host.compute(task))
      .finally(() => this.#runner.showInterruption());
  }

  /** Runs `task` with the terminal as the session's host, then restores the terminal. */
  async #withTerminalHost<T>(task: () => Promise<T>): Promise<T> {
    const { session } = this;
    const previous = session.host;
    session.host = this.#host;
    this.#terminal.listen();
    try {
      return await task();
    } finally {
      session.host = previous;
      this.#terminal.release();
    }
  }

  noteOutput(bytes: Uint8Array): void {
    this.#screen.note(bytes);
  }

  close(): void {
    this.#host.offloader.stop();
    this.#terminal.release();
    // An abandoned read, such as one from a FIFO, would keep the process alive.
    setTimeout(exitJob, 0);
  }

  runStartupCommand(line: string, place: string): Promise<Outcome> {
    return this.#runner.runStartupCommand(line, place);
  }

  async runPrompt(mode: PromptMode = this.#modes.current): Promise<Outcome> {
    this.#modes.current = mode;
    const { machine } = this.session;
    const { lineLength } = machine.settings;
    machine.setLineLength(this.config.promptLineLength);
    try {
      return await this.#withTerminalHost(() => this.#loop());
    } finally {
      machine.setLineLength(lineLength);
    }
  }

  #request(history: History): Request {
    const status = this.#status;
    const modes = this.#modes;
    return {
      prompts: this.config.prompts ? modes.prompts : ["", ""],
      status: status &&
        ((text, columns, isHeld, cursor) =>
          status.lines(
            text,
            { ...this.#terminal.size(), columns },
            isHeld,
            cursor,
          )),
      editOutside: (text) => this.#editOutside(text),
      context: {
        history: history.entries,
        isOpen: (text) => modes.isOpen(text),
        shouldHold: (text) => modes.guess(text).kind === "held",
        complete: (text, cursor) => this.#complete(text, cursor),
      },
    };
  }

  /** What Tab offers: the rest of what is being typed, or else a better entry. */
  #complete(text: string, cursor: number): Completion | undefined {
    const { machine } = this.session;
    const mode = this.#modes.current;
    const found = completionAt(text, cursor, machine, COMPLETIONS);
    const takesNames = found === undefined && mode !== "dc" &&
      (mode === "infix" || !this.#modes.isOpen(text));
    const [own, others] = takesNames
      ? nameCompletionsAt(text, cursor, machine)
      : [];
    const first = found ?? own;
    if (first?.choices.some(({ length }) => length > first.end - first.start)) {
      return first;
    }
    const choices = this.#status?.suggestionsFor(text);
    const suggestion = choices && { start: 0, end: text.length, choices };
    return choices?.length ? suggestion : others ?? suggestion ?? found;
  }

  async #editOutside(text: string): Promise<string | undefined> {
    try {
      if (this.session.machine.syntax.shell.runs === "never") {
        throw new Error("cannot use the editor under --no-shell");
      }
      return await this.#terminal.handOver(() => editOutside(text));
    } catch (error) {
      this.#runner.showError((error as Error).message);
    } finally {
      // A Ctrl-C typed just now was meant for the editor, and would discard the
      // entry.
      this.#terminal.takeUrgent("interrupt");
    }
  }

  async #loop(): Promise<Outcome> {
    const { config, session: { machine } } = this;
    if (config.prompts && config.ttyMode) {
      const { name, givesAdvice } = machine.dialect;
      const { current } = this.#modes;
      const help = current === "infix"
        ? "Type infix, such as 2+3. Try \\help"
        : current === "mixed" && givesAdvice && this.#status
        ? "Type RPN (2 3 +) or infix (2+3). Try \\help"
        : "\\help lists the commands";
      const greeting = `dc ${VERSION} (${name}). ${help}; Ctrl-D exits.`;
      this.#screen.freshLine();
      stdout.text(`${this.#theme.quiet(greeting)}\n`);
    }
    const warn = (text: string) =>
      this.#screen.message(`dc: warning: ${text}\n`);
    const versionWarning = runtimeWarning(Deno.version.deno);
    if (versionWarning !== undefined) warn(versionWarning);
    try {
      const options = environment("DC_SHOW");
      if (options) this.#stackView.show = showFrom(options);
    } catch (error) {
      warn(`in DC_SHOW, ${(error as UsageError).message}`);
    }
    const history = config.ttyMode
      ? History.open(warn)
      : new History(undefined, warn);
    for (;;) {
      this.#screen.freshLine();
      machine.output.column = 0;
      const request = this.#request(history);
      const above = this.#runner.takeStackLine();
      const answer = await this.#prompt.read({ ...request, above });
      if (answer === "exit") return "finished";
      if (answer === "interrupt") {
        this.#host.exitUnlessResetting();
        continue;
      }
      history.add(answer.text);
      const outcome = await this.#host.compute(() =>
        this.#runner.run(answer.text)
      );
      if (outcome === "interrupted") {
        this.#asker.dropAnswers();
        this.#screen.message(`${this.#theme.quiet("interrupted")}\n`);
        this.#runner.showInterruption();
      } else if (outcome !== "finished") {
        this.#screen.freshLine();
        return outcome;
      }
    }
  }
}
