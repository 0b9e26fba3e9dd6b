/**
 * Generates programs like those that other tools write: hundreds of macros, each
 * of which runs some hundreds or thousands of times. Every dc prints the same for
 * them, and their numbers stay bounded however long they run.
 */

/** Returns a random whole number from 0 to below `bound`. */
export type Below = (bound: number) => number;
/** Returns a few commands that leave the stack as they found it. */
type Statement = (below: Below) => string;

const SETUP = "1sa 2sb 3sc 4sd 5se 6sf 7sg 8sh";
const RESULT = "la lb+ lc+ ld+ le+ lf+ lg+ lh+ p";

function pick<T>(below: Below, choices: ArrayLike<T>): T {
  return choices[below(choices.length)];
}

function times(count: number, text: (i: number) => string, gap = " "): string {
  return Array.from({ length: count }, (_, i) => text(i)).join(gap);
}

/** Howard's dc can run a macro from an array only after `S` and `L` copy it. */
function macroFrom(array: string): string {
  return `;${array} SoLo`;
}

function variables(below: Below): string[] {
  return [0, 1, 2].map(() => pick(below, "abcdefgh"));
}

export const integers: Statement = (below) => {
  const [x, y, z] = variables(below);
  return pick(below, [
    `l${x} l${y}+ 9973% s${z}`,
    `l${x} ${2 + below(97)}* 7919% s${y}`,
    `l${x} 64% ;m ${below(100)}+ s${y}`,
    `l${x} 64% ;m l${y}+ 997% l${x} 64% :m`,
    `l${x} d* 3/ l${y} r+ 8191% s${z}`,
  ]);
};

export const fractions: Statement = (below) => {
  const [x, y, z] = variables(below);
  return pick(below, [
    `l${x} l${y}+ 2.${1 + below(9)}/ s${z}`,
    `l${x} .${10 + below(80)}* ${below(9)}.25+ s${y}`,
    `l${x} l${y}- 3/ 1.5+ s${z}`,
    `l${x} d d* 1+ / ${1 + below(9)}+ s${y}`,
  ]);
};

export const conditionals: Statement = (below) => {
  const [x, y] = variables(below);
  const test = pick(below, ["<", ">", "=", "!<", "!>", "!="]);
  return pick(below, [
    `[${integers(below)}]st l${x} l${y} ${test}t`,
    `[q]sq [l${x} 3% 0=q ${integers(below)}]x`,
    `[${integers(below)} 2Q]st [l${x} 2% 0=t ${integers(below)}]x`,
    integers(below),
  ]);
};

export const strings: Statement = (below) => {
  const [x, y] = variables(below);
  return pick(below, [
    `[item ${below(1000)}: ]P l${x}n 10P`,
    `l${x} 26% 97+ aP`,
    `[word${below(1000)}] l${x} 16% :w l${y} 16% ;w Z l${x}+ s${y}`,
    `l${x} 10~ + l${y} Z+ s${y}`,
    integers(below),
  ]);
};

/** Changes the precision, as programs that round amounts do. */
export const money: Statement = (below) => {
  const [x, y, z] = variables(below);
  return pick(below, [
    `4k l${x} 1.0${below(99)}* 2k 3/ 12.50+ s${y}`,
    `l${x} l${y}+ 0k 7% 2k 19.99+ s${z}`,
    `l${x} .0825* l${y}+ 2/ s${z}`,
  ]);
};

/** Commands that have no fast path in the bytecode loop. */
export const rareCommands: Statement = (below) => {
  const [x, y, z] = variables(below);
  return pick(below, [
    `l${x} 97~ + 3+ s${y}`,
    `l${x} 50% 3^ 9973% s${y}`,
    `l${x} l${y}* v 7+ s${z}`,
    `l${x} Z z+ l${y}+ 999% s${z}`,
    `l${x} 7 9973| s${y}`,
  ]);
};

export interface Size {
  readonly macros: number;
  /** In each macro. */
  readonly statements: number;
  /** How often the whole program repeats. */
  readonly rounds: number;
}

function repeated(rounds: number, definitions: string, body: string): string {
  return `${SETUP}\n${definitions}\n[${body}
    lj1-dsj 0<M]sM ${rounds}sj lMx ${RESULT}\n`;
}

/** One loop after another, each of `turns` iterations. */
export function loops(
  below: Below,
  statement: Statement,
  { macros, statements, rounds }: Size,
  turns = 5,
): string {
  const loop = (): string =>
    `[${
      times(statements, () => statement(below))
    } li1-dsi 0<L]sL ${turns}si lLx`;
  return repeated(rounds, "", times(macros, loop, "\n"));
}

/** Macros in an array, which one short loop calls in a scattered order. */
export function dispatch(
  below: Below,
  statement: Statement,
  { macros, statements, rounds }: Size,
): string {
  const define = (i: number): string =>
    `[${times(statements, () => statement(below))}] ${i}:F`;
  const call = `lj 7919* ${macros}% ${macroFrom("F")}x`;
  return repeated(rounds * macros, times(macros, define, "\n"), call);
}

/** Each macro ends by calling one of two others, as `goto` would. */
export function stateMachine(
  below: Below,
  { macros, statements, rounds }: Size,
): string {
  const define = (i: number): string =>
    `[${times(statements, () => integers(below))} 
      li 2% ${below(macros)}* ${i + 1}+ ${macros}% ${
      macroFrom("F")
    } sn li1-dsi 0<n] ${i}:F`;
  return `${SETUP}\n${times(macros, define, "\n")}
    ${macros * rounds}si 0${macroFrom("F")}x ${RESULT}\n`;
}

/** Functions with local variables, which call helpers that are in registers. */
export function library(
  below: Below,
  { macros, statements, rounds }: Size,
): string {
  const helpers = "ABCDEGHIJKNOPRSTUVWXY";
  const defineHelper = (i: number): string =>
    `[Sx lx ${2 + below(50)}* Lx 7/ + ${1000 + below(9000)}%]s${helpers[i]}`;
  const statement = (): string =>
    `lx l${pick(below, helpers)}x ly+ s${pick(below, "xy")}`;
  const define = (i: number): string =>
    `[Sx Sy ${times(statements, statement)} Lx Ly+ 9973%] ${i}:F`;
  const call = (i: number): string => {
    const [x, y, z] = variables(below);
    return `l${x} l${y} ${i}${macroFrom("F")}x s${z}`;
  };
  return repeated(
    rounds,
    `${times(helpers.length, defineHelper)}\n${times(macros, define, "\n")}`,
    times(macros, call, "\n"),
  );
}

/** Nested loops over a tape of bytes, as a Brainfuck compiler writes them. */
export function tape(
  below: Below,
  { macros, statements, rounds }: Size,
): string {
  let count = 0;
  const definitions: string[] = [];
  const add = (amount: number): string => `lp;t ${amount}+ 256% lp:t`;
  const move = (cells: number): string =>
    `lp ${Math.abs(cells)}${cells < 0 ? "-" : "+"} sp`;
  const elsewhere = (cells: number, code: string): string =>
    `${move(cells)} ${code} ${move(-cells)}`;
  // A loop counts its own cell down, and changes only the cells to its right.
  const loop = (depth: number): string => {
    const id = count++;
    const body = times(statements, () =>
      elsewhere(
        1 + below(4),
        depth > 0 && below(2) === 0 ? loop(depth - 1) : add(1 + below(255)),
      ));
    const enter = `${id}${macroFrom("L")} sl lp;t 0!=l`;
    definitions.push(`[${body} ${add(255)} ${enter}] ${id}:L`);
    return `${2 + below(4)} lp:t ${enter}`;
  };
  const program: string[] = [];
  while (count < macros) program.push(loop(2));
  const body = `${program.join("\n")} 3;t la+ sa`;
  return repeated(rounds, `0sp\n${definitions.join("\n")}`, body);
}
