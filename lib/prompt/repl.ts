/** The front end at a terminal: prompt, run, and prompt again. */
import { paintSpans } from "../editor/layout.ts";
import { enableWords } from "../machine/commands/words.ts";
import type { Config } from "../options/config.ts";
import type { FrontEnd, Outcome, Session } from "../session/session.ts";
import {
  environment,
  environmentSwitch,
  UsageError,
} from "../system/environment.ts";
import { endShell } from "../system/shell.ts";
import { Feed, Interrupted } from "../system/sources.ts";
import { stdout } from "../system/streams.ts";
import { TerminalHost } from "../terminal/host.ts";
import { exitJob } from "../terminal/job_control.ts";
import { LinePrompt, type Request } from "../terminal/line_prompt.ts";
import { editOutside } from "../terminal/outside_editor.ts";
import { runtimeWarning } from "../terminal/runtime.ts";
import { Screen } from "../terminal/screen.ts";
import { Terminal } from "../terminal/terminal.ts";
import { COLOUR_THEME, PLAIN_THEME, type Theme } from "../terminal/theme.ts";
import { VERSION } from "../wording/help.ts";
import {
  COMPLETIONS,
  NEED_A_BACKSLASH,
  runPromptCommand,
} from "./commands/backslash.ts";
import { UndoHistory } from "./commands/undo.ts";
import { completionAt } from "./entry/completion.ts";
import { type Part, splitEntry, typedReader } from "./entry/entry.ts";
import { highlight } from "./entry/highlight.ts";
import { Status } from "./entry/status.ts";
import { History } from "./history.ts";
import { Asker } from "./questions.ts";

/** A change deeper in the stack than this would not show in its line. */
const VALUES_SHOWN = 100;

export function openFrontEnd(session: Session, config: Config): FrontEnd {
  // The preview cannot wait for them.
  enableWords();
  return new Repl(session, config);
}

class Repl implements FrontEnd {
  readonly #terminal: Terminal;
  readonly #theme: Theme;
  readonly #screen: Screen;
  readonly #prompt: LinePrompt;
  readonly #host: TerminalHost;
  readonly #undo: UndoHistory;
  readonly #asker: Asker;
  /** Only where the preview is on. */
  readonly #status: Status | undefined;
  #previousCode = "";

  constructor(
    private readonly session: Session,
    private readonly config: Config,
  ) {
    const { machine } = session;
    const capable = config.ttyMode && environment("TERM") !== "dumb";
    const resets = config.ttyMode &&
      (environmentSwitch("DC_SIGINT_RESET") ?? true);
    const terminal = this.#terminal = new Terminal(capable);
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
      (text, cursor) => highlight(machine.syntax, text, cursor),
    );
    this.#asker = new Asker(
      config,
      this.#prompt,
      this.#screen,
      capable,
      () => this.#host.endUnlessResetting(),
    );
    this.#host = new TerminalHost(
      terminal,
      this.#screen,
      theme,
      resets,
      this.#asker,
    );
    if (capable && !config.has("no-preview")) {
      this.#status = new Status(machine, theme, NEED_A_BACKSLASH);
    }
    this.#undo = new UndoHistory(machine);
    terminal.onEnd = () => {
      this.#host.offloader.stop();
      endShell();
      this.#screen.stopClock();
      stdout.write(machine.output.take());
      this.#prompt.leave("");
    };
  }

  attend<T>(task: () => Promise<T>): Promise<T> {
    return this.#asHost(() => this.#host.compute(task));
  }

  async #asHost<T>(task: () => Promise<T>): Promise<T> {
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
    // A read that was given up, of a FIFO perhaps, would keep dc alive.
    setTimeout(exitJob, 0);
  }

  async converse(): Promise<Outcome> {
    const { machine } = this.session;
    const { lineLength } = machine.settings;
    machine.setLineLength(this.config.promptLineLength);
    try {
      return await this.#asHost(() => this.#converse());
    } finally {
      machine.setLineLength(lineLength);
    }
  }

  #request(history: History): Request {
    const { syntax } = this.session.machine;
    const status = this.#status;
    return {
      prompts: this.config.prompts ? [">>> ", "... "] : ["", ""],
      status: status && ((...shown) => status.lines(...shown)),
      editOutside: (text) => this.#editOutside(text),
      context: {
        history: history.entries,
        killed: "",
        isOpen: (text) => splitEntry(syntax, text).open,
        holds: (text) => status?.adviceFor(text) !== undefined,
        complete(text, cursor) {
          const advice = status?.adviceFor(text);
          const found = completionAt(text, cursor, syntax, COMPLETIONS);
          const isFinished =
            found?.choices.every((choice) =>
              choice.length === found.end - found.start
            ) ?? true;
          if (advice === undefined || !isFinished) return found;
          const choices = advice.code === undefined ? [] : [advice.code];
          return { start: 0, end: text.length, choices };
        },
      },
    };
  }

  async #editOutside(text: string): Promise<string | undefined> {
    try {
      if (this.session.machine.syntax.shell.runs === "never") {
        throw new Error("cannot use the editor under --no-shell");
      }
      return await this.#terminal.lend(() => editOutside(text));
    } catch (error) {
      this.#complain((error as Error).message);
    }
  }

  #complain(message: string): void {
    this.#screen.message(`dc: ${this.#theme.error("error:")} ${message}\n`);
  }

  async #converse(): Promise<Outcome> {
    const { config, session: { machine } } = this;
    if (config.prompts && config.ttyMode) {
      const { name } = machine.dialect;
      const greeting =
        `dc ${VERSION} (${name}). \\help lists the commands; Ctrl-D exits.`;
      this.#screen.freshLine();
      stdout.text(`${this.#theme.quiet(greeting)}\n`);
    }
    const warn = (text: string) =>
      this.#screen.message(`dc: warning: ${text}\n`);
    const outdated = runtimeWarning(Deno.version.deno);
    if (outdated !== undefined) warn(outdated);
    const history = config.ttyMode
      ? History.open(warn)
      : new History(undefined, warn);
    const request = this.#request(history);
    for (;;) {
      this.#screen.freshLine();
      machine.output.column = 0;
      const answer = await this.#prompt.read(request);
      if (answer === "exit") return "finished";
      if (answer === "interrupt") {
        this.#host.endUnlessResetting();
        continue;
      }
      history.add(answer.text);
      const outcome = await this.#host.compute(() =>
        this.#runAndShow(answer.text)
      );
      if (outcome === "interrupted") {
        this.#asker.dropAnswers();
        this.#screen.message(`${this.#theme.quiet("interrupted")}\n`);
      } else if (outcome !== "finished") {
        this.#screen.freshLine();
        return outcome;
      }
    }
  }

  /** An entry that changes the stack and prints nothing leaves its stack line, and
   * one whose cut digits mislead leaves the note. */
  async #runAndShow(text: string): Promise<Outcome> {
    const { machine } = this.session;
    const status = this.#status;
    if (status === undefined) return this.#runEntry(text);
    const top = (): unknown[] => [
      machine.stack.length,
      ...machine.stack.slice(-VALUES_SHOWN),
    ];
    const [before, cut, { writes }] = [top(), status.cutBy(text), this.#screen];
    const outcome = await this.#runEntry(text);
    status.forget();
    const isChanged = top().some((value, i) => value !== before[i]);
    const isSilent = isChanged && writes === this.#screen.writes;
    if (outcome === "finished" && (isSilent || cut?.misleads)) {
      const cells = this.#terminal.size().columns - 1;
      const lines = status.noteLines(cut?.text, cells);
      if (isSilent) lines.unshift(status.stackLine(machine, cells));
      this.#screen.freshLine();
      stdout.text(lines.map((line) => `${paintSpans(line, cells)}\n`).join(""));
    }
    return outcome;
  }

  async #runEntry(text: string): Promise<Outcome> {
    const firstLine = this.#asker.nextLine;
    this.#asker.nextLine += text.split("\n").length;
    for (const part of splitEntry(this.session.machine.syntax, text).parts) {
      const outcome = await this.#runPart(part, firstLine + part.offset);
      if (outcome !== "finished") return outcome;
    }
    return "finished";
  }

  async #runPart({ kind, text }: Part, line: number): Promise<Outcome> {
    const { session } = this;
    if (kind === "code") {
      if (text.trim() !== "") this.#previousCode = text;
      this.#asker.entry = typedReader(session.machine.syntax, text, line);
      const feed = new Feed(this.#asker.entry);
      return this.#undo.record(() => session.run(feed))
        .finally(() => this.#asker.entry = undefined);
    }
    try {
      return await runPromptCommand({
        session,
        host: this.#host,
        undo: this.#undo,
        theme: this.#theme,
        columns: this.#terminal.size().columns,
        previous: this.#previousCode,
        confirm: (question) =>
          this.#host.idle(() => this.#asker.confirm(question)),
      }, text);
    } catch (error) {
      if (error instanceof Interrupted) return "interrupted";
      if (!(error instanceof UsageError)) throw error;
      this.#complain(error.message);
      return "finished";
    }
  }
}
