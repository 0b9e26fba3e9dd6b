/** An entry at the prompt: lines of dc, and lines for the prompt itself. */
import { LineReader } from "../../language/lines.ts";
import type { Syntax } from "../../language/syntax.ts";
import { encodeText } from "../../text/bytes.ts";

export interface EntryPart {
  readonly kind: "code" | "command";
  text: string;
  /** How many lines of the entry come before it. */
  readonly offset: number;
}

export interface Entry {
  readonly parts: readonly EntryPart[];
  /** A string or a continued number is unfinished. */
  readonly open: boolean;
}

export function isPromptCommand(line: string): boolean {
  return /^\s*(\\|(help( +\S+){0,3}|exit|quit)\s*$)/.test(line);
}

/** Gives `line` to `reader`, unless it is for the prompt. */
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

/** Tells whether an entry is open. Of one that has only grown, it reads the new lines. */
export function openTest(syntax: Syntax): (text: string) => boolean {
  let [known, reader] = ["", new LineReader(syntax, "")];
  return (text) => {
    if (text.slice(0, known.length) !== known) {
      [known, reader] = ["", new LineReader(syntax, "")];
    }
    for (const line of text.slice(known.length).split("\n")) feed(reader, line);
    known = text + "\n";
    return reader.pending;
  };
}

/** A reader of text that a person typed, which has no name and may use `!`. */
export function typedReader(
  syntax: Syntax,
  text: string,
  line = 1,
): LineReader {
  return new LineReader(syntax, "", line, true).whole(encodeText(text));
}
