/** Every colour that dc uses. `NO_COLOR` turns them all off. */
import { styleText } from "node:util";
import type { Style } from "../editor/layout.ts";

type Format = Parameters<typeof styleText>[0];

const FORMATS = {
  prompt: "bold",
  number: "cyan",
  string: "green",
  command: "yellow",
  register: "magenta",
  comment: "dim",
  bracket: "bold",
  match: "inverse",
  error: "red",
  hint: "cyan",
  quiet: "dim",
  heading: "bold",
} as const satisfies Record<string, Format>;

export type Role = keyof typeof FORMATS;
export type Theme = Readonly<Record<Role, Style>>;

function themeOf(styleFor: (format: Format) => Style): Theme {
  return Object.fromEntries(
    Object.entries(FORMATS).map(([role, format]) => [role, styleFor(format)]),
  ) as Theme;
}

export const PLAIN_THEME: Theme = themeOf(() => (text) => text);

export const COLOUR_THEME: Theme = themeOf((format) => (text) =>
  text && styleText(format, text, { validateStream: false })
);
