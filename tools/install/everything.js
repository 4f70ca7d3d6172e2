// Uses the kernel, all that loads on demand (the solver and the readers of each format) and the page renderer.
// Bundled and run in every host by packages.test.js; `workbook` is the bytes of an .xlsx with two columns of prices.
import { approximateEntropy } from '@tailrisk/entropy';
import { analyze } from '@tailrisk/report';
import { renderReport } from '@tailrisk/report/page';
import { formatTimes, readAllSeries, readSeries } from '@tailrisk/series';
import { samples } from './samples.js';
import { workbook } from './workbook.js';

async function summarize(base64) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const { column, times, values } = await readSeries(bytes);
  return `${column} ${values.length} ${formatTimes(times).at(-1)} ${values.at(-1)}`;
}

export async function compute() {
  const analysis = await analyze(await readAllSeries(Uint8Array.from(workbook)), {
    methods: ['auto', 'garch-evt-t'],
    family: 'student-t',
    paths: 5000,
  });
  const page = await renderReport(analysis);
  const { forecasts, assets, subject } = analysis;
  const figures = [
    approximateEntropy(subject.returns),
    forecasts.next.data[1].valueAtRisk,
    assets.frontier.points[0].expectedShortfall,
  ];
  const readings = await Promise.all(samples.map(summarize));
  return `${figures.map((value) => value.toPrecision(7))} ${page.split('<figure').length} ${readings.join()}`;
}
