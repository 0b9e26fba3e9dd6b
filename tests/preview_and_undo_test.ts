import assert from "node:assert/strict";
import { LineReader } from "../lib/language/lines.ts";
import { encodeText } from "../lib/language/text.ts";
import { Wire } from "../lib/cli/wire.ts";
import { delegate, runJob } from "../lib/machine/jobs.ts";
import { preview } from "../lib/repl/preview.ts";
import { UndoHistory } from "../lib/repl/undo.ts";
import { newMachine, runOn, stateOf } from "./support/machine.ts";

const PREVIEWS = [
  ["", "stack: 1  2"],
  ["+ p", "stack: 3"],
  ["c", "stack: empty"],
  ["3k / 16o", "stack: .800   k=3  obase=16"],
  ["+ [4 5", "stack: 3"],
  ["+ s", "stack: 3"],
  ["0 /", "stack: 1  2  0   (divide by zero)"],
  ["c 9 0:a 0;a 1;a 8sa La", "stack: 9  6  8"],
  ["c ' R 27 a", "stack: [\\x1B]"],
  [
    "c 2 300 ^",
    "stack: 20370359763344860862…99763336706183397376 (91 digits)",
  ],
  ["c lb", "stack: ≈1.00000e1000000 (1,000,001 digits)"],
  ["c lb p R", "stack: empty"],
  ["7 99999999 ^", "stack: 1  2  7  99999999   (so far; Enter runs the rest)"],
  ["? 3", "stack: 1  2   (then reads a line)"],
  ["q", "stack: 1  2   (then dc exits)"],
  ["\\undo", "stack: 1  2"],
];

Deno.test("the preview shows the stack to come, and changes nothing", () => {
  const machine = newMachine();
  runOn(machine, "1 2 5 0:a 6 1:a 10 1000000^ sb");
  const before = stateOf(machine);
  const shown = PREVIEWS.map(([text]) => [text, preview(machine, text, 62)]);
  assert.deepEqual(shown, PREVIEWS);
  assert.deepEqual(stateOf(machine), before);
  assert.equal(machine.output.length, 0);
});

Deno.test("the preview of a tall stack shows its top", () => {
  const machine = newMachine({ compiled: true });
  runOn(machine, "1[d1+z1000000>a]dsax");
  assert.equal(
    preview(machine, "+", 45),
    "stack: (999,997 more) 999998  1999999",
  );
});

Deno.test("undo and redo move through whole entries", async () => {
  const machine = newMachine({ compiled: true });
  const history = new UndoHistory(machine);
  const enter = (line) =>
    history.record(() => Promise.resolve(runOn(machine, line)));
  const states = [stateOf(machine)];
  for (
    const line of [
      "1 2 3k",
      "5 0:a [1.5 lb+ sb]sm",
      "6 0:a lmx 7Sa 8 0:a",
      "' 16i La",
      "lmx 9 0:a 0/",
    ]
  ) {
    await enter(line);
    states.push(stateOf(machine));
    await enter("f lb R");
  }
  for (const want of states.toReversed().slice(1)) {
    assert(history.undo());
    assert.deepEqual(stateOf(machine), want);
  }
  assert.equal(history.undo(), false);
  for (const want of states.slice(1)) {
    assert(history.redo());
    assert.deepEqual(stateOf(machine), want);
  }
  history.undo();
  await enter("1");
  assert.equal(history.redo(), false);
});

Deno.test("undo forgets old levels that hold much memory", async () => {
  const machine = newMachine();
  const history = new UndoHistory(machine);
  runOn(machine, "2 240000000^");
  for (let i = 0; i < 20; i++) {
    await history.record(() => Promise.resolve(runOn(machine, "1+")));
  }
  let levels = 0;
  while (history.undo()) levels++;
  assert.equal(levels, 8);
});

Deno.test("operations done as jobs, over the wire, give the same results", async () => {
  const program =
    `[a]P 7 800000^ sa 3 9000^ d _1* f 9k / f c 5j 10 9000^ " p la 1000%p
    9000k 2v sr 7 lr:b lr;b [[less]p]sm lr 3000@ lr >m lr 50*a 0k 16o lr p ${
      "9".repeat(9000)
    }Z 0/`;
  const want = newMachine();
  const { text } = runOn(want, program);

  const machine = newMachine();
  const pipe = new TransformStream(undefined, undefined, {
    highWaterMark: 100,
  });
  const wire = new Wire(pipe.readable, pipe.writable);
  const across = (exchange) => wire.send(exchange).then(() => wire.receive());
  const decode = (bytes) => new TextDecoder().decode(bytes);
  machine.reader = new LineReader(machine.syntax, "t").whole(
    encodeText(program),
  );
  machine.ceiling = 30;
  let [printed, jobs] = ["", 0];
  for (let pause; (pause = machine.run(1e6)).kind !== "error";) {
    printed += decode(machine.output.take());
    if (pause.kind !== "long") continue;
    const { job, finish } = delegate(machine);
    const result = await across(runJob(await across(job)));
    printed += decode(result.bytes);
    finish(result);
    jobs++;
  }
  assert(jobs >= 10, `only ${jobs} jobs`);
  assert.equal(
    `${printed}${decode(machine.output.take())}math: divide by zero\n`,
    text,
  );
  assert.deepEqual(stateOf(machine), stateOf(want));
});

const THIRD = "9000k 100000000000000000 3/";

// A dialect, what makes long operands, and a command that fails on them.
const LONG_FAILURES = [
  ["native", THIRD, ";a", /an array index cannot pass/],
  ["native", `[kept] ${THIRD}`, ":a", /an array index cannot pass/],
  ["native", "9000k 2 64^ 1 3/+", "Q", /passes the limit of 64 bits/],
  ["gnu", "9000k 2 3/", "Q", /must be at least 1/],
  ["howard", `5sa ${THIRD} d 1+ 4000@`, ">a", /holds a number, not a macro/],
];

for (const [dialect, operands, command, message] of LONG_FAILURES) {
  Deno.test(`a long ${command} that fails in ${dialect} keeps its operands`, () => {
    const machine = newMachine({ dialect });
    runOn(machine, operands);
    const before = stateOf(machine);
    machine.reader = new LineReader(machine.syntax, "t").whole(
      encodeText(command),
    );
    machine.ceiling = -Infinity;
    assert.equal(machine.run(1e6).kind, "long");
    const { job, finish } = delegate(machine);
    assert.throws(() => finish(runJob(job)), { message });
    assert.deepEqual(stateOf(machine), before);
  });
}
