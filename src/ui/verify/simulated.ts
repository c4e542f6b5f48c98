import type { CurvePoint, JobOf } from '../../compute/jobs.ts';
import type { Result } from '../../compute/result-cache.ts';
import { sumOf } from '../../model/numerics/sums.ts';
import type { SimulatedPoint } from '../../model/simulation/to-precision.ts';
import { type ByService, METRIC_NAMES } from '../../model/system/metrics.ts';
import type { Mix } from '../../model/system/mix.ts';
import type { Table } from '../../scenario/csv.ts';
import { listMix, serviceName, targetName } from '../../scenario/describe.ts';
import { METRICS } from '../../scenario/labels.ts';
import type { ScenarioMix } from '../../scenario/scenario.ts';
import { formatShort } from '../format.ts';
import { DOUBTS } from '../results/intervals.ts';
import { chainLabel } from '../results/picture.ts';

/** A simulation so far, with the chain's results at the same values. */
export interface Run {
  job: JobOf<'simulation'>;
  /** The job's mix, with its names. */
  mix: ScenarioMix;
  status: Result['status'];
  points: SimulatedPoint[];
  exact: CurvePoint[];
  /** Whether the chain only estimates the real system. */
  estimate: boolean;
}

export function describeRun({ job, status, points }: Run): string {
  const events = `${formatShort(sumOf(points, (point) => point.events) / 1e6, 6)} million events`;
  const precision = `±${formatShort(100 * job.precision)}%`;
  if (status === 'running') return `Running: ${events} so far.`;
  if (status === 'stopped') return `Stopped after ${events}, short of ${precision}.`;
  if (points.every((point) => point.precise)) return `Every interval is within ${precision} after ${events}.`;
  const cause = points.some((point) => point.doubt === 'too-short')
    ? 'That is too short a run for some estimates to settle'
    : 'Some losses are too rare to estimate';
  return `Ended after ${events}. ${cause}; any other intervals are within ${precision}.`;
}

export function gapsOf(run: Run | undefined): string | undefined {
  return run?.status === 'stopped' ? describeRun(run) : undefined;
}

/** Each service, and where there are several, all together. */
export function subjectsOf({ services }: Mix): { name: string; of<Value>(all: ByService<Value>): Value }[] {
  const each = services.map((_, k) => ({
    name: serviceName(services, k),
    of: <Value>(all: ByService<Value>) => all.services[k],
  }));
  return services.length > 1 ? [...each, { name: 'All', of: (all) => all.overall }] : each;
}

/** One row for each value, service and metric. */
export function runTable({ job, mix, points, exact, estimate }: Run): Omit<Table, 'title'> {
  const named = <Item>(item: Item): Item[] => (mix.services.length > 1 ? [item] : []);
  return {
    parameters: listMix(mix, [job.target]),
    columns: [
      targetName(mix, job.target),
      ...named('Service'),
      'Metric',
      chainLabel(estimate),
      'Simulated',
      'Half-width (95%)',
      'Note',
      'Seed',
      'Events',
      'Streams',
    ],
    rows: points.flatMap(({ estimates, seed, events, streams }, i) =>
      subjectsOf(mix).flatMap(({ name, of }) =>
        METRIC_NAMES.map((metric) => {
          const { mean, halfWidth, doubt } = of(estimates)[metric];
          const chain = exact[i]?.exact;
          const simulated = doubt ? [null, null, DOUBTS[doubt]] : [mean, halfWidth, null];
          return [
            job.values[i],
            ...named(name),
            METRICS[metric].label,
            chain ? of(chain)[metric] : null,
            ...simulated,
            seed,
            events,
            streams,
          ];
        }),
      ),
    ),
  };
}
