/** The backslash commands, which the prompt handles instead of the calculator. */
import type { PromptCommands } from "../../advisor/decide.ts";
import { Explainer } from "../../messages/explain.ts";
import type { Outcome } from "../../cli/session/session.ts";
import { quoted, UsageError } from "../../system/environment.ts";
import { encodeText } from "../../text/bytes.ts";
import { isPromptCommand, typedReader } from "../entry/entry.ts";
import { MODES, type Modes } from "../entry/mode.ts";
import { Fault } from "../../language/errors.ts";
import { tracer } from "../../cli/session/trace.ts";
import { wrapped } from "../../text/width.ts";
import type { LinePrompt } from "../terminal/line_prompt.ts";
import {
  firstPage,
  keyListing,
  listing,
  nameHelp,
  similarTopics,
  topicHelp,
} from "./help.ts";
import {
  copyTop,
  registerListing,
  showRegister,
  stackListing,
} from "./listings.ts";
import { forget, keep, nameListing } from "./names.ts";
import { load, save } from "./save.ts";
import type { TerminalHost } from "../terminal/host.ts";
import { showFrom } from "../view/show.ts";
import { step, type StepContext } from "./step.ts";
import type { UndoHistory } from "./undo.ts";

export interface PromptContext extends StepContext {
  readonly host: TerminalHost;
  readonly prompt: LinePrompt;
  readonly undo: UndoHistory;
  readonly modes: Modes;
  /** Whether the terminal supports escape sequences. */
  readonly isCapable: boolean;
  readonly columns: number;
  readonly previousCode: string;
  runCode(code: string): Promise<Outcome>;
  confirm(question: string): Promise<boolean>;
}

/** Text to show, or how a run ended. */
type Reply = { readonly text: string } | Outcome;

interface PromptCommand {
  /** The argument's name, in brackets if it is optional. */
  readonly argument?: string;
  readonly description: string;
  /** More text for `\help NAME`. It continues a sentence that starts with "It". */
  readonly details?: string;
  run(context: PromptContext, argument: string): Reply | Promise<Reply>;
}

const EXIT: PromptCommand = {
  description: "exit, like Ctrl-D",
  run: () => ({ status: 0 }),
};

const PROMPT_COMMANDS: Readonly<Record<string, PromptCommand>> = {
  help: {
    argument: "[TOPIC]",
    description: "search the help",
    async run(context, topic): Promise<Reply> {
      const { prompt, columns, theme } = context;
      const text = topic === "keys"
        ? await keyListing(prompt.settings, columns, theme)
        : help(context, topic);
      const lines = text.split("\n").flatMap((line) => wrapped(line, columns));
      return { text: lines.join("\n") };
    },
  },
  stack: {
    description: "list the stack",
    run: ({ session, stackView, columns }) => ({
      text: stackListing(session.machine, stackView, columns),
    }),
  },
  show: {
    argument: "[VIEW]",
    description: "2, sci, hex and more",
    details:
      "sets how the stack is shown, without changing any value. The options " +
      "are a number of places (rounded), sci or eng (a power of ten, and then " +
      "the number counts digits), commas, hex (hexadecimal and binary beside " +
      "whole numbers) and all (every digit). They combine, as in \\show 2 " +
      "commas; \\show alone restores the default. DC_SHOW takes the same options.",
    run({ stackView }, options): Reply {
      stackView.show = showFrom(options);
      return "finished";
    },
  },
  mode: {
    argument: "[MODE]",
    description: "mixed, infix or dc",
    details:
      "sets how a line is read. In mixed, dc tells infix from dc, and holds " +
      "a line that is neither. In infix and dc, every line is in that " +
      "language, and none is held. Put the command in ~/.dcrc to keep it.",
    run: setMode,
  },
  copy: {
    description: "copy the top value",
    details:
      "sends the full value to the clipboard with OSC 52, which the terminal must allow.",
    async run({ session, host, isCapable }): Promise<Reply> {
      if (!isCapable) throw new UsageError("this terminal has no clipboard");
      return { text: await copyTop(session.machine, host) };
    },
  },
  registers: {
    argument: "[R]",
    description: "list all, or show one",
    run: registers,
  },
  names: {
    description: "list your names",
    run: async ({ session, columns }) => ({
      text: nameListing(session.machine, await session.keptNames(), columns),
    }),
  },
  keep: {
    argument: "NAME...",
    description: "keep for later runs",
    details:
      "saves these names, and those that they use, so that later prompts and " +
      "scripts know them. After changing a name, keep it again.",
    run: async ({ session }, names) => ({
      text: keep(session.machine, await session.keptNames(), names),
    }),
  },
  forget: {
    argument: "NAME...",
    description: "remove names",
    details:
      "removes them from this run, which \\undo reverts, and from the kept names.",
    run: ({ session, undo }, names) =>
      undo.record(async () => ({
        text: forget(session.machine, await session.keptNames(), names),
      })),
  },
  undo: {
    description: "undo the last entry",
    run: ({ undo }) => ({ text: undo.undo() ? "" : "nothing to undo\n" }),
  },
  redo: {
    description: "redo an undone entry",
    run: ({ undo }) => ({ text: undo.redo() ? "" : "nothing to redo\n" }),
  },
  save: {
    argument: "FILE",
    description: "save the state",
    run: async ({ session, host, confirm }, file) => ({
      text: await save(session.machine, host, confirm, file),
    }),
  },
  load: {
    argument: "FILE",
    description: "load a state or file",
    run: ({ session, host, undo, modes }, file) =>
      undo.record(() => load(session, host, file, modes.current === "infix")),
  },
  dc: {
    argument: "CODE",
    description: "run it as dc",
    details:
      "runs a line that would otherwise be read as infix, or be held as a likely mistake.",
    run: ({ runCode }, code) => runCode(code),
  },
  explain: {
    argument: "[CODE]",
    description: "describe the code",
    /** With no argument, it explains the previous entry. */
    async run({ session, host, previousCode }, code): Promise<Reply> {
      const { syntax } = session.machine;
      const reader = typedReader(syntax, code || previousCode);
      const explainer = new Explainer(session.machine);
      await explainer.explainLines(reader, host);
      await explainer.explainCalled(host);
      return "finished";
    },
  },
  step: {
    argument: "CODE|FILE",
    description: "run it step by step",
    details:
      "shows the running macro, its next command, what the last step changed " +
      "and the stack, and waits for a key. c runs on to the next &break or " +
      "error. One \\undo reverts the whole run.",
    run: (context, code) => context.undo.record(() => step(context, code)),
  },
  trace: {
    description: "toggle tracing",
    run({ session }): Reply {
      session.stepper = session.stepper ? undefined : tracer(session);
      return { text: `tracing is ${session.stepper ? "on" : "off"}\n` };
    },
  },
  exit: EXIT,
  quit: EXIT,
};

/** The commands as Tab completes them, with a space if a file name must follow. */
export const COMPLETIONS: readonly string[] = Object.entries(PROMPT_COMMANDS)
  .map(([name, { argument }]) =>
    `\\${name}${argument?.endsWith("FILE") ? " " : ""}`
  );

export const PROMPT_LINES: PromptCommands = {
  includes: isPromptCommand,
  lacksBackslash: (line) =>
    Object.hasOwn(PROMPT_COMMANDS, line.split(" ", 1)[0]),
};

function usageOf(name: string): string {
  return `\\${name} ${PROMPT_COMMANDS[name].argument ?? ""}`.trimEnd();
}

function helpOn(name: string): string {
  const { description, details } = PROMPT_COMMANDS[name];
  return `${usageOf(name)}  ${description}\n${
    details ? `  It ${details}\n` : ""
  }`;
}

function setMode({ modes, session }: PromptContext, name: string): Reply {
  if (name === "") return { text: `the mode is ${modes.current}\n` };
  const mode = MODES.find((mode) => mode === name);
  if (mode === undefined) {
    throw new UsageError(
      `${quoted(name)} is not a mode: give mixed, infix or dc`,
    );
  }
  const { dialect, syntax } = session.machine;
  if (mode === "infix" && syntax.words.size === 0) {
    throw new UsageError(`in the ${dialect.name} dialect, infix needs --words`);
  }
  modes.current = mode;
  return "finished";
}

async function registers(
  { session: { machine }, host, stackView, columns }: PromptContext,
  name: string,
): Promise<Reply> {
  if (name === "") {
    return { text: registerListing(machine, stackView, columns) };
  }
  const { syntax } = machine;
  const numbered = Number(/^<(\d+)>$/.exec(name)?.[1]);
  const isName = /^[!-~]$/.test(name) ||
    (syntax.extendedRegisters && /^[a-z][a-z\d_]*$/.test(name));
  if (!isName && !(numbered < 256)) {
    throw new UsageError(`${quoted(name)} is not a register name`);
  }
  try {
    await showRegister(
      machine,
      isName ? syntax.registerId(name) : numbered,
      host,
    );
  } catch (error) {
    throw error instanceof Fault ? new UsageError(error.message) : error;
  }
  return "finished";
}

function help(
  { session, theme, columns, modes }: PromptContext,
  topic: string,
): string {
  const { machine } = session;
  if (topic === "") return firstPage(machine, theme, modes.current === "infix");
  if (topic === "all" || (topic === "words" && machine.syntax.words.size > 0)) {
    const entries = Object.keys(PROMPT_COMMANDS).filter((name) =>
      name !== "quit"
    )
      .map((name) =>
        [usageOf(name), PROMPT_COMMANDS[name].description] as const
      );
    return listing(machine, topic, entries, columns, theme);
  }
  const name = topic.replace(/^\\/, "");
  const commandHelp = Object.hasOwn(PROMPT_COMMANDS, name) ? helpOn(name) : "";
  const text = nameHelp(machine, topic, columns) + commandHelp +
    (topicHelp(machine, topic, theme) ?? "");
  if (text !== "") return text;
  const similar = similarTopics(machine, topic);
  // A known topic has no text only if its examples need the words.
  const advice = similar.includes(topic)
    ? "it needs --words"
    : `try \\help ${similar.slice(0, 3).join(" or ") || "all"}`;
  throw new UsageError(
    `the ${machine.dialect.name} dialect has no help on ${
      quoted(topic)
    }; ${advice}`,
  );
}

/** Runs one backslash command. It throws a `UsageError` if the command fails. */
export async function runPromptCommand(
  context: PromptContext,
  line: string,
): Promise<Outcome> {
  const [, name, argument] = /^\\?(\S*)\s*(.*)$/s.exec(line)!;
  if (!Object.hasOwn(PROMPT_COMMANDS, name)) {
    throw new UsageError(
      `${quoted(`\\${name}`)} is not a prompt command; \\help lists them`,
    );
  }
  const command = PROMPT_COMMANDS[name];
  const isMissing = argument === "" &&
    command.argument?.startsWith("[") === false;
  const isUnexpected = argument !== "" && command.argument === undefined;
  if (isMissing || isUnexpected) {
    throw new UsageError(`usage: ${usageOf(name)}`);
  }
  const reply = await command.run(context, argument);
  if (typeof reply === "string" || "status" in reply) return reply;
  await context.host.write(encodeText(reply.text));
  return "finished";
}
