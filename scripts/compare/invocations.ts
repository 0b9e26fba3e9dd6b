/** Random ways to pass a program to dc: -e, files, standard input, or a mix. */
import { shellWords } from "../processes.ts";
import { fc } from "./programs.ts";

const WAYS = ["-e", "-f", "operand", "stdin", "-f -"] as const;
type Way = typeof WAYS[number];

export interface Invocation {
  readonly args: readonly string[];
  /** The text of each file, by its name. */
  readonly files: Readonly<Record<string, string>>;
  readonly stdin: string;
}

/** Splits `lines` into equal parts, and passes each part in its own way. */
function invocationOf(lines: string[], ways: Way[]): Invocation {
  const args: string[] = [];
  const files: Record<string, string> = {};
  let stdin = "";
  const boundary = (i: number): number =>
    Math.ceil(i * lines.length / ways.length);
  for (const [i, way] of ways.entries()) {
    const text = lines.slice(boundary(i), boundary(i + 1)).join("\n").trim();
    if (way === "-e") args.push("-e", text);
    else if (way === "-f" || way === "operand") {
      files[`${i}.dc`] = `${text}\n`;
      args.push(...way === "-f" ? ["-f"] : [], `${i}.dc`);
    } else {
      stdin += `${text}\n`;
      if (way === "-f -") args.push("-f", "-");
    }
  }
  return { args, files, stdin };
}

export function invocations(
  programs: fc.Arbitrary<string[]>,
): fc.Arbitrary<Invocation> {
  const ways = fc.array(fc.constantFrom("-e", ...WAYS), {
    minLength: 1,
    maxLength: 3,
  });
  return fc.tuple(programs, ways).map((parts) => invocationOf(...parts));
}

export function describe({ args, files, stdin }: Invocation): string {
  const inputs = Object.entries({ ...files, "standard input": stdin })
    .map(([name, text]) => text && `--- ${name}\n${text}`);
  return `dc ${shellWords(args)}\n${inputs.join("")}`;
}
