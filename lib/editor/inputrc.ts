/** Parses readline's init file. Unsupported lines are silently skipped. */
import { isCommand } from "./commands/table.ts";
import { defaultSettings } from "./keymaps.ts";
import { keyNamed, unescaped } from "./keys/escapes.ts";
import { control, ESC } from "./keys/key.ts";
import type { Binding } from "./keys/keymap.ts";
import type { EditorSettings, Mode } from "./state/editing.ts";

export interface InputrcEnvironment {
  /** For `$if NAME`. */
  readonly application: string;
  /** For `$if term=NAME`. */
  readonly term: string;
  /** Returns `undefined` if the file cannot be read. */
  read(path: string): string | undefined;
}

/** The readline version that the editor follows, for `$if version`. */
const VERSION = 8.2;
const MAX_FILES = 64;
/** The limit on the total length of all files. */
export const MAX_CHARACTERS = 1_000_000;
const MAX_MACRO_LENGTH = 10_000;
const MAX_SEQUENCE_LENGTH = 64;
/** The longest delay that a timer accepts, in milliseconds. */
const MAX_TIMEOUT = 2 ** 31 - 1;

/** For each name that `set keymap` accepts: its mode and its prefix key. */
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

/** Aliases that readline or bash has for commands. */
const ALIASES: ReadonlyMap<string, string> = new Map([
  ["insert-last-argument", "yank-last-arg"],
  ["clear-display", "clear-screen"],
  ["backward-byte", "backward-char"],
  ["forward-byte", "forward-char"],
  ["vi-back-to-indent", "vi-first-print"],
  ["vi-undo", "undo"],
  ["vi-fetch-history", "fetch-history"],
  ["vi-edit-and-execute-command", "edit-and-execute-command"],
]);

/** `"KEYS": TARGET` or `NAME: TARGET`. Captures KEYS, NAME and TARGET. */
const BINDING = /^(?:"((?:\\.|[^"\\])+)"[^:\s]*|([^":\s][^:\s]*))[:\s]\s*(.*)/s;
/** Text in single or double quotes. Captures the quote and the text. */
const MACRO = /^(["'])((?:\\.|(?!\1)[^\\])*)\1/s;
/** A test such as `version >= 7.0`. Captures the name, operator and value. */
const COMPARISON = /^([\w-]+)\s*(==?|!=|<=?|>=?)\s*(\S*)/;

/** The settings of the first of `paths` that can be read. */
export function readInputrc(
  paths: readonly string[],
  environment: InputrcEnvironment,
): EditorSettings {
  const reader = new Reader(environment);
  for (const path of paths) {
    if (reader.include(path)) break;
  }
  return reader.settings;
}

class Reader {
  readonly settings = defaultSettings();
  #keymap = "emacs";
  /** The files being read, so that none includes itself. */
  readonly #open = new Set<string>();
  #files = 0;
  #characters = 0;

  constructor(private readonly environment: InputrcEnvironment) {}

  /** Returns whether the file could be read. */
  include(path: string): boolean {
    if (this.#open.has(path) || this.#files >= MAX_FILES) return false;
    this.#files++;
    const text = this.environment.read(path);
    if (text === undefined) return false;
    this.#characters += text.length;
    if (this.#characters > MAX_CHARACTERS) return true;
    this.#open.add(path);
    this.#readLines(text.split("\n").map((line) => line.trim()));
    this.#open.delete(path);
    return true;
  }

  #readLines(lines: readonly string[]): void {
    // For each open `$if`: whether the branch that encloses it is active.
    const outer: boolean[] = [];
    let isActive = true;
    for (const line of lines) {
      const [, directive, rest] = /^\$\s*(\S*)\s*(.*)/s.exec(line) ?? [];
      switch (directive?.toLowerCase()) {
        case "if":
          outer.push(isActive);
          isActive &&= this.#isTrue(rest.toLowerCase());
          break;
        case "else":
          if (outer.at(-1)) isActive = !isActive;
          break;
        case "endif":
          isActive = outer.pop() ?? true;
          break;
        case "include":
          if (isActive) this.include(rest);
          break;
        case undefined:
          if (isActive && line[0] !== "#") this.#applyLine(line);
      }
    }
  }

  #isTrue(condition: string): boolean {
    const { application, term } = this.environment;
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

  #applyLine(line: string): void {
    const setting = /^set\s+(\S+)\s*"?([^\s"]*)/.exec(line.toLowerCase());
    if (setting !== null) return this.#set(setting[1], setting[2]);
    const [, quoted, name, target] = BINDING.exec(line) ?? [];
    if (target === undefined) return;
    const keys = quoted === undefined ? keyNamed(name) : unescaped(quoted);
    const binding = bindingFor(target);
    if (!keys || keys.length > MAX_SEQUENCE_LENGTH || !binding) return;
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
      settings.keyseqTimeout = wait > 0
        ? Math.min(wait, MAX_TIMEOUT)
        : MAX_TIMEOUT;
    }
  }
}

function compare(left: number, operator: string, right: number): boolean {
  if (operator === "!=") return left !== right;
  if (left === right) return operator.includes("=");
  return !isNaN(right) && operator.includes(left < right ? "<" : ">");
}

function bindingFor(target: string): Binding | undefined {
  const macro = MACRO.exec(target)?.[2];
  if (macro !== undefined && macro.length <= MAX_MACRO_LENGTH) {
    return { macro: unescaped(macro) };
  }
  const name = target.split(/\s/)[0].toLowerCase();
  return isCommand(name) ? name : ALIASES.get(name);
}
