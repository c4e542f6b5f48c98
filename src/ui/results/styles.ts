/** How losses, methods and services look, in every chart. */
import { writeNumber } from '../../import/typed-number.ts';
import type { Loss } from '../../model/dimensioning/goal.ts';
import type { Mix } from '../../model/system/mix.ts';
import type { MixParameter, Target } from '../../model/system/parameters.ts';
import { targetName } from '../../scenario/describe.ts';
import { PARAMETERS } from '../../scenario/labels.ts';
import { MAX_FAMILY, type View } from '../../scenario/scenario.ts';
import type { Axis, LegendItem, PlotSpec } from '../charts/spec.ts';

export const LOSS_LABELS: Record<Loss, string> = { blocking: 'Blocking', termination: 'Termination' };

/** For charts of one method and one service, where colour is free to tell the metric. */
export const LOSS_COLORS: Record<Loss, string> = {
  blocking: 'var(--exact)',
  termination: 'var(--simulated)',
};

export const LOSS_DASHES: Record<Loss, string | undefined> = { blocking: undefined, termination: '6 4' };

export const SIMULATED_KEY: LegendItem = {
  id: 'simulated',
  label: 'Simulated, 95% interval',
  color: 'var(--simulated)',
  intervals: true,
};

export function serviceColor(index: number): string {
  return `var(--service-${index + 1})`;
}

/** The colours of a family run evenly over the ordered scale, by the rank of each value. */
export function familyColor(values: number[], index: number): string {
  const rank = values.filter(
    (value, i) => value < values[index] || (value === values[index] && i < index),
  ).length;
  return `var(--scale-${values.length > 1 ? 1 + Math.round(((MAX_FAMILY - 1) * rank) / (values.length - 1)) : MAX_FAMILY})`;
}

export function sweepAxis(mix: Mix, sweep: Target & { log?: boolean }): Axis {
  return { label: targetName(mix, sweep), log: sweep.log, integer: PARAMETERS[sweep.parameter].integer };
}

export function markerAt(parameter: MixParameter, x: number): PlotSpec['marker'] {
  return { x, label: `${PARAMETERS[parameter].symbol} = ${writeNumber(x)}` };
}

export function terminationMeaning({ termination }: Pick<View, 'termination'>): string {
  return `a share of ${termination === 'termination' ? 'accepted customers' : 'all arrivals'}`;
}
