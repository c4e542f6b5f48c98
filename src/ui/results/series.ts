/** Turns computed curves into what the charts and tables show. */
import { writeNumber } from '../../import/typed-number.ts';
import { type Loss, LOSSES } from '../../model/dimensioning/goal.ts';
import { APPROXIMATIONS, type Method, METHOD_NAMES } from '../../model/system/methods.ts';
import type { Parameter } from '../../model/system/parameters.ts';
import { parameterName } from '../../scenario/describe.ts';
import { METHODS, PARAMETERS } from '../../scenario/labels.ts';
import { metricOf, type SeriesId, type View } from '../../scenario/scenario.ts';
import type { Sweep } from '../../scenario/sweep.ts';
import type { Curves } from '../../state/curves.ts';
import type { Axis, PlotSpec, Series, Style } from '../charts/spec.ts';
import { relativeChange } from '../format.ts';

export const LOSS_LABELS: Record<Loss, string> = { blocking: 'Blocking', termination: 'Termination' };

/** For charts of one method, where colour is free to tell the metric. */
export const LOSS_COLORS: Record<Loss, string> = {
  blocking: 'var(--exact)',
  termination: 'var(--simulated)',
};

export type LossSeries = Series & { id: SeriesId; loss: Loss; method: Method };
export type Shown = Pick<View, 'termination' | 'hidden'>;

/** Colour tells the method and dashes the metric. */
export function styleOf(loss: Loss, method: Method): Style {
  return { color: `var(--${method})`, dash: loss === 'termination' ? '6 4' : undefined };
}

function seriesOf(loss: Loss, method: Method, view: Shown, ys: Series['ys']): LossSeries {
  const id: SeriesId = `${loss}-${method}`;
  const label = `${LOSS_LABELS[loss]}, ${METHODS[method].label.toLowerCase()}`;
  return { id, loss, method, label, ys, hidden: view.hidden.includes(id), ...styleOf(loss, method) };
}

export function probabilitySeries({ points }: Pick<Curves, 'points'>, view: Shown): LossSeries[] {
  return LOSSES.flatMap((loss) =>
    METHOD_NAMES.map((method) =>
      seriesOf(
        loss,
        method,
        view,
        points.map((point) => point[method]?.[metricOf(loss, view)] ?? null),
      ),
    ),
  );
}

/** |approximation ÷ exact − 1|, as the paper plots it. */
export function errorSeries({ points }: Pick<Curves, 'points'>, view: Shown): LossSeries[] {
  return LOSSES.flatMap((loss) => {
    const metric = metricOf(loss, view);
    return APPROXIMATIONS.map((method) => {
      const errors = points.map((point) => relativeChange(point[method]?.[metric], point.exact?.[metric]));
      return seriesOf(
        loss,
        method,
        view,
        errors.map((error) => error && Math.abs(error)),
      );
    });
  });
}

export function sweepAxis({ parameter, log }: Pick<Sweep, 'parameter' | 'log'>): Axis {
  return { label: parameterName(parameter), log, integer: PARAMETERS[parameter].integer };
}

export function markerAt(parameter: Parameter, x: number): PlotSpec['marker'] {
  return { x, label: `${PARAMETERS[parameter].symbol} = ${writeNumber(x)}` };
}

export function terminationMeaning({ termination }: Pick<View, 'termination'>): string {
  return `a share of ${termination === 'termination' ? 'accepted customers' : 'all arrivals'}`;
}

/** Which exact points are missing for good, and why. */
export function gapsIn({ points, failure, final }: Curves): string | undefined {
  const missing = points.filter((point) => (final ? !point.exact : point.failure)).length;
  return failure && `No exact value at ${missing} of the ${points.length} swept points. ${failure}`;
}
