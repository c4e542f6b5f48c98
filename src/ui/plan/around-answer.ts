/** The chart beside Plan's answer: what it is of, what it draws, and its table. */
import type { Picture } from '../../compute/curves.ts';
import { constraintsOf, limitOf, type Loss, LOSSES, type Trial } from '../../model/dimensioning/goal.ts';
import type { Table } from '../../scenario/csv.ts';
import { serviceName } from '../../scenario/describe.ts';
import { infoOf } from '../../scenario/labels.ts';
import { valueAt } from '../../scenario/parameters.ts';
import { plannedSystem, plannedTarget } from '../../scenario/plan.ts';
import type { Study } from '../../scenario/scenario.ts';
import { type Subject, subjectOf } from '../../scenario/subject.ts';
import { allowed } from '../../scenario/sweep.ts';
import { GUIDE_DASH, type PlotSpec, type Series } from '../charts/spec.ts';
import { formatShort } from '../format.ts';
import { scaled, valuesOf } from '../results/intervals.ts';
import { errorBars, type Shown, valueLines } from '../results/series.ts';
import { keysFor, LOSS_COLORS, LOSS_LABELS, markerAt, sweepAxis } from '../results/styles.ts';
import { type Pictures, sweepTable } from '../results/sweep-table.ts';
import type { Answered } from './verdict.ts';

export const LIMITED_LOSSES: Shown = {
  plot: 'losses',
  termination: 'termination',
  hidden: [],
  logAxis: false,
};

const POINTS = { solved: 31, simulated: 7 };

type Planned = Pick<Study, 'system' | 'goal' | 'simulation'>;

function subjectOver(study: Planned, from: number, to: number, points: number): Subject {
  const target = plannedTarget(study);
  const system = plannedSystem(study, valueAt(study.system, target));
  const sweep = { service: 0, ...target, from, to, points, log: false };
  return { ...subjectOf({ system, sweep, family: null }, study.simulation), approximated: false };
}

/** Enough values to show the answer, and any failures above it. A simulation takes fewer, and closer ones. */
export function aroundAnswer(
  study: Planned,
  { value, largerValuesThatFail = [] }: Answered,
  byChain: boolean,
): Subject {
  const range = infoOf(study.system, plannedTarget(study));
  const wide = range.integer ? Math.max(8, Math.min(0.25 * value, 4 * Math.sqrt(value))) : 0.4 * value;
  const reach = byChain ? wide : Math.max(wide / 2, range.integer ? 4 : 0);
  const [from, to] = [
    value - reach,
    Math.max(value + reach, (largerValuesThatFail.at(-1) ?? 0) + (range.integer ? 2 : 0)),
  ];
  const subject = subjectOver(
    study,
    allowed(range, from),
    allowed(range, to),
    byChain ? POINTS.solved : POINTS.simulated,
  );
  if (!byChain) return { ...subject, chain: null, simulated: true };
  const values = [...new Set([...subject.values, value, ...largerValuesThatFail])].sort((a, b) => a - b);
  return { ...subject, values };
}

/** The search's own trials, which are solved only as far as their verdict needs. */
export function valuesTried(study: Planned, trials: Trial[]): Picture | undefined {
  if (trials.length < 2) return undefined;
  const sorted = trials.toSorted((a, b) => a.value - b.value);
  const values = sorted.map(({ value }) => value);
  const curves = [sorted.map(({ metrics }) => ({ exact: metrics }))];
  return {
    ...subjectOver(study, values[0], values.at(-1)!, 2),
    values,
    curves,
    started: true,
    done: 1,
    final: true,
    results: [],
  };
}

/** With one service the losses are drawn as they are. With several, each is a share of its own limit. */
function linesAgainstLimits(picture: Picture): Series[] {
  const { services } = picture.system;
  return valueLines(picture, LIMITED_LOSSES).flatMap((line) => {
    const loss = line.quantity as Loss;
    if (services.length === 1) return { ...line, id: loss, color: LOSS_COLORS[loss], hidden: undefined };
    const limit = limitOf(services[line.service!].limit, loss);
    const shares = valuesOf(line.readings.map((reading) => scaled(reading, 1 / limit)));
    return limit < 1 ? { ...line, ...shares, hidden: undefined } : [];
  });
}

export function answerSpec({ picture, checks }: Pictures, answer?: number | null): PlotSpec {
  const { system, sweep, values } = picture;
  const several = system.services.length > 1;
  const [{ limit: limits }] = system.services;
  const series = linesAgainstLimits(picture);
  const bars = checks ? linesAgainstLimits(checks).map((line) => errorBars(line, checks.values)) : [];
  return {
    x: sweepAxis(system, sweep),
    y: { label: several ? 'Loss ÷ its limit' : 'Probability', percent: true },
    xs: values,
    series,
    overlays: bars,
    guides: several
      ? [{ y: 1, label: 'limit' }]
      : LOSSES.filter((loss) => limitOf(limits, loss) < 1).map((loss) => ({
          y: limitOf(limits, loss),
          label: `${formatShort(100 * limitOf(limits, loss))}%`,
          color: LOSS_COLORS[loss],
        })),
    keys: [
      ...(several ? [] : [{ id: 'limits', label: 'Their limits', color: 'var(--muted)', dash: GUIDE_DASH }]),
      ...keysFor(series, bars),
    ],
    marker: answer ? markerAt(system, sweep, answer) : undefined,
  };
}

export function answerTable(pictures: Pictures, answer?: number | null): Omit<Table, 'title'> {
  const { services } = pictures.picture.system;
  const table = sweepTable(pictures, ['values']);
  const limits = constraintsOf(services.map(({ limit }) => limit)).map(
    ({ service, limit }): [string, number] => [
      `${LOSS_LABELS[limit]} limit${services.length > 1 ? ` of ${serviceName(services, service)}` : ''}`,
      limitOf(services[service].limit, limit),
    ],
  );
  return { ...table, parameters: [...table.parameters, ...limits, ['Answer', answer ?? 'none']] };
}
