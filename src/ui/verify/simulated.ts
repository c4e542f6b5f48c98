import type { CurvePoint, JobOf, SimulatedPoint } from '../../compute/jobs.ts';
import type { Result } from '../../compute/result-cache.ts';
import type { Doubt } from '../../model/simulation/estimates.ts';
import { METRIC_NAMES } from '../../model/system/metrics.ts';
import type { Table } from '../../scenario/csv.ts';
import { listSystem, parameterName } from '../../scenario/describe.ts';
import { METRICS } from '../../scenario/labels.ts';
import { formatShort } from '../format.ts';

/** A simulation so far, with the exact results at the same values. */
export interface Run {
  job: JobOf<'simulation'>;
  status: Result['status'];
  points: SimulatedPoint[];
  exact: CurvePoint[];
}

export const DOUBTS: Record<Doubt, string> = {
  'too-few-losses': 'too few losses to estimate',
  'too-short': 'run too short to estimate',
};

export function describeRun({ job, status, points }: Run): string {
  const events = `${formatShort(points.reduce((sum, point) => sum + point.events, 0) / 1e6, 6)} million events`;
  const precision = `±${formatShort(100 * job.precision)}%`;
  if (status === 'running') return `Running: ${events} so far.`;
  if (status === 'stopped') return `Stopped after ${events}, short of ${precision}.`;
  if (points.every((point) => point.precise)) return `Every interval is within ${precision} after ${events}.`;
  return `Ended after ${events}. Some losses are too rare to estimate; the other intervals are within ${precision}.`;
}

export function gapsOf(run: Run | undefined): string | undefined {
  return run?.status === 'stopped' ? describeRun(run) : undefined;
}

/** One row for each value and metric. */
export function runTable({ job, points, exact }: Run): Omit<Table, 'title'> {
  return {
    parameters: listSystem(job.system, [job.parameter]),
    columns: [
      parameterName(job.parameter),
      'Metric',
      'Exact',
      'Simulated',
      'Half-width (95%)',
      'Note',
      'Seed',
      'Events',
    ],
    rows: points.flatMap(({ estimates, seed, events }, i) =>
      METRIC_NAMES.map((name) => {
        const { mean, halfWidth, doubt } = estimates[name];
        const estimate = doubt ? [null, null, DOUBTS[doubt]] : [mean, halfWidth, null];
        return [
          job.values[i],
          METRICS[name].label,
          exact[i]?.exact?.[name] ?? null,
          ...estimate,
          seed,
          events,
        ];
      }),
    ),
  };
}
