/** The programs that are timed whole: files, and data that is written first. */
import { ROOT } from "../scripts/processes.ts";
import * as large from "./large_programs.ts";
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

function size(macros: number, statements: number, rounds: number): large.Size {
  return { macros, statements, rounds };
}

/** Each name ends in its count of macros, about. */
const LARGE: Record<string, (below: large.Below) => string> = {
  conditionals_500: (r) =>
    large.loops(r, large.conditionals, size(125, 4, 250)),
  cool_loops_500: (r) => large.loops(r, large.integers, size(500, 4, 60)),
  cool_loops_1500: (r) => large.loops(r, large.integers, size(1500, 8, 12)),
  dispatch_20: (r) => large.dispatch(r, large.integers, size(20, 2, 40_000)),
  dispatch_500: (r) => large.dispatch(r, large.integers, size(500, 6, 300)),
  dispatch_1500: (r) => large.dispatch(r, large.integers, size(1500, 8, 100)),
  hot_loops_100: (r) => large.loops(r, large.integers, size(100, 4, 2000)),
  library_400: (r) => large.library(r, size(400, 4, 200)),
  long_bodies_20: (r) => large.loops(r, large.integers, size(20, 20, 500)),
  money_300: (r) => large.loops(r, large.money, size(300, 4, 80)),
  // The worst for the compiler: each loop ends soon after it looks hot.
  one_off_loops_30: (r) =>
    large.loops(r, large.integers, size(30, 4, 1), 35_000),
  rare_commands_300: (r) =>
    large.loops(r, large.rareCommands, size(300, 4, 60)),
  short_fractions_300: (r) =>
    `5k ${large.loops(r, large.fractions, size(300, 4, 80))}`,
  states_500: (r) => large.stateMachine(r, size(500, 3, 400)),
  strings_300: (r) => large.loops(r, large.strings, size(300, 4, 100)),
  tape_400: (r) => large.tape(r, size(400, 3, 25)),
  warm_loops_200: (r) => large.loops(r, large.integers, size(200, 4, 300)),
  wide_fractions_300: (r) =>
    `20k ${large.loops(r, large.fractions, size(300, 4, 80))}`,
};

function generated(): Workload[] {
  return Object.entries(LARGE).map(([name, text]) => ({
    name,
    write: () => written(text(randomBelow()), name),
  }));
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
  large: generated(),
  shortcuts: sorted(...filesIn("shortcuts")),
  worst: sorted(...filesIn("worst")),
};
