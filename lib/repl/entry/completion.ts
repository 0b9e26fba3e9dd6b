/** What Tab can make of the text before the cursor. */
import type { Completion } from "../../editor/editor.ts";
import type { Syntax } from "../../language/syntax.ts";
import { isGranted } from "../../system/environment.ts";
import { folderPart, pathFrom, type Platform } from "../../system/files.ts";

/** The names in the folder of `typed`, written as it writes that folder. */
function filesLike(typed: string, os: Platform): string[] {
  const folder = folderPart(typed, os);
  const isWindows = os === "windows";
  const written = pathFrom(folder, os) || ".";
  const path = isWindows ? written.replaceAll("\\", "/") : written;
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

/** `commands` are the backslash commands, with a blank where a file must follow. */
export function completionAt(
  text: string,
  cursor: number,
  syntax: Syntax,
  commands: readonly string[],
  os: Platform = Deno.build.os,
): Completion | undefined {
  const line = text.slice(text.lastIndexOf("\n", cursor - 1) + 1, cursor);
  const among = (typed: string, all: readonly string[]): Completion => ({
    start: cursor - typed.length,
    end: cursor,
    choices: all.filter((choice) => choice.startsWith(typed)),
  });
  if (/^\\\w*$/.test(line)) return among(line, commands);
  const [, command, file] = /^(\\\w+ ) *(.*)$/.exec(line) ?? [];
  if (commands.includes(command)) return among(file, filesLike(file, os));
  // A file's name would become shell words there, so only a plain one is offered.
  const plain = os === "windows" ? /^[\w./~\\:-]*$/ : /^[\w./~-]*$/;
  const operand = /^\s*!.* (.*)$/.exec(line)?.[1];
  if (operand !== undefined && plain.test(operand)) {
    return among(
      operand,
      filesLike(operand, os).filter((name) => plain.test(name)),
    );
  }
  const word = /&[a-z\d]*$/.exec(line)?.[0];
  if (word === undefined || syntax.words.size === 0) return undefined;
  return among(word, [...syntax.words.keys()].sort());
}
