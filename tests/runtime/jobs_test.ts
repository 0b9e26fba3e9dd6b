import assert from "node:assert/strict";
import { LineReader } from "../../lib/language/lines.ts";
import { encodeText } from "../../lib/text/bytes.ts";
import { Wire } from "../../lib/system/child/wire.ts";
import { run } from "../../lib/machine/interpreter.ts";
import { delegate, runJob } from "../../lib/runtime/jobs.ts";
import { newMachine, runOn, stateOf } from "../support/machine.ts";

Deno.test("operations run as serialized jobs give the same results", async () => {
  const program =
    `[a]P 7 800000^ sa 3 9000^ d _1* f 9k / f c 5j 10 9000^ " p la 1000%p
    9000k 4 2/ &pick p 2v sr 7 lr:b lr;b [[less]p]sm lr 3000@ lr >m lr 50*a 0k 16o lr p ${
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
  machine.reader = new LineReader(machine.syntax, "t").pushAll(
    encodeText(program),
  );
  machine.ceiling = 30;
  let [printed, jobs] = ["", 0];
  for (let pause; (pause = run(machine, 1e6)).kind !== "error";) {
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

// A dialect, code that makes long operands, and a command that fails on them.
const LONG_FAILURES = [
  ["native", THIRD, ";a", /an array index cannot exceed/],
  ["native", `[kept] ${THIRD}`, ":a", /an array index cannot exceed/],
  ["native", "9000k 2 65^ 2/", "Q", /exceeds the limit of 64 bits/],
  ["gnu", "9000k 2 65^ 2/", "Q", /exceeds the limit of 64 bits/],
  ["native", "7 9000k 2 1/", "&pick", /the stack holds only 1 more/],
  ["howard", `5sa ${THIRD} d 1+ 4000@`, ">a", /holds a number, not a macro/],
];

for (const [dialect, operands, command, message] of LONG_FAILURES) {
  Deno.test(`a long ${command} that fails in ${dialect} keeps its operands`, () => {
    const machine = newMachine({ dialect });
    runOn(machine, operands);
    const before = stateOf(machine);
    machine.reader = new LineReader(machine.syntax, "t").pushAll(
      encodeText(command),
    );
    machine.ceiling = -Infinity;
    assert.equal(run(machine, 1e6).kind, "long");
    const { job, finish } = delegate(machine);
    assert.throws(() => finish(runJob(job)), { message });
    assert.deepEqual(stateOf(machine), before);
  });
}
