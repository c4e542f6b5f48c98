/** Verify's simulation: what is run, and how it is set against the chain. */
import { type Division, MAX_BARS, type Picture } from '../../compute/curves.ts';
import { LOSSES } from '../../model/dimensioning/goal.ts';
import { sumOf } from '../../model/numerics/sums.ts';
import { tidy } from '../../model/numerics/tidy.ts';
import type { Table } from '../../scenario/csv.ts';
import { listSystem, serviceName, targetHeading } from '../../scenario/describe.ts';
import { metricInfo, type Quantity } from '../../scenario/labels.ts';
import { valueAt, withValue } from '../../scenario/parameters.ts';
import { type Plot, plotsOf, type Study } from '../../scenario/scenario.ts';
import { simulatedAt, approachOf, type Subject, subjectOf } from '../../scenario/subject.ts';
import { capacityOf, type Kind, kindOf } from '../../scenario/systems.ts';
import type { PlotSpec } from '../charts/spec.ts';
import { formatShort, relativeChange } from '../format.ts';
import { SIMULATED_COLUMNS, simulatedCells } from '../results/figures.ts';
import { meanOf, type Reading, readingAt } from '../results/intervals.ts';
import { errorBars, type Shown, valueLines } from '../results/series.ts';
import { keysFor, LOSS_COLORS, LOSS_LABELS, markerAt, sweepAxis } from '../results/styles.ts';
import { chainNames, describeEvents } from '../results/wording.ts';

/** A single point runs as this many streams, so that the workers can share it. Their number never changes the result. */
const STREAMS_OF_POINT = 4;

/** What differs between the runs of the two systems. */
interface Manner {
  /** A point ends after this many events at ±3%, and more for less. A cell's rarest loss would take hours. */
  events?: number;
  /** What can be plotted, but is not the run's to measure or only repeats another. */
  unlisted: Plot[];
  /** Whether the intervals lie far from the chain's curves, and so need the curves' colours to be matched with them. */
  farFromChain: boolean;
}

const MANNERS: Record<Kind, Manner> = {
  model: { unlisted: ['losses', 'utilisation'], farFromChain: false },
  cell: { events: 2e7, unlisted: ['losses', 'outOfCoverage', 'slowed'], farFromChain: true },
};

/** The chain's curve alone: for a cell, the paper's model of it. */
export function chainOnly({ system, sweep, seed }: Subject): Subject {
  const subject = subjectOf({ system, sweep, family: null }, { seed, paperModel: true });
  return { ...subject, simulated: false };
}

/** The points to simulate, with the chain at the same values. */
export function verificationOf(study: Pick<Study, 'system' | 'sweep' | 'simulation'>): {
  subject: Subject;
  plan: Division['plan'];
} {
  const { system, sweep, simulation } = study;
  const { scope, precision, seed } = simulation;
  const whole = subjectOf({ system, sweep, family: null }, { seed, paperModel: true });
  const subject =
    scope === 'point'
      ? {
          ...simulatedAt(whole, 1),
          values: [valueAt(system, sweep)],
          chain: approachOf([system], true).chain,
        }
      : { ...simulatedAt(whole, MAX_BARS), chain: whole.chain };
  const streams = subject.values.length === 1 ? STREAMS_OF_POINT : 1;
  const { events } = MANNERS[kindOf(system)];
  const maxEvents = events && Math.min(1e12, tidy(events * Math.max(1, (0.03 / precision) ** 2), 1));
  return { subject, plan: { seed, precision, streams, maxEvents, shared: true } };
}

/** A run that has given its first intervals. */
export interface Run extends Picture {
  precision: number;
}

export function describeRun({ curves, precision, results: [{ status }] }: Run): string {
  const points = curves[0].flatMap(({ simulated }) => simulated ?? []);
  const events = describeEvents(sumOf(points, (point) => point.events));
  const within = `±${formatShort(100 * precision)}%`;
  if (points.length === 0) return 'No point could be simulated.';
  if (status === 'running') return `Running: ${events} so far.`;
  if (status === 'stopped') return `Stopped after ${events}, short of ${within}.`;
  if (points.every((point) => point.precise)) return `Every interval is within ${within} after ${events}.`;
  const cause = points.some((point) => point.doubt === 'too-short')
    ? 'That is too short a run for some estimates to settle'
    : points.some((point) => point.doubt)
      ? 'Some losses are too rare to estimate'
      : `Some losses are too rare to reach ${within}`;
  return `Ended after ${events}. ${cause}.`;
}

/** Each service, and where there are several, all together. */
export function subjectsOf({ system: { services } }: Subject): { name: string; service?: number }[] {
  const each = services.map((_, service) => ({ name: serviceName(services, service), service }));
  return services.length > 1 ? [...each, { name: 'All' }] : each;
}

/** All that the run measures. */
export function measuredIn({ system }: Subject): Quantity[] {
  const { unlisted } = MANNERS[kindOf(system)];
  return plotsOf(system).filter((plot): plot is Quantity => !unlisted.includes(plot));
}

export function compared(
  run: Picture,
  index: number,
  quantity: Quantity,
  service?: number,
): { chain?: number; simulated: Reading } {
  const capacity = capacityOf(withValue(run.system, run.sweep, run.values[index]));
  const [chain, simulated] = (['exact', 'simulated'] as const).map((origin) =>
    readingAt(run.curves[0][index], { origin, service }, quantity, capacity),
  );
  return { chain: meanOf(chain), simulated };
}

/** One row for each value, service and metric. */
export function runTable(run: Run): Omit<Table, 'title'> {
  const { system, sweep, values, curves } = run;
  const named = <Item>(item: Item): Item[] => (system.services.length > 1 ? [item] : []);
  const solved = <Item>(item: Item): Item[] => (run.chain ? [item] : []);
  return {
    parameters: listSystem(system, [sweep]),
    columns: [
      targetHeading(system, sweep),
      ...named('Service'),
      'Metric',
      ...solved(chainNames(run).label),
      ...SIMULATED_COLUMNS,
      'Seed',
      'Events',
      'Streams',
    ],
    rows: curves[0].flatMap(({ simulated: point }, i) =>
      (point ? subjectsOf(run) : []).flatMap(({ name, service }) =>
        measuredIn(run).map((quantity) => {
          const { chain = null, simulated } = compared(run, i, quantity, service);
          const { seed, events, streams } = point!;
          return [
            values[i],
            ...named(name),
            metricInfo(quantity, system).label,
            ...solved(chain),
            ...simulatedCells(simulated),
            seed,
            events,
            streams,
          ];
        }),
      ),
    ),
  };
}

/** The intervals against the chain's curves, and the same relative to the chain, where even a tight one can be seen. */
export function verificationSpecs(
  picture: Picture,
  run: Picture | undefined,
  view: Shown,
): { against: PlotSpec; relative: PlotSpec } {
  const { system, sweep, values, chain } = picture;
  const several = system.services.length > 1;
  const frame = {
    x: sweepAxis(system, sweep),
    xs: values,
    marker: markerAt(system, sweep, valueAt(system, sweep)),
  };
  const lines = valueLines(picture, view).filter(({ origin }) => origin === 'exact');
  const simulated = run ? valueLines({ ...run, chain: null }, view) : [];
  const plain = simulated.map((line) =>
    errorBars({ ...line, color: several ? line.color : 'var(--simulated)' }, run!.values),
  );

  const styleOf = (i: number): { color: string; dash?: string; intervals: true } =>
    several
      ? { color: lines[i].color, dash: lines[i].dash && '2 2', intervals: true }
      : { color: LOSS_COLORS[LOSSES[i]], intervals: true };
  const relative = simulated.map(({ id, quantity, service, ys, halfWidths }, i) => {
    const references = run!.values.map((_, at) => compared(run!, at, quantity, service).chain);
    return {
      id,
      ...styleOf(i),
      xs: run!.values,
      ys: ys.map((mean, at) => relativeChange(mean ?? undefined, references[at])),
      halfWidths: halfWidths?.map((halfWidth, at) => halfWidth && halfWidth / (references[at] || 1)),
    };
  });
  const keys = lines.map(({ id, label }, i) => ({
    id,
    label: several ? label : LOSS_LABELS[LOSSES[i]],
    ...styleOf(i),
  }));
  const apart = !chain || MANNERS[kindOf(system)].farFromChain;
  const series = lines.map((line, i) =>
    apart ? { ...line, color: styleOf(i).color, label: `${line.label}, paper’s model` } : line,
  );
  const bars = apart ? plain.map((one, i) => ({ ...one, ...styleOf(i) })) : plain;
  return {
    against: {
      ...frame,
      y: { label: 'Probability', log: view.logAxis },
      series: chain ? series : [],
      overlays: bars,
      keys: [...(chain ? [] : keys), ...keysFor([], bars)],
    },
    relative: {
      ...frame,
      y: {
        label: `Simulated ÷ ${chainNames(picture).label.toLowerCase()} − 1`,
        percent: true,
        spans: [-0.01, 0.01],
      },
      series: [],
      overlays: relative,
      guides: [{ y: 0, label: '' }],
      keys,
    },
  };
}
