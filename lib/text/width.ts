/** How many cells text takes on a terminal. */

let ruler: import("node:readline").Interface | undefined;

/**
 * The runtime knows which characters are East Asian wide, and tells through
 * the cursor of a line editor. It is slow to load, so plain text never asks.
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

const known = new Map<string, number>();

/** For one code point that is not a control. */
function characterWidth(character: string): number {
  if (character < "\u0300") return 1;
  let width = known.get(character);
  if (width === undefined) {
    if (/[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u.test(character)) width = 0;
    else if (/\p{Regional_Indicator}/u.test(character)) width = 1;
    else if (/\p{Emoji_Presentation}/u.test(character)) width = 2;
    else if (character < "\u1100" || /\p{Emoji}/u.test(character)) width = 1;
    else width = runtimeWidth(character);
    known.set(character, width);
  }
  return width;
}

export function textWidth(text: string): number {
  let width = 0;
  for (const character of text) width += characterWidth(character);
  return width;
}

/** As much of the start of `text` as fits in `cells`, with `…` if it was cut. */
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

/** A line broken at blanks into rows of at most `cells`; later rows are indented. */
export function wrapped(line: string, cells: number): string[] {
  const indent = " ".repeat(line.search(/\S|$/) + 2);
  const rows = [""];
  let used = 0;
  for (const [, gap, word] of line.matchAll(/( *)([^ ]+)/g)) {
    const width = textWidth(word.replace(STYLE_CODES, ""));
    const breaks = used > indent.length && used + gap.length + width > cells;
    if (breaks) rows.push("");
    const lead = breaks ? indent : gap;
    rows[rows.length - 1] += lead + word;
    used = (breaks ? 0 : used) + lead.length + width;
  }
  return rows;
}
