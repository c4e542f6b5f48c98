import { type ReactElement, useMemo } from 'react';
import type { Analysis } from '../../model/analyse.ts';
import type { System } from '../../model/system/system.ts';
import { describeSystem, listSystem } from '../../scenario/describe.ts';
import { useScenario } from '../../state/store.ts';
import { useLast } from '../../state/use-last.ts';
import { PlotFigure } from '../charts/PlotFigure.tsx';
import { barSpec, type PlotSpec } from '../charts/spec.ts';
import { formatNumber, formatPercent } from '../format.ts';
import { Failure } from '../results/Failure.tsx';
import { Results } from '../results/Results.tsx';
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
): Distribution {
  const shown = rows.slice(...span);
  const spec = barSpec(
    columns[0],
    { label: columns[1], percent: true },
    shown.map(([x]) => x),
    shown.map(([, y]) => y),
  );
  return { title, about, columns, rows, spec };
}

function distributionsOf(system: System, { metrics, distributions }: Analysis): Distribution[] {
  const { occupied, customers, blockingBySize } = distributions;
  const sizes =
    system.demand.kind === 'geometric' ? visibleSpan(blockingBySize.map((size) => size.probability)) : [];
  return [
    distribution(
      'Occupied units',
      `The share of time with so many units in use. The mean is ${formatNumber(metrics.meanOccupied)}.`,
      ['Occupied units', 'Probability'],
      [...occupied.entries()],
      visibleSpan(occupied),
    ),
    distribution(
      'Customers in service',
      `The share of time with so many customers. The mean is ${formatNumber(metrics.meanCustomers)}.`,
      ['Customers', 'Probability'],
      [...customers.entries()],
      visibleSpan(customers),
    ),
    distribution(
      'Who is turned away',
      `Blocking by the size of the demand. Over all sizes it is ${formatPercent(metrics.blocking)}.`,
      ['Units asked for', 'Blocking'],
      blockingBySize.map(({ units, blocking }) => [units, blocking]),
      sizes,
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
  const point = usePoint(useScenario((scenario) => scenario.system));
  const exact = point.shown?.result.exact;
  const system = point.shown?.system;
  const fresh = useMemo(
    () =>
      system &&
      exact && { system, floor: RESOLVED * exact.metrics.blocking, all: distributionsOf(system, exact) },
    [system, exact],
  );
  const last = useLast(fresh);
  const shown = point.busy ? last : fresh;
  return (
    <Results busy={point.busy}>
      <p className="lead">The steady state at the current point, by the exact method.</p>
      <Failure message={point.failure} retryable={point.retryable} />
      {shown?.all.map((one) => (
        <div key={one.title} className={point.busy ? 'distribution stale' : 'distribution'}>
          <PlotFigure
            title={one.title}
            spec={one.spec}
            height={190}
            busy={point.busy}
            caption={() => `${describeSystem(shown.system)}. Exact method.`}
            table={() => ({ parameters: listSystem(shown.system), columns: one.columns, rows: one.rows })}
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
