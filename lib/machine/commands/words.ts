/** Every word at once, for a caller that cannot wait for one to load. */
import { CALC_WORDS } from "./calc.ts";
import { supplyWords } from "./control.ts";
import { DATA_WORDS } from "./data.ts";
import { FUNCTION_WORDS } from "./functions.ts";
import { STATISTIC_WORDS } from "./statistics.ts";

export function enableWords(): void {
  [FUNCTION_WORDS, STATISTIC_WORDS, DATA_WORDS, CALC_WORDS].forEach(
    supplyWords,
  );
}
