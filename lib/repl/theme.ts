/** Every colour that dc uses. `NO_COLOR` turns them all off. */
import { styleText } from "node:util";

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
export type Theme = (role: Role, text: string) => string;

export const PLAIN_THEME: Theme = (_, text) => text;

export const COLOUR_THEME: Theme = (role, text) =>
  text && styleText(FORMATS[role], text, { validateStream: false });
