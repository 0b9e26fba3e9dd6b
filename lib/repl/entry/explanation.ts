/** Explains the commands at the cursor that are written without spaces between them. */
import { scan } from "../../advisor/code.ts";
import type { Instruction } from "../../language/program.ts";
import type { Syntax } from "../../language/syntax.ts";
import { encodeText, visibleBytes } from "../../text/bytes.ts";
import { clipped } from "../../text/width.ts";
import { describeInstruction } from "../../messages/explain.ts";
import { splitEntry } from "./entry.ts";

const LONGEST_ENTRY = 20_000;
const LONGEST_QUOTED = 24;
/** No screen has room to explain more commands. */
const MAX_EXPLAINED = 20;
const SPACE = 32;

function quoted(first: Instruction, last = first): string {
  const end = Math.min(last.end, first.start + 200);
  const bytes = first.macro.source.bytes.subarray(first.start, end);
  return clipped(visibleBytes(bytes).trimEnd(), LONGEST_QUOTED);
}

/**
 * Returns text such as `d*p: d duplicate the top value, * multiply, ...`, or
 * `undefined` if there are fewer than two commands to explain.
 */
export function explanationAt(
  syntax: Syntax,
  text: string,
  cursor: number,
): string | undefined {
  if (text.length > LONGEST_ENTRY) return;
  const [first] = splitEntry(syntax, text).parts;
  const at = encodeText(text.slice(0, cursor)).length;
  let run: Instruction[] = [];
  for (const next of first.kind === "code" ? scan(first.text, syntax) : []) {
    const last = run.at(-1);
    // A space ends the run even when it is a register name.
    const isJoined = last?.end === next.start && last.text.at(-1)! > SPACE;
    if (isJoined) run.push(next);
    else if (next.start <= at) run = [next];
    else break;
  }
  const commands = run.filter(({ command }) => command.symbol !== "");
  const isInvalid = syntax.dialect.parsesBeforeRunning &&
    run.some(({ cause }) => cause);
  if (commands.length < 2 || at > run.at(-1)!.end || isInvalid) return;
  const parts = run.slice(0, MAX_EXPLAINED).map((each) => {
    const description = each.cause
      ? each.command.description
      : describeInstruction(syntax, each);
    // What follows a comma is a detail, and here commas separate the commands.
    return `${quoted(each)} ${description.replace(/, (?!else [^0]).*/, "")}`;
  });
  const more = run.length > MAX_EXPLAINED ? " …" : "";
  return `${quoted(run[0], run.at(-1))}: ${parts.join(", ")}${more}`;
}
