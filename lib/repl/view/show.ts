/** The options of `\show` and `DC_SHOW`. They affect neither values nor printed output. */
import { quoted, UsageError } from "../../system/environment.ts";

export interface Show {
  /** Fractions are rounded, or padded, to this many places. */
  readonly places?: number;
  readonly commas?: boolean;
  /** Hexadecimal and binary are shown beside each whole number. */
  readonly hex?: boolean;
  /** No digit is hidden while there are rows for it. */
  readonly all?: boolean;
}

const MAX_PLACES = 1000;
const SWITCHES = ["commas", "hex", "all"] as const;

export function showFrom(options: string): Show {
  let show: Show = {};
  for (const option of options.match(/[^\s,]+/g) ?? []) {
    const name = SWITCHES.find((name) => name === option);
    if (name !== undefined) show = { ...show, [name]: true };
    else if (/^\d+$/.test(option) && Number(option) <= MAX_PLACES) {
      show = { ...show, places: Number(option) };
    } else {
      throw new UsageError(
        `${quoted(option)} is not a view: give a number of places up to ` +
          `${MAX_PLACES}, commas, hex or all`,
      );
    }
  }
  return show;
}

export function optionNames(show: Show): string[] {
  const places = show.places === undefined ? [] : [String(show.places)];
  return [...places, ...SWITCHES.filter((name) => show[name])];
}
