import { analyzePortfolio, type PortfolioSettings, portfolioTables, type Weights } from '@tailrisk/report';
import type { InputFlags } from '../io/input.js';
import { printJson } from '../terminal/json.js';
import { progressBar } from '../terminal/progress.js';
import { printTables } from '../terminal/table.js';
import { printWarnings } from '../terminal/text.js';
import { byName, loadHoldings } from './holdings.js';
import { describeSpan } from './shared.js';

const CRITERIA = {
  aic: 'aic',
  bic: 'bic',
  entropy: 'entropy',
  ad: 'andersonDarling',
  iad: 'integratedAndersonDarling',
} as const;

interface Flags
  extends InputFlags, Pick<PortfolioSettings, 'margins' | 'family' | 'tailSize' | 'paths' | 'seed'> {
  level: number[];
  weights?: Weights;
  value?: number;
  criterion?: keyof typeof CRITERIA;
  bootstrap?: number;
}

export async function run(files: string[], flags: Flags): Promise<void> {
  const {
    level: levels,
    margins,
    family,
    tailSize,
    paths,
    seed,
    value,
    criterion = 'aic',
    bootstrap: replications,
  } = flags;
  const { holdings, span } = await loadHoldings(files, flags);
  const ranking = {
    criterion: CRITERIA[criterion],
    replications,
    onProgress: progressBar('Fitting copulas'),
  };
  const analysis = analyzePortfolio(holdings, { levels, margins, family, tailSize, paths, seed, ...ranking });
  printWarnings(analysis.warnings);
  if (!flags.json) {
    printTables(describeSpan(span, 'simple returns in percent'), portfolioTables(analysis, holdings, value));
    return;
  }
  const { names, weights } = holdings;
  const results = analysis.risks.map(
    ({ level, valueAtRisk, expectedShortfall, standardErrors, contributions }, i) => ({
      level,
      valueAtRisk,
      expectedShortfall,
      standardErrors,
      contributions: contributions && byName(names, contributions),
      money:
        value === undefined
          ? null
          : {
              valueAtRisk: (value * valueAtRisk) / 100,
              expectedShortfall: (value * expectedShortfall) / 100,
            },
      historical: {
        valueAtRisk: analysis.historical[i].valueAtRisk,
        expectedShortfall: analysis.historical[i].expectedShortfall,
      },
    }),
  );
  const { copulas, profile, warnings } = analysis;
  const model = { family: analysis.family, margins: analysis.margins, paths: analysis.paths };
  printJson({
    ...span,
    assets: names,
    weights: byName(names, weights),
    ...model,
    results,
    copulas,
    profile,
    warnings,
  });
}
