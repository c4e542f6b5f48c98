/** Turns computed curves into what the charts and tables show. */
import { LOSSES } from '../../model/dimensioning/goal.ts';
import { type Approximation, APPROXIMATIONS, type Method, METHOD_NAMES } from '../../model/system/methods.ts';
import type { Metrics } from '../../model/system/metrics.ts';
import { describeValue, serviceName } from '../../scenario/describe.ts';
import { METHODS, METRICS } from '../../scenario/labels.ts';
import { type Family, metricOf, type Quantity, type View } from '../../scenario/scenario.ts';
import type { Curves } from '../../state/curves.ts';
import type { Series } from '../charts/spec.ts';
import { relativeChange } from '../format.ts';
import { chainValue, familyMixes, type Picture, type Subject } from './picture.ts';
import { familyColor, LOSS_DASHES, LOSS_LABELS, serviceColor } from './styles.ts';

export type Shown = Pick<View, 'plot' | 'termination' | 'hidden'>;

/** A series, with its place in a table: under the heading of its group, in a column of its own. */
export interface Line extends Series {
  group: string;
  column: string;
  /** Whether it comes from the chain, and so arrives later than an approximation. */
  slow: boolean;
}

/** One thing that is plotted. Dashes tell the two losses apart. */
interface Plotted {
  id: string;
  quantity: Quantity;
  label: string;
  dash?: string;
}

/** One source of numbers along the sweep. Colour tells it from the others. */
interface Source {
  id: string;
  label: string;
  column: string;
  color: string;
  curve: number;
  method: Method;
  /** Undefined for all together. */
  service?: number;
}

export function plottedIn(view: Shown): Plotted[] {
  if (view.plot !== 'losses')
    return [{ id: view.plot, quantity: view.plot, label: METRICS[view.plot].label }];
  return LOSSES.map((loss) => ({
    id: loss,
    quantity: metricOf(loss, view),
    label: LOSS_LABELS[loss],
    dash: LOSS_DASHES[loss],
  }));
}

export function valueOf(quantity: Quantity, metrics: Metrics, capacity: number): number {
  return quantity === 'utilisation' ? metrics.meanOccupied / capacity : metrics[quantity];
}

function sourcesOf({ mix, family, approximated }: Subject, methods: Method[]): Source[] {
  if (family) {
    const service = approximated ? undefined : (family.subject ?? undefined);
    return family.values.map((value, curve) => {
      const label = describeValue(family.parameter, value).replaceAll('\u00a0', ' ');
      return {
        id: `curve${curve}`,
        label,
        column: label,
        color: familyColor(family.values, curve),
        curve,
        method: methods[0],
        service,
      };
    });
  }
  if (approximated)
    return methods.map((method) => ({
      id: method,
      label: method,
      column: METHODS[method].label,
      color: `var(--${method})`,
      curve: 0,
      method,
    }));
  return mix.services.map((_, service) => {
    const label = serviceName(mix.services, service);
    return {
      id: `service${service}`,
      label,
      column: label,
      color: serviceColor(service),
      curve: 0,
      method: 'exact',
      service,
    };
  });
}

function valuesOf(
  picture: Picture,
  { curve, method, service }: Source,
  quantity: Quantity,
): (number | null)[] {
  const { points, values } = picture.curves[curve];
  const { capacity } = familyMixes(picture)[curve];
  return points.map((point, i) => {
    const metrics = service === undefined ? point[method]?.overall : point[method]?.services[service];
    return metrics
      ? valueOf(quantity, metrics, picture.sweep.parameter === 'capacity' ? values[i] : capacity)
      : null;
  });
}

function linesOf(
  picture: Picture,
  view: Shown,
  plotted: Plotted[],
  methods: Method[],
  group: (one: Plotted) => string,
  ys: (source: Source, quantity: Quantity) => Series['ys'],
): Line[] {
  return plotted.flatMap((one) =>
    sourcesOf(picture, methods).map((source) => ({
      id: `${one.id}-${source.id}`,
      label: `${one.label}, ${source.label}`,
      group: group(one),
      column: source.column,
      color: source.color,
      dash: one.dash,
      endLabel: picture.family ? source.label : undefined,
      hidden: view.hidden.includes(`${one.id}-${source.id}`),
      slow: source.method === 'exact',
      ys: ys(source, one.quantity),
    })),
  );
}

/** Panel (a): what is plotted, by method, by service or by the family's values. */
export function valueLines(picture: Picture, view: Shown): Line[] {
  const methods: Method[] = !picture.approximated
    ? ['exact']
    : picture.family
      ? [picture.family.method]
      : METHOD_NAMES;
  return linesOf(
    picture,
    view,
    plottedIn(view),
    methods,
    ({ quantity }) => METRICS[quantity].label,
    (source, quantity) => valuesOf(picture, source, quantity),
  );
}

/** The approximation whose error a family shows: its own, or else the paper's new one. */
export function approximationOf({ method }: Family): Approximation {
  return method === 'exact' ? 'new' : method;
}

/** Panel (b) of the paper's system: |approximation ÷ exact − 1|, as the paper plots it. */
export function errorLines(picture: Picture, view: Shown): Line[] {
  const methods = picture.family ? [approximationOf(picture.family)] : APPROXIMATIONS;
  const lines = linesOf(
    picture,
    view,
    plottedIn(view),
    methods,
    ({ label }) => `Error in ${label.toLowerCase()}`,
    (source, quantity) => {
      const exact = valuesOf(picture, { ...source, method: 'exact' }, quantity);
      return valuesOf(picture, source, quantity).map((value, i) => {
        const error = relativeChange(value ?? undefined, exact[i] ?? undefined);
        return error && Math.abs(error);
      });
    },
  );
  return lines.map((line) => ({ ...line, slow: true }));
}

/** Panel (b) of a mix: each service's share of the capacity, stacked; or in a family, that of its subject. */
export function shareLines(picture: Picture, view: Shown): Line[] {
  const share: Plotted = { id: 'share', quantity: 'utilisation', label: 'Share of the capacity' };
  const lines = linesOf(
    picture,
    view,
    [share],
    ['exact'],
    () => share.label,
    (source) => valuesOf(picture, source, 'utilisation'),
  );
  return lines.map((line) => ({ ...line, label: line.column, area: !picture.family }));
}

/** Which points of the chain are missing for good, and why. */
export function gapsIn(
  { points, failure, final }: Pick<Curves, 'points' | 'failure' | 'final'>,
  estimate: boolean,
): string | undefined {
  const missing = points.filter((point) => (final ? !point.exact : point.failure)).length;
  return (
    failure && `No ${chainValue(estimate)} at ${missing} of the ${points.length} swept points. ${failure}`
  );
}
