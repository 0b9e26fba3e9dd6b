/** The text of `\stack`, `\registers` and `\copy`. */
import { jobFor } from "../../runtime/jobs.ts";
import { DcString, type Value } from "../../language/program.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { viewOf } from "../../machine/state/snapshot.ts";
import { limbsIn, scaleOf } from "../../number/decimal.ts";
import { format } from "../../number/format.ts";
import { withCommas } from "../../text/commas.ts";
import type { TerminalHost } from "../terminal/host.ts";
import { decodeText, encodeText, visibleBytes } from "../../text/bytes.ts";
import { aligned, type HelpEntry } from "../../cli/options/help.ts";
import { summarize } from "../../messages/summary.ts";
import { UsageError } from "../../system/environment.ts";
import { stdout } from "../../system/streams.ts";
import { clipped } from "../../text/width.ts";
import type { StackView } from "../view/stack.ts";
import { cellOf } from "../view/values.ts";
import { arraysByLevel } from "./saved_state.ts";

const MAX_LISTED = 1000;
const MAX_PER_REGISTER = 10;
const MAX_COPIED = 100_000_000;
const MAX_LINES = 20;
const LONGEST_LISTED = 10_000;

export function stackListing(
  machine: Machine,
  view: StackView,
  columns: number,
): string {
  const { length } = machine.stack;
  if (length === 0) return "the stack is empty\n";
  const rows = view.listing(machine, MAX_LISTED, Math.max(columns - 1, 30));
  const more = `(${withCommas(length - MAX_LISTED)} more; f prints them all)`;
  return [...length > MAX_LISTED ? [more] : [], ...rows, ""].join("\n");
}

/** The lines of a macro, with their indentation, each clipped to `cells`. */
function linesOf(macro: DcString, cells: number): string[] {
  const start = macro.bytes.subarray(0, LONGEST_LISTED);
  const close = start.length < macro.length ? "…" : "]";
  const lines = `[${visibleBytes(start, true)}${close}`
    .replaceAll("\t", "  ").split("\n");
  return lines.map((line) => clipped(line, cells));
}

export function registerListing(
  machine: Machine,
  view: StackView,
  columns: number,
): string {
  const cells = Math.max(columns - 20, 30);
  const entries: HelpEntry[] = [];
  for (const [id, register] of viewOf(machine).registers) {
    const label = machine.syntax.registerLabel(id);
    const { value, covered, array } = register;
    const add = (name: string, item: Value): void => {
      const lines = item instanceof DcString
        ? linesOf(item, cells)
        : [cellOf(item, machine, view.show, cells).text];
      if (lines.length > MAX_LINES) {
        lines.splice(
          MAX_LINES - 1,
          Infinity,
          `… \\registers ${label} shows all of it`,
        );
      }
      lines.forEach((line, i) => entries.push([i === 0 ? name : "", line]));
    };
    if (value !== undefined) add(label, value);
    for (const item of covered.slice(-MAX_PER_REGISTER).reverse()) {
      if (item !== undefined) add(`${label} below`, item);
    }
    const more = (count: number): void => {
      if (count > 0) entries.push([label, `(${withCommas(count)} more)`]);
    };
    more(covered.length - MAX_PER_REGISTER);
    const elements = array?.entries().take(MAX_PER_REGISTER) ?? [];
    for (const [index, item] of elements) {
      add(`${label}[${index}]`, item);
    }
    more((array?.count ?? 0) - MAX_PER_REGISTER);
  }
  return entries.length > 0 ? aligned(entries) : "no register is in use\n";
}

/** A number with more digits is formatted in the child process, so Ctrl-C stays quick. */
const QUICK_DIGITS = 50_000;

async function formatInFull(
  value: Value,
  machine: Machine,
  host: TerminalHost,
): Promise<string> {
  if (value instanceof DcString) return `[${visibleBytes(value.bytes, true)}]`;
  if (Math.max(19 * limbsIn(value), scaleOf(value)) < QUICK_DIGITS) {
    return format(value, machine.outputBase, machine.style);
  }
  const job = jobFor(machine, [value], encodeText("n"), "native");
  return decodeText((await host.runJob(job)).bytes).replaceAll("\\\n", "");
}

/** Asks the terminal, by OSC 52, to put the top value on the clipboard. */
export async function copyTop(
  machine: Machine,
  host: TerminalHost,
): Promise<string> {
  const top = machine.stack.at(-1);
  if (top === undefined) throw new UsageError("the stack is empty");
  const bytes = top instanceof DcString
    ? top.bytes
    : encodeText((await formatInFull(top, machine, host)).trim());
  // An empty text would clear the clipboard.
  if (bytes.length === 0) {
    throw new UsageError("the top value is an empty string");
  }
  if (bytes.length > MAX_COPIED) {
    throw new UsageError(
      `the top value exceeds the limit of ${withCommas(MAX_COPIED)} bytes`,
    );
  }
  stdout.text(`\x1b]52;c;${bytes.toBase64()}\x07`);
  return `sent ${summarize(top, machine, 50)} to the clipboard\n`;
}

/** Writes every level and element of one register, top first, unabbreviated. */
export async function showRegister(
  machine: Machine,
  id: number,
  host: TerminalHost,
): Promise<void> {
  const label = machine.syntax.registerLabel(id);
  const register = machine.register(id);
  const { value, covered } = register;
  const arrays = arraysByLevel(register);
  const show = async (name: string, item: Value): Promise<void> => {
    await host.write(
      encodeText(`${name}  ${await formatInFull(item, machine, host)}\n`),
    );
    await host.yieldToEvents();
  };
  if (register.isEmpty) {
    await host.write(encodeText(`register ${label} is not in use\n`));
  }
  for (let level = covered.length; level >= 0; level--) {
    const isTop = level === covered.length;
    const depth = isTop ? "" : `, ${covered.length - level} below`;
    const item = isTop ? value : covered[level];
    if (item !== undefined) await show(label + depth, item);
    for (const [index, element] of arrays.get(level)?.entries() ?? []) {
      await show(`${label}[${index}]${depth}`, element);
    }
  }
}
