import type { ReactElement } from 'react';
import type { Curves } from '../../state/curves.ts';
import { useScenario } from '../../state/store.ts';
import { formatCount, formatNumber } from '../format.ts';
import type { Point } from './use-point.ts';

/** How far the exact curve has got, and what stands behind the headline figures. */
export function Status({ curves, point }: { curves: Curves; point: Point }): ReactElement {
  const outside = useScenario(
    ({ system, sweep }) => system[sweep.parameter] < sweep.from || system[sweep.parameter] > sweep.to,
  );
  const diagnostics = point.shown?.result.exact?.diagnostics;
  const total = curves.values.length;
  const solved = curves.points.filter((one) => one.exact).length;
  return (
    <div className="status note">
      <p>
        <progress
          aria-label="Exact points"
          className={curves.final ? 'done' : undefined}
          value={curves.settled}
          max={total}
        />
        Exact curve: {solved} of {total} points.{outside && ' The current point lies outside the sweep.'}
      </p>
      {diagnostics && (
        <p className={point.stale ? 'stale' : undefined}>
          Current point: {formatCount(diagnostics.states)} states,{' '}
          {diagnostics.solver === 'elimination'
            ? 'solved by block elimination.'
            : `${diagnostics.iterations} iterations, residual ${formatNumber(diagnostics.residual, 2)}.`}
        </p>
      )}
    </div>
  );
}
