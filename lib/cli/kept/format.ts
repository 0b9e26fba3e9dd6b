/**
 * The file of kept names, format 1. `docs/prompt.md` promises this format. After the
 * format line, each line is empty, a comment or one definition, and is never run:
 *
 *     # dc names, format 1
 *     rate = 3/800
 *     gross(net) = net * (1 + rate)
 *     &fee = 1.50
 *     &square = "d*"
 */
import { exactText } from "../../infix/describe.ts";
import { PRELUDE_ONLY } from "../../infix/scope.ts";
import { MAX_LENGTH } from "../../infix/syntax/parser.ts";
import { isDefinition, parseStatement } from "../../infix/syntax/statements.ts";
import { InfixError, inPostfixOrder } from "../../infix/syntax/tree.ts";
import { builtInNamed } from "../../infix/syntax/vocabulary.ts";
import type { Definition } from "../../infix/values/definitions.ts";
import { DcString } from "../../language/program.ts";
import { WORD_NAMES } from "../../language/spellings.ts";
import { NEWLINE } from "../../language/syntax.ts";
import { inDecimal } from "../../machine/commands/functions.ts";
import { wordDefinition } from "../../machine/state/dictionary.ts";
import { movePoint, negate } from "../../number/arithmetic.ts";
import { fromText } from "../../number/format.ts";
import { encodeText } from "../../text/bytes.ts";

export const FORMAT = 1;
export const FORMAT_LINE = `# dc names, format ${FORMAT}`;
const ANY_FORMAT = /^# dc names, format (\d+)/;
const WORD = /^&([a-z][a-z\d]*) = (?:(".*")|(-?)(\d+)(?:\.(\d+))?)$/s;

const strictUtf8 = new TextDecoder("utf-8", { fatal: true });

export interface KeptLine {
  /** As in the file, without the line feed, so that a rewrite loses nothing. */
  readonly bytes: Uint8Array;
  readonly name?: string;
  readonly definition?: Definition;
  /** What is wrong with it, if it is damaged. */
  readonly damage?: string;
}

/** A kept name is looked up only after these, so it could never be reached. */
export function isBuiltIn(name: string): boolean {
  return builtInNamed(name) !== undefined || WORD_NAMES.includes(name);
}

/** Throws an error that says why, unless `bytes` are empty or in this format. */
export function linesOf(bytes: Uint8Array): KeptLine[] {
  const lines: KeptLine[] = [];
  for (let start = 0; start < bytes.length;) {
    const end = (bytes.indexOf(NEWLINE, start) + 1 || bytes.length + 1) - 1;
    const line = bytes.subarray(start, end);
    if (start === 0) {
      checkFormat(new TextDecoder().decode(line.subarray(0, 100)));
    }
    lines.push({ bytes: line, ...meaningOf(line) });
    start = end + 1;
  }
  return lines;
}

function checkFormat(firstLine: string): void {
  const format = ANY_FORMAT.exec(firstLine)?.[1];
  if (format === undefined) {
    throw new Error(`its first line is not '${FORMAT_LINE}'`);
  }
  if (Number(format) > FORMAT) {
    throw new Error(`it is in format ${format}, from a newer dc`);
  }
}

function meaningOf(bytes: Uint8Array): Omit<KeptLine, "bytes"> {
  try {
    const text = strictUtf8.decode(bytes).trim();
    if (text === "" || text[0] === "#") return {};
    const meaning = text[0] === "&"
      ? wordIn(text)
      : statementIn(text.replace(/\s*#.*/s, ""));
    if (meaning === undefined) return { damage: "it is not a definition" };
    return isBuiltIn(meaning.name)
      ? { damage: `'${meaning.name}' is built in` }
      : meaning;
  } catch (error) {
    if (error instanceof InfixError) return { damage: error.message };
    // The decoder, `JSON.parse`, or the limit on numbers has refused it.
    return { damage: "it is not a definition" };
  }
}

type Meaning = { readonly name: string; readonly definition: Definition };

function wordIn(text: string): Meaning | undefined {
  const [, name, string, sign, whole, fraction = ""] = WORD.exec(text) ?? [];
  if (name === undefined) return;
  if (string !== undefined) {
    const macro = DcString.of(encodeText(JSON.parse(string)));
    return { name, definition: wordDefinition(macro) };
  }
  const size = movePoint(fromText(whole + fraction, 10), -fraction.length);
  return { name, definition: wordDefinition(sign ? negate(size) : size) };
}

function statementIn(text: string): Meaning | undefined {
  if (!isDefinition(text) || /^[^=]*[-+*/]=/.test(text)) return;
  const statement = parseStatement(text, {
    names: PRELUDE_ONLY,
    tolerate: () => {},
  }, false);
  if (statement.kind !== "assignment") return statement as Meaning;
  const { name, tree, isPercentage } = statement;
  if (inPostfixOrder(tree).some(({ kind }) => kind === "ans")) return;
  const body = text.slice(text.indexOf("=") + 1).trim();
  return {
    name,
    definition: {
      kind: "deferred",
      parameters: [],
      body,
      isClosed: true,
      isPercentage,
    },
  };
}

/** Throws an error that says why, if no line can hold the definition. */
export function lineFor(name: string, definition: Definition): KeptLine {
  const text = textFor(name, definition);
  if (text.length > MAX_LENGTH) throw new Error(`'${name}' is too long`);
  const bytes = encodeText(text);
  const line = { bytes, ...meaningOf(bytes) };
  if (line.damage) throw new Error(`in ${name}: ${line.damage}`);
  return line;
}

function textFor(name: string, definition: Definition): string {
  if (definition.kind === "macro") {
    try {
      return `&${name} = ${
        JSON.stringify(strictUtf8.decode(definition.macro.bytes))
      }`;
    } catch {
      throw new Error(`the macro '${name}' is not UTF-8 text`);
    }
  }
  const stored = definition.kind === "number" ? definition.stored : undefined;
  const { text, long } = exactText(name, definition);
  if (long !== undefined) throw new Error(`'${name}' is too long`);
  return stored === undefined ? text : `&${name} = ${inDecimal(stored)}`;
}
