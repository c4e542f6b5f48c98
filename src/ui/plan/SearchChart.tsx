import { type ReactElement, useMemo } from 'react';
import { type Dimensioning, type Found, type Goal, limitOf, LOSSES } from '../../model/dimensioning/goal.ts';
import type { Metrics } from '../../model/system/metrics.ts';
import type { System } from '../../model/system/system.ts';
import { describeSystem, listSystem, parameterName } from '../../scenario/describe.ts';
import { METRICS } from '../../scenario/labels.ts';
import { allowed, sweepValues } from '../../scenario/sweep.ts';
import { PlotFigure } from '../charts/PlotFigure.tsx';
import { GUIDE_DASH, type PlotSpec } from '../charts/spec.ts';
import { formatShort } from '../format.ts';
import { LOSS_COLORS, markerAt, styleOf, sweepAxis } from '../results/series.ts';
import { roundedDown } from './wording.ts';

export interface Search {
  system: System;
  goal: Goal;
  answer?: Dimensioning;
  points: { value: number; metrics?: Metrics }[];
  /** The points are the search's own trials, which are solved only as far as their verdict needs. */
  rough?: boolean;
}

/** The values to draw once the answer is known: enough to show it, and any failures above it. */
export function valuesAround({ vary }: Goal, { value, largerValuesThatFail }: Found): number[] {
  const reach =
    vary === 'arrivalRate' ? 0.4 * value : Math.max(8, Math.min(0.25 * value, 4 * Math.sqrt(value)));
  const to = Math.max(value + reach, (largerValuesThatFail.at(-1) ?? 0) + 2);
  const sweep = {
    parameter: vary,
    from: allowed(vary, value - reach),
    to: allowed(vary, to),
    points: 31,
    log: false,
  };
  return [...new Set([...sweepValues(sweep), value, ...largerValuesThatFail])].sort((a, b) => a - b);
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
  const { system, goal, answer, points, rough } = search;
  const spec = useMemo(
    (): PlotSpec => ({
      x: sweepAxis({ parameter: goal.vary, log: false }),
      y: { label: 'Probability', percent: true },
      xs: points.map((point) => point.value),
      series: LOSSES.map((limit) => ({
        ...styleOf(limit, 'exact'),
        id: limit,
        label: METRICS[limit].label,
        color: LOSS_COLORS[limit],
        ys: points.map((point) => point.metrics?.[limit] ?? null),
      })),
      guides: LOSSES.filter((limit) => limitOf(goal, limit) < 1).map((limit) => ({
        y: limitOf(goal, limit),
        label: `${formatShort(100 * limitOf(goal, limit))}%`,
        color: LOSS_COLORS[limit],
      })),
      keys: [{ id: 'limits', label: 'Their limits', color: 'var(--muted)', dash: GUIDE_DASH }],
      marker: answer?.value ? markerAt(goal.vary, roundedDown(answer.value)) : undefined,
    }),
    [goal, answer, points],
  );

  let gaps: string | undefined;
  if (!answer) gaps = 'The search was stopped.';
  if (!rough && points.some((point) => !point.metrics))
    gaps = 'Some values are too large for the exact method.';
  const accuracy = rough ? 'Exact method, to a relative 1e-4' : 'Exact method';
  return (
    <PlotFigure
      {...{ spec, stale, busy, gaps }}
      title={rough ? 'Values tried' : 'Around the answer'}
      height={340}
      caption={() => `${describeSystem(system, [goal.vary])}. ${accuracy}.`}
      table={() => ({
        parameters: [
          ...listSystem(system, [goal.vary]),
          ['Blocking limit', goal.maxBlocking],
          ['Termination limit', goal.maxTermination],
          ['Answer', answer?.value ?? 'none'],
          ['Solved by', accuracy],
        ],
        columns: [parameterName(goal.vary), ...spec.series.map((one) => one.label)],
        rows: spec.xs.map((value, i) => [value, ...spec.series.map((one) => one.ys[i])]),
      })}
    />
  );
}
