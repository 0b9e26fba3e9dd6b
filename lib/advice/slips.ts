/**
 * Recognises text that was probably not meant as dc, whatever the stack holds,
 * and knows the dc for it. Almost any text is valid dc, so terse code must be
 * left alone: a slip is a whole line in infix, or stands between blanks.
 */
import { COMMANDS } from "../language/commands.ts";
import { DcString, type Instruction } from "../language/program.ts";
import { Scanner } from "../language/scanner.ts";
import { HASH, NEWLINE, type Syntax } from "../language/syntax.ts";
import { writtenNumber } from "../language/written.ts";
import { decodeText, encodeText } from "../text/bytes.ts";
import { toPostfix } from "./infix.ts";
import { meaningOf } from "./names.ts";
import { literalFor } from "./numbers.ts";

export interface Setting {
  readonly syntax: Syntax;
  readonly inputBase: number;
  /** Whether the register of that one letter has been given a value. */
  isSet(register: string): boolean;
}

export interface Advice {
  /** What is wrong with the first slip, and what to write for it. */
  readonly reason: string;
  /** The whole text as it was meant, unless that is in doubt. */
  readonly code: string | undefined;
  /** The dc for the first slip, in parts, if that is a line in infix. */
  readonly postfix?: readonly string[];
}

export const INFIX_RULE = "operators come after their operands";

/** Stands for each character that is not code. */
const HIDDEN = "\0";

/** `text`, with its strings, comments, shell commands and long names hidden. */
function codeIn(text: string, syntax: Syntax): string {
  const bytes = encodeText(text);
  const scanner = new Scanner(syntax, DcString.of(bytes));
  let code = "";
  let copied = 0;
  const hide = (start: number, end: number): void => {
    code += decodeText(bytes.subarray(copied, start)) +
      decodeText(bytes.subarray(start, end)).replace(/[^\n]/g, HIDDEN);
    copied = end;
  };
  for (let at = 0;;) {
    const token = scanner.next();
    const gapEnd = token?.start ?? bytes.length;
    for (; at < gapEnd; at++) {
      if (bytes[at] !== HASH) continue;
      const start = at;
      while (at < gapEnd && bytes[at] !== NEWLINE) at++;
      hide(start, at);
    }
    if (token === null) return code + decodeText(bytes.subarray(copied));
    if (isOpaque(token, bytes, syntax)) hide(token.start, token.end);
    at = token.end;
  }
}

function isOpaque(
  token: Instruction,
  bytes: Uint8Array,
  syntax: Syntax,
): boolean {
  const { command, cause, start, end } = token;
  if (command === COMMANDS.shell || cause?.problem === "shellRefused") {
    // A `!` straight after its operand, or with nothing to run, is a factorial.
    const before = start > 0 ? String.fromCharCode(bytes[start - 1]) : "";
    return end > start + 1 && !/[\d)]/.test(before);
  }
  return command === COMMANDS.string || cause?.problem === "openString" ||
    (syntax.extendedRegisters && command.hasRegister &&
      token.text.includes(32));
}

/** A slip within a line. Without `meant`, there is more than one reading. */
interface Fix {
  readonly reason: string;
  readonly meant?: string;
  readonly postfix?: readonly string[];
}

const NUMBER = /^_?(\d+\.?\d*|\.\d+)$/;
/** What someone new to dc writes between blanks. */
const PLAIN =
  /^(_?[\d.]*[-+*/%^vkpnfdrc]?|&[a-z\d]+|[A-Za-z]{3,}|ln|[Pp][Ii]|\0+)$/;

class Reader {
  /** NaN once the text has set one that cannot be told. */
  #base: number;
  #tokens: readonly string[] = [];
  /** Nothing in the whole text uses a register, or joins commands. */
  readonly #isPlain: boolean;
  readonly #isColumn: boolean;

  constructor(
    private readonly setting: Setting,
    private readonly promptCommands: readonly string[],
    code: string,
  ) {
    this.#base = setting.inputBase;
    const all = code.match(/\S+/g) ?? [];
    this.#isPlain = all.every((token) => PLAIN.test(token));
    this.#isColumn = all.slice(all.length > 2 ? 1 : 0)
      .every((token) => writtenNumber(token) !== undefined);
  }

  /** Each slip in one line of code, with where it starts and ends. */
  *fixesIn(line: string, isFirst: boolean): Generator<[Fix, number, number]> {
    // A comment may follow.
    const code = line.replace(/\s+\0+$/, "");
    const whole = this.#promptCommand(code) ?? this.#habit(code) ??
      this.#percentage(code) ??
      this.#infix(code) ?? (isFirst ? this.#heading(code) : undefined);
    if (whole !== undefined) return yield [whole, 0, code.length];
    const found = [...line.matchAll(/[^\s\0]+|\0+/g)];
    this.#tokens = found.map(([token]) => token);
    for (const [i, { 0: token, index }] of found.entries()) {
      const end = index + token.length;
      const standsAlone = line[index - 1] !== HIDDEN && line[end] !== HIDDEN;
      const fix = standsAlone &&
        (this.#number(token, i) ?? this.#name(token, i));
      if (fix) yield [fix, index, end];
      else this.#followBase(token, i);
    }
  }

  #followBase(token: string, i: number): void {
    if (!/(^|[^sSlL:;<>=yY&a-z]|[a-z]{2})i/.test(token) || token[0] === "&") {
      return;
    }
    const digits = /(?:^|[^\dA-F.])([\dA-F]+) ?i[^i]*$/
      .exec(`${this.#tokens[i - 1] ?? ""} ${token}`)?.[1] ?? "";
    const base = parseInt(digits, digits.length === 1 ? 16 : this.#base || 37);
    // After an error, the base in force may be the one that this set.
    this.#base = base > 16 ? Number(digits) : base;
  }

  #promptCommand(code: string): Fix | undefined {
    const name = /^\s*([a-z]+)(\s|$)/.exec(code)?.[1];
    if (name === undefined || !this.promptCommands.includes(name)) return;
    if (code.includes(HIDDEN)) return { reason: `write \\${name}` };
    return { reason: "it needs its backslash", meant: `\\${code.trim()}` };
  }

  #habit(code: string): Fix | undefined {
    const [, places, rest] =
      /^\s*(?:scale|k) *= *(\d+)\s*(?:;\s*(.*))?$/s.exec(code) ?? [];
    if (places === undefined) return;
    const reason = `set the precision with ${places}k`;
    return {
      reason,
      meant: rest ? this.#infix(`${places}k ${rest}`)?.meant : `${places}k`,
    };
  }

  /** With blanks, since `3*7%` is terse dc. */
  #percentage(code: string): Fix | undefined {
    const [, whole, operator, share] =
      /^\s*(\S+) +([-+*]) +([\d.]+)%\s*$/.exec(code) ??
        /^\s*(?=[\d.]+% +of +(\S+)\s*$)()([\d.]+)/.exec(code) ?? [];
    const amount = whole && literalFor(whole);
    if (!amount || !NUMBER.test(share) || this.#base !== 10) return;
    // As on a desk calculator, `80 + 15%` adds that much of 80.
    const factor = /[-+]/.test(operator) ? `100 ${share} ${operator}` : share;
    return { reason: "% is the remainder", meant: `${amount} ${factor} * 2 h` };
  }

  #heading(code: string): Fix | undefined {
    if (!this.#isColumn || !/^[A-Z][a-z]{3,}\s*$/.test(code)) return;
    return { reason: "a heading would run as commands", meant: `# ${code}` };
  }

  #infix(code: string): Fix | undefined {
    const [, before, text, after] =
      /^(\s*(?:c +)?(?:\d+\s*k\s*)?)(.*?)\s*(=|(?<![a-z])[pnf])?\s*$/s.exec(
        code,
      )!;
    // Words are dc already, and `5 -3` is two numbers.
    const areNumbers = text.trim().split(/\s+/).every((token) =>
      writtenNumber(token)
    );
    if (areNumbers || /&[a-z]/.test(text)) return;
    if (/\bln\b(?!\s*\()/.test(text) && !this.#meansLogarithm) return;
    if (/^log\s*(\([^,]*\)|[\d.]+)$/.test(text)) return LOGARITHMS;
    // `2x3` may be dc, but `2 x 3` is not.
    const postfix = /\Sx|x\S/.test(text.replace(/0x|[a-z]{2,}/g, ""))
      ? undefined
      : toPostfix(text);
    if (postfix === undefined) return;
    if (this.#base !== 10) return { reason: INFIX_RULE };
    const ending = after === "=" ? "p" : after;
    const meant = [before.trim(), ...postfix, ending].filter(Boolean).join(
      " ",
    );
    return { reason: INFIX_RULE, meant, postfix };
  }

  /** `ln` also loads a register that many programs use. */
  get #meansLogarithm(): boolean {
    return this.#isPlain && !this.setting.isSet("n");
  }

  #number(token: string, i: number): Fix | undefined {
    // Operators may follow a number without a blank, unless the code is terse.
    const isOpening = i === 0 || NUMBER.test(this.#tokens[i - 1]);
    const [, text, tail] = isOpening
      ? /^(.+?)([-+*/^%][pnf]?|p|)$/s.exec(token)!
      : [token, token, ""];
    const fix = this.#spelled(text);
    return fix?.meant === undefined ? fix : { ...fix, meant: fix.meant + tail };
  }

  #spelled(text: string): Fix | undefined {
    if (this.#base !== 10) return this.#inOtherBase(text);
    if (NUMBER.test(text) || /^_?[\d.]+e_?\d+$|\$$/.test(text)) return;
    // In `1 2 +3 *` it adds.
    if (text[0] === "+" && !this.#isColumn) return;
    if (writtenNumber(text) === "ambiguous") {
      return { reason: "write 1000 for 1,000 and 1.5 for 1,5" };
    }
    const meant = literalFor(text);
    if (meant === undefined) return;
    return /^-[\d.]+$/.test(text)
      ? negative(meant)
      : { reason: `write ${text} as ${meant}`, meant };
  }

  #inOtherBase(text: string): Fix | undefined {
    if (/^-\.?[\dA-F][\dA-F.]*$/.test(text)) {
      return negative(`_${text.slice(1)}`);
    }
    if (this.#base !== 16) return;
    const [, prefix, digits] = /^(0x)?([\da-f.]+)$/i.exec(text) ?? [];
    // A lone `c` or `f`, or a `d` after a number, is far more often the command.
    const isCode = text.length < 2 || /^[\dA-F.]*d*$|[A-F]/.test(text);
    if (digits === undefined || (isCode && !prefix)) return;
    const meant = digits.toUpperCase();
    return { reason: `write hexadecimal as ${meant}`, meant };
  }

  #name(token: string, i: number): Fix | undefined {
    const earlier = this.#tokens.slice(0, i).filter((text) =>
      !/^\d*k$/.test(text)
    );
    const operands = earlier.every((text) => NUMBER.test(text))
      ? earlier.length
      : NaN;
    const isLast = i === this.#tokens.length - 1;
    if (token === "=" && isLast && i > 0) {
      return { reason: "print the top value with p", meant: "p" };
    }
    if (this.setting.syntax.words.size === 0) return;
    const factorial = /^(\d+)!(p?)$/.exec(token);
    if (factorial !== null) {
      return named(token, `${factorial[1]} &fact ${factorial[2]}`.trim());
    }
    if (token === "!") return i > 0 ? named(token, "&fact") : undefined;
    const [, count, word] = /^([\d.]+)([a-z]{4,})$/.exec(token) ?? [];
    const isShouted = /^([A-Z]{3,}|[A-Z][a-z]{2,}|P[Ii])$/.test(token) &&
      /[^A-F]/.test(token) && this.#isPlain;
    const name = word ?? (isShouted ? token.toLowerCase() : token);
    const meant = meaningOf(name);
    if (meant === undefined) return;
    if (name === "ln" && !this.#meansLogarithm) return;
    if (name === "**" && operands !== 2) return;
    if (name === "log" && operands < 2) return LOGARITHMS;
    const places = name === "round" && operands < 2 ? "0 " : "";
    return named(token, (count ? `${count} ` : "") + places + meant);
  }
}

const LOGARITHMS: Fix = {
  reason: "write &ln or &log10 after the number, or a base and &log",
};

function negative(meant: string): Fix {
  return {
    reason: `'-' subtracts; write a negative number as ${meant}`,
    meant,
  };
}

function named(token: string, meant: string): Fix {
  return { reason: `write '${meant}' for '${token}'`, meant };
}

/** `promptCommands` are the names that need a backslash there. */
export function adviceFor(
  text: string,
  setting: Setting,
  promptCommands: readonly string[] = [],
): Advice | undefined {
  const code = codeIn(text, setting.syntax);
  const reader = new Reader(setting, promptCommands, code);
  const fixes: Fix[] = [];
  let rewritten = "";
  let copied = 0;
  let offset = 0;
  for (const line of code.split("\n")) {
    if (!/^\s*\\/.test(line)) {
      for (const [fix, start, end] of reader.fixesIn(line, offset === 0)) {
        fixes.push(fix);
        rewritten += text.slice(copied, offset + start) + fix.meant;
        copied = offset + end;
      }
    }
    // The lines after it are data.
    if (line.includes("&read")) break;
    offset += line.length + 1;
  }
  if (fixes.length === 0) return undefined;
  const { reason, meant, postfix } =
    fixes.find(({ meant }) => meant === undefined) ?? fixes[0];
  return { reason, code: meant && rewritten + text.slice(copied), postfix };
}
