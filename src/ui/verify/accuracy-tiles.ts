/** The accuracy map's jobs, and its tiles from their results. */
import { curveJob, type JobOf } from '../../compute/jobs.ts';
import type { Result } from '../../compute/result-cache.ts';
import { tidy } from '../../model/numerics/tidy.ts';
import { type Approximation, METHOD_NAMES } from '../../model/system/methods.ts';
import type { Metric } from '../../model/system/metrics.ts';
import { mixOf, type System } from '../../model/system/system.ts';
import { erlangsByLoad, SIGNALS } from '../../scenario/accuracy-grid.ts';
import { relativeChange } from '../format.ts';
import type { MapTile } from './HeatMap.tsx';

/** One for each row. */
export function mapJobs(system: System): JobOf<'curve'>[] {
  const erlangs = erlangsByLoad(system);
  return SIGNALS.map((signalRate) =>
    curveJob(
      mixOf({ ...system, serviceRate: 1, signalRate }),
      { parameter: 'arrivalRate' },
      erlangs,
      METHOD_NAMES,
    ),
  );
}

export function mapTiles(
  system: System,
  rows: Result<JobOf<'curve'>>[],
  method: Approximation,
  metric: Metric,
): (MapTile & { exact?: number; approximate?: number })[] {
  const erlangs = erlangsByLoad(system);
  return rows.flatMap((result, row) =>
    erlangs.map((load, column) => {
      const found = result.output?.[column];
      const [exact, approximate] = [found?.exact?.overall[metric], found?.[method]?.overall[metric]];
      const error = found || result.status !== 'running' ? relativeChange(approximate, exact) : undefined;
      const arrivalRate = tidy(load * system.serviceRate);
      const signalRate = tidy(SIGNALS[row] * system.serviceRate);
      const current = arrivalRate === system.arrivalRate && signalRate === system.signalRate;
      return { row, column, arrivalRate, signalRate, exact, approximate, error, current };
    }),
  );
}
