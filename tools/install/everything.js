// Uses the kernel, both of its lazy neighbours (the solver and the workbook reader) and the page renderer.
// Bundled and run in every host by packages.test.js; `workbook` is the bytes of an .xlsx with two columns of prices.
import { approximateEntropy } from '@tailrisk/entropy';
import { analyze } from '@tailrisk/report';
import { renderReport } from '@tailrisk/report/page';
import { readAllSeries } from '@tailrisk/series';
import { workbook } from './workbook.js';

export async function compute() {
  const analysis = await analyze(await readAllSeries(Uint8Array.from(workbook)), { paths: 5000 });
  const page = await renderReport(analysis);
  const { forecasts, assets, subject } = analysis;
  const figures = [
    approximateEntropy(subject.returns),
    forecasts.next.data[1].valueAtRisk,
    assets.frontier.points[0].expectedShortfall,
  ];
  return `${figures.map((value) => value.toPrecision(7))} ${page.split('<figure').length}`;
}
