/**
 * Prints the tables of `docs/performance.md`.
 *
 *     deno task bench [--runs=N] [WORKLOAD... | start-up | growth | prompt]
 */
import { benchGrowth, benchStartUp } from "./growth.ts";
import { benchPeers, workloadNames } from "./peers.ts";
import { benchPrompt } from "./prompt.ts";

const runs = Number(
  Deno.args.find((word) => word.startsWith("--runs="))?.slice(7) ?? 3,
);
const SECTIONS: Readonly<Record<string, () => void | Promise<void>>> = {
  "start-up": benchStartUp,
  "growth": benchGrowth,
  "prompt": () => benchPrompt(runs),
};

const known = [...workloadNames(), ...Object.keys(SECTIONS)];
const asked = Deno.args.filter((word) => !word.startsWith("--runs="));
if (!(runs >= 1) || !asked.every((name) => known.includes(name))) {
  console.error(`usage: deno task bench [--runs=N] [${known.join(" | ")}]...`);
  Deno.exit(2);
}
const chosen = asked.length > 0 ? asked : known;
const workloads = chosen.filter((name) => !(name in SECTIONS));
if (workloads.length > 0) benchPeers(workloads, runs);
for (const name of chosen) await SECTIONS[name]?.();
