/** Options that state the format of input data, so that it need not be guessed. */

export interface DataOptions {
  /** The decimal separator. */
  readonly point?: "." | ",";
  /** One character, `"tab"`, `"blanks"` or `"none"`. */
  readonly separator?: string;
  /** Whether the first non-empty row of a table is its header. */
  readonly header?: boolean;
  /** `false` makes `"` an ordinary character. */
  readonly quotes?: boolean;
  readonly totals?: "keep" | "drop";
  readonly skipInvalid?: boolean;
}

const CHOICES = [
  ["point", /^[.,]$/, "'.' or ','"],
  [
    "separator",
    /^(?:[^\r\n]|tab|blanks|none)$/u,
    "one character, tab, blanks or none",
  ],
  ["totals", /^(?:keep|drop)$/, "keep or drop"],
] as const;

/** Returns `options`, or throws `makeError(…)` for the first invalid value. */
export function checkedDataOptions(
  options: Omit<DataOptions, "point" | "totals"> & {
    point?: string;
    totals?: string;
  },
  makeError: (name: string, value: string, choices: string) => Error,
): DataOptions {
  for (const [name, pattern, choices] of CHOICES) {
    const value = options[name];
    if (value === undefined || pattern.test(value)) continue;
    throw makeError(name, value, choices);
  }
  return options as DataOptions;
}
