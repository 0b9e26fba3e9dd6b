/** Tells English and units from dc's letter commands, which can spell almost anything. */
import type { Syntax } from "../language/syntax.ts";
import { scan } from "./code.ts";

/** Commands that people join on purpose, by their symbols, without register names. */
const IDIOMS = new RegExp(
  [
    /[lLyY]([xkioRrvnP]|d(?![sS]))?/, // Load a register and use its value.
    /d[sS]x?|[sS](?=[sSlLKIO]|$)/, // Store in a register.
    /([KIO]|d[XZ])k?|A[ioP]|d?io|d?oi|g[lxz]/, // Get or set a setting.
    /^a[px]|aP|[pfnP]R?c?q?$|p(?![fnP])/, // Print.
    /^[bcdrtuvxzGJNRT-XZ]|(?<=[drR])[drvR]/, // Work on the stack.
  ].map(({ source }) => source).join("|"),
  "gy",
);

/** Letters that are alone or follow a number, in the letter case of English or a unit. */
const LETTERS =
  /^(\d[\d.]*)?([a-z]{2,}(?:_[a-z]+)*|[A-Z][a-z]{2,}|[A-Z]{2,})[?,)]?$/;
/** A number may be followed by a setting, or by one command and `p`. */
const AFTER_NUMBER = /^([kio]|.p$)/;
const LEADING_DIGITS = /^[A-F]+(?![a-z]{3})/;

/** The letters of `piece`, if they are English or a unit and not dc idioms. */
export function englishIn(piece: string, syntax: Syntax): string | undefined {
  const [, number, letters] = LETTERS.exec(piece) ?? [];
  if (letters === undefined || /^[A-F]*$/.test(letters)) return;
  const isPronounceable = letters.length < 4 || /[aeiou]/i.test(letters);
  if (!isPronounceable) return;
  const commands = letters.replace(number ? AFTER_NUMBER : LEADING_DIGITS, "");
  const symbols = scan(commands, syntax).map(({ command, cause, start, end }) =>
    cause ? "?" : command.symbol || commands.slice(start, end)
  );
  return symbols.join("").replace(IDIOMS, "") === "" ? undefined : letters;
}
