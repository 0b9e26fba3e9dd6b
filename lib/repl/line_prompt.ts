/** Reads one entry: keys go to the editor, and its state to the painter. */
import { stdout } from "../cli/streams.ts";
import { clipped } from "../cli/width.ts";
import type { Syntax } from "../language/syntax.ts";
import { visible } from "../language/text.ts";
import { Editor, type EditorContext } from "./editor.ts";
import { highlight } from "./highlight.ts";
import type { View } from "./layout.ts";
import { type Painter, PlainPainter, ScreenPainter } from "./painter.ts";
import type { Terminal } from "./terminal.ts";
import type { Theme } from "./theme.ts";

export interface Request {
  readonly prompts: readonly [string, string];
  readonly context: EditorContext;
  /** The line to show under this text, in so many cells. */
  readonly status?: (text: string, cells: number) => string;
}

export type Answer = { readonly text: string } | "interrupt" | "exit";

export class LinePrompt {
  readonly #painter: Painter;
  /** What the screen shows, while an entry is being read. */
  #shown: (() => View) | null = null;

  constructor(
    private readonly terminal: Terminal,
    private readonly syntax: Syntax,
    theme: Theme,
  ) {
    const write = (text: string): void => stdout.text(text);
    this.#painter = terminal.capable
      ? new ScreenPainter(write, terminal.size, theme)
      : new PlainPainter(write);
  }

  async read(request: Request): Promise<Answer> {
    const { terminal } = this;
    const editor = new Editor(request.context);
    await terminal.claim();
    this.#shown = () => this.#settledView(request, editor);
    try {
      for (;;) {
        // Keys that are already waiting are all taken before any painting.
        const input = terminal.take();
        if (input === undefined && !terminal.isReading) await terminal.claim();
        else if (input === undefined) {
          this.#painter.paint(this.#liveView(request, editor));
          await terminal.activity();
        } else if (input === "interrupt" || input === "endOfInput") {
          this.leave(input === "interrupt" ? "^C" : "");
          return input === "interrupt" ? input : "exit";
        } else if (input === "suspend") {
          this.leave("");
          terminal.suspend();
        } else if (input === "clearScreen") this.#painter.clearScreen();
        else if (input !== "resize") {
          const ending = editor.apply(input);
          if (ending === undefined) continue;
          this.leave();
          return ending === "exit" ? ending : { text: editor.text };
        }
      }
    } finally {
      this.#shown = null;
      if (!terminal.capable) terminal.stopReading();
    }
  }

  /** Takes the preview off the screen, and moves below any entry being read. */
  leave(suffix?: string): void {
    if (this.#shown !== null) this.#painter.finish(this.#shown(), suffix);
  }

  #settledView({ prompts }: Request, { text }: Editor): View {
    const roles = highlight(this.syntax, text);
    return { prompts, text, cursor: text.length, roles, status: "" };
  }

  #liveView({ prompts, status }: Request, editor: Editor): View {
    const { text, cursor, search, choices } = editor;
    const cells = this.terminal.size().columns - 1;
    const roles = highlight(this.syntax, text, cursor);
    if (search !== null) {
      const name = `(${search.failed ? "failed " : ""}reverse-i-search)`;
      const label = clipped(`${name}'${visible(search.query)}': `, cells);
      return { prompts: [label, prompts[1]], text, cursor, roles, status: "" };
    }
    const below = choices.length > 0
      ? choices.map((choice) => choice.trim()).join("  ")
      : status?.(text, cells) ?? "";
    return { prompts, text, cursor, roles, status: below };
  }
}
