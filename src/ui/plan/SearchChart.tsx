import { type ReactElement, useMemo } from 'react';
import { constraintsOf, limitOf, LOSSES } from '../../model/dimensioning/goal.ts';
import { TRIAL_TOLERANCE } from '../../model/dimensioning/prober.ts';
import type { Table } from '../../scenario/csv.ts';
import { describeMix, listMix, serviceName, targetName } from '../../scenario/describe.ts';
import { METRICS, PARAMETERS } from '../../scenario/labels.ts';
import { PlotFigure } from '../charts/PlotFigure.tsx';
import { GUIDE_DASH, type PlotSpec } from '../charts/spec.ts';
import { formatPercent, formatShort } from '../format.ts';
import { errorBars } from '../results/intervals.ts';
import {
  LOSS_COLORS,
  LOSS_DASHES,
  LOSS_LABELS,
  markerAt,
  serviceColor,
  SIMULATED_KEY,
  sweepAxis,
} from '../results/styles.ts';
import type { Search } from './use-around-answer.ts';
import { DIGITS } from './verdict.ts';
import { roundedDown } from './wording.ts';

/** With one service the losses are drawn as they are. With several, each is a share of its own limit. */
function specOf({ mix, target, limits, answer, estimate, points, simulated }: Search): PlotSpec {
  const several = limits.length > 1;
  const drawn = constraintsOf(limits)
    .filter(({ service, limit }) => !several || limitOf(limits[service], limit) < 1)
    .map(({ service, limit }) => ({
      service,
      limit,
      id: several ? `${limit}-service${service}` : limit,
      label: several ? `${LOSS_LABELS[limit]}, ${serviceName(mix.services, service)}` : METRICS[limit].label,
      color: several ? serviceColor(service) : LOSS_COLORS[limit],
      scale: several ? 1 / limitOf(limits[service], limit) : 1,
    }))
    .sort((a, b) => a.limit.localeCompare(b.limit));
  const inView = simulated.filter(({ value }) => value >= points[0].value && value <= points.at(-1)!.value);

  return {
    x: sweepAxis(mix, target),
    y: { label: several ? 'Loss ÷ its limit' : 'Probability', percent: true },
    xs: points.map((point) => point.value),
    series: drawn.map(({ service, limit, id, label, color, scale }) => ({
      id,
      label,
      color,
      dash: LOSS_DASHES[limit],
      ys: points.map(({ metrics }) => (metrics ? scale * metrics.services[service][limit] : null)),
    })),
    overlays: drawn.map(({ service, limit, id, color, scale }) => {
      const estimates = inView.map(({ services }) => services[service][limit]);
      const scaled = estimates.map((one) => ({
        ...one,
        mean: scale * one.mean,
        halfWidth: scale * one.halfWidth,
      }));
      return errorBars(
        `simulated-${id}`,
        color,
        inView.map(({ value }) => value),
        scaled,
      );
    }),
    guides: several
      ? [{ y: 1, label: 'limit' }]
      : LOSSES.filter((limit) => limitOf(limits[0], limit) < 1).map((limit) => ({
          y: limitOf(limits[0], limit),
          label: `${formatShort(100 * limitOf(limits[0], limit))}%`,
          color: LOSS_COLORS[limit],
        })),
    keys: [
      ...(several ? [] : [{ id: 'limits', label: 'Their limits', color: 'var(--muted)', dash: GUIDE_DASH }]),
      ...(inView.length > 0 ? [{ ...SIMULATED_KEY, color: 'var(--exact)' }] : []),
    ],
    marker: answer
      ? markerAt(
          target.parameter,
          PARAMETERS[target.parameter].integer
            ? answer
            : roundedDown(answer, estimate ? DIGITS.estimate : DIGITS.exact),
        )
      : undefined,
  };
}

function tableOf(
  { mix, target, limits, answer, points, simulated }: Search,
  method: string,
): Omit<Table, 'title'> {
  const whose = (service: number): string =>
    limits.length > 1 ? ` of ${serviceName(mix.services, service)}` : '';
  const constraints = constraintsOf(limits);
  const names = constraints.map(({ service, limit }) => METRICS[limit].label + whose(service));
  const values = [...new Set([...points, ...simulated].map(({ value }) => value))].sort((a, b) => a - b);
  return {
    parameters: [
      ...listMix(mix, [target]),
      ...constraints.map(({ service, limit }): [string, number] => [
        `${LOSS_LABELS[limit]} limit${whose(service)}`,
        limitOf(limits[service], limit),
      ]),
      ['Answer', answer ?? 'none'],
      ['Solved by', method],
    ],
    columns: [
      targetName(mix, target),
      ...names,
      ...(simulated.length > 0
        ? names.flatMap((name) => [`Simulated: ${name}`, `Half-width (95%): ${name}`])
        : []),
    ],
    rows: values.map((value) => {
      const metrics = points.find((point) => point.value === value)?.metrics;
      const trial = simulated.find((one) => one.value === value);
      const intervals = constraints.flatMap(({ service, limit }) => {
        const estimate = trial?.services[service][limit];
        return estimate?.reliable ? [estimate.mean, estimate.halfWidth] : [null, null];
      });
      return [
        value,
        ...constraints.map(({ service, limit }) => metrics?.services[service][limit] ?? null),
        ...(simulated.length > 0 ? intervals : []),
      ];
    }),
  };
}

export function SearchChart({
  search,
  stale,
  busy,
}: {
  search: Search;
  stale: boolean;
  busy: boolean;
}): ReactElement {
  const { mix, target, answer, points, rough, estimate } = search;
  const spec = useMemo(() => specOf(search), [search]);

  let gaps: string | undefined;
  if (answer === undefined) gaps = 'The search was stopped.';
  if (!rough && points.some((point) => !point.metrics))
    gaps = 'Some values are too large for the exact method.';
  const method = `${estimate ? 'The chain’s estimate' : 'Exact method'}${rough ? `, to about ${formatPercent(TRIAL_TOLERANCE, 1)}` : ''}`;
  return (
    <PlotFigure
      {...{ spec, stale, busy, gaps }}
      title={`${rough ? 'Values tried' : 'Around the answer'}${estimate ? ', estimated' : ''}`}
      height={300}
      caption={() => `${describeMix(mix, [target])}. ${method}.`}
      table={() => tableOf(search, method)}
    />
  );
}
