/** Splits an entry at the prompt into dc code and backslash commands. */
import { LineReader } from "../../language/lines.ts";
import type { Syntax } from "../../language/syntax.ts";
import { encodeText } from "../../text/bytes.ts";

export interface EntryPart {
  readonly kind: "code" | "infix" | "command";
  text: string;
  /** How many lines of the entry come before it. */
  readonly offset: number;
}

export interface Entry {
  readonly parts: readonly EntryPart[];
  /** Whether it ends inside a string, a continued number or an infix statement. */
  readonly open: boolean;
}

/** `exit`, `quit` and `help` count as prompt commands even without a backslash. */
export function isPromptCommand(line: string): boolean {
  return /^\s*(\\|(help( +\S+){0,3}|exit|quit)\s*$)/.test(line);
}

/** Passes `line` to `reader`, unless it is a prompt command. */
function feed(reader: LineReader, line: string): EntryPart["kind"] {
  if (!reader.pending && isPromptCommand(line)) return "command";
  reader.push(encodeText(line + "\n"));
  while (reader.next() !== null);
  return "code";
}

export function splitEntry(syntax: Syntax, text: string): Entry {
  const reader = new LineReader(syntax, "");
  const parts: EntryPart[] = [];
  text.split("\n").forEach((line, offset) => {
    if (feed(reader, line) === "command") {
      parts.push({ kind: "command", text: line.trim(), offset });
      return;
    }
    if (parts.at(-1)?.kind !== "code") {
      parts.push({ kind: "code", text: "", offset });
    }
    parts.at(-1)!.text += line + "\n";
  });
  return { parts, open: reader.pending };
}

/**
 * Returns a function that tests whether an entry is unfinished. If the entry
 * has only grown since the last call, it reads just the new lines.
 */
export function unfinishedTest(syntax: Syntax): (text: string) => boolean {
  let known = "";
  let reader = new LineReader(syntax, "");
  return (text) => {
    if (text.slice(0, known.length) !== known) {
      known = "";
      reader = new LineReader(syntax, "");
    }
    for (const line of text.slice(known.length).split("\n")) feed(reader, line);
    known = text + "\n";
    return reader.pending;
  };
}

/** A reader for text that the user typed. Such text has no file name and may use `!`. */
export function typedReader(
  syntax: Syntax,
  text: string,
  line = 1,
): LineReader {
  return new LineReader(syntax, "", line, true).pushAll(encodeText(text));
}
