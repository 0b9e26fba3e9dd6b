/** An entry at the prompt: lines of dc, and lines for the prompt itself. */
import { LineReader } from "../../language/lines.ts";
import type { Syntax } from "../../language/syntax.ts";
import { encodeText } from "../../text/bytes.ts";

export interface Part {
  readonly kind: "code" | "command";
  text: string;
  /** How many lines of the entry come before it. */
  readonly offset: number;
}

export interface Entry {
  readonly parts: readonly Part[];
  /** A string or a continued number is unfinished. */
  readonly open: boolean;
}

export function isPromptCommand(line: string): boolean {
  return /^\s*(\\|(help( +\S+){0,3}|exit|quit)\s*$)/.test(line);
}

export function splitEntry(syntax: Syntax, text: string): Entry {
  const reader = new LineReader(syntax, "");
  const parts: Part[] = [];
  text.split("\n").forEach((line, offset) => {
    if (!reader.pending && isPromptCommand(line)) {
      parts.push({ kind: "command", text: line.trim(), offset });
      return;
    }
    if (parts.at(-1)?.kind !== "code") {
      parts.push({ kind: "code", text: "", offset });
    }
    parts.at(-1)!.text += line + "\n";
    reader.push(encodeText(line + "\n"));
    while (reader.next() !== null);
  });
  return { parts, open: reader.pending };
}

/** A reader of text that a person typed, which has no name and may use `!`. */
export function typedReader(
  syntax: Syntax,
  text: string,
  line = 1,
): LineReader {
  return new LineReader(syntax, "", line, true).whole(encodeText(text));
}
