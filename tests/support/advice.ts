// Does what a hint says, reading the hint as a user would.
import assert from "node:assert/strict";
import { evaluate } from "../../mod.ts";

/** The hint of a program that must fail. */
export function hintOf(program, options) {
  try {
    evaluate(program, options);
  } catch (error) {
    return error.hint;
  }
  assert.fail(`${program} ran`);
}

// Each form of advice, and the program and options that result.
const WAYS = [
  [/--dialect=(\w+)/, (program, dialect) => [program, { dialect }]],
  [/use -x/, (program) => [program, { extendedRegisters: true }]],
  [/(?:: |, as in )(?!try|write|use)(.* [pk])$/, (_, whole) => [whole]],
  [
    /(?:write (?:.* as |a plain space )?|as in |with (?=p$))(?:'([^']+)'|([^,;]+))/,
    (program, text, wrong) => wrong && [program.replace(wrong, () => text)],
  ],
];

/**
 * What each piece of advice in `hint` prints; an error, even one that its
 * dialect continues after, is thrown. `wrong` is the text that "write ..." replaces.
 */
export function follow(hint, program, wrong) {
  return WAYS.flatMap(([pattern, rewrite]) => {
    const found = pattern.exec(hint);
    const advised = found && rewrite(program, found[1] ?? found[2], wrong);
    if (!advised) return [];
    const [text, options] = advised;
    return [evaluate(text, { ...options, onError: assert.ifError })];
  });
}
