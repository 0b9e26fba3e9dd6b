/** The front end at a terminal: prompt, run, and prompt again. */
import type { Config } from "../options/config.ts";
import { VERSION } from "../wording/help.ts";
import type { FrontEnd, Outcome, Session } from "../session/session.ts";
import { endShell } from "../system/shell.ts";
import { Feed, Interrupted } from "../system/sources.ts";
import { stdout } from "../system/streams.ts";
import {
  environment,
  environmentSwitch,
  UsageError,
} from "../system/environment.ts";
import type { Data, LineReader } from "../language/lines.ts";
import type { DcString } from "../language/program.ts";
import { COMPLETIONS, runPromptCommand } from "./commands/backslash.ts";
import type { EditorContext } from "../editor/editor.ts";
import { type Part, splitEntry, typedReader } from "./entry/entry.ts";
import { enableWords } from "../machine/commands/words.ts";
import { decodeText, encodeText } from "../text/bytes.ts";
import { highlight } from "./entry/highlight.ts";
import { History } from "./history.ts";
import { exitJob } from "../terminal/job_control.ts";
import { LinePrompt } from "../terminal/line_prompt.ts";
import { preview } from "./entry/preview.ts";
import { runtimeWarning } from "../terminal/runtime.ts";
import { Screen } from "../terminal/screen.ts";
import { Terminal } from "../terminal/terminal.ts";
import { TerminalHost } from "../terminal/host.ts";
import { COLOUR_THEME, PLAIN_THEME, type Theme } from "../terminal/theme.ts";
import { UndoHistory } from "./commands/undo.ts";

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
  /** The number of the next line typed. */
  #line = 1;
  #previousCode = "";
  /** The lines of the running entry; `?` takes the next, as it would in a pipe. */
  #entry: LineReader | undefined;
  /** The rest of what was pasted in answer to a `?`. */
  #answers: LineReader | undefined;
  readonly #pastAnswers = new History(undefined, () => {});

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
    this.#host = new TerminalHost(terminal, this.#screen, theme, resets, {
      line: () => this.#answer(),
      data: () => this.#data(),
    });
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

  converse(): Promise<Outcome> {
    return this.#asHost(() => this.#converse());
  }

  #editing(history: History): EditorContext {
    const { syntax } = this.session.machine;
    return {
      history: history.entries,
      killed: "",
      isOpen: (text) => splitEntry(syntax, text).open,
      completions: COMPLETIONS,
    };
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
    const history = config.ttyMode ? History.open(warn) : this.#pastAnswers;
    const previews = this.#terminal.capable && !config.has("no-preview");
    const request = {
      prompts: config.prompts ? [">>> ", "... "] as const : ["", ""] as const,
      context: this.#editing(history),
      status: previews
        ? (text: string, cells: number) => preview(machine, text, cells)
        : undefined,
    };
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
        this.#runEntry(answer.text)
      );
      if (outcome === "interrupted") {
        this.#answers = undefined;
        this.#screen.message(`${this.#theme.quiet("interrupted")}\n`);
      } else if (outcome !== "finished") {
        this.#screen.freshLine();
        return outcome;
      }
    }
  }

  async #runEntry(text: string): Promise<Outcome> {
    const firstLine = this.#line;
    this.#line += text.split("\n").length;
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
      this.#entry = typedReader(session.machine.syntax, text, line);
      const feed = new Feed(this.#entry);
      return this.#undo.record(() => session.run(feed))
        .finally(() => this.#entry = undefined);
    }
    try {
      return await runPromptCommand({
        session,
        host: this.#host,
        undo: this.#undo,
        theme: this.#theme,
        columns: this.#terminal.size().columns,
        previous: this.#previousCode,
        confirm: (question) => this.#host.idle(() => this.#confirm(question)),
      }, text);
    } catch (error) {
      if (error instanceof Interrupted) return "interrupted";
      if (!(error instanceof UsageError)) throw error;
      const label = this.#theme.error("error:");
      this.#screen.message(`dc: ${label} ${error.message}\n`);
      return "finished";
    }
  }

  async #confirm(question: string): Promise<boolean> {
    this.#screen.message(`${question}\n`);
    const answer = await this.#ask(["[y/N] ", ""], {
      ...this.#editing(new History(undefined, () => {})),
      isOpen: () => false,
    });
    return /^\s*y(es)?\s*$/i.test(answer ?? "");
  }

  /** Lines for `&read`, up to an empty one. Those that came in the entry serve first. */
  async #data(): Promise<Data> {
    let text = "";
    let line: DcString | null | undefined;
    while ((line = this.#entry?.next()) && decodeText(line.bytes).trim()) {
      text += decodeText(line.bytes);
    }
    if (!line && text === "") {
      const prompt = this.config.prompts ? "data> " : "";
      this.#screen.freshLine();
      text = await this.#ask([prompt, prompt], {
        ...this.#editing(new History(undefined, () => {})),
        isOpen: (text) => text.slice(text.lastIndexOf("\n") + 1).trim() !== "",
      }) ?? "";
    }
    return { bytes: encodeText(text), line: 1, isLast: true };
  }

  /** Asks on behalf of what is running; `null` at the end of input. */
  async #ask(
    prompts: [string, string],
    context: EditorContext,
  ): Promise<string | null> {
    const answer = await this.#prompt.read({ prompts, context });
    this.session.machine.output.column = 0;
    if (answer !== "interrupt") return answer === "exit" ? null : answer.text;
    this.#host.endUnlessResetting();
    throw new Interrupted();
  }

  /** A line for `?`. */
  async #answer(): Promise<DcString | null> {
    const { config, session: { machine } } = this;
    const waiting = this.#answers?.next() ?? this.#entry?.next();
    if (waiting) return waiting;
    const prompted = config.prompts && !config.has("no-read-prompt");
    // What the program printed last, such as "Amount: ", stays on the line.
    const own = this.#screen.takeUnfinished();
    const first = (this.#terminal.capable ? own : "") + (prompted ? "?> " : "");
    const answer = await this.#ask(
      [first, prompted ? "... " : ""],
      this.#editing(this.#pastAnswers),
    );
    if (answer === null) return null;
    this.#pastAnswers.add(answer);
    this.#answers = typedReader(machine.syntax, `${answer}\n`, this.#line++);
    return this.#answers.next();
  }
}
