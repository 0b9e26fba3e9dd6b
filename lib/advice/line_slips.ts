/** Slips that take a whole line: infix, percentages, the cells of a column. */
import { writtenNumber } from "../language/written.ts";
import { toPostfix } from "./infix.ts";
import { literalFor } from "./numbers.ts";
import {
  type Context,
  type Fix,
  INFIX_RULE,
  LOGARITHMS,
  NUMBER,
} from "./token_slips.ts";

/** Nobody types a longer expression. */
const LONGEST = 2000;

const PERCENT =
  "% is the remainder; 15 percent of 80 is 80 15 * 2 h, where 2 h moves the point";

function promptCommand(
  line: string,
  { promptCommands }: Context,
): Fix | undefined {
  const [name] = line.split(" ");
  if (!promptCommands.includes(name)) return;
  return line.includes("\0")
    ? { reason: `write \\${name}` }
    : { reason: "it needs its backslash", meant: `\\${line}` };
}

function precision(line: string, context: Context): Fix | undefined {
  const [, places, rest] = /^(?:scale|k) ?= ?(\d+) ?(?:; ?(.*))?$/.exec(line) ??
    [];
  if (places === undefined) return;
  const meant = rest
    ? infix(`${places}k ${rest}`, context)?.meant
    : `${places}k`;
  return { reason: `set the precision with ${places}k`, meant };
}

function percentage(line: string, { base }: Context): Fix | undefined {
  const [, whole, operator, share] =
    /^(\S+?) ?([-+*]) ?([\d.]+)%$/.exec(line) ??
      /^(?=[\d.]+% of (\S+)$)()([\d.]+)/.exec(line) ?? [];
  const amount = whole && literalFor(whole);
  // `3*7%` is terse dc, and so is `8 1+2%`.
  if (
    !amount || !NUMBER.test(share) || /^\d\S*$/.test(line) && amount.length < 2
  ) {
    return /^[^a-z]*\d [-+*/] [\d.]+%[^a-z]*$/.test(line)
      ? { reason: PERCENT }
      : undefined;
  }
  // As on a desk calculator, `80 + 15%` adds that much of 80.
  const factor = /[-+]/.test(operator) ? `100 ${share} ${operator}` : share;
  return {
    reason: PERCENT,
    meant: base === 10 ? `${amount} ${factor} * 2 h` : undefined,
  };
}

/** What a spreadsheet or a statement makes of a number. */
function cell(line: string, { isColumn, base }: Context): Fix | undefined {
  if (!isColumn || base !== 10) return;
  if (/^[A-Z][a-z]{3,}( [A-Za-z]+)*$/.test(line)) {
    return { reason: "a heading would run as commands", meant: `# ${line}` };
  }
  const text = line.replace(/(?<=[-$€£¥]) | (?=[$€£¥])/g, "")
    .replace(/^\((.*)\)$|^(.*)-$/, "-$1$2");
  const meant = text !== line || line.endsWith("$")
    ? literalFor(text)
    : undefined;
  return meant ? { reason: `write ${line} as ${meant}`, meant } : undefined;
}

/** A call, brackets, or operators between operands; terse dc has none of these. */
const LOOKS_LIKE_INFIX = [
  /(^|[\d +*/-])(?!(l.)+\()[a-z]{3,}\d*\([\d.]/,
  /^[\d.]+ ?\([\d.]+ ?[-+*/] ?[\d.]+\)$/,
  /^(c )?(0x[\da-fA-F]+|[\dA-F]+) ([&|]|and|x?or|<<|>>) (0x[\da-fA-F]+|[\dA-F]+)$/,
];

function infix(line: string, context: Context): Fix | undefined {
  const [, before, text, after] =
    /^((?:c )?(?:\d+ ?k ?)?)(.*?) ?(=|(?<![a-z])[pnf])?$/s.exec(line)!;
  // Words are dc already, and `5 -3` is two numbers.
  if (
    text.split(" ").every((token) => writtenNumber(token)) ||
    /&[a-z]/.test(text)
  ) return;
  if (/\bln\b(?! ?\()/.test(text) && !context.meansLogarithm) return;
  if (/^log ?(\([^,]*\)|[\d.]+)$/.test(text)) return LOGARITHMS;
  if (/0x.*\^/i.test(text) && toPostfix(text)) {
    return {
      reason: "after the operands, write ^ for a power or &xor for bits",
    };
  }
  // `2x3` may be dc, but `2 x 3` is not; and `f(1,234)` has two readings.
  const isDoubtful = /\Sx|x\S/.test(text.replace(/0x|[a-z]{2,}/g, "")) ||
    /\d,\d{3}/.test(text) && /[a-z]\(/.test(text);
  // `* 2` goes on from the last answer.
  const continued = /^[-+*/^] \S+$/.test(text)
    ? toPostfix(`0 ${text}`)?.slice(1)
    : undefined;
  const postfix = isDoubtful ? undefined : toPostfix(text);
  const parts = postfix ?? continued;
  if (parts === undefined || context.base !== 10) {
    const isInfix = parts !== undefined ||
      LOOKS_LIKE_INFIX.some((form) => form.test(line));
    return isInfix ? { reason: INFIX_RULE } : undefined;
  }
  const meant = [before.trim(), ...parts, after === "=" ? "p" : after].filter(
    Boolean,
  ).join(" ");
  return { reason: INFIX_RULE, meant, postfix };
}

export function lineSlip(code: string, context: Context): Fix | undefined {
  if (code.length > LONGEST) return;
  const line = code.trim().replace(/\s+/g, " ");
  if (NUMBER.test(line)) return;
  return promptCommand(code.trim(), context) ?? precision(line, context) ??
    cell(line, context) ?? percentage(line, context) ?? infix(line, context);
}
