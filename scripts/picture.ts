/**
 * Makes docs/prompt.svg from a session in tmux: `deno run -A scripts/picture.ts`.
 * Nothing in the picture is drawn by hand.
 */
import { cleanEnvironment, decode, denoRun, ROOT } from "./processes.ts";

const [COLUMNS, ROWS] = [78, 30];
const [CELL_WIDTH, CELL_HEIGHT, MARGIN] = [9, 20, 16];
const [PAPER, INK] = ["#ffffff", "#1f2328"];
const PATIENCE_MILLISECONDS = 30_000;

/** The keys of each turn, and how the screen ends once dc has taken them. */
const SESSION: readonly (readonly [string, RegExp])[] = [
  ["", />>>\nstack: empty$/],
  ["2 100 ^ p\r", /376\n>>>\nstack: \d+$/],
  ["c 1200 1.05 10 ^ *\t\r", /stack: 1954.*\n>>>$/],
  ["2 &round &commas p c\r", />>>\nstack: empty.*$/],
  ["[d 1 - d 1 <f *] sf 25 lf x\r", /000 +k=20\n>>>$/],
  ["&pi 355 113 / 2 v\r", /\n1: .*$/],
  ["(1 + sqrt(5)) / 2", /in dc: .*$/],
];

async function screenOf(folder: string): Promise<string> {
  const tmux = (...args: string[]): string => {
    const { stdout, stderr, success } = new Deno.Command("tmux", {
      args: ["-u", "-f", "/dev/null", "-S", `${folder}/socket`, ...args],
      clearEnv: true,
      env: cleanEnvironment(folder),
    }).outputSync();
    if (!success) throw new Error(`tmux: ${decode(stderr)}`);
    return decode(stdout).trimEnd();
  };
  tmux(
    "new-session",
    "-d",
    "-x",
    `${COLUMNS}`,
    "-y",
    `${ROWS}`,
    ...denoRun("-A"),
  );
  try {
    for (const [keys, ending] of SESSION) {
      tmux("send-keys", "-l", "--", keys);
      const deadline = Date.now() + PATIENCE_MILLISECONDS;
      for (let screen; !ending.test(screen = tmux("capture-pane", "-p"));) {
        if (Date.now() > deadline) {
          throw new Error(`no ${ending} in\n${screen}`);
        }
        await new Promise((resolve) => setTimeout(resolve, 20));
      }
    }
    return tmux("capture-pane", "-p", "-e");
  } finally {
    tmux("kill-server");
  }
}

/** One of a terminal's fixed colours: a cube from 16, and greys from 232. */
function colourOf(index: number): string {
  const levels = index >= 232
    ? Array(3).fill(8 + 10 * (index - 232))
    : [36, 6, 1].map((unit) => Math.floor((index - 16) / unit) % 6)
      .map((step) => step && 55 + 40 * step);
  return `#${Uint8Array.from(levels).toHex()}`;
}

// deno-lint-ignore no-control-regex
const RUNS = /\x1b\[([\d;]*)m|\s|[^\x1b\s]+/g;

/** Each run of characters is set at its own cell, so any fixed-width font will do. */
function* elementsOf(screen: string): Generator<string> {
  let [row, column, colour, isBold] = [0, 0, INK, false];
  for (const [text, codes] of screen.matchAll(RUNS)) {
    if (codes !== undefined) {
      for (const [code, index] of codes.matchAll(/38;5;(\d+)|\d+/g)) {
        if (index) colour = colourOf(Number(index));
        if (code === "0" || code === "39") colour = INK;
        if (["0", "1", "22"].includes(code)) isBold = code === "1";
      }
    } else if (text === "\n") [row, column] = [row + 1, 0];
    else {
      const [x, y] = [
        MARGIN + column * CELL_WIDTH,
        MARGIN + (row + .75) * CELL_HEIGHT,
      ];
      const escaped = text.replace(
        /[&<>]/g,
        (mark) => `&#${mark.charCodeAt(0)};`,
      );
      const look = (colour === INK ? "" : ` fill="${colour}"`) +
        (isBold ? ' font-weight="bold"' : "");
      if (text !== " ") {
        yield `<text x="${x}" y="${y}" textLength="${
          text.length * CELL_WIDTH
        }"${look}>${escaped}</text>`;
      }
      column += text.length;
    }
  }
}

function pictureOf(screen: string): string {
  const width = COLUMNS * CELL_WIDTH + 2 * MARGIN;
  const height = screen.split("\n").length * CELL_HEIGHT + 2 * MARGIN;
  return [
    "<!-- deno-fmt-ignore-file -->",
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"` +
    ` font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="15" fill="${INK}">`,
    "<title>dc's prompt, with the stack under the entry</title>",
    `<rect x=".5" y=".5" width="${width - 1}" height="${
      height - 1
    }" rx="8" fill="${PAPER}" stroke="#d0d7de"/>`,
    ...elementsOf(screen),
    "</svg>\n",
  ].join("\n");
}

const folder = Deno.makeTempDirSync();
try {
  Deno.writeTextFileSync(
    `${ROOT}docs/prompt.svg`,
    pictureOf(await screenOf(folder)),
  );
} finally {
  Deno.removeSync(folder, { recursive: true });
}
