/** The lines that are for the prompt and not for the calculator. */
import { Explainer } from "../../messages/explain.ts";
import type { Outcome } from "../../cli/session/session.ts";
import { quoted, UsageError } from "../../system/environment.ts";
import { encodeText } from "../../text/bytes.ts";
import { isPromptCommand, typedReader } from "../entry/entry.ts";
import { Fault } from "../../language/errors.ts";
import { tracer } from "../../cli/session/trace.ts";
import { wrapped } from "../../text/width.ts";
import type { LinePrompt } from "../terminal/line_prompt.ts";
import {
  firstPage,
  keyListing,
  listing,
  topicHelp,
  topicsLike,
} from "./help.ts";
import {
  copyTop,
  registerListing,
  showRegister,
  stackListing,
} from "./listings.ts";
import { load, save } from "./save.ts";
import type { TerminalHost } from "../terminal/host.ts";
import { showFrom } from "../view/show.ts";
import { step, type StepContext } from "./step.ts";
import type { UndoHistory } from "./undo.ts";

export interface PromptContext extends StepContext {
  readonly host: TerminalHost;
  readonly prompt: LinePrompt;
  readonly undo: UndoHistory;
  /** The terminal takes escape sequences. */
  readonly isCapable: boolean;
  readonly columns: number;
  readonly previous: string;
  runCode(code: string): Promise<Outcome>;
  confirm(question: string): Promise<boolean>;
}

/** Text to show, or how a run ended. */
type Reply = { readonly text: string } | Outcome;

interface PromptCommand {
  /** In brackets if it may be left out. */
  readonly argument?: string;
  readonly words: string;
  /** What `\help` adds when it is asked for this one. */
  readonly details?: string;
  run(context: PromptContext, argument: string): Reply | Promise<Reply>;
}

const EXIT: PromptCommand = {
  words: "leave; so does Ctrl-D",
  run: () => ({ status: 0 }),
};

const PROMPT_COMMANDS: Readonly<Record<string, PromptCommand>> = {
  help: {
    argument: "[TOPIC]",
    words: "search the help",
    async run(context, topic): Promise<Reply> {
      const { prompt, columns, theme } = context;
      const text = topic === "keys"
        ? await keyListing(prompt.settings, columns, theme)
        : help(context, topic);
      const lines = text.split("\n");
      return {
        text: lines.flatMap((line) => wrapped(line, columns)).join(
          "\n",
        ),
      };
    },
  },
  stack: {
    words: "list the stack",
    run: ({ session, stackView, columns }) => ({
      text: stackListing(session.machine, stackView, columns),
    }),
  },
  show: {
    argument: "[VIEW]",
    words: "2, commas, hex, all",
    details:
      "sets how the stack is shown, and changes no value: a number of places " +
      "(rounded), commas, hex (hexadecimal and binary beside whole numbers), " +
      "all (every digit). They combine, as in \\show 2 commas; alone, it goes " +
      "back to the default. DC_SHOW holds the same words.",
    run({ stackView }, words): Reply {
      stackView.show = showFrom(words);
      return "finished";
    },
  },
  copy: {
    words: "copy the top value",
    details:
      "sends it whole to the clipboard by OSC 52, which the terminal must allow.",
    async run({ session, host, isCapable }): Promise<Reply> {
      if (!isCapable) throw new UsageError("this terminal has no clipboard");
      return { text: await copyTop(session.machine, host) };
    },
  },
  registers: {
    argument: "[R]",
    words: "list all, or show one",
    run: registers,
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
    words: "load a state or file",
    run: ({ session, host, undo }, file) =>
      undo.record(() => load(session, host, file)),
  },
  dc: {
    argument: "CODE",
    words: "run it as dc",
    details: "runs a line that would otherwise be read as infix, or be held.",
    run: ({ runCode }, code) => runCode(code),
  },
  explain: {
    argument: "[CODE]",
    words: "put code in words",
    /** With no code, the entry before. */
    async run({ session, host, previous }, code): Promise<Reply> {
      const { syntax } = session.machine;
      const reader = typedReader(syntax, code || previous);
      const explainer = new Explainer(session.machine);
      await explainer.explainLines(reader, host);
      await explainer.explainCalled(host);
      return "finished";
    },
  },
  step: {
    argument: "CODE",
    words: "run it step by step",
    details:
      "shows the running macro, its next command and the stack, and waits " +
      "for a key. One \\undo takes all of it back.",
    run: (context, code) => context.undo.record(() => step(context, code)),
  },
  trace: {
    words: "turn tracing on, off",
    run({ session }): Reply {
      session.stepper = session.stepper ? undefined : tracer(session);
      return { text: `tracing is ${session.stepper ? "on" : "off"}\n` };
    },
  },
  exit: EXIT,
  quit: EXIT,
};

/** With a space where an argument must follow. */
export const COMPLETIONS: readonly string[] = Object.entries(PROMPT_COMMANDS)
  .map(([name, { argument }]) => `\\${name}${argument === "FILE" ? " " : ""}`);

/** `line` if it is a prompt command, or with the backslash that would make it one. */
export function asPromptCommand(line: string): string | undefined {
  if (isPromptCommand(line)) return line;
  const [name] = line.trim().split(" ", 1);
  if (Object.hasOwn(PROMPT_COMMANDS, name)) return `\\${line.trim()}`;
}

function usageOf(name: string): string {
  return `\\${name} ${PROMPT_COMMANDS[name].argument ?? ""}`.trimEnd();
}

function helpOn(name: string): string {
  const { words, details } = PROMPT_COMMANDS[name];
  return `${usageOf(name)}  ${words}\n${details ? `  It ${details}\n` : ""}`;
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
    throw new UsageError(`${quoted(name)} is no register's name`);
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
  { session, theme, columns }: PromptContext,
  topic: string,
): string {
  const { machine } = session;
  if (topic === "") return firstPage(machine, theme);
  if (topic === "all" || (topic === "words" && machine.syntax.words.size > 0)) {
    const own = Object.keys(PROMPT_COMMANDS).filter((name) => name !== "quit")
      .map((name) => [usageOf(name), PROMPT_COMMANDS[name].words] as const);
    return listing(machine, topic, own, columns, theme);
  }
  const name = topic.replace(/^\\/, "");
  const own = Object.hasOwn(PROMPT_COMMANDS, name) ? helpOn(name) : "";
  const text = own + (topicHelp(machine, topic, theme) ?? "");
  if (text !== "") return text;
  const like = topicsLike(machine, topic).slice(0, 3).join(" or ");
  throw new UsageError(
    `the ${machine.dialect.name} dialect has nothing on ${
      quoted(topic)
    }; try \\help ${like || "all"}`,
  );
}

/** Throws a `UsageError` for a line that cannot be done; the prompt goes on. */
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
  const optional = command.argument?.startsWith("[");
  if (!optional && (argument === "") !== (command.argument === undefined)) {
    throw new UsageError(`usage: ${usageOf(name)}`);
  }
  const reply = await command.run(context, argument);
  if (typeof reply === "string" || "status" in reply) return reply;
  await context.host.write(encodeText(reply.text));
  return "finished";
}
