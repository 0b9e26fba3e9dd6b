/** `--trace`: writes each command to standard error after it has run. */
import { positionOf } from "../../language/places.ts";
import { visibleBytes } from "../../text/bytes.ts";
import { oneCommandAtATime } from "../../runtime/stepping.ts";
import { placeOfInstruction } from "../../messages/error_report.ts";
import type { Pause } from "../../machine/state/machine.ts";
import { showPosition } from "../../messages/reporter.ts";
import type { Session } from "./session.ts";
import { summarizeStack } from "../../messages/summary.ts";
import { clipped } from "../../text/width.ts";

/** Returns a replacement for `run` that reports each command. */
export function tracer(session: Session): () => Promise<Pause> {
  const { machine } = session;
  return oneCommandAtATime(machine, {
    async after(instruction, depth): Promise<void> {
      const place = showPosition(positionOf(placeOfInstruction(instruction)));
      const text = clipped(visibleBytes(instruction.text.subarray(0, 64)), 14);
      const columns = [
        ...place ? [place.padEnd(18)] : [],
        `depth ${String(depth).padEnd(2)}`,
        text.padEnd(14),
        `stack: ${summarizeStack(machine, 44)}`,
      ];
      await session.flush();
      session.host.message(`${columns.join(" ")}\n`);
    },
  });
}
