/** Runs dc for a command line, and turns the outcome into an exit status. */
import { DcError, FatalError } from "../language/errors.ts";
import type { Machine } from "../machine/state/machine.ts";
import { type Config, configure } from "./options/config.ts";
import {
  dialectNamedIn,
  readArguments,
  splitBuiltIn,
} from "./options/table.ts";
import { NO_EMPHASIS } from "./session/host.ts";
import {
  describeWithoutPosition,
  type LoadTerminal,
  Schedule,
} from "./schedule.ts";
import { ReaderGone, stderr, stdout } from "../system/streams.ts";
import {
  CHILD_FLAG,
  environmentSwitch,
  reasonFor,
  UsageError,
} from "../system/environment.ts";
import { visible } from "../text/bytes.ts";

/** What a shell reports for a program that SIGPIPE ended. */
const SIGPIPE_STATUS = 141;

/** `prepare` lets tests tune the machine. */
export async function main(
  args: readonly string[],
  loadTerminal: LoadTerminal,
  prepare?: (machine: Machine) => void,
): Promise<number> {
  const [builtIn, given] = splitBuiltIn(args);
  let config: Config | undefined;
  const isDebugging = environmentSwitch("DC_DEBUG") ?? false;
  // Stack traces are most of an error's cost, and only DC_DEBUG shows them.
  if (!isDebugging) Error.stackTraceLimit = 0;
  try {
    if (given[0] === CHILD_FLAG) {
      await import("./session/long_runs.ts");
      return (await import("../system/child/serve.ts")).serve();
    }
    config = configure(readArguments(builtIn, given));
    prepare?.(config.machine);
    if (config.has("help") || config.has("version")) {
      const { helpText, versionText } = await import("./options/help.ts");
      stdout.text(config.has("help") ? helpText() : versionText(builtIn));
      return 0;
    }
    return await new Schedule(config, loadTerminal).run();
  } catch (thrown) {
    if (thrown instanceof ReaderGone) return SIGPIPE_STATUS;
    const error = thrown instanceof DcError
      ? thrown
      : new FatalError(`internal error: ${reasonFor(thrown)}`);
    const dialect = config?.machine.dialect ?? dialectNamedIn(builtIn, given);
    const message = await describeWithoutPosition(error, dialect, NO_EMPHASIS);
    const trace = isDebugging && error !== thrown && thrown instanceof Error
      ? `${thrown.stack?.split("\n").map(visible).join("\n")}\n`
      : "";
    try {
      stderr.text(message + trace);
    } catch {
      // Standard error has failed too, so only the exit status reports the
      // error.
    }
    return error instanceof UsageError ? dialect.usageStatus : error.status;
  }
}
