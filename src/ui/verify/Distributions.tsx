import { type ReactElement, useMemo } from 'react';
import { describeSystem, listSystem } from '../../scenario/describe.ts';
import { hasChain } from '../../scenario/subject.ts';
import type { ScenarioMix } from '../../scenario/systems.ts';
import { useScenario } from '../../state/store.ts';
import { useLast } from '../../state/use-last.ts';
import { PlotFigure } from '../charts/PlotFigure.tsx';
import { formatNumber } from '../format.ts';
import { Failure } from '../results/Failure.tsx';
import { Results } from '../results/Results.tsx';
import { usePoint } from '../results/use-point.ts';
import { type Distribution, distributionsOf } from './distributions-of.ts';
import { beyondSolving } from './wording.ts';

/** The solver leaves out states about this much rarer than a blocked arrival, so nothing smaller is certain. */
const RESOLVED = 1e-6;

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
  const system = useScenario((scenario) => scenario.model.system);
  const solvable = hasChain(system);
  const point = usePoint(solvable ? system : null);
  const solved = point.shown;
  const fresh = useMemo(() => {
    const { exact: metrics, analysis } = solved?.result ?? {};
    if (!solved || !metrics || !analysis) return undefined;
    const mix = solved.system as ScenarioMix;
    const floor = RESOLVED * Math.min(...metrics.services.map(({ blocking }) => blocking));
    return { mix, chain: solved.chain, floor, all: distributionsOf(mix, { ...analysis, metrics }) };
  }, [solved]);
  const last = useLast(fresh);
  const shown = point.busy ? last : fresh;
  const method = shown?.chain !== 'estimate' ? 'by the exact method' : 'as the chain estimates it';
  return (
    <Results busy={point.busy}>
      <p className="lead">
        {solvable
          ? `The steady state at the current point, ${method}.`
          : `This system can only be simulated, because of ${beyondSolving([system])}. A simulation gives no distributions.`}
      </p>
      <Failure message={point.failure} retryable={point.retryable} />
      {shown?.all.map((one, i) => (
        <div key={i} className={point.busy ? 'distribution stale' : 'distribution'}>
          <PlotFigure
            title={one.title}
            spec={one.spec}
            height={190}
            busy={point.busy}
            caption={() => `${describeSystem(shown.mix)}. The steady state, ${method}.`}
            table={() => ({
              parameters: [...listSystem(shown.mix), ['Steady state', method]],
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
