/**
 * Importing this module enables every word and shortcut, for a driver that
 * cannot wait for one to load. The command line instead loads each on first
 * use.
 */
import { CALC_WORDS } from "../machine/commands/calc.ts";
import { supplyWords } from "../machine/commands/control.ts";
import { DATA_WORDS } from "../machine/commands/data.ts";
import { FUNCTION_WORDS } from "../machine/commands/functions.ts";
import { INCLUDE_WORDS } from "../machine/commands/include.ts";
import { STATISTIC_WORDS } from "../machine/commands/statistics.ts";
import { enableShortcuts } from "../number/shortcuts/mod.ts";

[FUNCTION_WORDS, STATISTIC_WORDS, DATA_WORDS, CALC_WORDS, INCLUDE_WORDS]
  .forEach(supplyWords);
enableShortcuts();
