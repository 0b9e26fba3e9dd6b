/** Whether an entry was meant as dc, and if not, what Tab may safely offer for it. */
import { INFIX_RULE } from "../../advice/infix.ts";
import type { Fix } from "../../advice/pieces.ts";
import { ParseError, PROBLEMS } from "../../language/errors.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { splitEntry } from "./entry.ts";
import { withPrecision } from "./precision.ts";
import { preview } from "./preview.ts";
import { piecesOf } from "./reading.ts";
import { rewritingOf } from "./rewriting.ts";
import { EXITS } from "./trial.ts";

const IMPRECISE =
  "no precision gives this its exact value; divide last if you can";

/** As in `2 &pow 3`: it takes values that it did not push, and ends by pushing one. */
function hasInfixOrder(code: string, { syntax }: Machine): boolean {
  const [{ kind, text }] = splitEntry(syntax, code).parts;
  const commands = piecesOf(syntax, kind === "code" ? text : "")
    .flatMap((piece) => piece.map(({ command }) => command))
    .filter(({ group }) => group !== "Printing");
  let height = 0;
  const reachesBelow = commands.some(({ takes, gives, effect }) =>
    (height += gives - (effect.startsWith("a...") ? 1 : takes)) < gives
  );
  return reachesBelow && /^-- \w+$/.test(commands.at(-1)!.effect);
}

/** A note would come too late for a word such as `quad`, and there is no undoing it. */
function strayExit(machine: Machine, text: string): Fix | undefined {
  if (!/q[a-z]{2}|[a-z]q[a-z]/i.test(text)) return;
  const { aside, hasSlip, notes } = preview(machine, text);
  if (aside === EXITS && hasSlip) {
    return { reason: `this would end dc; ${notes[0]}` };
  }
}

/** `promptCommands` are the names that need a backslash. */
export function adviceFor(
  machine: Machine,
  text: string,
  promptCommands: readonly string[] = [],
): Fix | undefined {
  let fix = rewritingOf(machine, text, promptCommands);
  if (fix?.code && !fix.postfix && !text.includes("\n")) {
    // `6 times 7` has become `6 * 7`.
    const again = rewritingOf(machine, fix.code, []);
    if (again?.postfix) fix = again;
    else if (hasInfixOrder(fix.code, machine)) {
      fix = { reason: `${fix.reason}; ${INFIX_RULE}` };
    }
  }
  if (fix?.code === undefined) return fix ?? strayExit(machine, text);
  const { reason, postfix } = fix;
  const tried = preview(machine, fix.code);
  const problem = tried.error?.problem;
  // What was left as it stood must be sound dc, or it is not accounted for.
  const isUnsound = tried.hasSlip || problem === "emptyStack" ||
    (problem !== undefined && PROBLEMS[problem] === ParseError);
  if (isUnsound) return { reason };
  const code = withPrecision(machine, fix.code, tried, postfix);
  return code === undefined
    ? { reason: `${reason}; ${IMPRECISE}` }
    : { reason, code };
}
