/** The options of `\show` and `DC_SHOW`. They affect neither values nor printed output. */
import { quoted, UsageError } from "../../system/environment.ts";

export interface Show {
  /** A power of ten is always shown. In `eng`, it is a multiple of three. */
  readonly notation?: "sci" | "eng";
  /** Values are rounded, or padded, to this many places, or with a `notation`, digits. */
  readonly places?: number;
  readonly commas?: boolean;
  /** Hexadecimal and binary are shown beside each whole number. */
  readonly hex?: boolean;
  /** No digit is hidden while there are rows for it. */
  readonly all?: boolean;
}

const MAX_PLACES = 1000;
const SWITCHES = ["commas", "hex", "all"] as const;

export const VIEWS: readonly string[] = ["sci", "eng", ...SWITCHES];

export function showFrom(options: string): Show {
  let show: Show = {};
  for (const option of options.match(/[^\s,]+/g) ?? []) {
    const name = SWITCHES.find((name) => name === option);
    if (name !== undefined) show = { ...show, [name]: true };
    else if (option === "sci" || option === "eng") {
      show = { ...show, notation: option };
    } else if (/^\d+$/.test(option) && Number(option) <= MAX_PLACES) {
      show = { ...show, places: Number(option) };
    } else {
      throw new UsageError(
        `${quoted(option)} is not a view: give a number of places up to ` +
          `${MAX_PLACES}, sci, eng, commas, hex or all`,
      );
    }
  }
  if (show.notation && show.places === 0) {
    throw new UsageError(`${show.notation} needs at least one digit`);
  }
  return show;
}

export function optionNames(show: Show): string[] {
  const names = [show.notation, show.places?.toString()];
  return [...names, ...SWITCHES.filter((name) => show[name])]
    .filter((name) => name !== undefined);
}
