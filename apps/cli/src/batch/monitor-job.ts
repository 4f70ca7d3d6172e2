// The job that computes one series' row for the `monitor` command. Worker threads load this file.
import { type MonitorOptions, type MonitorRow, monitorSeries } from '@tailrisk/analysis';
import type { Series } from '@tailrisk/series';
import { type JobFailure, toFailure } from './job-failure.js';

export interface MonitorJob {
  series: Series;
  options: MonitorOptions;
}

export default function runMonitorJob({ series, options }: MonitorJob): MonitorRow | JobFailure {
  try {
    return monitorSeries(series, options);
  } catch (error) {
    return toFailure(series.name, error);
  }
}
