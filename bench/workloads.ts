/** The programs that are timed whole: files, and data that is written first. */
import { ROOT } from "../scripts/processes.ts";
import { scratch } from "./measure.ts";

export interface Workload {
  readonly name: string;
  /** Returns the path of the program. */
  write(): string;
  /** It comes on standard input, as data does. */
  readonly isPiped?: boolean;
}

/** Returns the same sequence in every run. */
export function randomBelow(): (bound: number) => number {
  let state = 1;
  return (bound) => (state = state * 48271 % 2147483647) % bound;
}

export function randomDigits(
  below: (bound: number) => number,
  count: number,
  base = 10,
): string {
  const digitAt = (_: unknown, at: number): string =>
    (at === 0 ? 1 + below(base - 1) : below(base)).toString(base);
  return Array.from({ length: count }, digitAt).join("").toUpperCase();
}

export function written(text: string, name = "program"): string {
  const path = `${scratch}/${name}.dc`;
  Deno.writeTextFileSync(path, text);
  return path;
}

/** Lines like `1234.56 78 * p c`. */
export function streamText(lines: number): string {
  const below = randomBelow();
  return Array.from(
    { length: lines },
    () => `${below(10_000)}.${10 + below(90)} ${1 + below(99)} * p c\n`,
  ).join("");
}

/** The sum of a column of numbers of 20 to 2,000 digits, half of them fractions. */
function decimalColumn(): string {
  const below = randomBelow();
  const lines = Array.from({ length: 120_000 }, (_, i) => {
    const whole = randomDigits(
      below,
      Math.round(20 * 100 ** (below(101) / 100)),
    );
    return `${whole}${i % 2 ? "." + randomDigits(below, 12) : ""} +\n`;
  });
  return `0\n${lines.join("")}p\n`;
}

/** Digests and keys of 128 to 2,048 bits, each printed in decimal. */
function hexadecimalColumn(): string {
  const below = randomBelow();
  const lines = Array.from(
    { length: 48_000 },
    () => `${randomDigits(below, 32 << below(5), 16)} p c\n`,
  );
  return `16i\n${lines.join("")}`;
}

function data(name: string, text: () => string): Workload {
  return { name, write: () => written(text(), name), isPiped: true };
}

function filesIn(folder: string): Workload[] {
  const path = `${ROOT}bench/workloads/${folder}`;
  return [...Deno.readDirSync(path)].map(({ name }) => ({
    name: name.replace(".dc", ""),
    write: () => `${path}/${name}`,
  }));
}

function sorted(...workloads: Workload[]): Workload[] {
  return workloads.sort((a, b) => a.name < b.name ? -1 : 1);
}

export const GROUPS: Readonly<Record<string, readonly Workload[]>> = {
  everyday: sorted(
    ...filesIn("everyday"),
    data("decimal_data", decimalColumn),
    data("hex_data", hexadecimalColumn),
  ),
  classic: sorted(
    ...filesIn("classic"),
    data("stream", () => streamText(200_000)),
  ),
  fractions: sorted(...filesIn("fractions")),
  shortcuts: sorted(...filesIn("shortcuts")),
  worst: sorted(...filesIn("worst")),
};
