/** Reads one entry: keys go to the editor, and its state to the painter. */
import { stdout } from "../system/streams.ts";
import { clipped, wrapped } from "../text/width.ts";
import { visible } from "../text/bytes.ts";
import { Editor, type EditorContext } from "../editor/editor.ts";
import { paintSpans, type Span, type View } from "../editor/layout.ts";
import {
  type Painter,
  PlainPainter,
  ScreenPainter,
  type Size,
} from "../editor/painter.ts";
import type { Terminal } from "./terminal.ts";
import type { Role, Theme } from "./theme.ts";

export interface Request {
  readonly prompts: readonly [string, string];
  readonly context: EditorContext;
  /** The lines to show under this text, in so many cells. */
  readonly status?: (text: string, cells: number, isHeld: boolean) => Span[][];
  /** For Ctrl-X Ctrl-E; `undefined` leaves the text as it is. */
  readonly editOutside?: (text: string) => Promise<string | undefined>;
}

const MOST_CHOICE_LINES = 7;

export type Answer = { readonly text: string } | "interrupt" | "exit";

// deno-fmt-ignore
const KEY_NAMES: Readonly<Record<string, string>> = {
  accept: "Enter", escape: "Esc", interrupt: "Ctrl-C", deleteOrExit: "Ctrl-D", endOfInput: "Ctrl-D",
  up: "Up", down: "Down", left: "Left", right: "Right", " ": "Space",
};

export class LinePrompt {
  #typedAhead: string[] = [];
  readonly #painter: Painter;
  /** What the screen shows, while an entry is being read. */
  #shown: (() => View) | null = null;

  constructor(
    private readonly terminal: Terminal,
    private readonly theme: Theme,
    /** By index in `text`. With `cursor`, it may mark what stands out from there. */
    private readonly highlight: (
      text: string,
      cursor?: number,
    ) => (Role | undefined)[],
  ) {
    const write = (text: string): void => stdout.text(text);
    this.#painter = terminal.capable
      ? new ScreenPainter(write, terminal.size)
      : new PlainPainter(write);
  }

  async read(request: Request): Promise<Answer> {
    const { terminal } = this;
    const editor = new Editor(request.context);
    await terminal.claim();
    this.#shown = () => this.#view(request.prompts, editor.text);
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
        } else if (input === "editOutside" && request.editOutside) {
          this.leave("");
          editor.replaceAll(
            await request.editOutside(editor.text) ?? editor.text,
          );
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

  /**
   * Shows `lines` until a key is pressed, and then erases them. Returns the
   * key's name: a character, or one such as `Space`, `Enter`, `Up` or `Ctrl-C`.
   */
  async readKey(lines: (room: Size) => Span[][]): Promise<string> {
    const { terminal } = this;
    const status = (): Span[][] => {
      const { columns, rows } = terminal.size();
      return lines({ columns: columns - 1, rows: rows - 1 });
    };
    await terminal.claim();
    if (!terminal.capable) {
      stdout.text(
        status().map((line) => `${paintSpans(line, Infinity)}\n`).join(""),
      );
    }
    try {
      for (;;) {
        const input = this.#typedAhead.shift() ?? terminal.take();
        if (input === undefined && !terminal.isReading) await terminal.claim();
        else if (input === undefined) {
          this.#painter.paint({
            ...this.#view(["", ""], ""),
            status: status(),
          });
          await terminal.activity();
        } else if (typeof input === "object") {
          this.#typedAhead = [...input.text];
        } else if (input === "suspend") {
          this.#painter.erase();
          terminal.suspend();
        } else if (input !== "resize") return KEY_NAMES[input] ?? input;
      }
    } finally {
      this.#painter.erase();
    }
  }

  /** Takes the preview off the screen, and moves below any entry being read. */
  leave(suffix?: string): void {
    if (this.#shown !== null) this.#painter.finish(this.#shown(), suffix);
  }

  #view(prompts: View["prompts"], text: string, cursor?: number): View {
    const { theme } = this;
    return {
      prompts,
      promptStyle: theme.prompt,
      text,
      cursor: cursor ?? text.length,
      styles: this.highlight(text, cursor).map((role) => role && theme[role]),
      status: [],
    };
  }

  #liveView({ prompts, status }: Request, editor: Editor): View {
    const { text, cursor, search, choices } = editor;
    const cells = this.terminal.size().columns - 1;
    if (search !== null) {
      const name = `(${search.failed ? "failed " : ""}reverse-i-search)`;
      const label = clipped(`${name}'${visible(search.query)}': `, cells);
      return this.#view([label, prompts[1]], text, cursor);
    }
    const below = choices.length > 0
      ? this.#choiceLines(choices, cells)
      : status?.(text, cells, editor.isHeld) ?? [];
    return { ...this.#view(prompts, text, cursor), status: below };
  }

  #choiceLines(choices: readonly string[], cells: number): Span[][] {
    // The folder that all of them share is on the screen already.
    const names = choices.slice(0, 200).map((choice) =>
      visible(choice.trim().replace(/.*\/(?=.)/, ""))
    );
    const lines = wrapped(names.join("  "), cells).map((line) => line.trim());
    if (lines.length > MOST_CHOICE_LINES) {
      lines.splice(
        MOST_CHOICE_LINES - 1,
        Infinity,
        `(${choices.length} in all)`,
      );
    }
    return lines.map((text) => [{ text, style: this.theme.quiet }]);
  }
}
