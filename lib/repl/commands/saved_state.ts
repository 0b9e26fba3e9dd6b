/** The format of `\save`: a dc program, in the current dialect, that rebuilds the state. */
import { exactText } from "../../infix/describe.ts";
import { MAX_LENGTH } from "../../infix/syntax/parser.ts";
import type { Definition } from "../../infix/values/definitions.ts";
import type { Names } from "../../machine/state/dictionary.ts";
import { COMMANDS } from "../../language/commands.ts";
import { DIALECTS } from "../../language/dialects.ts";
import { DcString, type Value } from "../../language/program.ts";
import {
  BACKSLASH,
  CLOSE,
  OPEN,
  RETURN,
  type Syntax,
} from "../../language/syntax.ts";
import { decodeText, encodeText } from "../../text/bytes.ts";
import type { DcArray } from "../../machine/state/array.ts";
import { Output } from "../../machine/state/output.ts";
import type { Register } from "../../machine/state/register.ts";
import type { Snapshot } from "../../machine/state/snapshot.ts";
import { absolute } from "../../number/arithmetic.ts";
import { limbsIn, type Num, scaleOf, signOf } from "../../number/decimal.ts";
import { format, PLAIN_STYLE } from "../../number/format.ts";

/**
 * The latest version, which adds names. A state without any stays in format 1, which
 * older releases load. Every later release must still load both.
 */
const FORMAT = 2;

/** Formatting a number of more 64-bit limbs than this takes over 20 ms. */
const QUICK_LIMBS = 8000;
const PIECE_BYTES = 1 << 16;

/** Captures the format, the dialect, and the flags `-x` and `--words`. */
const HEADER =
  /^\ufeff?# dc state, format (\d+)(?:, for dc --dialect=(\w+)( -x)?( --words)?)?/;

/** The contents of the file's first line. */
export interface Header {
  readonly format: number;
  readonly dialect: string;
  readonly needsLongNames: boolean;
  readonly needsWords: boolean;
}

export function readHeader(start: Uint8Array): Header | undefined {
  const match = HEADER.exec(decodeText(start));
  if (match === null) return undefined;
  const [, format, dialect, longNamesFlag, wordsFlag] = match;
  return {
    format: Number(format),
    dialect,
    needsLongNames: longNamesFlag !== undefined,
    needsWords: wordsFlag !== undefined,
  };
}

/** Why this dc cannot load such a file, if it cannot. */
export function whyUnloadable(
  header: Header,
  syntax: Syntax,
): string | undefined {
  if (header.format > FORMAT) {
    return `it is in format ${header.format}, from a newer dc`;
  }
  if (header.dialect !== syntax.dialect.name) {
    return `it needs dc --dialect=${header.dialect}`;
  }
  if (header.needsLongNames && !syntax.extendedRegisters) {
    return "it needs dc -x";
  }
  if (header.needsWords && syntax.words.size === 0) {
    return "it needs dc --words";
  }
}

/** A register's arrays, keyed by their level in its stack; the bottom is 0. */
export function arraysByLevel(register: Register): Map<number, DcArray | null> {
  const arrays = new Map<number, DcArray | null>();
  for (const { level, array } of register.coveredArrays) {
    arrays.set(level, array);
  }
  return arrays.set(register.covered.length, register.array);
}

function* valuesIn({ stack, registers }: Snapshot): Generator<unknown> {
  yield* stack;
  for (const register of registers.values()) {
    yield* [register.value, ...register.covered];
    for (const array of arraysByLevel(register).values()) {
      for (const [, element] of array?.entries() ?? []) yield element;
    }
  }
}

/** Whether a saved macro uses a word that this dialect has only under `--words`. */
function needsWords({ dialect, words }: Syntax, state: Snapshot): boolean {
  const hasWordsByDefault = DIALECTS[dialect.name].commandSets.includes(
    "words",
  );
  return !hasWordsByDefault && words.size > 0 &&
    (state.names.size > 0 ||
      valuesIn(state).some((value) =>
        value instanceof DcString &&
        decodeText(value.bytes).match(/&[a-z\d]+/g)?.some((name) =>
          words.has(name)
        )
      ));
}

/**
 * Yields the file in pieces. A number that is slow to format is yielded as its
 * absolute value, for the caller to write in decimal.
 */
export function* stateProgram(
  syntax: Syntax,
  state: Snapshot,
): Generator<Uint8Array | Num> {
  const out = new Output(syntax.dialect, 0);
  const text = (ascii: string): void => out.number(ascii, false);

  function* statement(
    value: Value,
    ending: string,
  ): Generator<Uint8Array | Num> {
    if (value instanceof DcString) writeString(out, value.bytes, syntax);
    else if (signOf(value) === 0) text(zero(scaleOf(value)));
    else {
      if (signOf(value) < 0) text("_");
      if (limbsIn(value) > QUICK_LIMBS) {
        yield* [out.take().slice(), absolute(value)];
      } else text(format(absolute(value), 10, PLAIN_STYLE));
    }
    text(`${ending}\n`);
    if (out.length > PIECE_BYTES) yield out.take().slice();
  }

  const flags =
    ([...state.registers.keys()].some((id) => id > 255) ? " -x" : "") +
    (needsWords(syntax, state) ? " --words" : "");
  const version = state.names.size > 0 ? FORMAT : 1;
  text(
    `# dc state, format ${version}, for dc --dialect=${syntax.dialect.name}`,
  );
  text(`${flags}\nc Ai\n`);
  for (const [name, definition] of inLoadingOrder(state.names)) {
    for (const [value, ending] of definitionCode(name, definition)) {
      yield* statement(value, ending);
    }
  }
  for (const [id, register] of state.registers) {
    // A space after a register named by a carriage return keeps it from ending the
    // line.
    const name = (id > 255 ? " " : "") + syntax.registerName(id) +
      (id === RETURN ? " " : "");
    const { covered } = register;
    const arrays = arraysByLevel(register);
    for (let level = 0; level <= covered.length; level++) {
      const value = level < covered.length ? covered[level] : register.value;
      const command = level === 0 ? "s" : "S";
      if (value !== undefined) yield* statement(value, ` ${command}${name}`);
      for (const [index, element] of arrays.get(level)?.entries() ?? []) {
        yield* statement(element, ` ${index} :${name}`);
      }
    }
  }
  for (const value of state.stack) yield* statement(value, "");
  // Saving a seed that was never set or used would repeat the same random numbers
  // after every load.
  if (state.isSeedInUse && syntax.single.includes(COMMANDS.setSeed)) {
    text(`${state.seed} j `);
  }
  text(`${state.precision} k ${state.outputBase} o ${state.inputBase} i\n`);
  yield out.take().slice();
}

/**
 * Numbers come first, because their text calls built-in functions that the user may
 * have redefined. A number that is newer than its name's function is then set again.
 */
function* inLoadingOrder(
  names: Names,
): Generator<[string, Definition | "again"]> {
  for (const [name, meanings] of names) {
    for (const one of meanings) if (one.kind === "number") yield [name, one];
  }
  for (const [name, meanings] of names) {
    for (const one of meanings) if (one.kind !== "number") yield [name, one];
    const [latest] = meanings;
    if (meanings.length === 1 || latest.kind !== "number") continue;
    yield [name, latest.stored === undefined ? "again" : latest];
  }
}

/** The values to push for a definition, each with the code that follows it. */
function definitionCode(
  name: string,
  definition: Definition | "again",
): [Value, string][] {
  const infix = (text: string): DcString => DcString.of(encodeText(text));
  if (definition === "again") return [[infix(`${name} = ${name}`), " &calc"]];
  if (definition.kind === "macro") {
    return [[definition.macro, ` [${name}] &define`]];
  }
  if (definition.kind === "number" && definition.stored !== undefined) {
    return [[definition.stored, ` [${name}] &define`]];
  }
  const { text, long } = exactText(name, definition);
  if (text.length > MAX_LENGTH) {
    throw new Error(`the exact value of '${name}' is too long`);
  }
  return long === undefined
    ? [[infix(text), " &calc"]]
    : [[long, ""], [infix(text), " &calc c"]];
}

/** Code that pushes a zero. Printing it would lose its scale, which may be huge. */
function zero(scale: number): string {
  if (scale > 20) return `${scale} k 0 1 /`;
  return scale === 0 ? "0" : "." + "0".repeat(scale);
}

function hasBalancedBrackets(bytes: Uint8Array): boolean {
  let depth = 0;
  for (const byte of bytes) {
    if (byte === OPEN) depth++;
    if (byte === CLOSE) depth--;
    if (depth < 0) return false;
  }
  return depth === 0;
}

function writeString(out: Output, bytes: Uint8Array, syntax: Syntax): void {
  const { stringEscapes } = syntax.dialect;
  const isBracket = (byte: number): boolean => byte === OPEN || byte === CLOSE;
  // With no escapes, only `a` can make a string whose brackets do not balance.
  if (!stringEscapes && bytes.length === 1 && isBracket(bytes[0])) {
    return out.bytes(encodeText(`${bytes[0]} a`));
  }
  const balanced = hasBalancedBrackets(bytes);
  out.byte(OPEN);
  for (const byte of bytes) {
    const special = byte === BACKSLASH || (isBracket(byte) && !balanced);
    if (special && stringEscapes) out.byte(BACKSLASH);
    out.byte(byte);
  }
  out.byte(CLOSE);
}
