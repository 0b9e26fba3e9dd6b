/** `&include`, which runs a file as one level of macro. The host reads it. */
import type { Words } from "../../language/commands.ts";
import { Fault } from "../../language/errors.ts";
import { wholeFile } from "../../language/lines.ts";
import { entryOf } from "../../language/parser.ts";
import { placeOf } from "../../language/places.ts";
import { DcString, Instruction } from "../../language/program.ts";
import { charge } from "../../number/integer/meter.ts";
import { decodeText, visible } from "../../text/bytes.ts";
import type { Machine, Pause } from "../state/machine.ts";
import type { Behaviour } from "./control.ts";

const MAX_NESTING = 100;
/** The longest path that Linux takes. */
const MAX_PATH_BYTES = 4096;
/** About what it costs to open and read a small file. */
const STEPS_PER_FILE = 2000;
const ABSOLUTE = /^([a-z]:)?[\\/]/i;

/** The frame of an included file. It has the place and text of the word. */
class Inclusion extends Instruction {
  constructor(word: Instruction, readonly path: string) {
    super(word.command, word.macro, word.start);
    this.end = word.end;
    this.next = word.next;
  }
}

/** The path from the folder of the file in which it is written. */
function resolved(operand: DcString): string {
  const path = decodeText(operand.bytes);
  if (ABSOLUTE.test(path)) return path;
  // A name such as `<stdin>` has no folder, which leaves the current one.
  const { name } = placeOf(operand.source, operand.start).source;
  const folder = name.slice(0, name.search(/[^\\/]*$/));
  return (folder + path).replace(/(?<=^|\/)(\.\/+)+(?=.)/g, "");
}

/** Equal for two spellings of one path. Only for comparing: `..` ignores links. */
function normalized(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]+/)) {
    if (part === ".." && parts.at(-1) && parts.at(-1) !== "..") parts.pop();
    else if (part !== ".") parts.push(part);
  }
  return parts.join("/");
}

function requireNoCycle({ reader, frames }: Machine, path: string): void {
  const running = [reader!.name];
  for (const call of frames.calls) {
    if (call instanceof Inclusion) running.push(call.path);
  }
  if (running.length > MAX_NESTING) {
    const message = `includes nest deeper than the limit of ${MAX_NESTING}`;
    throw new Fault("badInclude", message);
  }
  charge(frames.calls.length + running.join().length);
  const first = running.map(normalized).indexOf(normalized(path));
  if (first < 0) return;
  const cycle = [...running.slice(first), path].join(" → ");
  throw new Fault("badInclude", `a file includes itself: ${visible(cycle)}`);
}

function include(machine: Machine, word: Instruction): Pause {
  const { stack, syntax } = machine;
  const operand = stack[stack.length - 1];
  if (!(operand instanceof DcString) || operand.length === 0) {
    const message = "'&include' needs a path, as in [lib.dc] &include";
    throw new Fault("notAString", message);
  }
  if (operand.length > MAX_PATH_BYTES) {
    throw new Fault("badInclude", "the path exceeds the limit of 4,096 bytes");
  }
  const path = resolved(operand);
  requireNoCycle(machine, path);
  const supply = (bytes: Uint8Array): void => {
    machine.steps += STEPS_PER_FILE + (bytes.length >> 1);
    const file = wholeFile(syntax, path, bytes);
    stack.pop();
    machine.frames.enterFrame(new Inclusion(word, path));
    machine.next = entryOf(syntax, file, machine.clues);
  };
  return { kind: "include", path, supply };
}

export const INCLUDE_WORDS: Record<Words<"include">, Behaviour> = {
  "&include": include,
};
