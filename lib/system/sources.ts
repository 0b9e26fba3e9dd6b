/** Where program text comes from: expressions, files and standard input. */
import { LineReader } from "../language/lines.ts";
import type { Syntax } from "../language/syntax.ts";
import { encodeText, visible } from "../text/bytes.ts";
import {
  homeFolder,
  isGranted,
  openFlags,
  quoted,
  reasonFor,
  requireAccess,
  UsageError,
} from "./environment.ts";

export interface Readable {
  /** Sleeps until a read would not have to wait. */
  ready?(): Promise<void>;
  /** Moves back, and tells whether it could. */
  rewind?(bytes: number): Promise<boolean>;
  readSync(buffer: Uint8Array): number | null;
  read(buffer: Uint8Array): Promise<number | null>;
}

/** Makes a call to the system in the way that suits the host. */
export type Waiter = <T>(
  blocking: () => T,
  interruptible: () => Promise<T>,
) => T | Promise<T>;

const CHUNK = 1 << 16;

/** A line reader, and the file that fills it. */
export class Feed {
  #chunk: Uint8Array | undefined;

  constructor(
    readonly reader: LineReader,
    private readonly file: Readable | null = null,
    readonly close: () => void = () => {},
  ) {}

  /** Reads once; `false` if the end was reached before, or that of the program. */
  async fill(wait: Waiter, isAsked = false): Promise<boolean> {
    const { file, reader } = this;
    if (reader.holdsData && !isAsked) return false;
    if (file === null || reader.ended) return false;
    const chunk = this.#chunk ??= new Uint8Array(CHUNK);
    await file.ready?.();
    const count = await reading(
      reader.name,
      () => wait(() => file.readSync(chunk), () => file.read(chunk)),
    );
    if (count === null) reader.end();
    else reader.push(chunk.subarray(0, count));
    return true;
  }

  /** Leaves a seekable file just after what has been used, for its next reader. */
  async giveBack(): Promise<void> {
    const { file, reader } = this;
    const { unused } = reader;
    if (unused === 0 || await file?.rewind?.(unused)) reader.dropUnused();
  }
}

/** Raised through whatever is running when the user interrupts it. */
export class Interrupted extends Error {}

async function reading<T>(name: string, call: () => T): Promise<Awaited<T>> {
  try {
    return await call();
  } catch (error) {
    if (error instanceof Interrupted) throw error;
    const message = `cannot read ${quoted(name)}: ${reasonFor(error)}`;
    const problem = error instanceof Deno.errors.IsADirectory
      ? "isDirectory"
      : "cannotRead";
    throw new UsageError(message, problem, visible(name));
  }
}

export async function expressionFeed(
  syntax: Syntax,
  name: string,
  text: string,
  isArgument: boolean,
): Promise<Feed> {
  const bytes = isArgument && text.includes("\ufffd")
    ? (await import("./raw_arguments.ts")).originalBytes(text, name)
    : encodeText(text);
  const reader = new LineReader(syntax, name).whole(bytes);
  reader.isExpression = true;
  return new Feed(reader);
}

const O_NONBLOCK = 0o4000;

export function stdinFeed(syntax: Syntax): Feed {
  let awaitInput: (() => void) | null | undefined;
  return new Feed(new LineReader(syntax, "<stdin>"), {
    // Deno retries a read of a non-blocking descriptor without a pause.
    async ready() {
      if (awaitInput === undefined) {
        awaitInput = (openFlags(0) ?? 0) & O_NONBLOCK
          ? (await import("./libc.ts")).awaitInput
          : null;
      }
      awaitInput?.();
    },
    rewind: async (bytes) => (await import("./libc.ts")).rewindInput(bytes),
    readSync: (buffer) => Deno.stdin.readSync(buffer),
    read: (buffer) => Deno.stdin.read(buffer),
  });
}

/** Deno opens these only under --allow-all, and they are already open. */
export function namesStdin(path: string): boolean {
  return ["/dev/stdin", "/dev/fd/0", "/proc/self/fd/0"].includes(path);
}

export async function fileFeed(
  syntax: Syntax,
  path: string,
  wait: Waiter,
): Promise<Feed> {
  const file = await reading(path, () => {
    requireAccess("read", path);
    return wait(() => Deno.openSync(path), () => Deno.open(path));
  });
  return new Feed(new LineReader(syntax, path), file, () => file.close());
}

/** The path of `~/.dcrc`, if it is there to be read. */
export function startupFile(): string | undefined {
  const home = homeFolder();
  const path = `${home}/.dcrc`;
  if (home === undefined || !isGranted({ name: "read", path })) return;
  try {
    return Deno.statSync(path).isDirectory ? undefined : path;
  } catch {
    return;
  }
}
