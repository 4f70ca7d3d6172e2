import { stressTest } from '@tailrisk/analysis';
import { describeStress, positionsTable, stressTables } from '@tailrisk/report';
import { ownWarnings } from '../io/input.js';
import { loadPositions, type PositionFlags } from '../io/positions.js';
import { printJson } from '../terminal/json.js';
import { printTables } from '../terminal/table.js';
import { holdNotes, printParagraphs, printWarnings, releaseNotes } from '../terminal/text.js';
import { type ScenarioFlags, toScenarioOptions } from './shared.js';

export async function run(files: string[], flags: PositionFlags & ScenarioFlags): Promise<void> {
  if (!flags.json) holdNotes();
  const scenarios = toScenarioOptions(flags);
  const { series, used, options } = await loadPositions(files, flags);
  const test = stressTest(series, { ...options, ...scenarios, value: flags.value });
  printWarnings(ownWarnings(test, used));
  if (flags.json) {
    printJson(test);
    return;
  }
  printParagraphs([describeStress(test)]);
  releaseNotes();
  printTables([
    ...stressTables(test.scenarios, test.book?.base),
    ...(test.book ? [positionsTable(test.book)] : []),
  ]);
}
