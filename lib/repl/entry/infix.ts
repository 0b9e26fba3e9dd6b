/** Infix at the prompt: splitting an entry into statements, and running them. */
import { InfixLines } from "../../advisor/infix.ts";
import { isDefinition, Splitter } from "../../infix/syntax/statements.ts";
import { InfixError } from "../../infix/syntax/tree.ts";
import { NAME_PATTERN } from "../../infix/syntax/vocabulary.ts";
import { COMMANDS } from "../../language/commands.ts";
import { LineReader } from "../../language/lines.ts";
import { DcString, Instruction, Source } from "../../language/program.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { encodeText } from "../../text/bytes.ts";
import { type Entry, type EntryPart, isPromptCommand } from "./entry.ts";

const NAME = new RegExp(NAME_PATTERN, "u");

/**
 * Splits an entry that is all infix, apart from prompt commands. A part ends with
 * its line or with an expression, so that each value is shown.
 */
export function splitInfix(text: string): Entry {
  const parts: EntryPart[] = [];
  const splitter = new Splitter();
  const lines = text.split("\n");
  let open = false;
  lines.forEach((line, offset) => {
    if (!splitter.isPending && isPromptCommand(line)) {
      return parts.push({ kind: "command", text: line.trim(), offset });
    }
    const pieces = splitter.push(line);
    open = splitter.isPending;
    if (offset === lines.length - 1) pieces.push(...splitter.finish());
    let followsDefinition = false;
    for (const piece of pieces) {
      const text = piece.text.trim().replace(/\s+/g, " ");
      if (followsDefinition) parts.at(-1)!.text += `; ${text}`;
      else parts.push({ kind: "infix", text, offset });
      followsDefinition = isDefinition(text);
    }
  });
  return { parts, open };
}

/** The name that a statement defines, if it is a definition. */
export function nameDefinedBy(statement: string): string | undefined {
  return isDefinition(statement) ? NAME.exec(statement)![0] : undefined;
}

/** A line that pushes its own text and runs `&calc`, so that an error shows what was typed. */
function calcLine(machine: Machine, typed: string, number: number): DcString {
  const text = new InfixLines(machine).withAns(typed);
  const parsed = new InfixLines(machine).parse(text);
  const blamed = parsed instanceof InfixError ? parsed.offset : 0;
  const bytes = encodeText(text);
  const source = new Source("", bytes, 0, bytes.length, number, true);
  const line = DcString.over(source);
  const push = line.entry = new Instruction(COMMANDS.string, line, 0);
  push.value = DcString.over(source);
  const start = encodeText(text.slice(0, blamed)).length;
  push.next = new Instruction(COMMANDS["&calc"], line, start);
  push.next.end = bytes.length;
  return line;
}

/** Gives a machine the parts to evaluate, one after another. */
export class InfixReader extends LineReader {
  readonly #parts: Iterator<EntryPart>;

  constructor(
    private readonly machine: Machine,
    parts: readonly EntryPart[],
    line = 1,
  ) {
    super(machine.syntax, "", line);
    this.end();
    this.#parts = parts.values();
  }

  override next(): DcString | null {
    const { done, value } = this.#parts.next();
    if (done) return null;
    return calcLine(this.machine, value.text, this.line + value.offset);
  }
}
