import { stressTest } from '@tailrisk/analysis';
import { describeStress, instrumentTables, positionsTable, stressTables } from '@tailrisk/report';
import { ownWarnings } from '../io/input.js';
import { loadPositions, type PositionFlags } from '../io/positions.js';
import { printJson } from '../terminal/json.js';
import { printResult } from '../terminal/table.js';
import { holdNotes, printWarnings } from '../terminal/text.js';
import { type ScenarioFlags, toScenarioOptions } from './shared.js';

export async function run(files: string[], flags: PositionFlags & ScenarioFlags): Promise<void> {
  if (!flags.json) holdNotes();
  const scenarios = toScenarioOptions(flags);
  const { series, used, options } = await loadPositions(files, flags);
  const test = stressTest(series, { ...options, ...scenarios, value: flags.value });
  printWarnings(ownWarnings(test, used));
  const positions = test.book ? [positionsTable(test.book), ...instrumentTables(test.book)] : [];
  if (flags.json) printJson(test);
  else printResult([describeStress(test)], [...stressTables(test.scenarios, test.book?.base), ...positions]);
}
