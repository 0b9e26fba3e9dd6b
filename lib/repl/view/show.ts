/** The words of `\show` and `DC_SHOW`. They change no value, and nothing that is printed. */
import { quoted, UsageError } from "../../system/environment.ts";

export interface Show {
  /** Fractions are rounded, or padded, to so many places. */
  readonly places?: number;
  readonly commas?: boolean;
  /** Hexadecimal and binary stand beside each whole number. */
  readonly hex?: boolean;
  /** No digit is hidden while there are rows for it. */
  readonly all?: boolean;
}

const MAX_PLACES = 1000;
const SWITCHES = ["commas", "hex", "all"] as const;

export function showFrom(words: string): Show {
  let show: Show = {};
  for (const word of words.match(/[^\s,]+/g) ?? []) {
    const name = SWITCHES.find((name) => name === word);
    if (name !== undefined) show = { ...show, [name]: true };
    else if (/^\d+$/.test(word) && Number(word) <= MAX_PLACES) {
      show = { ...show, places: Number(word) };
    } else {
      throw new UsageError(
        `${quoted(word)} is not a view: give a number of places up to ` +
          `${MAX_PLACES}, commas, hex or all`,
      );
    }
  }
  return show;
}

export function wordsOf(show: Show): string[] {
  const places = show.places === undefined ? [] : [String(show.places)];
  return [...places, ...SWITCHES.filter((name) => show[name])];
}
