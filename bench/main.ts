/**
 * Prints the tables behind `docs/performance.md`.
 *
 *     deno task bench [--runs=N] [--command=SYMBOL] [SECTION | WORKLOAD]...
 */
import { benchCommands } from "./commands.ts";
import { benchData } from "./data.ts";
import { benchGrowth } from "./growth.ts";
import { benchInfix } from "./infix.ts";
import { benchNames } from "./names.ts";
import { benchPari } from "./pari.ts";
import { benchPeers, geometricMean } from "./peers.ts";
import { benchPrompt } from "./prompt.ts";
import { benchStartUp } from "./start_up.ts";
import { GROUPS } from "./workloads.ts";

function option(name: string): string | undefined {
  const prefix = `--${name}=`;
  return Deno.args.find((word) => word.startsWith(prefix))?.slice(
    prefix.length,
  );
}

const runs = Number(option("runs") ?? 3);
const SECTIONS: Readonly<Record<string, () => void | Promise<void>>> = {
  "commands": () => benchCommands(option("command")),
  "infix": () => benchInfix(runs),
  "names": () => benchNames(runs),
  "pari": () => benchPari(runs),
  "start-up": benchStartUp,
  "data": () => benchData(runs),
  "growth": benchGrowth,
  "prompt": () => benchPrompt(runs),
};

const parts = [...Object.keys(GROUPS), ...Object.keys(SECTIONS)];
const names = Object.values(GROUPS).flat().map(({ name }) => name);
const asked = Deno.args.filter((word) => !/^--(runs|command)=/.test(word));
if (
  !(runs >= 1) || asked.some((word) => ![...parts, ...names].includes(word))
) {
  const choices = [...parts, "WORKLOAD"].join(" | ");
  console.error(`usage: deno task bench [--runs=N] [${choices}]...`);
  Deno.exit(2);
}
const chosen = asked.length > 0 ? asked : parts;

const ratios: number[] = [];
for (const [group, all] of Object.entries(GROUPS)) {
  const some = all.filter(({ name }) =>
    chosen.includes(group) || chosen.includes(name)
  );
  const measured = some.length > 0 ? benchPeers(group, some, runs) : [];
  if (group !== "worst" && group !== "shortcuts") ratios.push(...measured);
}
if (ratios.length > 0) {
  const [mean, least] = [geometricMean(ratios), Math.min(...ratios)];
  console.log(
    `\nOver ${ratios.length} workloads the mean is ${mean.toFixed(1)},`,
    `and the worst ${least.toFixed(1)}.`,
  );
}
for (const name of chosen) await SECTIONS[name]?.();
