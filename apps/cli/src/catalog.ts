import { Option } from 'commander';
import {
  choiceFlag,
  choicesFlag,
  copulaFlags,
  CRITERIA,
  fileFlags,
  intervalFlag,
  levelsFlag,
  lossFlag,
  methodFlags,
  numberFlag,
  parseNumber,
  rangesFlag,
  seedFlag,
  sideFlag,
  significanceFlag,
  valueFlag,
  weightsFlag,
  workersFlag,
} from './flags.js';
import { limitFlags, questionFlags } from './fund-flags.js';
import { ALL_METHODS, LAW_NAMES, VARIANCE_MODELS } from './generated/names.js';
import { optimizerFlags } from './optimize-flags.js';
import { bookFlags, failOnFlag, holdingsFlag, marketFlags, scenarioFlags } from './scenario-flags.js';

export interface CommandEntry {
  /** The name, then `<file>`, `<files...>` or `[files...]`. */
  usage: string;
  summary: string;
  flags: Option[];
  /** The flags for reading the input file. The default is `seriesFlags()`. */
  inputFlags?: Option[];
  examples: string[];
}

const FITTED_WINDOW = '1000, less for a short series';
const FOR_ONE_SERIES = 'to use (default: one per core, for a long series)';
const SEVEN = 'the first seven below';

export const METHODS_HELP = `\nForecasting methods (if unsure, use auto):\n${ALL_METHODS.join(', ')
  .replace(/(.{1,78})(?: |$)/g, '  $1\n')
  .trimEnd()}\nOr any MODEL-LAW, MODEL-evt-LAW or MODEL-empirical-LAW, such as egarch-evt-t.\nMODEL is a volatility model and LAW a probability distribution; to list both,\nrun "tailrisk fit --help". evt fits the largest losses by extreme value theory.`;

export const COMMANDS: CommandEntry[] = [
  {
    usage: 'report [files...]',
    summary: 'Run the whole risk analysis: print a summary and write a self-contained HTML page',
    flags: [
      new Option(
        '--out <path>',
        'the HTML page to write, or an Excel workbook if the name ends in .xlsx',
      ).default('report.html'),
      ...methodFlags(FITTED_WINDOW, `auto and ${SEVEN}`),
      intervalFlag(),
      valueFlag(),
      weightsFlag(),
      ...bookFlags(),
      ...marketFlags(),
      ...scenarioFlags(),
      ...copulaFlags('the best fit by AIC'),
      workersFlag(FOR_ONE_SERIES),
      ...questionFlags(),
    ],
    examples: [
      'report prices.csv --out report.html --value 250000',
      'report indices.csv --column DAX,SP500 --weights 0.6,0.4',
      'report indices.csv eurusd.csv --holdings book.csv --base EUR',
      'report indices.csv --holdings euros.csv --trade DAX=-500',
    ],
  },
  {
    usage: 'forecast <file>',
    summary:
      "Forecast the next day's value at risk (VaR) and expected shortfall (ES) by several methods, and show how each did in the past",
    flags: [
      valueFlag(),
      lossFlag(),
      ...methodFlags(FITTED_WINDOW, `auto and ${SEVEN}`),
      intervalFlag(),
      numberFlag(
        '--paths <n>',
        'number of simulated price paths, for a horizon of several days (default: 100000)',
      ),
      workersFlag(FOR_ONE_SERIES),
    ],
    examples: [
      'forecast prices.csv --value 1e6',
      'forecast prices.csv --horizon 10 --levels 0.99',
      'forecast prices.csv --loss 3%',
    ],
  },
  {
    usage: 'backtest <files...>',
    summary: "Test each method's past forecasts against the real losses, for one series or many",
    flags: [
      ...methodFlags('1000', SEVEN),
      numberFlag(
        '--paths <n>',
        'number of simulated price paths per forecast, for a horizon of several days (default: 1000)',
      ),
      new Option('--forecasts <path>', 'write every past forecast to this CSV file'),
      workersFlag(),
    ],
    examples: [
      'backtest prices.csv --window 1000 --tail-size 100 --levels 0.95,0.99',
      'backtest prices.csv --horizon 10 --methods auto',
      'backtest indices.csv --methods ewma,gjr-skew-t --forecasts out.csv',
    ],
  },
  {
    usage: 'evaluate <file>',
    summary:
      'Test forecasts made elsewhere, from a table of profit and loss (P&L), value at risk (VaR) and expected shortfall (ES)',
    flags: [
      new Option('--out <path>', 'write the results to this HTML page'),
      numberFlag(
        '--level <level>',
        'confidence level, unless the column names give it; the VaR at 0.99 is the loss exceeded on 1% of days, and the ES is the average loss on those days',
      ),
      new Option('--return-column <name>', 'the column of P&L or returns (default: found by its name)'),
      new Option('--var-column <name>', 'the column of VaR forecasts (default: found by its name)'),
      new Option('--es-column <name>', 'the column of ES forecasts, if any (default: found by its name)'),
      choiceFlag('--return-sign <sign>', 'what a positive P&L means', ['gain', 'loss']),
      choiceFlag('--var-sign <sign>', 'the sign of a loss in the VaR column', ['positive', 'negative']),
      numberFlag(
        '--var-scale <factor>',
        'multiply the VaR and ES by this, to put them in the units of the P&L',
      ),
      numberFlag('--horizon <days>', 'number of days that each VaR covers'),
      numberFlag('--lag <rows>', 'use 1 if each VaR is for the P&L on the next row'),
      sideFlag(),
      significanceFlag(),
      seedFlag(),
    ],
    inputFlags: fileFlags(),
    examples: ['evaluate desk.csv --level 0.99'],
  },
  {
    usage: 'describe <file>',
    summary:
      'Describe the returns: statistics, skewness, fitted distributions and risk over the whole history',
    flags: [levelsFlag()],
    examples: ['describe indices.csv --column DAX --from 2003'],
  },
  {
    usage: 'fit <file>',
    summary:
      'Fit a GARCH model (of how volatility changes over time) and test the fit, or rank several models',
    flags: [
      choicesFlag('--model <list>', 'volatility models, or "all" (default: garch)', VARIANCE_MODELS),
      choicesFlag(
        '--dist <list>',
        'distributions of the model\'s daily shocks, or "all" (default: normal)',
        LAW_NAMES,
      ),
      numberFlag('--ar <lags>', 'autoregressive terms: past returns in the mean (default: 0)'),
      numberFlag('--ma <lags>', 'moving-average terms: past shocks in the mean (default: 0)'),
      numberFlag('--arch-lags <lags>', 'alpha terms: past shocks in the variance (default: 1)'),
      numberFlag('--garch-lags <lags>', 'beta terms: past variances in the variance (default: 1)'),
      choiceFlag('--mean <kind>', 'the intercept of the mean return (default: constant; zero for ewma)', [
        'constant',
        'zero',
      ]),
      new Option(
        '--decay <value>',
        'for ewma, the weight of the previous day\'s variance: a number, or "estimate" (default: 0.94)',
      ).argParser((text) => (text === 'estimate' ? text : parseNumber(text))),
    ],
    examples: [
      'fit prices.csv --ar 1 --model gjr --dist skew-t',
      'fit prices.csv --model garch,gjr,egarch --dist t,skew-t',
    ],
  },
  {
    usage: 'tail <file>',
    summary:
      'Fit a generalised Pareto distribution to the largest losses (the tail), and compare thresholds for where the tail starts',
    flags: [
      numberFlag('--tail-size <k>', 'number of largest losses in the tail (default: a tenth of the returns)'),
      numberFlag(
        '--threshold <loss>',
        'instead of --tail-size, the loss above which the tail starts (in percent, for prices)',
      ),
      levelsFlag(),
      sideFlag(),
    ],
    examples: ['tail prices.csv --threshold 2 --levels 0.99,0.999'],
  },
  {
    usage: 'rolling <file>',
    summary:
      'Track risk over a moving window of days: variance, variational mean (the size of day-to-day changes in returns) and two entropies',
    flags: [
      numberFlag('--window <days>', 'number of returns in each window (default: 120)'),
      numberFlag('--step <days>', 'days from one window to the next (default: 1)'),
      numberFlag(
        '--m <length>',
        'length of the runs of returns that approximate entropy, a measure of irregularity, compares (default: 1)',
      ),
      numberFlag(
        '--r <share>',
        'how close two runs must be to match, in standard deviations (default: 0.15)',
      ),
      new Option('--out <path>', "write every window's measures to this CSV file"),
    ],
    examples: ['rolling prices.csv --out profile.csv'],
  },
  {
    usage: 'portfolio <files...>',
    summary:
      "Model how several assets move together, and give the portfolio's value at risk (VaR), expected shortfall (ES) and each asset's contribution",
    flags: [
      weightsFlag(),
      ...bookFlags(),
      levelsFlag(),
      valueFlag(),
      ...copulaFlags('the best ranked'),
      numberFlag(
        '--truncation <trees>',
        'number of trees to fit in a vine, a copula built from pairs of assets (default: all up to 12 assets, else 5)',
      ),
      choiceFlag(
        '--criterion <name>',
        'the measure of fit that ranks the copulas (default: aic)',
        Object.keys(CRITERIA),
      ),
      numberFlag(
        '--bootstrap <n>',
        "number of bootstrap samples for each copula's goodness-of-fit p-value (default: none)",
      ),
      numberFlag(
        '--tail-size <k>',
        'with --margins garch-evt: number of extreme days in each tail (default: a tenth of the returns)',
      ),
      numberFlag('--paths <n>', 'number of simulated scenarios (default: 200000)'),
      seedFlag(),
      new Option(
        '--backtest',
        'instead, test the past forecasts of several models: copulas, a vine, dynamic correlations (DCC), filtered historical simulation (FHS) and auto',
      ).conflicts([
        'value',
        'margins',
        'family',
        'truncation',
        'criterion',
        'bootstrap',
        'tailSize',
        'paths',
      ]),
      numberFlag(
        '--window <days>',
        'with --backtest: number of past returns that each forecast uses (default: up to 1000)',
      ),
      numberFlag('--refit-every <days>', 'with --backtest: days between refits of each model (default: 60)'),
      rangesFlag(),
    ],
    examples: [
      'portfolio indices.csv --weights DAX=0.7,SP500=0.5,WIG20=-0.2',
      'portfolio indices.csv --margins garch-evt',
    ],
  },
  {
    usage: 'optimize <files...>',
    summary:
      'Find the portfolio weights with the least expected shortfall (ES, also called CVaR), or for another goal, within your limits',
    flags: [
      numberFlag(
        '--level <level>',
        'confidence level; the ES at 0.95 is the average loss on the worst 5% of days',
      ).default(0.95),
      ...bookFlags(),
      numberFlag(
        '--min-weight <w>',
        'lowest weight of each asset; a negative weight allows short positions (default: 0)',
      ),
      numberFlag('--max-weight <w>', 'highest weight of each asset, such as 0.5'),
      numberFlag('--target-return <percent>', 'lowest acceptable mean daily return'),
      numberFlag(
        '--frontier <points>',
        'also compute this many points of the efficient frontier: the least ES for each mean return',
      ),
      numberFlag(
        '--paths <n>',
        'optimise on this many simulated scenarios (default: the historical returns; 10000 with --family or --margins)',
      ),
      ...copulaFlags('student-t'),
      choiceFlag(
        '--scenarios <method>',
        'instead, optimise on this method\'s scenarios for the next day; auto uses those of "tailrisk report", without the scaling that depends on the weights',
        ['auto', 'copula', 'garch-copula', 'garch-vine', 'dcc', 'fhs'],
      ).conflicts(['paths', 'family', 'margins']),
      rangesFlag(),
      seedFlag(),
      ...optimizerFlags(),
    ],
    examples: [
      'optimize indices.csv --max-weight 0.5 --frontier 10',
      'optimize indices.csv --scenarios auto',
      'optimize indices.csv --group Europe=DAX,WIG20:..0.6 --walk-forward',
    ],
  },
  {
    usage: 'stress [files...]',
    summary: "Show what past crises, or price moves that you choose, would do to today's positions",
    flags: [...bookFlags(), ...marketFlags(), weightsFlag(), valueFlag(), ...scenarioFlags()],
    examples: [
      'stress indices.csv eurusd.csv --holdings book.csv --base EUR',
      'stress prices.csv --value 250000 --replay 2008-09-12:2008-10-10',
      'stress indices.csv --shock DAX=-20% --reverse 100000',
    ],
  },
  {
    usage: 'monitor [files...]',
    summary:
      "Run a daily check of each series, or of a book and its limits: the last day's loss, a traffic light for recent forecasts, and the next VaR and ES",
    flags: [
      failOnFlag(),
      numberFlag(
        '--level <level>',
        'confidence level; the VaR at 0.99 is the loss exceeded on 1% of days, and the ES is the average loss on those days',
      ).default(0.99),
      new Option(
        '--as-of <date>',
        'the day to check, or "today"; later rows are left out (default: the last day of the newest series)',
      ),
      numberFlag(
        '--stale-after <weekdays>',
        'a series is stale if it ends more than this many weekdays before --as-of (default: 2)',
      ),
      numberFlag(
        '--window <days>',
        `number of past returns that each forecast uses (default: ${FITTED_WINDOW})`,
      ),
      rangesFlag(),
      sideFlag(),
      workersFlag(),
      ...bookFlags(),
      ...marketFlags(),
      numberFlag('--horizon <days>', "number of days that a book's VaR and limits cover (default: 1)"),
      seedFlag(),
      ...limitFlags(),
    ],
    examples: [
      'monitor indices.csv eurusd.csv --fail-on stale',
      'monitor indices.csv --holdings euros.csv --limit var=20%',
    ],
  },
  {
    usage: 'read [file]',
    summary:
      "Show how a file was understood: print a series as CSV (date,value), or with --holdings, a book in Tailrisk's own columns",
    flags: [rangesFlag(), holdingsFlag()],
    examples: ['read prices.csv --from 2003-06 --to 2003-06', 'read --holdings book.csv'],
  },
];
