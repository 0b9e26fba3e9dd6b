/** Numbers as people write them. Data is read here, and never runs. */
import { Fault } from "../../language/errors.ts";
import type { Data } from "../../language/lines.ts";
import { DcString, type Value } from "../../language/program.ts";
import { isSpace, NEWLINE, POINT, RETURN } from "../../language/syntax.ts";
import { readWritten, writtenNumber } from "../../language/written.ts";
import { fromSafe, type Num } from "../../number/decimal.ts";
import { ArithmeticError, charge, meter } from "../../number/integer/meter.ts";
import { decodeText, joinBytes, visibleBytes } from "../../text/bytes.ts";
import type { Machine, Part, Pause, Task } from "../state/machine.ts";

const MINUS = 45;
const LONGEST_SHOWN = 40;

/** Most data is plain and short, and is read without making a string. */
function plainNumber(
  bytes: Uint8Array,
  start: number,
  end: number,
): Num | undefined {
  const isNegative = bytes[start] === MINUS;
  let digits = 0;
  let count = 0;
  let point = -1;
  for (let at = isNegative ? start + 1 : start; at < end; at++) {
    const digit = bytes[at] - 48;
    if (digit >= 0 && digit <= 9 && ++count <= 15) digits = digits * 10 + digit;
    else if (bytes[at] === POINT && point < 0) point = count;
    else return undefined;
  }
  if (count === 0) return undefined;
  return fromSafe(
    isNegative ? 0 - digits : digits,
    point < 0 ? 0 : count - point,
  );
}

export function numberFrom(bytes: Uint8Array): Num {
  charge(40 + bytes.length);
  const written = writtenNumber(decodeText(bytes).trim());
  if (typeof written === "object") return readWritten(written);
  const cut = bytes.length > LONGEST_SHOWN ? "…" : "";
  const shown = `'${visibleBytes(bytes.subarray(0, LONGEST_SHOWN))}${cut}'`;
  throw written === "ambiguous"
    ? new Fault("ambiguousComma", `the comma in ${shown} is ambiguous`)
    : new Fault("badData", `${shown} is not a number`);
}

/** `&read`. It pushes as it goes, so that the memory guard sees the values. */
export class Reading implements Task {
  readonly #height: number;
  #chunk: Uint8Array = new Uint8Array(0);
  #at = 0;
  /** The start of a value that earlier chunks cut short. */
  #pieces: Uint8Array[] = [];
  /** Where the value at `#at` ends, once it is known. */
  #end = 0;
  #ended = false;
  #line: number | undefined;
  #afterReturn = false;

  constructor(private readonly machine: Machine) {
    this.#height = machine.stack.length;
  }

  #supply(data: Data | null): void {
    this.#ended = data?.isLast ?? data === null;
    this.#chunk = data?.bytes ?? new Uint8Array(0);
    this.#at = 0;
    this.#line ??= data?.line;
  }

  advance(): Pause | boolean {
    const chunk = this.#chunk;
    do {
      if (this.#pieces.length === 0) this.#skipBlanks();
      let end = this.#at;
      while (end < chunk.length && !isSpace(chunk[end])) end++;
      this.#end = end;
      if (end === chunk.length && !this.#ended) {
        if (end > this.#at) this.#pieces.push(chunk.subarray(this.#at));
        this.#at = end;
        return { kind: "data", supply: (data) => this.#supply(data) };
      }
      if (end === this.#at && this.#pieces.length === 0) return true;
      this.#take(this.#value());
    } while ((meter.fuel -= 4) > 0);
    return false;
  }

  #skipBlanks(): void {
    const chunk = this.#chunk;
    for (; this.#at < chunk.length && isSpace(chunk[this.#at]); this.#at++) {
      const byte = chunk[this.#at];
      const endsLine = byte === RETURN ||
        (byte === NEWLINE && !this.#afterReturn);
      if (endsLine) this.#line!++;
      this.#afterReturn = byte === RETURN;
    }
  }

  get #text(): Uint8Array {
    const last = this.#chunk.subarray(this.#at, this.#end);
    return this.#pieces.length > 0 ? joinBytes([...this.#pieces, last]) : last;
  }

  #value(): Num {
    try {
      const plain = this.#pieces.length === 0
        ? plainNumber(this.#chunk, this.#at, this.#end)
        : undefined;
      return plain ?? numberFrom(this.#text);
    } catch (error) {
      const isOurs = error instanceof Fault || error instanceof ArithmeticError;
      throw isOurs ? this.#located(error) : error;
    }
  }

  #located({ problem, message }: Fault | ArithmeticError): Fault {
    const isHeading = this.#line === 1 && /^'\p{L}/u.test(message);
    return new Fault(
      isHeading
        ? "heading"
        : problem === "ambiguousComma"
        ? problem
        : "badData",
      `line ${this.#line} of the data: ${message}`,
    );
  }

  #take(value: Value): void {
    this.machine.stack.push(value);
    this.#at = this.#end;
    if (this.#pieces.length > 0) this.#pieces = [];
    this.#afterReturn = false;
  }

  longPart(): Part {
    return {
      operands: [DcString.of(this.#text)],
      program: "&number",
      accept: (value) => this.#take(value),
    };
  }

  abandon(): void {
    this.machine.stack.length = this.#height;
  }
}
