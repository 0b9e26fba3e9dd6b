import { Editor } from "../../lib/editor/editor.ts";
import { readInputrc } from "../../lib/editor/inputrc.ts";
import { KeyDecoder } from "../../lib/editor/keys/decoder.ts";
import { EditorMemory } from "../../lib/editor/state/editing.ts";

export const ctrl = (letter) => String.fromCharCode(letter.charCodeAt(0) & 31);
export const alt = (key) => `\x1b${key}`;
export const ESC = "\x1b";
export const [UP, DOWN, RIGHT, LEFT] = [..."ABCD"].map((end) => `\x1b[${end}`);

/**
 * Markers for time passing between keys: PAUSE exceeds `keyseq-timeout`, and
 * MOMENT is 100 ms.
 */
export const [PAUSE, MOMENT] = ["⏸", "⏵"];

/** Parses `files.inputrc`, which may include the other `files`. */
export function settingsOf(files) {
  return readInputrc(["inputrc"], {
    application: "dc",
    term: "xterm-256color",
    read: (path) => files[path],
  });
}

/**
 * Sends `keys` a byte at a time, as a slow connection might. Returns the
 * accepted entries, and the state of the one still being edited.
 */
export function edit(
  keys,
  { inputrc = "", files, history = [], ...context } = {},
) {
  const memory = new EditorMemory(settingsOf({ inputrc, ...files }));
  context = { history: [...history], isOpen: () => false, ...context };
  const result = { lines: [], outcomes: [] };
  let editor = new Editor(context, memory);
  const decoder = new KeyDecoder((key) => {
    if (editor.isSelfInsert(key)) return editor.type(key);
    memory.keys.add(key);
    while (!result.outcomes.includes("exit")) {
      const outcome = editor.run();
      if (outcome === undefined) break;
      result.outcomes.push(outcome);
      if (outcome !== "accept") continue;
      const { text } = editor.state.buffer;
      result.lines.push(text);
      if (text !== "" && text !== context.history.at(-1)) {
        context.history.push(text);
      }
      editor = new Editor(context, memory);
    }
  });
  let now = 0;
  for (const character of keys) {
    if (character === PAUSE) decoder.pause();
    else if (character === MOMENT) now += 100;
    else {
      for (const byte of new TextEncoder().encode(character)) {
        decoder.push(Uint8Array.of(byte), now);
      }
    }
  }
  return { ...result, state: editor.state };
}

/**
 * Each accepted entry followed by `⏎`, then the current one with `|` at point.
 */
export function typed(keys, options) {
  const { lines, state: { buffer: { text, point } } } = edit(keys, options);
  return [...lines, `${text.slice(0, point)}|${text.slice(point)}`].join("⏎");
}
