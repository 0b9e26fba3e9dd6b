import assert from "node:assert/strict";
import { COLOUR_THEME } from "../../../lib/repl/terminal/theme.ts";

/** The WCAG luminance of one of the 240 colours that are the same in every terminal. */
function luminance(index) {
  const level = (step) => step && 55 + 40 * step;
  const cube = index - 16;
  const channels = index >= 232
    ? Array(3).fill(8 + 10 * (index - 232))
    : [Math.floor(cube / 36), Math.floor(cube / 6) % 6, cube % 6].map(level);
  const [r, g, b] = channels.map((c) =>
    c && ((c / 255 + 0.055) / 1.055) ** 2.4
  );
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

Deno.test("each colour can be read on white and on black", () => {
  for (const [role, style] of Object.entries(COLOUR_THEME)) {
    const [, code, index] = /^.\[(1|7|38;5;(\d+))m/.exec(style("x"));
    if (code.length === 1) continue;
    const light = luminance(+index) + 0.05;
    assert(index >= 16 && Math.min(1.05 / light, light / 0.05) > 3.7, role);
  }
});
