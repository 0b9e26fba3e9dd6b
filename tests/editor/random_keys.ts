/**
 * Random editing sessions. They avoid the differences from readline that
 * docs/keys.md lists, and each ends by typing `@` to show where point is.
 */
import { alt, ctrl, DOWN, ESC, LEFT, RIGHT, UP } from "../support/editor.ts";
import { fc } from "../support/properties.ts";

const HISTORY = [
  "1 2+p",
  "20k 2v p",
  "[d*]sq 12 lqx",
  "1 2+p",
  "ab_c 12.5 Ab p",
  "3 4*f",
  "3 4*f",
];
const DELETE = "\x1b[3~";
const ENTERS = "\r".repeat(6);

const oneOf = (...choices) => fc.constantFrom(...choices.flat());
const joined = (...parts) => fc.tuple(...parts).map((all) => all.join(""));
const several = (part, maxLength, minLength = 0) =>
  fc.array(part, { minLength, maxLength, size: "max" });
const sometimes = (part) => fc.oneof(oneOf(""), oneOf(""), oneOf(""), part);
const ctrls = (letters) => [...letters].map(ctrl);
const alts = (keys) => [...keys].map(alt);

const character = oneOf([..."12ap +.*[]Aé"]);
const word = oneOf(
  "1",
  "12",
  "ab",
  "Ab",
  "p",
  " ",
  " ",
  "  ",
  "+",
  "*.",
  "[d]",
  "a_b",
  "2.5 ",
);
const text = several(word, 3, 1).map((words) => words.join(""));
const line = several(word, 7).map((words) => words.join("").slice(0, 14));
const query = oneOf("1", "2", "p", "12", "2+", " ", "zz", "b");

function session(inputrc, start, step, end = "@") {
  return fc.tuple(start, several(step, 10, 1)).map(([start, steps]) => ({
    inputrc,
    history: HISTORY,
    keys: [start, ...steps, end + ENTERS],
    lines: 2,
  }));
}

const emacsCount = sometimes(
  oneOf(alts("023-"), alt("-2"), alt("-") + alt("2"), alt("1") + alt("1")),
);
const emacsMove = fc.oneof(
  oneOf(ctrls("abef"), alts("bfB"), LEFT, RIGHT, "\x1b[H", "\x1b[F"),
  joined(oneOf(ctrl("]"), alt(ctrl("]"))), character),
);
const emacsEdit = fc.oneof(
  text,
  joined(emacsCount, emacsMove),
  joined(
    emacsCount,
    oneOf(ctrls("hktuwy"), alts("dtulc\\\x7f"), "\x7f", DELETE, "a"),
  ),
  oneOf(
    ctrl("y"),
    ctrl("y") + alt("y"),
    alt("y"),
    ctrl("x") + "\x7f",
    "x" + ctrl("b") + ctrl("d"),
  ),
  oneOf(
    "\0",
    ctrls("_g"),
    alts(" r"),
    ctrl("x") + ctrl("x"),
    ctrl("x") + ctrl("u"),
    alt("2") + ctrl("_"),
  ),
  oneOf(
    ctrl("v") + ctrl("a"),
    alts("kzq"),
    ctrl("x") + "a",
    "\x1b[200~a 1\x1b[201~",
  ),
);
const emacsHistory = fc.oneof(
  joined(emacsCount, oneOf(UP, DOWN, ctrls("pn"), alts("._"), alt(ctrl("y")))),
  oneOf(alts("<>.#"), ctrl("o"), "\r"),
);
const incremental = joined(
  oneOf(ctrls("rrs")),
  several(fc.oneof(query, oneOf(ctrls("rrsw"), "\x7f")), 4).map((keys) =>
    keys.join("")
  ),
  oneOf(ctrls("jjgef"), LEFT, alt("b")),
);

const viCount = sometimes(oneOf("2", "3", "12"));
const viMotion = fc.oneof(
  oneOf([..."hlwWbBeE^$|%;, "]),
  joined(oneOf([..."fFtT"]), character),
);
const insertion = joined(
  text,
  sometimes(oneOf("\x7f", "\x7fb", ctrls("wu"), LEFT)),
  oneOf(ESC),
);
const viEdit = fc.oneof(
  joined(viCount, viMotion),
  oneOf("0", "0", "b", "b", LEFT, RIGHT),
  joined(viCount, oneOf("d", "y"), viCount, viMotion),
  // If the motion fails, the text runs as a command, so it must be harmless.
  joined(viCount, oneOf("c"), viCount, viMotion, oneOf("+", "*"), oneOf(ESC)),
  joined(viCount, oneOf([..."xX~pPDY"], "dd", "yy", "d0", "0%h%", "ra", "r ")),
  joined(viCount, oneOf([..."iIaAsS"], "cc", "cw", "c$"), insertion),
  joined(oneOf("Ra"), text, sometimes(oneOf("\x7f")), oneOf(ESC)),
  joined(oneOf("C"), text, oneOf(`${ESC}x`)),
  oneOf([..."uu..U"], "2.", ESC),
);
const viHistory = fc.oneof(
  joined(viCount, oneOf([..."jkk-+"], UP, DOWN)),
  oneOf("G", `\r${ESC}`, `_${ESC}u`, `_a\x7fb${ESC}u`),
);
const viSearch = fc.oneof(
  joined(oneOf([..."//?"]), fc.oneof(query, oneOf("^1")), oneOf("\r")),
  oneOf([..."nnNwl"]),
);
const VI = "set editing-mode vi\n";
// Starts with a kill for `p` to put, and an insertion for `.` to repeat.
const viStart = joined(oneOf(`xy${ctrl("u")}`), text, line, oneOf(ESC))
  .filter((keys) => keys.length < 22);

const BOUND = `
"\\e[A": history-search-backward
"\\e[B": history-search-forward
"\\C-xa": history-substring-search-backward
"\\C-xb": history-substring-search-forward
Control-o: "12 \\C-b"
"\\C-xk": kill-whole-line
"\\C-xr": kill-region
"\\C-xw": copy-region-as-kill
"\\C-xn": unix-filename-rubout
"\\C-xu": universal-argument
"\\C-xo": overwrite-mode
"\\C-xd": forward-backward-delete-char
"a+": "plus"
`;

const prefix = oneOf("", "1", "2", "1 2", "z", "p");

/** Corner cases that random keys seldom reach. */
export const CORNERS = [
  ...[
    "ab cd\0\x18r\x1f",
    "ab cd\x17\x18w\x19",
    "ab cd\x17\x02\0\x18w\x17\x19",
    "abcdef\x01\x18o\x1b3x\x1b2y\x18o\x19",
    "abcdef\x02\x18o\x1b3\x7f\x18o\x19",
    "a.b  12\x17\x1bt\x18\x18",
    "12 a\x1b-\x1b\x7f\x18\x18",
    "12 a\x18\x18\x15\x18\x18",
    "4\x18a\x18a",
    "ab\x15\x18k\x1f",
  ].map((keys) => ({ inputrc: BOUND, keys: `${keys}@` })),
  ...[
    "0p",
    "px",
    "p.\x1b",
    "0dwyqw.P",
    "0ywd\x1bw.",
    "02rxu",
    "0raxr\x1bw.",
    "0x_\x1b.z\x1b",
    "0x_xy\x7fz\x1bu",
    "cw\x1b.p",
    "0dtcfe0.",
  ].map((keys) => ({ inputrc: VI, keys: `ab cd ef\x1b${keys}i@` })),
].map(({ inputrc, keys }) => ({
  inputrc,
  history: HISTORY,
  keys: [keys, ENTERS],
  lines: 1,
}));

export const SUITES = {
  "emacs editing": session("", line, emacsEdit),
  "emacs history": session(
    "",
    line,
    fc.oneof(emacsEdit, emacsHistory, emacsHistory),
  ),
  "incremental search": session(
    "",
    line,
    fc.oneof(emacsMove, oneOf(UP, DOWN), incremental),
  ),
  "non-incremental search": session(
    "",
    line,
    fc.oneof(text, emacsMove, joined(oneOf(alts("ppn")), query, oneOf("\r"))),
  ),
  "vi editing": session(VI, viStart, viEdit, "i@"),
  "vi history": session(
    VI,
    viStart,
    fc.oneof(viEdit, viHistory, viHistory),
    "i@",
  ),
  "vi's search for a character": session(
    VI,
    oneOf(`a ba  ab a b${ESC}`),
    joined(
      sometimes(oneOf("2", "d", "y")),
      fc.oneof(
        joined(oneOf([..."fFtT"]), oneOf([..."ab "])),
        oneOf([..."0;;,"]),
      ),
    ),
    "i@",
  ),
  "vi search": session(VI, viStart, viSearch, "i@"),
  "history search by prefix": session(
    BOUND,
    prefix,
    oneOf(UP, UP, DOWN, ctrls("ep"), "1"),
  ),
  "history search by substring": session(
    BOUND,
    oneOf("", "12", "2v", "4", "b", "z"),
    oneOf(ctrl("x") + "a", ctrl("x") + "b"),
  ),
  "commands that an inputrc binds": session(
    BOUND,
    line,
    fc.oneof(
      text,
      emacsMove,
      oneOf(alt(" "), ctrls("oy_"), "\x7f"),
      joined(oneOf(ctrl("x")), oneOf([..."krwnod"], "ub", "u3b")),
    ),
  ),
};
