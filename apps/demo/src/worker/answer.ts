// Runs an analysis with as many of its questions as can be answered.
import {
  type AnalysisOptions,
  analyze,
  type Book,
  type BookOptions,
  type BookReview,
  chooseReviewMethod,
  reviewBook,
  stressTest,
} from '@tailrisk/analysis';
import { RiskError } from '@tailrisk/core-stats';
import type { Answer, Job, Question, VersionFigures } from './protocol.js';
import { toProblem } from './to-problem.js';

/** Merges the questions into one set of options. The rows of one list become one option. */
function merge(questions: Question[]): AnalysisOptions {
  const asked = questions.map(({ options }) => options);
  const joined = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined);
  const shocks = joined(asked.flatMap((each) => Object.entries(each.shocks ?? {})));
  const all = {
    ...asked.reduce((merged, each) => ({ ...merged, ...each }), {}),
    shocks: shocks && Object.fromEntries(shocks),
    replays: joined(asked.flatMap(({ replays }) => replays ?? [])),
    limits: joined(asked.flatMap(({ limits }) => limits ?? [])),
    trades: joined(asked.flatMap(({ trades }) => (trades instanceof Array ? trades : []))),
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

const marketOf = ({ base, skipMissing, curves, zeroCurves, volatilities }: AnalysisOptions): BookOptions => ({
  base,
  skipMissing,
  curves,
  zeroCurves,
  volatilities,
});

/** Today's figures of a book, by the method that its report uses for a fund's questions. */
function review({ series, options }: Job, book: Book, asked: AnalysisOptions = {}): BookReview {
  const { horizon, window, levels, methods = [] } = options;
  const method = chooseReviewMethod(methods);
  const terms = { ...marketOf(options), horizon, window, method, level: levels?.[0] } as const;
  return reviewBook(series, { ...terms, ...asked, book: { ...book, earlier: undefined, trades: undefined } });
}

const isScenario = ({ options: { shocks, replays, reverse } }: Question): boolean =>
  (shocks ?? replays ?? reverse) !== undefined;

function tryScenarios({ series, options }: Job, asked: AnalysisOptions): void {
  const { book, weights = [1], side, others } = options;
  const held = book
    ? { book, ...marketOf(options) }
    : { weights: (weights as number[]).map((weight) => (side === 'short' ? -weight : weight)), value: 1 };
  stressTest(series, { ...held, ...asked, others });
}

/** Finds the faulty questions, by trying each together with the earlier ones that could be answered. */
function sortQuestions(job: Job): { sound: Question[]; unanswered: Answer['unanswered'] } {
  const sound: Question[] = [];
  const unanswered: Answer['unanswered'] = [];
  for (const question of job.questions) {
    const asked = merge([...sound.filter((each) => isScenario(each) === isScenario(question)), question]);
    try {
      if (isScenario(question)) tryScenarios(job, asked);
      else if (job.options.book) review(job, job.options.book, asked);
      sound.push(question);
    } catch (error) {
      unanswered.push({ field: question.field, problem: toProblem(error) });
    }
  }
  return { sound, unanswered };
}

export async function analyzeJob(
  job: Job,
  listeners: Pick<AnalysisOptions, 'onProgress' | 'onDraft'>,
): Promise<Answer> {
  const { series, options, questions } = job;
  const run = async (asked: Question[], unanswered: Answer['unanswered']): Promise<Answer> => ({
    analysis: await analyze(series, { ...options, ...merge(asked), ...listeners }),
    unanswered,
    cache: options.cache,
  });
  try {
    const answer = await run(questions, []);
    if (answer.analysis.stress?.reason === undefined || !questions.some(isScenario)) return answer;
  } catch (error) {
    if (questions.length === 0) throw error;
  }
  // If the fault is not in a question, this run fails as the first did.
  const { sound, unanswered } = sortQuestions(job);
  return run(sound, unanswered);
}

export function compareBooks(job: Job, books: Book[]): (VersionFigures | null)[] {
  return books.map((book) => {
    try {
      const { value, valueAtRisk, expectedShortfall, method, book: valued } = review(job, book);
      return { value, valueAtRisk, expectedShortfall, method, base: valued.base };
    } catch (error) {
      if (error instanceof RiskError) return null;
      throw error;
    }
  });
}
