/**
 * Every colour that dc uses. `NO_COLOR` turns them all off. Of a terminal's 16
 * basic colours, yellow and cyan are unreadable on white, and blue on black. So
 * these come from the fixed 256-colour palette, with a contrast of about 4 to 1
 * or more on both backgrounds.
 */
import type { Style } from "../../editor/layout.ts";

const BOLD = [1, 22] as const;
const INVERSE = [7, 27] as const;
const colour = (index: number) => [`38;5;${index}`, 39] as const;

/** The SGR codes that turn each style on and off. */
const CODES = {
  prompt: BOLD,
  number: colour(32),
  string: colour(28),
  command: colour(166),
  register: colour(133),
  comment: colour(243),
  bracket: BOLD,
  match: INVERSE,
  error: colour(196),
  hint: colour(30),
  quiet: colour(243),
  top: BOLD,
  heading: BOLD,
} as const;

export type Role = keyof typeof CODES;
export type Theme = Readonly<Record<Role, Style>>;

function themeOf(styleFor: (codes: typeof CODES[Role]) => Style): Theme {
  return Object.fromEntries(
    Object.entries(CODES).map(([role, codes]) => [role, styleFor(codes)]),
  ) as Theme;
}

export const PLAIN_THEME: Theme = themeOf(() => (text) => text);

export const COLOUR_THEME: Theme = themeOf(([on, off]) => (text) =>
  text && `\x1b[${on}m${text}\x1b[${off}m`
);
