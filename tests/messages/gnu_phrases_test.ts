import assert from "node:assert/strict";
import { evaluate } from "../../mod.ts";
import { dc, shell } from "../support/command.ts";

const GNU = "/usr/bin/dc";
const ignore = !(await shell(`${GNU} --version`)).stdout.includes("GNU");

const HUGE = "9".repeat(23);
const STACKS = ["", "1", "[a]", "1 [a]", "[a] 1", "[a] 1 2", "1 0", "1 2 0"]
  .concat("_1", "1 _1", "17", "2 1.5", "1.5 2 3", "1.5 2.0 3.5", `2 ${HUGE}`);
const COMMANDS = `p n P d r + - * / % ~ ^ | v k i o Z X x Q sa Sa La :a ;a
  >a !<a w , ] \x01 é`.split(/\s+/);

/** GNU's errors, without the program name that prefixes them. */
const phrasesIn = (text) =>
  text.split("\n").map((line) => line.replace(/^(\S*dc: )+/, ""))
    .filter((line) => line !== "");

function messagesFor(program) {
  const messages = [];
  const onError = ({ message }) => messages.push(message);
  evaluate(program, { dialect: "gnu", onError });
  return messages.join("\n");
}

Deno.test(
  "each message in the gnu dialect includes what GNU's dc prints",
  { ignore },
  async () => {
    const programs = STACKS.flatMap((stack) =>
      COMMANDS.map((command) => `${stack} ${command}`)
    ).concat("s", "[l]x", "1 2!<");
    // GNU writes the name of an unknown command to standard output.
    const { stdout } = await shell(
      `while IFS= read -r p; do
      case $p in *[]w,$'\\1']|*é) exec 3>&1 ;; *) exec 3>/dev/null ;; esac
      printf %s "$p" | ${GNU} 2>&1 >&3; echo ==
    done`,
      { stdin: programs.join("\n") + "\n" },
    );
    const answers = stdout.split("==\n");
    let matched = 0;
    for (const [i, program] of programs.entries()) {
      // GNU reports each byte of a character, and may warn before it fails.
      const phrases = phrasesIn(answers[i]).filter((line) =>
        !/^0251/.test(line)
      );
      const ours = messagesFor(program);
      for (const phrase of phrases) {
        assert(ours.includes(phrase), `${program}: "${phrase}" in "${ours}"`);
        matched++;
      }
      if (phrases.length === 0) assert.doesNotMatch(ours, /GNU/, program);
    }
    assert(matched > 200);
  },
);

Deno.test(
  "option and file errors include GNU's phrase",
  { ignore },
  async () => {
    const lines = ["absent", ".", "--bogus", "-y", "-e", "--file", "--help=1"]
      .concat("-e s", "<.", "-e1p >/dev/full");
    await Promise.all(lines.map(async (line) => {
      const { stderr } = await shell(`${GNU} ${line}`);
      const phrase = phrasesIn(stderr)[0].replace(/: [A-Z].*/, "");
      const ours = (await shell(`dc --dialect=gnu ${line}`)).stderr;
      assert(ours.includes(phrase), `"${phrase}" in "${ours}"`);
    }));
  },
);

Deno.test("the phrase follows our message, and only in the gnu dialect", async () => {
  const ours = "runtime error: 'p' needs a value, but the stack is empty";
  const headline = async (...args) =>
    (await dc([...args, "-ep"])).stderr.split("\n")[0];
  assert.equal(await headline(), `dc: <expression>:1:1: ${ours}`);
  assert.equal(
    await headline("--dialect=gnu"),
    `dc: <expression>:1:1: ${ours} (GNU dc: stack empty)`,
  );
});
