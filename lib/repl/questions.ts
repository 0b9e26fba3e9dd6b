/**
 * Asks the user for input while an entry runs: a line for `?`, data for `&read`,
 * or a confirmation.
 */
import type { EditorContext } from "../editor/editor.ts";
import type { DataChunk, LineReader } from "../language/lines.ts";
import type { DcString } from "../language/program.ts";
import type { Config } from "../cli/options/config.ts";
import { Interrupted } from "../system/sources.ts";
import type { Questions } from "./terminal/host.ts";
import type { LinePrompt } from "./terminal/line_prompt.ts";
import type { Screen } from "./terminal/screen.ts";
import { decodeText, encodeText } from "../text/bytes.ts";
import { splitEntry, typedReader } from "./entry/entry.ts";

export class Asker implements Questions {
  /** The number of the next line typed. */
  nextLine = 1;
  /** The lines of the running entry; `?` takes the next, as it would in a pipe. */
  entry: LineReader | undefined;
  /** The rest of what was pasted in answer to a `?`. */
  #answers: LineReader | undefined;
  readonly #pastAnswers: string[] = [];

  constructor(
    private readonly config: Config,
    private readonly prompt: LinePrompt,
    private readonly screen: Screen,
    /** Whether the editor can repaint the program's last, unfinished line of output. */
    private readonly canRepaint: boolean,
    private readonly onInterrupt: () => void,
  ) {}

  dropAnswers(): void {
    this.#answers = undefined;
  }

  /** Reads one answer. Returns `null` at the end of input. */
  async #ask(
    prompts: [string, string],
    isOpen: EditorContext["isOpen"],
    history: readonly string[] = [],
  ): Promise<string | null> {
    const answer = await this.prompt.read({
      prompts,
      context: { history, isOpen },
    });
    this.config.machine.output.column = 0;
    if (answer === "interrupt") {
      this.onInterrupt();
      throw new Interrupted();
    }
    return answer === "exit" ? null : answer.text;
  }

  async confirm(question: string): Promise<boolean> {
    this.screen.message(`${question}\n`);
    const answer = await this.#ask(["[y/N] ", ""], () => false);
    return /^\s*y(es)?\s*$/i.test(answer ?? "");
  }

  /** Reads data up to an empty line: from the rest of the entry, or else from the user. */
  async data(): Promise<DataChunk> {
    let text = "";
    let line = this.entry?.next();
    while (line && decodeText(line.bytes).trim()) {
      text += decodeText(line.bytes);
      line = this.entry?.next();
    }
    if (!line && text === "") {
      const prompt = this.config.prompts ? "data> " : "";
      const isOpen = (text: string): boolean =>
        text.slice(text.lastIndexOf("\n") + 1).trim() !== "";
      this.screen.freshLine();
      text = await this.#ask([prompt, prompt], isOpen) ?? "";
    }
    return { bytes: encodeText(text), line: 1, isLast: true };
  }

  async line(): Promise<DcString | null> {
    const { config } = this;
    const { syntax } = config.machine;
    const waiting = this.#answers?.next() ?? this.entry?.next();
    if (waiting) return waiting;
    const prompted = config.prompts && !config.has("no-read-prompt");
    // What the program printed last, such as "Amount: ", stays on the line.
    const programPrompt = this.screen.takeUnfinished();
    const answer = await this.#ask(
      [
        (this.canRepaint ? programPrompt : "") + (prompted ? "?> " : ""),
        prompted ? "... " : "",
      ],
      (text) => splitEntry(syntax, text).open,
      this.#pastAnswers,
    );
    if (answer === null) return null;
    if (answer.trim() !== "") this.#pastAnswers.push(answer);
    this.#answers = typedReader(syntax, `${answer}\n`, this.nextLine++);
    return this.#answers.next();
  }
}
