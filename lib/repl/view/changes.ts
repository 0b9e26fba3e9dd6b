/** What a step changed in the registers and names, as `a: 4 → 5`. */
import { quickValue } from "../../infix/describe.ts";
import type { Meanings } from "../../infix/values/definitions.ts";
import type { Value } from "../../language/program.ts";
import type { DcArray } from "../../machine/state/array.ts";
import { changedNames } from "../../machine/state/dictionary.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { Register } from "../../machine/state/register.ts";
import type { Snapshot } from "../../machine/state/snapshot.ts";
import { summarize } from "../../messages/summary.ts";
import { abbreviated } from "../../text/bytes.ts";
import { clipped, textWidth } from "../../text/width.ts";

const LABEL = "changed: ";
const GAP = "   ";
const MAX_LINES = 3;
const VALUE_CELLS = 24;
/** Searching more elements for the changed ones would delay a key. */
const MAX_ELEMENTS = 100_000;
const UNSET = "unset";

function shown(value: Value | undefined, machine: Machine): string {
  return value === undefined ? UNSET : summarize(value, machine, VALUE_CELLS);
}

function* inArray(
  label: string,
  old: DcArray | null,
  now: DcArray,
  machine: Machine,
): Generator<string> {
  if (now.count > MAX_ELEMENTS) return yield `array ${label}`;
  for (const [index, value] of now.entries()) {
    const before = old?.get(index) ?? 0;
    if (before === value) continue;
    const [from, to] = [shown(before, machine), shown(value, machine)];
    yield `${label}[${index}]: ${from} → ${to}`;
  }
}

function* inRegisters(before: Snapshot, machine: Machine): Generator<string> {
  const empty = new Register();
  for (const [id, now] of machine.registers.entries()) {
    if (now === undefined) continue;
    const old = before.registers.get(id) ?? empty;
    const label = machine.syntax.registerLabel(id);
    const pushed = now.covered.length - old.covered.length;
    if (pushed !== 0 || !old.holdsSameValue(now)) {
      const [from, to] = [old, now].map(({ value }) => shown(value, machine));
      const how = pushed === 0 ? "" : pushed > 0 ? " (pushed)" : " (popped)";
      yield `${label}: ${from} → ${to}${how}`;
    }
    if (pushed === 0 && now.array !== null && now.array !== old.array) {
      yield* inArray(label, old.array, now.array, machine);
    }
  }
}

function meaningOf([latest]: Meanings, machine: Machine): string {
  if (latest === undefined) return UNSET;
  if (latest.kind === "function") return "a function";
  const value = latest.kind === "macro" ? latest.macro : quickValue(latest);
  return value === undefined ? "a long number" : shown(value, machine);
}

function* changes(before: Snapshot, machine: Machine): Generator<string> {
  yield* inRegisters(before, machine);
  const { names } = machine;
  for (const name of changedNames(before.names, names.all)) {
    const from = meaningOf(before.names.get(name) ?? [], machine);
    const to = meaningOf(names.get(name), machine);
    yield `&${abbreviated(name)}: ${from} → ${to}`;
  }
}

/** No lines if nothing changed. The last ends in `…` if there is more. */
export function changeLines(
  before: Snapshot,
  machine: Machine,
  cells: number,
): string[] {
  const room = cells - LABEL.length - 2;
  const lines: string[] = [];
  for (const change of changes(before, machine)) {
    const last = lines.length - 1;
    if (last >= 0 && textWidth(lines[last] + GAP + change) <= room) {
      lines[last] += GAP + change;
    } else if (lines.length < MAX_LINES) lines.push(clipped(change, room));
    else {
      lines[last] += " …";
      break;
    }
  }
  return lines.map((line, i) =>
    (i > 0 ? "" : LABEL).padEnd(LABEL.length) + line
  );
}
