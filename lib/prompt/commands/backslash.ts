/** The lines that are for the prompt and not for the calculator. */
import { explainFeed } from "../../wording/explain.ts";
import type { Outcome, Session } from "../../session/session.ts";
import { Feed } from "../../system/sources.ts";
import { quoted, UsageError } from "../../system/environment.ts";
import { encodeText } from "../../text/bytes.ts";
import { typedReader } from "../entry/entry.ts";
import {
  commandHelp,
  findCommand,
  overview,
  registerListing,
  stackListing,
} from "./listings.ts";
import { load, save } from "./save.ts";
import type { TerminalHost } from "../../terminal/host.ts";
import type { Theme } from "../../terminal/theme.ts";
import type { UndoHistory } from "./undo.ts";

export interface Context {
  readonly session: Session;
  readonly host: TerminalHost;
  readonly undo: UndoHistory;
  readonly theme: Theme;
  readonly columns: number;
  readonly previous: string;
  confirm(question: string): Promise<boolean>;
}

/** Text to show, or how a run ended. */
type Reply = { readonly text: string } | Outcome;

interface PromptCommand {
  /** In brackets if it may be left out. */
  readonly argument?: string;
  readonly words: string;
  run(context: Context, argument: string): Reply | Promise<Reply>;
}

const EXIT: PromptCommand = {
  words: "leave; so does Ctrl-D",
  run: () => ({ status: 0 }),
};

const PROMPT_COMMANDS: Readonly<Record<string, PromptCommand>> = {
  help: {
    argument: "[COMMAND]",
    words: "show an example",
    run: help,
  },
  stack: {
    words: "list the stack",
    run: ({ session, columns }) => ({
      text: stackListing(session.machine, columns),
    }),
  },
  registers: {
    words: "list the registers",
    run: ({ session, columns }) => ({
      text: registerListing(session.machine, columns),
    }),
  },
  undo: {
    words: "take back an entry",
    run: ({ undo }) => ({ text: undo.undo() ? "" : "nothing to undo\n" }),
  },
  redo: {
    words: "take back an undo",
    run: ({ undo }) => ({ text: undo.redo() ? "" : "nothing to redo\n" }),
  },
  save: {
    argument: "FILE",
    words: "save the state",
    run: async ({ session, host, confirm }, file) => ({
      text: await save(session.machine, host, confirm, file),
    }),
  },
  load: {
    argument: "FILE",
    words: "load a state or program",
    run: ({ session, host, undo }, file) =>
      undo.record(() => load(session, host, file)),
  },
  explain: {
    argument: "[CODE]",
    words: "put code in words",
    /** With no code, the entry before. */
    async run({ session, host, previous }, code): Promise<Reply> {
      const { syntax } = session.machine;
      const feed = new Feed(typedReader(syntax, code || previous));
      await explainFeed(syntax, feed, host);
      return "finished";
    },
  },
  exit: EXIT,
  quit: EXIT,
};

/** With a space where an argument must follow. */
export const COMPLETIONS: readonly string[] = Object.entries(PROMPT_COMMANDS)
  .map(([name, { argument }]) => `\\${name}${argument === "FILE" ? " " : ""}`);

function usageOf(name: string): string {
  return `\\${name} ${PROMPT_COMMANDS[name].argument ?? ""}`.trimEnd();
}

function help({ session, theme, columns }: Context, topic: string): Reply {
  const { machine } = session;
  if (topic === "") {
    const own = Object.keys(PROMPT_COMMANDS).filter((name) => name !== "quit")
      .map((name) => [usageOf(name), PROMPT_COMMANDS[name].words] as const);
    return { text: overview(machine, own, columns, theme) };
  }
  const name = topic.replace(/^\\/, "");
  if (Object.hasOwn(PROMPT_COMMANDS, name)) {
    return { text: `${usageOf(name)}  ${PROMPT_COMMANDS[name].words}\n` };
  }
  const command = findCommand(machine, topic);
  if (command) return { text: commandHelp(machine, command, theme) };
  throw new UsageError(
    `${quoted(topic)} is no command of the ${machine.dialect.name} dialect`,
  );
}

/** Throws a `UsageError` for a line that cannot be done; the prompt goes on. */
export async function runPromptCommand(
  context: Context,
  line: string,
): Promise<Outcome> {
  const [, name, argument] = /^\\?(\S*)\s*(.*)$/s.exec(line)!;
  if (!Object.hasOwn(PROMPT_COMMANDS, name)) {
    throw new UsageError(
      `${quoted(`\\${name}`)} is not a prompt command; \\help lists them`,
    );
  }
  const command = PROMPT_COMMANDS[name];
  const optional = command.argument?.startsWith("[");
  if (!optional && (argument === "") !== (command.argument === undefined)) {
    throw new UsageError(`usage: ${usageOf(name)}`);
  }
  const reply = await command.run(context, argument);
  if (typeof reply === "string" || "status" in reply) return reply;
  await context.host.write(encodeText(reply.text));
  return "finished";
}
