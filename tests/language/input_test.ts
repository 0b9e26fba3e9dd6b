import assert from "node:assert/strict";
import { COMMAND_LIST } from "../../lib/language/commands.ts";
import { DIALECTS, withWords } from "../../lib/language/dialects.ts";
import { LineReader } from "../../lib/language/lines.ts";
import { DcString } from "../../lib/language/program.ts";
import { instructionsOf } from "../../lib/language/scanner.ts";
import { Syntax } from "../../lib/language/syntax.ts";
import { encodeText } from "../../lib/text/bytes.ts";
import { DcError, evaluate } from "../../mod.ts";
import { newMachine } from "../support/machine.ts";
import { dialectName, fc, property } from "../support/properties.ts";

const CLEAN = "# größe\n[Total:\n€ ]P 1\\\n2 2+p # [\n3 s[ l[p\n";
const WANT = "Total:\n€ 14\n3\n";

function utf16(text, littleEndian) {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let i = 0; i < text.length; i++) {
    view.setUint16(2 * i, text.charCodeAt(i), littleEndian);
  }
  return new Uint8Array(view.buffer);
}

const SAVED_AS = {
  "LF": encodeText(CLEAN),
  "CRLF": encodeText(CLEAN.replaceAll("\n", "\r\n")),
  "CR": encodeText(CLEAN.replaceAll("\n", "\r")),
  "no final newline": encodeText(CLEAN.trimEnd()),
  "UTF-8 with a byte order mark": encodeText("\ufeff" + CLEAN),
  "UTF-16LE with CRLF": utf16("\ufeff" + CLEAN.replaceAll("\n", "\r\n"), true),
  "UTF-16BE": utf16("\ufeff" + CLEAN, false),
};

for (const [form, bytes] of Object.entries(SAVED_AS)) {
  Deno.test(`a file saved as ${form} runs like the original`, () => {
    assert.equal(evaluate(bytes), WANT);
  });
}

function failure(program, options) {
  try {
    evaluate(program, options);
  } catch (error) {
    return error;
  }
  assert.fail("the program ran");
}

Deno.test("line numbers are the same for every line ending", () => {
  for (const end of ["\n", "\r\n", "\r"]) {
    const { position } = failure(["1", "[a", "b]", "", " é"].join(end));
    assert.deepEqual(position, { file: "<input>", line: 5, column: 2 });
  }
});

Deno.test("a carriage return that is not a line ending is kept", () => {
  assert.equal(evaluate("[a\r\nb\rc]Zp\n# x\r9p\n"), "6\n");
  assert.equal(evaluate("[a\rb]Zp\r\n"), "3\n");
  assert.equal(evaluate("5 s\r\nl\rp\n", { dialect: "unix" }), "5\n");
});

Deno.test("a line with a NUL that does not parse is not text", () => {
  for (const dialect of ["native", "gnu"]) {
    const { kind, message } = failure("\x7fELF\0\n", { dialect });
    assert.deepEqual([kind, message], [
      "fatal",
      "not a text file: the line holds a NUL byte",
    ]);
  }
  assert.equal(evaluate("[a\0b]Zp"), "3\n");
});

Deno.test("a line longer than a batch is fully parsed before it runs", () => {
  const long = "1+".repeat(50_000);
  assert.equal(
    evaluate(`0 ${long} p [${long}] d sa x lax p`),
    "50000\n150000\n",
  );
  const error = failure(`0p ${long} w`);
  assert.deepEqual([error.kind, error.output, error.position.column], [
    "parse",
    "",
    100_005,
  ]);
});

Deno.test("brackets nested very deep run", () => {
  const depth = 200_000;
  assert.equal(evaluate(`${"[".repeat(depth)}7p${"]x".repeat(depth)}`), "7\n");
});

Deno.test("code that looks like a mistake still runs with its dc meaning", () => {
  assert.equal(evaluate("9 1 -5 + p 2+3 f"), "13\n3\n15\n");
});

const PIECES = [
  ..."0123456789ABF._e[]\\#!<=>sSlL:;xqQ?pnPf+-*/%^~|vkioaZXdrcRzg,@Hh\"' \n\r\t\0é",
  "\r\n",
  "\\\n",
  "\ufeff",
  "lax",
  "]dsax",
  "s<1>",
];
const anyBytes = fc.oneof(
  fc.uint8Array({ maxLength: 40 }),
  fc.array(fc.constantFrom(...PIECES), { maxLength: 60, size: "max" }).map((
    pieces,
  ) => encodeText(pieces.join(""))),
  fc.array(fc.constantFrom(...PIECES, "😀"), { maxLength: 20 }).map((pieces) =>
    utf16("\ufeff" + pieces.join(""), true)
  ),
);

property(
  "any bytes end in a result or one of our errors",
  4000,
  anyBytes,
  dialectName,
  fc.boolean(),
  (bytes, dialect, extendedRegisters) => {
    const check = (error) => {
      assert(error instanceof DcError, error);
      assert(error.position.line >= 1 && error.position.column >= 1);
      assert.doesNotMatch(error.message, /\p{Cc}|in memory/u);
    };
    try {
      evaluate(bytes, {
        dialect,
        extendedRegisters,
        maxSteps: 20_000,
        onError: check,
      });
    } catch (error) {
      check(error);
    }
  },
);

function linesOf(syntax, chunks) {
  const reader = new LineReader(syntax, "t");
  const lines = [];
  const drain = () => {
    for (let line; (line = reader.next());) {
      lines.push([line.source.line, ...line.bytes]);
    }
  };
  for (const chunk of chunks) {
    reader.push(chunk);
    drain();
  }
  reader.end();
  drain();
  return lines;
}

property(
  "the lines do not depend on how the input is chunked",
  4000,
  fc.oneof(anyBytes, fc.constantFrom(...Object.values(SAVED_AS))),
  fc.array(fc.nat(60)),
  dialectName,
  fc.boolean(),
  (bytes, splits, dialect, extendedRegisters) => {
    const { syntax } = newMachine({ dialect, extendedRegisters });
    const edges = [0, ...splits.sort((a, b) => a - b), Infinity];
    const want = linesOf(syntax, [bytes]);
    assert.deepEqual(
      linesOf(
        syntax,
        edges.slice(1).map((end, i) => bytes.slice(edges[i], end)),
      ),
      want,
    );
    assert.deepEqual(
      linesOf(syntax, [...bytes].map((byte) => Uint8Array.of(byte))),
      want,
    );
  },
);

Deno.test("a string may span lines after any command", () => {
  assert.equal(evaluate("gl[a\nb]p\n"), "a\nb\n");
  assert.equal(evaluate("1e\\\n3 p\n"), "1000\n");
  assert.equal(evaluate("1s<128>[a\nb]p\n", { dialect: "unix" }), "a\nb\n");
});

// Every command, and everything that changes the meaning of the bytes after it.
const fragments = fc.array(
  fc.oneof(
    fc.constantFrom(...COMMAND_LIST.map(({ symbol }) => symbol)),
    fc.constantFrom(..."[[]]\n\n  #\\&!<>=egsla_.15é"),
    fc.constantFrom("[\n]", "\\\n", "s<1", "s<255>", "s<256>", "<a", "< ab"),
  ),
  { maxLength: 14, size: "max" },
);

property(
  "the line reader splits text only between the scanner's instructions",
  20_000,
  fragments,
  dialectName,
  fc.boolean(),
  fc.boolean(),
  (pieces, name, hasWords, extendedRegisters) => {
    const dialect = hasWords ? withWords(DIALECTS[name]) : DIALECTS[name];
    const shell = { runs: "always", refusal: "" };
    const syntax = new Syntax(dialect, { extendedRegisters, shell });
    const bytes = encodeText(pieces.join(""));
    const scanned = (text) =>
      [...instructionsOf(syntax, text)].map(({ command, start, end }) => ({
        name: command.name,
        start,
        end,
      }));
    const whole = scanned(DcString.of(bytes));
    const reader = new LineReader(syntax, "t").pushAll(bytes);
    const lines = [];
    for (let line; (line = reader.next());) lines.push(line);
    assert.deepEqual(lines.flatMap(scanned), whole);

    // A line continues past a newline only in a string, or after a backslash.
    for (const { start, end } of lines) {
      for (let at = start; at < end - 1; at++) {
        if (bytes[at] !== 10 || bytes[at - 1] === 92) continue;
        const around = whole.find(({ start, end }) => start < at && at < end);
        assert.equal(bytes[around?.start], 91);
      }
    }
  },
);
