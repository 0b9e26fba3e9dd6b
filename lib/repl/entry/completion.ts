/** Tab completion of backslash commands, file names, words and names. */
import { knownWords, ownNames } from "../../advisor/infix.ts";
import type { Completion } from "../../editor/editor.ts";
import { preludeNames } from "../../infix/scope.ts";
import { builtInNamed, NAME_PATTERN } from "../../infix/syntax/vocabulary.ts";
import { WORD_NAMES } from "../../language/spellings.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { isGranted } from "../../system/environment.ts";
import { folderPart, pathFrom, type Platform } from "../../system/files.ts";
import { VIEWS } from "../view/show.ts";
import { MODES } from "./mode.ts";

const OPTIONS = new Map<string, readonly string[]>([["\\mode ", MODES], [
  "\\show ",
  VIEWS,
]]);

/** The paths that start with `typed`, with the folder spelled as the user typed it. */
function pathsStartingWith(typed: string, os: Platform): string[] {
  const folder = folderPart(typed, os);
  const isWindows = os === "windows";
  const expanded = pathFrom(folder, os) || ".";
  const path = isWindows ? expanded.replaceAll("\\", "/") : expanded;
  const separator = isWindows && !folder.endsWith("/") ? "\\" : "/";
  const showsHidden = typed.startsWith(".", folder.length);
  const isFolder = (
    { name, isDirectory, isSymlink }: Deno.DirEntry,
  ): boolean => {
    try {
      return isSymlink
        ? Deno.statSync(`${path}/${name}`).isDirectory
        : isDirectory;
    } catch {
      return false;
    }
  };
  try {
    if (!isGranted({ name: "read", path })) return [];
    return [...Deno.readDirSync(path)]
      .filter(({ name }) =>
        (folder + name).startsWith(typed) && !name.includes("\n")
      )
      .filter(({ name }) => showsHidden || name[0] !== ".")
      .map((entry) => folder + entry.name + (isFolder(entry) ? separator : ""))
      .sort();
  } catch {
    return [];
  }
}

/** `commands` are the backslash commands, with a space if a file name must follow. */
export function completionAt(
  text: string,
  cursor: number,
  machine: Machine,
  commands: readonly string[],
  os: Platform = Deno.build.os,
): Completion | undefined {
  const line = text.slice(text.lastIndexOf("\n", cursor - 1) + 1, cursor);
  const matching = (typed: string, all: readonly string[]): Completion => ({
    start: cursor - typed.length,
    end: cursor,
    choices: all.filter((choice) => choice.startsWith(typed)),
  });
  if (/^\\\w*$/.test(line)) return matching(line, commands);
  const [, command, file] = /^(\\\w+ ) *(.*)$/.exec(line) ?? [];
  const options = OPTIONS.get(command);
  if (options) return matching(/\w*$/.exec(line)![0], options);
  const word = /&[a-z\d]*$/.exec(line)?.[0];
  // `\step` takes a file or code.
  if (commands.includes(command) && word === undefined) {
    return matching(file, pathsStartingWith(file, os));
  }
  // After `!` the shell interprets the text, so only names without special characters
  // are offered.
  const plain = os === "windows" ? /^[\w./~\\:-]*$/ : /^[\w./~-]*$/;
  const operand = /^\s*!.* (.*)$/.exec(line)?.[1];
  if (operand !== undefined && plain.test(operand)) {
    return matching(
      operand,
      pathsStartingWith(operand, os).filter((name) => plain.test(name)),
    );
  }
  if (word === undefined || machine.syntax.words.size === 0) return undefined;
  return matching(word, knownWords(machine).map((name) => `&${name}`).sort());
}

const NAME_AT_END = new RegExp(`(?<![\\p{L}_])${NAME_PATTERN}$`, "u");
const LONGEST_NAME = 200;

/** Completions of an infix name: from the user's names, and from all the others. */
export function nameCompletionsAt(
  text: string,
  cursor: number,
  machine: Machine,
): (Completion | undefined)[] {
  const before = text.slice(Math.max(cursor - LONGEST_NAME, 0), cursor);
  const [typed] = NAME_AT_END.exec(before) ?? [];
  if (typed === undefined || machine.syntax.words.size === 0) return [];
  const builtIn = [...WORD_NAMES, "abs", "ans", "cbrt"].filter(builtInNamed);
  return [ownNames(machine), [...preludeNames().keys(), ...builtIn]]
    .map((all) => all.filter((name) => name.startsWith(typed)).sort())
    .map((choices) =>
      choices.length > 0
        ? { start: cursor - typed.length, end: cursor, choices }
        : undefined
    );
}
