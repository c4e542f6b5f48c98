import { type ReactElement, useMemo } from 'react';
import type { MixAnalysis } from '../../model/analyse.ts';
import type { Metric } from '../../model/system/metrics.ts';
import type { Mix } from '../../model/system/mix.ts';
import { describeMix, listMix, serviceName } from '../../scenario/describe.ts';
import { isExact } from '../../scenario/scenario.ts';
import { useScenario } from '../../state/store.ts';
import { useLast } from '../../state/use-last.ts';
import { PlotFigure } from '../charts/PlotFigure.tsx';
import { barSpec, type PlotSpec } from '../charts/spec.ts';
import { formatNumber, formatPercent } from '../format.ts';
import { Failure } from '../results/Failure.tsx';
import { Results } from '../results/Results.tsx';
import { serviceColor } from '../results/styles.ts';
import { usePoint } from '../results/use-point.ts';

/** The charts end where the bars fall below this share of the tallest. */
const VISIBLE = 1e-3;
/** The solver leaves out states about this much rarer than a blocked arrival, so nothing smaller is certain. */
const RESOLVED = 1e-6;

interface Distribution {
  title: string;
  about: string;
  columns: [string, string];
  rows: [number, number][];
  spec: PlotSpec;
}

function visibleSpan(weights: number[]): [number, number] {
  const floor = VISIBLE * weights.reduce((a, b) => Math.max(a, b));
  return [
    weights.findIndex((weight) => weight > floor),
    weights.findLastIndex((weight) => weight > floor) + 1,
  ];
}

function distribution(
  title: string,
  about: string,
  columns: [string, string],
  rows: [number, number][],
  span: number[],
  color?: string,
): Distribution {
  const shown = rows.slice(...span);
  const spec = barSpec(
    columns[0],
    { label: columns[1], percent: true },
    shown.map(([x]) => x),
    shown.map(([, y]) => y),
    color,
  );
  return { title, about, columns, rows, spec };
}

function distributionsOf(mix: Mix, { metrics, distributions }: MixAnalysis): Distribution[] {
  const { occupied, customers, blockingBySize } = distributions;
  const several = mix.services.length > 1;
  const mean = (metric: Metric): string => {
    const parts = metrics.services.map(
      (own, k) => `${serviceName(mix.services, k)} ${formatNumber(own[metric], 3)}`,
    );
    return `The mean is ${formatNumber(metrics.overall[metric])}${several ? `: ${parts.join(', ')}` : ''}.`;
  };
  return [
    distribution(
      'Occupied units',
      `The share of time with so many units in use. ${mean('meanOccupied')}`,
      ['Occupied units', 'Probability'],
      [...occupied.entries()],
      visibleSpan(occupied),
    ),
    distribution(
      'Customers in service',
      `The share of time with so many customers. ${mean('meanCustomers')}`,
      ['Customers', 'Probability'],
      [...customers.entries()],
      visibleSpan(customers),
    ),
    ...blockingBySize.map((sizes, k) =>
      distribution(
        several ? `Who is turned away: ${serviceName(mix.services, k)}` : 'Who is turned away',
        `Blocking by the size of the demand. Over all sizes it is ${formatPercent(metrics.services[k].blocking)}.`,
        ['Units asked for', 'Blocking'],
        sizes.map(({ units, blocking }) => [units, blocking]),
        mix.services[k].demand.kind === 'geometric' ? visibleSpan(sizes.map((size) => size.probability)) : [],
        serviceColor(k),
      ),
    ),
  ];
}

function Numbers({ title, columns, spec, floor }: Distribution & { floor: number }): ReactElement {
  return (
    <div className="scroller" tabIndex={0} role="group" aria-label={`${title}, as numbers`}>
      <table className="numbers">
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column} scope="col">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {spec.xs.map((x, i) => {
            const y = spec.series[0].ys[i]!;
            return (
              <tr key={x}>
                <th scope="row">{x}</th>
                <td>{y < floor ? `< ${formatNumber(floor, 1)}` : formatNumber(y)}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}

export function Distributions(): ReactElement {
  const point = usePoint(useScenario((scenario) => scenario.mix));
  const exact = point.shown?.result.exact;
  const mix = point.shown?.mix;
  const fresh = useMemo(
    () =>
      mix &&
      exact && {
        mix,
        floor: RESOLVED * Math.min(...exact.metrics.services.map(({ blocking }) => blocking)),
        all: distributionsOf(mix, exact),
      },
    [mix, exact],
  );
  const last = useLast(fresh);
  const shown = point.busy ? last : fresh;
  const method = !shown || isExact(shown.mix) ? 'by the exact method' : 'as the chain estimates it';
  return (
    <Results busy={point.busy}>
      <p className="lead">The steady state at the current point, {method}.</p>
      <Failure message={point.failure} retryable={point.retryable} />
      {shown?.all.map((one, i) => (
        <div key={i} className={point.busy ? 'distribution stale' : 'distribution'}>
          <PlotFigure
            title={one.title}
            spec={one.spec}
            height={190}
            busy={point.busy}
            caption={() => `${describeMix(shown.mix)}. The steady state, ${method}.`}
            table={() => ({
              parameters: [...listMix(shown.mix), ['Steady state', method]],
              columns: one.columns,
              rows: one.rows,
            })}
          >
            <p className="note centred">{one.about}</p>
          </PlotFigure>
          <div className="card">
            <Numbers {...one} floor={shown.floor} />
          </div>
        </div>
      ))}
    </Results>
  );
}
