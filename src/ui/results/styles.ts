/** How losses, methods and services look, in every chart. */
import type { Loss } from '../../model/dimensioning/goal.ts';
import { describeValue, targetHeading } from '../../scenario/describe.ts';
import { infoOf } from '../../scenario/parameters.ts';
import type { Target } from '../../scenario/parameters.ts';
import { MAX_FAMILY, type View } from '../../scenario/scenario.ts';
import type { Solvable } from '../../scenario/systems.ts';
import { wordsOf } from '../../scenario/words.ts';
import type { Axis, LegendItem, Overlay, PlotSpec, Series } from '../charts/spec.ts';
import { POOR_COVERAGE } from './coverage.ts';

export const LOSS_LABELS: Record<Loss, string> = { blocking: 'Blocking', termination: 'Termination' };

/** For charts of one method and one service, where colour is free to tell the metric. */
export const LOSS_COLORS: Record<Loss, string> = {
  blocking: 'var(--exact)',
  termination: 'var(--simulated)',
};

export const LOSS_DASHES: Record<Loss, string | undefined> = { blocking: undefined, termination: '6 4' };

const SIMULATED_KEY: LegendItem = {
  id: 'simulated',
  label: 'Simulated, 95% interval',
  color: 'var(--simulated)',
  intervals: true,
};

/** The legend's entries for the paper's model of a cell, and the bands, bars, bounds and hatching that these marks have. */
export function keysFor(series: Series[], overlays: Overlay[] = []): LegendItem[] {
  const bars = overlays.filter(({ intervals }) => intervals);
  const color = 'var(--exact)';
  const shown = series.filter(({ hidden, area }) => !hidden && !area);
  const keys: (LegendItem | false)[] = [
    shown.some(({ faint }) => faint) && { id: 'paper', label: 'Paper’s model', color, faint: true },
    shown.some(({ halfWidths }) => halfWidths) && {
      id: 'band',
      label: '95% interval',
      color,
      sample: 'band',
    },
    bars.length > 0 && {
      ...SIMULATED_KEY,
      color: bars.every((one) => one.color === bars[0].color) ? bars[0].color : color,
    },
    [...shown, ...overlays].some(({ bounds }) => bounds?.some(Boolean)) && {
      id: 'bound',
      label: 'Upper bound',
      color,
      sample: 'bound',
    },
    [...series.filter(({ hidden }) => !hidden), ...overlays].some(({ hatched }) => hatched?.length) && {
      id: 'hatch',
      label: `Over ${100 * POOR_COVERAGE}% out of coverage`,
      color,
      sample: 'hatch',
    },
  ];
  return keys.filter((key) => key !== false);
}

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

export function sweepAxis(system: Solvable, sweep: Target & { log?: boolean }): Axis {
  return { label: targetHeading(system, sweep), log: sweep.log, integer: infoOf(system, sweep).integer };
}

export function markerAt(system: Solvable, target: Target, x: number): PlotSpec['marker'] {
  return { x, label: describeValue(system, target, x) };
}

export function terminationMeaning(system: Solvable, { termination }: Pick<View, 'termination'>): string {
  if (termination !== 'termination') return 'a share of all arrivals';
  return `a share of accepted ${wordsOf(system).customers}`;
}
