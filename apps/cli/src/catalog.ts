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
  /** By default, the flags for reading a series. */
  inputFlags?: Option[];
  examples: string[];
}

const FITTED_WINDOW = '1000, less for a short series';
const FOR_ONE_SERIES = 'to work on (default: one per core, for a long series)';
const SEVEN = 'the first seven below';

export const METHODS_HELP = `\nMethods:\n${ALL_METHODS.join(', ')
  .replace(/(.{1,78})(?: |$)/g, '  $1\n')
  .trimEnd()}\nOr any MODEL-LAW, MODEL-evt-LAW or MODEL-empirical-LAW, such as egarch-evt-t.\n"tailrisk fit --help" lists the models and the laws.`;

export const COMMANDS: CommandEntry[] = [
  {
    usage: 'report [files...]',
    summary: 'The whole analysis: a summary here, and one self-contained HTML page',
    flags: [
      new Option('--out <path>', 'the page to write, or a workbook if it ends in .xlsx').default(
        'report.html',
      ),
      ...methodFlags(FITTED_WINDOW, `auto and ${SEVEN}`),
      intervalFlag(),
      valueFlag(),
      weightsFlag(),
      ...bookFlags(),
      ...marketFlags(),
      ...scenarioFlags(),
      ...copulaFlags('the best by AIC'),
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
    summary: "The next day's VaR and ES and their record, with other methods to compare",
    flags: [
      valueFlag(),
      lossFlag(),
      ...methodFlags(FITTED_WINDOW, `auto and ${SEVEN}`),
      intervalFlag(),
      numberFlag('--paths <n>', 'simulated paths (default: 100000)'),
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
    summary: "Each method's record and verdict, for one series or many",
    flags: [
      ...methodFlags('1000', SEVEN),
      numberFlag('--paths <n>', 'simulated paths for each period of several days (default: 1000)'),
      new Option('--forecasts <path>', 'write every forecast as CSV'),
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
    summary: 'Backtest forecasts made elsewhere, from a table of returns, VaR and ES',
    flags: [
      new Option('--out <path>', 'write the record as an HTML page'),
      numberFlag('--level <level>', 'confidence, unless the column names give it'),
      new Option('--return-column <name>', 'the P&L or returns (default: by name)'),
      new Option('--var-column <name>', 'the VaR (default: by name)'),
      new Option('--es-column <name>', 'the ES, if any (default: by name)'),
      choiceFlag('--return-sign <sign>', 'what a positive P&L is', ['gain', 'loss']),
      choiceFlag('--var-sign <sign>', 'how the VaR writes a loss', ['positive', 'negative']),
      numberFlag('--var-scale <factor>', "puts VaR and ES in the P&L's units"),
      numberFlag('--horizon <days>', 'the days that each VaR is for'),
      numberFlag('--lag <rows>', "1 if a VaR is for the next row's P&L"),
      sideFlag(),
      significanceFlag(),
      seedFlag(),
    ],
    inputFlags: fileFlags(),
    examples: ['evaluate desk.csv --level 0.99'],
  },
  {
    usage: 'describe <file>',
    summary: 'Moments, skewness measures, fitted laws and static risk measures',
    flags: [levelsFlag()],
    examples: ['describe indices.csv --column DAX --from 2003'],
  },
  {
    usage: 'fit <file>',
    summary: 'One GARCH model with standard errors and diagnostics, or several ranked',
    flags: [
      choicesFlag('--model <list>', 'variance models, or "all" (default: garch)', VARIANCE_MODELS),
      choicesFlag('--dist <list>', 'laws of the innovations, or "all" (default: normal)', LAW_NAMES),
      numberFlag('--ar <lags>', 'autoregressive lags (default: 0)'),
      numberFlag('--ma <lags>', 'moving-average lags (default: 0)'),
      numberFlag('--arch-lags <lags>', 'alpha terms (default: 1)'),
      numberFlag('--garch-lags <lags>', 'beta terms (default: 1)'),
      choiceFlag('--mean <kind>', 'the intercept (default: constant; zero for ewma)', ['constant', 'zero']),
      new Option('--decay <value>', 'for ewma: a number, or "estimate" (default: 0.94)').argParser((text) =>
        text === 'estimate' ? text : parseNumber(text),
      ),
    ],
    examples: [
      'fit prices.csv --ar 1 --model gjr --dist skew-t',
      'fit prices.csv --model garch,gjr,egarch --dist t,skew-t',
    ],
  },
  {
    usage: 'tail <file>',
    summary: 'A generalised Pareto tail of the losses, with the fits at other thresholds',
    flags: [
      numberFlag('--tail-size <k>', 'losses in the tail (default: a tenth)'),
      numberFlag('--threshold <loss>', 'or the loss above which the tail starts'),
      levelsFlag(),
      sideFlag(),
    ],
    examples: ['tail prices.csv --threshold 2 --levels 0.99,0.999'],
  },
  {
    usage: 'rolling <file>',
    summary: 'The dynamic risk profile: variance, variational mean and two entropies on a moving window',
    flags: [
      numberFlag('--window <days>', 'returns per window (default: 120)'),
      numberFlag('--step <days>', 'days between windows (default: 1)'),
      numberFlag('--m <length>', "approximate entropy's run length (default: 1)"),
      numberFlag('--r <share>', 'its tolerance, in standard deviations (default: 0.15)'),
      new Option('--out <path>', 'write every window as CSV'),
    ],
    examples: ['rolling prices.csv --out profile.csv'],
  },
  {
    usage: 'portfolio <files...>',
    summary: "Copula choice, and the portfolio's VaR and ES with each asset's contribution",
    flags: [
      weightsFlag(),
      ...bookFlags(),
      levelsFlag(),
      valueFlag(),
      ...copulaFlags('the best ranked'),
      numberFlag('--truncation <trees>', 'for a vine (default: all up to 12 assets, else 5)'),
      choiceFlag('--criterion <name>', 'what ranks the copulas (default: aic)', Object.keys(CRITERIA)),
      numberFlag('--bootstrap <n>', 'samples for a goodness-of-fit p-value (default: none)'),
      numberFlag('--tail-size <k>', 'excesses in each garch-evt tail (default: a tenth)'),
      numberFlag('--paths <n>', 'simulated paths (default: 200000)'),
      seedFlag(),
      new Option(
        '--backtest',
        'instead, compare the records of copulas, a vine, DCC, FHS and auto',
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
      numberFlag('--window <days>', 'with --backtest: returns behind each forecast (default: up to 1000)'),
      numberFlag('--refit-every <days>', 'with --backtest: days between refits (default: 60)'),
      rangesFlag(),
    ],
    examples: [
      'portfolio indices.csv --weights DAX=0.7,SP500=0.5,WIG20=-0.2',
      'portfolio indices.csv --margins garch-evt',
    ],
  },
  {
    usage: 'optimize <files...>',
    summary: 'The weights with the least expected shortfall (minimum CVaR), or another goal, within limits',
    flags: [
      numberFlag('--level <level>', 'confidence').default(0.95),
      ...bookFlags(),
      numberFlag('--min-weight <w>', 'floor for each asset; negative allows shorts (default: 0)'),
      numberFlag('--max-weight <w>', 'cap for each asset'),
      numberFlag('--target-return <percent>', 'least mean daily return'),
      numberFlag('--frontier <points>', 'also trace the efficient frontier'),
      numberFlag(
        '--paths <n>',
        'optimise on simulated scenarios (default: history; 10000 with --family or --margins)',
      ),
      ...copulaFlags('student-t'),
      choiceFlag(
        '--scenarios <method>',
        "instead, optimise on a method's scenarios for the next day; auto's are the report's, before the scale that depends on the weights",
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
    summary: "What past crises, or stated shocks, would do to today's holdings",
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
      'The morning run: the last day, traffic light and next VaR and ES of each series, or of a book with its limits',
    flags: [
      failOnFlag(),
      numberFlag('--level <level>', 'confidence').default(0.99),
      new Option(
        '--as-of <date>',
        'the day to judge, or "today"; later rows are left out (default: the newest series\' last day)',
      ),
      numberFlag('--stale-after <weekdays>', 'how far behind a series may be (default: 2)'),
      numberFlag('--window <days>', `returns behind each forecast (default: ${FITTED_WINDOW})`),
      rangesFlag(),
      sideFlag(),
      workersFlag(),
      ...bookFlags(),
      ...marketFlags(),
      numberFlag('--horizon <days>', "the days that a book's VaR and limits are for (default: 1)"),
      seedFlag(),
      ...limitFlags(),
    ],
    examples: [
      'monitor indices.csv eurusd.csv --fail-on stale',
      'monitor indices.csv --holdings euros.csv --limit var=20% --fail-on limit',
    ],
  },
  {
    usage: 'read [file]',
    summary:
      "A series as understood, as CSV: date,value; or with --holdings, a book in Tailrisk's own columns",
    flags: [rangesFlag(), holdingsFlag()],
    examples: ['read prices.csv --from 2003-06 --to 2003-06', 'read --holdings book.csv'],
  },
];
