// Answers the questions about a book (limits, benchmark, trades) as one part of a report.
import { noticesOf, refusal, warn } from '@tailrisk/core-stats/checks';
import type { NamedSeries } from '@tailrisk/market';
import type { BookOptions, ScenarioOptions } from '@tailrisk/scenarios';
import { hasPast, intactBook } from '@tailrisk/scenarios/internal';
import type { Forecasts } from '../forecast/forecasts.js';
import { answerQuestions, openFund } from '../fund/answers.js';
import { chooseReviewMethod } from '../fund/review.js';
import { FUND_QUESTIONS, type FundQuestions, type FundReview } from '../fund/types.js';
import type { Holdings } from '../portfolio/holdings.js';
import type { Task } from '../work/tasks.js';
import type { Work } from '../work/work.js';

export interface FundPlan {
  key: string;
  /** The task that backtests the positions actually held. Empty unless the book has past dates or trades. */
  tasks: Task[];
  finish: () => FundReview | null;
}

interface Asked {
  series: readonly NamedSeries[];
  holdings: Holdings | null;
  ofBook: BookOptions;
  questions: FundQuestions;
  scenarios: ScenarioOptions;
}

/** The questions are answered immediately, so that a misspelt name is refused before the slow tasks run. */
export function planFund(work: Work, { methods, request }: Forecasts, asked: Asked): FundPlan {
  const { series, holdings, ofBook, questions, scenarios } = asked;
  const [{ book }, priced] = [ofBook, holdings && intactBook(holdings)];
  const stray = FUND_QUESTIONS.find((name) => questions[name] !== undefined);
  if (!book && stray) throw refusal('INVALID_ARGUMENT', stray, 'applies only to a book of holdings.');
  if (!book || !priced) return { key: '', tasks: [], finish: () => null };
  const { levels, horizon, window } = request.terms;
  const { expanding, paths, seed } = request.ofNext;
  const settings = {
    method: chooseReviewMethod(methods),
    level: Math.max(...levels),
    horizon,
    window: expanding ? Infinity : window,
    paths,
    seed,
  } as const;
  const job = { priced, series, options: { ...ofBook, book }, settings };
  const key = work.keyOf('fund', { job, questions, scenarios: questions.trades && scenarios });
  const review = work.recall(key, () => answerQuestions(openFund(job), questions, scenarios));
  const task = hasPast(book) && work.task('asHeld', { ...job, settings: { ...settings, horizon: 1 } });
  return {
    key,
    tasks: task ? [task] : [],
    finish() {
      if (!task) return review;
      const asHeld = work.get(task);
      return { ...review, asHeld, ...warn([review, asHeld].flatMap(noticesOf)) };
    },
  };
}
