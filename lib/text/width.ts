/** How many cells text takes on a terminal. */

let ruler: import("node:readline").Interface | undefined;

/**
 * The runtime knows which East Asian characters are wide, but only exposes that
 * through the cursor position of `node:readline`. That module is slow to load,
 * so it is loaded only when such a character may be present.
 */
function runtimeWidth(character: string): number {
  if (ruler === undefined) {
    const { createInterface } = process.getBuiltinModule("node:readline");
    const { PassThrough } = process.getBuiltinModule("node:stream");
    ruler = createInterface({ input: new PassThrough(), terminal: false });
  }
  ruler.setPrompt(character);
  return ruler.getCursorPos().cols;
}

const widthCache = new Map<string, number>();

/** The width of one code point, which must not be a control character. */
function characterWidth(character: string): number {
  if (character < "\u0300") return 1;
  let width = widthCache.get(character);
  if (width === undefined) {
    if (/[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u.test(character)) width = 0;
    else if (/\p{Regional_Indicator}/u.test(character)) width = 1;
    else if (/\p{Emoji_Presentation}/u.test(character)) width = 2;
    else if (character < "\u1100" || /\p{Emoji}/u.test(character)) width = 1;
    else width = runtimeWidth(character);
    widthCache.set(character, width);
  }
  return width;
}

export function textWidth(text: string): number {
  let width = 0;
  for (const character of text) width += characterWidth(character);
  return width;
}

/**
 * Abbreviates `text` to fit in `cells`, ending it with `…` if it was too long.
 */
export function clipped(text: string, cells: number): string {
  if (textWidth(text) <= cells) return text;
  let kept = "";
  let left = cells - 1;
  for (const character of text) {
    left -= characterWidth(character);
    if (left < 0) break;
    kept += character;
  }
  return kept + "…";
}

// deno-lint-ignore no-control-regex
const STYLE_CODES = /\x1b\[[\d;]*m/g;

/**
 * Wraps a line at spaces into rows of at most `cells`, indenting later rows.
 */
export function wrapped(line: string, cells: number): string[] {
  const indent = " ".repeat(line.search(/\S|$/) + 2);
  const rows = [""];
  let used = 0;
  for (const [, gap, piece] of line.matchAll(/( *)([^ ]+)/g)) {
    const width = textWidth(piece.replace(STYLE_CODES, ""));
    const breaks = used > indent.length && used + gap.length + width > cells;
    if (breaks) rows.push("");
    const lead = breaks ? indent : gap;
    rows[rows.length - 1] += lead + piece;
    used = (breaks ? 0 : used) + lead.length + width;
  }
  return rows;
}
