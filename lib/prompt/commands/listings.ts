/** The text of `\stack` and `\registers`. */
import { jobFor } from "../../driver/jobs.ts";
import { DcString, type Value } from "../../language/program.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { viewOf } from "../../machine/state/snapshot.ts";
import { scaleOf, wordsIn } from "../../number/decimal.ts";
import { format } from "../../number/format.ts";
import { withCommas } from "../../number/integer/meter.ts";
import type { TerminalHost } from "../../terminal/host.ts";
import { decodeText, encodeText, visibleBytes } from "../../text/bytes.ts";
import { aligned, type Entry } from "../../wording/help.ts";
import { summarize } from "../../wording/summary.ts";

const MOST_LISTED = 1000;
const MOST_PER_REGISTER = 10;

export function stackListing(machine: Machine, columns: number): string {
  const { stack } = machine;
  if (stack.length === 0) return "the stack is empty\n";
  const shown = stack.slice(-MOST_LISTED);
  const hidden = stack.length - shown.length;
  const width = String(shown.length).length;
  const rows = shown.map((value, i) =>
    `${String(shown.length - i).padStart(width)}: ` +
    `${summarize(value, machine, Math.max(columns - width - 3, 30))}\n`
  );
  const more = `(${withCommas(hidden)} more; f prints them all)\n`;
  return (hidden > 0 ? more : "") + rows.join("");
}

export function registerListing(machine: Machine, columns: number): string {
  const cells = Math.max(columns - 20, 30);
  const entries: Entry[] = [];
  for (const [id, register] of viewOf(machine).registers) {
    const label = machine.syntax.registerLabel(id);
    const { value, covered, array } = register;
    if (value !== undefined) {
      entries.push([label, summarize(value, machine, cells)]);
    }
    const below = covered.slice(-MOST_PER_REGISTER).reverse()
      .filter((held) => held !== undefined);
    for (const held of below) {
      entries.push([`${label} below`, summarize(held, machine, cells)]);
    }
    const more = (count: number): void => {
      if (count > 0) entries.push([label, `(${withCommas(count)} more)`]);
    };
    more(covered.length - MOST_PER_REGISTER);
    for (
      const [index, held] of array?.entries().take(MOST_PER_REGISTER) ?? []
    ) {
      entries.push([`${label}[${index}]`, summarize(held, machine, cells)]);
    }
    more((array?.count ?? 0) - MOST_PER_REGISTER);
  }
  return entries.length > 0 ? aligned(entries) : "no register is in use\n";
}

/** Writing a number of more digits could hold up Ctrl-C. */
const QUICK_DIGITS = 50_000;

async function inFull(
  value: Value,
  machine: Machine,
  host: TerminalHost,
): Promise<string> {
  if (value instanceof DcString) {
    // A macro keeps its lines and its indentation.
    return `[${visibleBytes(value.bytes, true)}]`;
  }
  if (Math.max(19 * wordsIn(value), scaleOf(value)) < QUICK_DIGITS) {
    return format(value, machine.outputBase, machine.style);
  }
  const job = jobFor(machine, [value], encodeText("n"), "native");
  return decodeText((await host.runJob(job)).bytes).replaceAll("\\\n", "");
}

/** Writes every level and element of one register, top first, with nothing cut. */
export async function showRegister(
  machine: Machine,
  id: number,
  host: TerminalHost,
): Promise<void> {
  const label = machine.syntax.registerLabel(id);
  const { value, covered, array, coveredArrays, isEmpty } = machine.register(
    id,
  );
  const arrays = new Map(
    coveredArrays.map(({ level, array }) => [level, array]),
  );
  const show = async (name: string, held: Value): Promise<void> => {
    await host.write(
      encodeText(`${name}  ${await inFull(held, machine, host)}\n`),
    );
    await host.breathe();
  };
  if (isEmpty) {
    await host.write(encodeText(`register ${label} is not in use\n`));
  }
  for (let level = covered.length; level >= 0; level--) {
    const isTop = level === covered.length;
    const depth = isTop ? "" : `, ${covered.length - level} below`;
    const held = isTop ? value : covered[level];
    if (held !== undefined) await show(label + depth, held);
    for (
      const [index, element]
        of (isTop ? array : arrays.get(level))?.entries() ?? []
    ) {
      await show(`${label}[${index}]${depth}`, element);
    }
  }
}
