/** Turns computed curves into what the charts and tables show. */
import type { Picture } from '../../compute/curves.ts';
import { LOSSES } from '../../model/dimensioning/goal.ts';
import { type Approximation, APPROXIMATIONS, METHOD_NAMES } from '../../model/system/methods.ts';
import { describeValue, serviceName, uncapitalised } from '../../scenario/describe.ts';
import { METHODS, metricInfo, type Quantity } from '../../scenario/labels.ts';
import { infoOf, withValue } from '../../scenario/parameters.ts';
import {
  type Family,
  type Scenario,
  type Study,
  studyOf,
  terminationOf,
  type View,
} from '../../scenario/scenario.ts';
import { familyOf, type Subject } from '../../scenario/subject.ts';
import { capacityOf } from '../../scenario/systems.ts';
import type { Overlay, Series } from '../charts/spec.ts';
import { relativeChange } from '../format.ts';
import { poorlyCovered } from './coverage.ts';
import { asSwitched, meanOf, type Origin, type Reading, readingAt, valuesOf } from './intervals.ts';
import { familyColor, LOSS_DASHES, LOSS_LABELS, serviceColor } from './styles.ts';

/** What the user chose to see of a picture. */
export interface Shown extends Pick<Study, 'plot' | 'hidden'>, Pick<View, 'termination' | 'logAxis'> {}

export function shownOf(scenario: Scenario): Shown {
  const { plot, hidden } = studyOf(scenario);
  return { plot, hidden, termination: terminationOf(scenario), logAxis: scenario.view.logAxis };
}

/** A series, with its place in a table: under the heading of its group, in a column of its own. */
export interface Line extends Series, Pick<Trace, 'origin' | 'service'> {
  quantity: Quantity;
  group: string;
  column: string;
  readings: Reading[];
}

/** One thing that is plotted. Dashes tell the two losses apart. */
interface Plotted {
  id: string;
  quantity: Quantity;
  label: string;
  dash?: string;
}

/** Whose numbers a line shows, and by which method. Colour tells it from the others. */
interface Trace {
  id: string;
  /** Empty where there is no other to tell it from. */
  label: string;
  /** Beside the end of a family's curve. */
  endLabel?: string;
  column: string;
  color: string;
  curve: number;
  origin: Origin;
  /** Undefined for all together. */
  service?: number;
  faint?: boolean;
}

function plottedIn({ system }: Subject, { plot, termination }: Shown): Plotted[] {
  if (plot !== 'losses')
    return [{ id: plot, quantity: asSwitched(plot, termination), label: metricInfo(plot, system).label }];
  return LOSSES.map((loss) => ({
    id: loss,
    quantity: loss === 'blocking' ? loss : termination,
    label: LOSS_LABELS[loss],
    dash: LOSS_DASHES[loss],
  }));
}

function mainOrigin({ simulated }: Subject): Origin {
  return simulated ? 'simulated' : 'exact';
}

/** One for each value of the family, for each method of the paper's system, or else for each service. */
function tracesOf({ system, family, approximated }: Subject, origins: Origin[], together = false): Trace[] {
  const [origin] = origins;
  if (family) {
    const service = approximated ? undefined : (family.subject ?? undefined);
    return family.values.map((value, curve) => {
      const endLabel = describeValue(system, family, value);
      // A bare percentage would be read as the value of the curve.
      const { unit, label: name } = infoOf(system, family);
      const label = unit === '%' ? `${uncapitalised(name)} ${endLabel}` : endLabel;
      return {
        id: `curve${curve}`,
        label,
        endLabel,
        column: unit === '%' ? `${name} ${endLabel}` : label,
        color: familyColor(family.values, curve),
        curve,
        origin,
        service,
      };
    });
  }
  if (approximated) {
    return origins.map((one) => ({
      id: one,
      label: one,
      column: one === 'simulated' ? 'Simulated' : METHODS[one].label,
      color: `var(--${one})`,
      curve: 0,
      origin: one,
    }));
  }
  if (together) return [{ id: 'all', label: '', column: 'All', color: 'var(--exact)', curve: 0, origin }];
  return system.services.map((_, service) => {
    const column = serviceName(system.services, service);
    const label = system.services.length > 1 ? column : '';
    return {
      id: `service${service}`,
      label,
      column,
      color: serviceColor(service),
      curve: 0,
      origin,
      service,
    };
  });
}

function readingsOf(picture: Picture, trace: Trace, quantity: Quantity): Reading[] {
  const { curves, values, sweep } = picture;
  const system = familyOf(picture)[trace.curve];
  return curves[trace.curve].map((point, i) =>
    readingAt(point, trace, quantity, capacityOf(withValue(system, sweep, values[i]))),
  );
}

function linesOf(
  picture: Picture,
  { hidden }: Shown,
  plotted: Plotted[],
  traces: Trace[],
  group: (one: Plotted) => string,
  read = (trace: Trace, quantity: Quantity): Reading[] => readingsOf(picture, trace, quantity),
): Line[] {
  return plotted.flatMap((one) =>
    traces.map((trace) => {
      const { column, color, origin, service, faint } = trace;
      const switched = `${one.id}-${trace.id}`;
      const id = faint ? `${switched}-paper` : switched;
      const readings = read(trace, one.quantity);
      return {
        ...{ id, column, color, origin, service, faint, readings },
        label: trace.label ? `${one.label}, ${trace.label}` : one.label,
        quantity: one.quantity,
        group: group(one),
        dash: one.dash,
        endLabel: faint ? undefined : trace.endLabel,
        hidden: hidden.includes(switched),
        ...valuesOf(readings),
        hatched: poorlyCovered(picture.values, picture.curves[trace.curve]),
      };
    }),
  );
}

/** The same trace by the paper's model of a cell. It is shown and hidden with that trace. */
function modelled({ label, column, ...trace }: Trace): Trace {
  const name = label ? `${label}, paper’s model` : 'paper’s model';
  return {
    ...trace,
    label: name,
    column: label ? `${column}, model` : 'Paper’s model',
    origin: 'exact',
    faint: true,
  };
}

/** Whether the paper's model of a cell has what is plotted. It knows nothing of links or bitrates. */
export function isModelled({ plot }: Pick<Shown, 'plot'>): boolean {
  return plot !== 'outage' && plot !== 'outOfCoverage' && plot !== 'slowed';
}

/** Panel (a): what is plotted, by method, by service or by the family's values. */
export function valueLines(picture: Picture, view: Shown): Line[] {
  const { system, family, approximated, simulated, chain } = picture;
  const origins =
    approximated && !simulated ? (family ? [family.method] : METHOD_NAMES) : [mainOrigin(picture)];
  const own = tracesOf(picture, origins, view.plot === 'outOfCoverage');
  const traces = simulated && chain && isModelled(view) ? [...own, ...own.map(modelled)] : own;
  return linesOf(
    picture,
    view,
    plottedIn(picture, view),
    traces,
    ({ quantity }) => metricInfo(quantity, system).label,
  );
}

/** The approximation whose error a family shows: its own, or else the paper's new one. */
export function approximationOf({ method }: Family): Approximation {
  return method === 'exact' ? 'new' : method;
}

/** Panel (b) of the paper's system: |approximation ÷ exact − 1|, as the paper plots it. */
export function errorLines(picture: Picture, view: Shown): Line[] {
  return linesOf(
    picture,
    view,
    plottedIn(picture, view),
    tracesOf(picture, picture.family ? [approximationOf(picture.family)] : APPROXIMATIONS),
    ({ label }) => `Error in ${label.toLowerCase()}`,
    (trace, quantity) => {
      const exact = readingsOf(picture, { ...trace, origin: 'exact' }, quantity);
      return readingsOf(picture, trace, quantity).map((value, i) => {
        const error = relativeChange(meanOf(value), meanOf(exact[i]));
        return error === null ? undefined : Math.abs(error);
      });
    },
  );
}

/** Panel (b) otherwise: each service's share of the capacity, stacked; or in a family, that of its subject. */
export function shareLines(picture: Picture, view: Shown): Line[] {
  const share: Plotted = { id: 'share', quantity: 'utilisation', label: 'Share of the capacity' };
  const lines = linesOf(picture, view, [share], tracesOf(picture, [mainOrigin(picture)]), () => share.label);
  return lines.map((line) => ({ ...line, label: line.column, area: !picture.family && lines.length > 1 }));
}

/** For a table: the numbers behind the hatching, if there is any and they are not plotted anyway. */
export function coverageLines(picture: Picture, view: Shown): Line[] {
  const lines = valueLines(picture, { ...view, plot: 'outOfCoverage' });
  return view.plot !== 'outOfCoverage' && lines.some(({ hatched }) => hatched?.length) ? lines : [];
}

/** Simulated points as error bars. */
export function errorBars({ id, color, ys, halfWidths, bounds }: Series, xs: number[]): Overlay {
  return { id: `bars-${id}`, color, intervals: true, xs, ys, halfWidths, bounds };
}
