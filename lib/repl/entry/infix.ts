/** Infix at the prompt: splitting an entry into statements, and running them. */
import { withAns } from "../../advisor/infix_line.ts";
import { tokenize } from "../../infix/syntax/tokens.ts";
import { COMMANDS } from "../../language/commands.ts";
import { LineReader } from "../../language/lines.ts";
import { DcString, Instruction, Source } from "../../language/program.ts";
import type { Syntax } from "../../language/syntax.ts";
import { encodeText } from "../../text/bytes.ts";
import { type Entry, type EntryPart, isPromptCommand } from "./entry.ts";

function isUnfinished(source: string): boolean {
  const tokens = tokenize(source);
  const count = (kind: string): number =>
    tokens.filter((token) => token.kind === kind).length;
  const last = tokens.at(-2);
  return count("(") > count(")") ||
    (last?.kind === "operator" && last.text !== "%");
}

/** Splits an entry that is all infix, apart from prompt commands. */
export function splitInfix(text: string): Entry {
  const parts: EntryPart[] = [];
  let open = false;
  text.split("\n").forEach((line, offset) => {
    const code = line.replace(/#.*/s, "").trim();
    if (open) parts.at(-1)!.text += ` ${code}`;
    else if (isPromptCommand(line)) {
      return parts.push({ kind: "command", text: line.trim(), offset });
    } else if (code === "") return;
    else parts.push({ kind: "infix", text: withAns(code, 10), offset });
    open = isUnfinished(parts.at(-1)!.text);
  });
  return { parts, open };
}

/** A line that pushes `text` and runs `&calc`, so that an error shows what was typed. */
function calcLine(text: string, number: number): DcString {
  const bytes = encodeText(text);
  const source = new Source("", bytes, 0, bytes.length, number, true);
  const line = DcString.over(source);
  const push = line.entry = new Instruction(COMMANDS.string, line, 0);
  push.value = DcString.over(source);
  push.next = new Instruction(COMMANDS["&calc"], line, 0);
  push.next.end = bytes.length;
  return line;
}

/** Gives a machine the parts to evaluate, one after another. */
export class InfixReader extends LineReader {
  readonly #lines: DcString[];

  constructor(syntax: Syntax, parts: readonly EntryPart[], line = 1) {
    super(syntax, "");
    this.end();
    this.#lines = parts.map(({ text, offset }) =>
      calcLine(text, line + offset)
    );
  }

  override next(): DcString | null {
    return this.#lines.shift() ?? null;
  }
}
