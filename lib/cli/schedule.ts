/** Runs the inputs in order, each with the plain host or the terminal's. */
import type { Dialect } from "../language/dialects.ts";
import { type DcError, SystemError } from "../language/errors.ts";
import type { Config, ProgramInput } from "./options/config.ts";
import { plainHost, type SessionHost } from "./session/host.ts";
import { type FrontEnd, type Outcome, Session } from "./session/session.ts";
import {
  expressionFeed,
  type Feed,
  fileFeed,
  Interrupted,
  namesStdin,
  startupFile,
  stdinFeed,
} from "../system/sources.ts";
import { quoted, UsageError } from "../system/environment.ts";
import { decodeText, visible } from "../text/bytes.ts";
import type { Explainer } from "../messages/explain.ts";
import type { Emphasis } from "../messages/reporter.ts";

export type LoadTerminal = () => Promise<
  { openFrontEnd(session: Session, config: Config): FrontEnd }
>;

/** Formats an error that has no position in a program. */
export async function describeWithoutPosition(
  error: DcError,
  dialect: Dialect,
  emphasis: Emphasis,
  label?: string,
): Promise<string> {
  if (dialect.addsGnuPhrases && error instanceof SystemError) {
    const { withGnuSystemPhrase } = await import("../messages/gnu_phrases.ts");
    error.message = withGnuSystemPhrase(error);
  }
  const { renderWithoutExcerpt } = await import("../messages/reporter.ts");
  return renderWithoutExcerpt(error, emphasis, label);
}

export class Schedule {
  readonly #session: Session;
  readonly #stdin: Feed;
  readonly #usesTerminal: boolean;
  #frontEnd: FrontEnd | undefined;
  #explainer: Explainer | undefined;
  /** The last bytes that expressions printed, to pass on to the front end. */
  #outputTail: Uint8Array | undefined;

  constructor(
    private readonly config: Config,
    private readonly loadTerminal: LoadTerminal,
  ) {
    this.#stdin = stdinFeed(config.machine.syntax);
    this.#usesTerminal = (config.ttyMode || config.prompts) &&
      !config.has("explain");
    this.#session = new Session(config.machine, this.#expressionHost());
    this.#session.interactive = config.interactive;
  }

  /** The host for `-e`, which takes over the terminal only to read input. */
  #expressionHost(): SessionHost {
    const plain = plainHost(this.#stdin);
    if (!this.#usesTerminal) return plain;
    const readAtTerminal = async <T>(
      flush: () => Promise<void>,
      read: (host: SessionHost) => Promise<T>,
    ): Promise<T> => {
      await flush();
      return (await this.#terminal()).runAtTerminal(() =>
        read(this.#session.host)
      );
    };
    return {
      ...plain,
      write: (bytes) => {
        plain.write(bytes);
        this.#outputTail = bytes.slice(-256);
      },
      readLine: (flush) =>
        readAtTerminal(flush, (host) => host.readLine(flush)),
      readData: (flush) =>
        readAtTerminal(flush, (host) => host.readData(flush)),
    };
  }

  async #terminal(): Promise<FrontEnd> {
    this.#frontEnd ??= (await this.loadTerminal())
      .openFrontEnd(this.#session, this.config);
    await this.#session.keptNames();
    if (this.#outputTail) this.#frontEnd.noteOutput(this.#outputTail);
    this.#outputTail = undefined;
    return this.#frontEnd;
  }

  async run(): Promise<number> {
    const { config } = this;
    if (config.has("trace")) {
      const { tracer } = await import("./session/trace.ts");
      this.#session.stepper = tracer(this.#session);
    }
    if (config.showsNotes) {
      const { watchForNotes } = await import("./session/script_notes.ts");
      this.#session.takeNotes = watchForNotes(config.machine);
    }
    try {
      const startup = this.#startupFile();
      const outcome = startup && await this.#runInput(startup, true);
      if (typeof outcome === "object") return outcome.status;
      // Options override the start-up file.
      if (startup) config.applyStartValues();
      return await this.#runInputs([...config.inputs]);
    } finally {
      this.#frontEnd?.close();
      await this.#stdin.rewindUnused();
    }
  }

  get #willPrompt(): boolean {
    const { inputs, ttyMode } = this.config;
    return ttyMode && inputs.some(({ kind }) => kind === "stdin");
  }

  /** Runs `~/.dcrc`. Its backslash commands are skipped unless a prompt follows. */
  async #runStartup(feed: Feed): Promise<Outcome> {
    const { reader } = feed;
    reader.stopsAtBackslash = true;
    for (;;) {
      const outcome = await this.#session.run(feed);
      const line = reader.backslashLine;
      if (outcome !== "finished" || line === null) return outcome;
      reader.backslashLine = null;
      if (!this.#willPrompt) continue;
      const ending = await this.#frontEnd!.runStartupCommand(
        decodeText(line.bytes).trim(),
        `${visible(reader.name)}:${line.source.line}`,
      );
      if (ending !== "finished") return ending;
    }
  }

  #startupFile(): ProgramInput | undefined {
    const { machine, has } = this.config;
    const when = machine.dialect.startupFile;
    const wanted = when === "always" || (when === "prompt" && this.#willPrompt);
    const path = wanted && !has("explain") ? startupFile() : undefined;
    return path === undefined ? undefined : { kind: "file", path };
  }

  async #runInputs(inputs: ProgramInput[]): Promise<number> {
    for (let at = 0; at < inputs.length; at++) {
      const outcome = await this.#runInput(inputs[at]);
      if (typeof outcome === "object") return outcome.status;
      if (outcome !== "interrupted") continue;
      if (inputs[at].kind === "expression") {
        return (await import("../system/signals.ts")).exitBySignal("SIGINT");
      }
      // After Ctrl-C in the last file, the user gets a prompt.
      if (at === inputs.length - 1) {
        inputs.push({ kind: "stdin", isInfix: inputs[at].isInfix });
      }
    }
    return this.#session.status;
  }

  async #runInput(input: ProgramInput, isStartup = false): Promise<Outcome> {
    const { syntax } = this.config.machine;
    if (input.kind === "expression") {
      return this.#runOrExplain(
        await expressionFeed(syntax, input.name, input.text, input.isArgument),
        input,
      );
    }
    if (input.kind === "stdin" || namesStdin(input.path)) {
      if (!this.#usesTerminal) return this.#runOrExplain(this.#stdin, input);
      this.#session.interactive = true;
      // Any warning about the file must come now, and not while a line is being typed.
      const store = await this.#session.keptNames();
      store.isWatching = true;
      store.all();
      return (await this.#terminal()).runPrompt(
        input.isInfix ? "infix" : undefined,
      );
    }
    if (!this.#usesTerminal) return this.#runFile(input, isStartup);
    return (await this.#terminal()).runAtTerminal(async () => {
      const outcome = await this.#runFile(input, isStartup);
      if (outcome === "interrupted") {
        this.#session.host.message(`interrupted ${quoted(input.path)}\n`);
      }
      return outcome;
    });
  }

  async #runFile(
    input: ProgramInput & { path: string },
    isStartup: boolean,
  ): Promise<Outcome> {
    const { path } = input;
    const { machine, operands } = this.config;
    const { host } = this.#session;
    let feed: Feed | undefined;
    try {
      feed = await fileFeed(machine.syntax, path, host.wait);
      return await (isStartup
        ? this.#runStartup(feed)
        : this.#runOrExplain(feed, input));
    } catch (error) {
      if (error instanceof Interrupted) return "interrupted";
      if (!(error instanceof UsageError) || input.isInfix) throw error;
      const { operandHint } = await import("../messages/reporter.ts");
      error.hint = operandHint(path, operands, machine);
      if (!machine.dialect.skipsBadFiles) throw error;
      host.message(
        await describeWithoutPosition(
          error,
          machine.dialect,
          host.emphasis,
          "warning",
        ),
      );
      return "finished";
    } finally {
      feed?.close();
    }
  }

  async #runOrExplain(
    feed: Feed,
    { isInfix = false }: ProgramInput,
  ): Promise<Outcome> {
    feed.reader.isInfix = isInfix;
    if (!this.config.has("explain")) return this.#session.run(feed);
    const { Explainer } = await import("../messages/explain.ts");
    this.#explainer ??= new Explainer(this.config.machine);
    const { host } = this.#session;
    do {
      await this.#explainer.explainLines(feed.reader, host);
    } while (await feed.fill(host.wait));
    return "finished";
  }
}
