/** Readline's file of settings. What dc has no use for is passed over in silence. */
import { isCommand } from "./commands/table.ts";
import { defaultSettings } from "./keymaps.ts";
import { keyNamed, unescaped } from "./keys/escapes.ts";
import { control, ESC } from "./keys/key.ts";
import type { Binding } from "./keys/keymap.ts";
import type { EditorSettings, Mode } from "./state/editing.ts";

export interface Surroundings {
  /** For `$if NAME`. */
  readonly application: string;
  /** For `$if term=NAME`. */
  readonly term: string;
  /** `undefined` for a file that cannot be read. */
  read(path: string): string | undefined;
}

/** What `$if version` compares: that of the readline that the keys follow. */
const VERSION = 8.2;
const MAX_FILES = 64;
/** In all the files together. */
export const MAX_CHARACTERS = 1_000_000;
const LONGEST_MACRO = 10_000;
const LONGEST_SEQUENCE = 64;
/** The most milliseconds that a timer takes. */
const FOR_EVER = 2 ** 31 - 1;

/** For each name that `set keymap` takes: the mode, and the keys before its own. */
const KEYMAPS: ReadonlyMap<string, readonly [Mode, string]> = new Map([
  ["emacs", ["emacs", ""]],
  ["emacs-standard", ["emacs", ""]],
  ["emacs-meta", ["emacs", ESC]],
  ["emacs-ctlx", ["emacs", control("X")]],
  ["vi", ["vi-command", ""]],
  ["vi-move", ["vi-command", ""]],
  ["vi-command", ["vi-command", ""]],
  ["vi-insert", ["vi-insert", ""]],
]);

/** Other names of commands, in readline or in bash. */
const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ["insert-last-argument", "yank-last-arg"],
  ["clear-display", "clear-screen"],
  ["backward-byte", "backward-char"],
  ["forward-byte", "forward-char"],
  ["vi-back-to-indent", "vi-first-print"],
  ["vi-undo", "undo"],
  ["vi-fetch-history", "fetch-history"],
  ["vi-edit-and-execute-command", "edit-and-execute-command"],
]);

const BINDING = /^(?:"((?:\\.|[^"\\])+)"[^:\s]*|([^":\s][^:\s]*))[:\s]\s*(.*)/s;
const MACRO = /^(["'])((?:\\.|(?!\1)[^\\])*)\1/s;
const COMPARISON = /^([\w-]+)\s*(==?|!=|<=?|>=?)\s*(\S*)/;

/** The settings of the first of `paths` that can be read. */
export function readInputrc(
  paths: readonly string[],
  surroundings: Surroundings,
): EditorSettings {
  const reader = new Reader(surroundings);
  paths.some((path) => reader.include(path));
  return reader.settings;
}

class Reader {
  readonly settings = defaultSettings();
  #keymap = "emacs";
  /** The files being read, so that none includes itself. */
  readonly #open = new Set<string>();
  #files = 0;
  #characters = 0;

  constructor(private readonly surroundings: Surroundings) {}

  /** Returns whether the file could be read. */
  include(path: string): boolean {
    if (this.#open.has(path) || ++this.#files > MAX_FILES) return false;
    const text = this.surroundings.read(path);
    if (text === undefined) return false;
    if ((this.#characters += text.length) > MAX_CHARACTERS) return true;
    this.#open.add(path);
    this.#readLines(text.split("\n").map((line) => line.trim()));
    this.#open.delete(path);
    return true;
  }

  #readLines(lines: readonly string[]): void {
    // For each `$if` that is open: whether lines were taken before it.
    const outer: boolean[] = [];
    let isTaken = true;
    for (const line of lines) {
      const [, directive, rest] = /^\$\s*(\S*)\s*(.*)/s.exec(line) ?? [];
      switch (directive?.toLowerCase()) {
        case "if":
          outer.push(isTaken);
          isTaken &&= this.#holds(rest.toLowerCase());
          break;
        case "else":
          if (outer.at(-1)) isTaken = !isTaken;
          break;
        case "endif":
          isTaken = outer.pop() ?? true;
          break;
        case "include":
          if (isTaken) this.include(rest);
          break;
        case undefined:
          if (isTaken && line[0] !== "#") this.#obey(line);
      }
    }
  }

  #holds(condition: string): boolean {
    const { application, term } = this.surroundings;
    const [, name, operator, value] = COMPARISON.exec(condition) ?? [];
    if (name === undefined) return condition.split(/\s/)[0] === application;
    if (name === "version") {
      return compare(VERSION, operator, parseFloat(value));
    }
    const mode = this.settings.mode === "emacs" ? "emacs" : "vi";
    const values = new Map([
      ["term", [term.toLowerCase(), term.toLowerCase().split("-")[0]]],
      ["mode", [mode]],
      ["editing-mode", [mode]],
      ["keymap", [this.#keymap]],
      ["keyseq-timeout", [`${this.settings.keyseqTimeout}`]],
    ]).get(name);
    return values?.includes(value) === (operator !== "!=");
  }

  #obey(line: string): void {
    const setting = /^set\s+(\S+)\s*"?([^\s"]*)/.exec(line.toLowerCase());
    if (setting !== null) return this.#set(setting[1], setting[2]);
    const [, quoted, name, target] = BINDING.exec(line) ?? [];
    if (target === undefined) return;
    const keys = quoted === undefined ? keyNamed(name) : unescaped(quoted);
    const binding = bindingFor(target);
    if (!keys || keys.length > LONGEST_SEQUENCE || !binding) return;
    const [mode, prefix] = KEYMAPS.get(this.#keymap)!;
    this.settings.keymaps[mode].bind(prefix + keys, binding);
  }

  #set(name: string, value: string): void {
    const { settings } = this;
    if (name === "editing-mode" && (value === "emacs" || value === "vi")) {
      this.#keymap = settings.mode = value === "vi" ? "vi-insert" : "emacs";
    } else if (name === "keymap" && KEYMAPS.has(value)) this.#keymap = value;
    else if (name === "keyseq-timeout") {
      const wait = parseInt(value);
      settings.keyseqTimeout = wait > 0 ? Math.min(wait, FOR_EVER) : FOR_EVER;
    }
  }
}

function compare(left: number, operator: string, right: number): boolean {
  if (operator === "!=") return left !== right;
  return operator.includes(left < right ? "<" : left > right ? ">" : "=") &&
    !isNaN(right);
}

function bindingFor(target: string): Binding | undefined {
  const macro = MACRO.exec(target)?.[2];
  if (macro !== undefined && macro.length <= LONGEST_MACRO) {
    return { macro: unescaped(macro) };
  }
  const name = target.split(/\s/)[0].toLowerCase();
  return isCommand(name) ? name : SYNONYMS.get(name);
}
