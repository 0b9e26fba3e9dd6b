/** Reads one entry: keys go to the editor, and its state to the painter. */
import { stdout } from "../../system/streams.ts";
import { clipped, wrapped } from "../../text/width.ts";
import { visible } from "../../text/bytes.ts";
import { Editor } from "../../editor/editor.ts";
import { defaultSettings } from "../../editor/keymaps.ts";
import { ESC, isEnter, type Key, PAUSE } from "../../editor/keys/key.ts";
import { nameOf } from "../../editor/keys/names.ts";
import {
  type EditorContext,
  EditorMemory,
  type EditorSettings,
  type EditorState,
} from "../../editor/state/editing.ts";
import { paintSpans, type Span, type View } from "../../editor/layout.ts";
import {
  type Painter,
  PlainPainter,
  ScreenPainter,
  type Size,
} from "../../editor/painter.ts";
import { userSettings } from "./inputrc_file.ts";
import type { Terminal } from "./terminal.ts";
import type { Role, Theme } from "./theme.ts";

export interface Request {
  readonly prompts: readonly [string, string];
  readonly context: EditorContext;
  /** The lines to show under `text`, each at most `cells` wide. */
  readonly status?: (
    text: string,
    cells: number,
    isHeld: boolean,
    cursor: number,
  ) => Span[][];
  /** A line just above the prompt, which the status of an empty entry need not repeat. */
  readonly above?: Span[];
  /** Runs the user's editor, for Ctrl-X Ctrl-E. A result of `undefined` keeps the text. */
  readonly editOutside?: (text: string) => Promise<string | undefined>;
}

const MAX_CHOICE_LINES = 7;

export type Answer = { readonly text: string } | "interrupt" | "exit";

function modeName({ mode, overwritten }: EditorState): string | undefined {
  if (mode === "vi-command") return "COMMAND";
  if (overwritten) return "REPLACE";
  if (mode === "vi-insert") return "INSERT";
}

function textOf(spans: readonly Span[]): string {
  return spans.map(({ text }) => text).join("");
}

export class LinePrompt {
  #loadedMemory: EditorMemory | undefined;
  readonly #painter: Painter;
  /** What the screen shows, while an entry is being read. */
  #shown: (() => View) | null = null;
  #isWarmedUp = false;

  constructor(
    private readonly terminal: Terminal,
    private readonly theme: Theme,
    /** Each index's colour role. With `cursor`, it may mark a matching bracket. */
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

  /** The inputrc is read only when there is something to edit. */
  get #memory(): EditorMemory {
    if (this.#loadedMemory === undefined) {
      const { terminal } = this;
      const settings = terminal.capable ? userSettings() : defaultSettings();
      terminal.keyseqTimeout = settings.keyseqTimeout;
      this.#loadedMemory = new EditorMemory(settings);
    }
    return this.#loadedMemory;
  }

  /** The current keymaps and editing mode. */
  get settings(): EditorSettings {
    return this.#memory.settings;
  }

  async read(request: Request): Promise<Answer> {
    const { terminal } = this;
    const { keys } = this.#memory;
    const editor = new Editor(request.context, this.#memory);
    const text = (): string => editor.state.buffer.text;
    let hasShownHold = false;
    const view = (): View => {
      hasShownHold = editor.state.effects.isHeld ?? false;
      return this.#liveView(request, editor.state);
    };
    const leave = (): void => this.leave("");
    // Keys typed ahead can replace a held line before the user sees that it was held.
    // Such a line is left on the screen, marked as not run.
    const showDropped = (): void => {
      const { dropped } = editor.state.effects;
      if (dropped === undefined) return;
      editor.state.effects = {};
      const held = this.#view(request.prompts, dropped);
      if (!hasShownHold) this.#painter.finish(held, "   (did not run)");
      hasShownHold = false;
    };
    await terminal.claim();
    this.#shown = () => this.#view(request.prompts, text());
    try {
      for (;;) {
        const outcome = editor.run();
        showDropped();
        if (outcome === "accept" || outcome === "exit") {
          this.leave();
          return outcome === "exit" ? outcome : { text: text() };
        }
        if (outcome === "clearScreen") {
          this.#painter.clearScreen();
          request = { ...request, above: undefined };
        }
        if (outcome === "editOutside" && request.editOutside) {
          leave();
          editor.replaceAll(await request.editOutside(text()) ?? text());
        }
        if (outcome !== undefined) continue;
        editor.type(terminal.takeWhile(editor.isSelfInsert));
        showDropped();
        const input = this.#take(leave);
        if (typeof input === "string") {
          this.leave(input === "interrupt" ? "^C" : "");
          return input === "interrupt" ? input : "exit";
        }
        if (input !== undefined) keys.add(input.key);
        else await this.#showAndWait(view, () => this.#warmUp(request));
      }
    } finally {
      this.#shown = null;
      if (!terminal.capable) terminal.stopReading();
    }
  }

  /**
   * Shows `lines` until a key is pressed, and then erases them. Returns the
   * key's name: a character, or one such as `Space`, `Enter`, `Up` or `Ctrl-C`.
   * Where the terminal edits lines itself, a line counts as its first key.
   */
  async readKey(lines: (room: Size) => Span[][]): Promise<string> {
    const { terminal } = this;
    const view = (): View => {
      const { columns, rows } = terminal.size();
      const status = lines({ columns: columns - 1, rows: rows - 1 });
      return { ...this.#view(["", ""], ""), status };
    };
    const erase = (): void => this.#painter.erase();
    await terminal.claim();
    for (const line of terminal.capable ? [] : view().status) {
      stdout.text(`${paintSpans(line, Infinity)}\n`);
    }
    try {
      for (let keys = "";;) {
        const input = this.#take(erase);
        if (input === undefined) {
          await this.#showAndWait(view);
          continue;
        }
        if (input === "interrupt") return "Ctrl-C";
        if (input === "endOfInput") return "Ctrl-D";
        const key = isEnter(input.key) ? "\r" : input.key;
        if (terminal.capable) keys += key;
        else keys ||= key;
        const isComplete = terminal.capable ? key !== ESC : key === "\r";
        if (isComplete && keys !== PAUSE) return nameOf(keys);
      }
    } finally {
      erase();
      if (!terminal.capable) terminal.stopReading();
    }
  }

  /** The next waiting key, interrupt or end of input. Other input is handled here. */
  #take(
    beforeStop: () => void,
  ): { key: Key } | "interrupt" | "endOfInput" | undefined {
    const { terminal } = this;
    for (;;) {
      const input = terminal.take();
      if (input === "suspend") {
        beforeStop();
        terminal.suspend();
      } else if (input === "continue") this.#painter.invalidate();
      else if (input === "resize") continue;
      else if (
        typeof input !== "object" || !this.#painter.handleReply(input.key)
      ) {
        return input;
      }
    }
  }

  /**
   * Paints, then waits for input. Nothing is painted while more keys are
   * waiting, as in a paste that is not bracketed.
   */
  async #showAndWait(view: () => View, meanwhile?: () => void): Promise<void> {
    const { terminal } = this;
    if (!terminal.isReading) return await terminal.claim();
    if (!terminal.hasUnreadInput) {
      this.#painter.paint(view());
      meanwhile?.();
    }
    await terminal.activity();
  }

  /** Runs the preview before the first key, because code is slow on its first run. */
  #warmUp({ status }: Request): void {
    if (this.#isWarmedUp || status === undefined) return;
    this.#isWarmedUp = true;
    status("1", this.terminal.size().columns - 1, false, 1);
    this.highlight("1", 1);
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

  #liveView(request: Request, editing: EditorState): View {
    const { prompts, status, above } = request;
    const { label, effects: { choices, isHeld = false } } = editing;
    const { text, point } = editing.searchInput ?? editing.buffer;
    const { columns, rows } = this.terminal.size();
    const cells = columns - 1;
    if (label !== undefined) {
      return this.#view(
        [clipped(visible(label), cells), prompts[1]],
        text,
        point,
      );
    }
    const lines = choices
      ? this.#choiceLines(choices, cells)
      : status?.(text, cells, isHeld, point) ?? [];
    const isRepeat = text === "" && above !== undefined &&
      textOf(lines.flat()) === textOf(above);
    const below = isRepeat ? [] : lines;
    const mode = modeName(editing);
    const modeLine = [{ text: `-- ${mode} --`, style: this.theme.quiet }];
    return {
      ...this.#view(prompts, text, point),
      status: mode
        ? [...below.slice(0, Math.max(rows - 2, 0)), modeLine]
        : below,
    };
  }

  #choiceLines(choices: readonly string[], cells: number): Span[][] {
    // The folder that all of them share is on the screen already.
    const names = choices.slice(0, 200).map((choice) =>
      visible(choice.trim().replace(/.*\/(?=.)/, ""))
    );
    const lines = wrapped(names.join("  "), cells).map((line) => line.trim());
    if (lines.length > MAX_CHOICE_LINES) {
      lines.splice(
        MAX_CHOICE_LINES - 1,
        Infinity,
        `(${choices.length} in total)`,
      );
    }
    return lines.map((text) => [{ text, style: this.theme.quiet }]);
  }
}
