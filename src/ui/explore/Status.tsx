import type { ReactElement } from 'react';
import type { Curves } from '../../state/curves.ts';
import { stop } from '../../state/results.ts';
import { useScenario } from '../../state/store.ts';
import { formatCounted, formatNumber } from '../format.ts';
import type { Point } from '../results/use-point.ts';

/** How far the exact curve has got, and what stands behind the headline figures. */
export function Status({
  curves,
  point,
  busy,
}: {
  curves: Curves;
  point: Point;
  busy: boolean;
}): ReactElement {
  const outside = useScenario(
    ({ system, sweep }) => system[sweep.parameter] < sweep.from || system[sweep.parameter] > sweep.to,
  );
  const diagnostics = point.shown?.result.exact?.diagnostics;
  const total = curves.values.length;
  const solved = curves.points.filter((one) => one.exact).length;
  return (
    <div className="status note">
      <p>
        Exact curve: {solved} of {total} points.{outside && ' The current point lies outside the sweep.'}
        {busy && (
          <span className="working">
            <progress aria-label="Exact points" value={curves.settled} max={total} />
            <button onClick={() => stop()}>Stop</button>
          </span>
        )}
      </p>
      {diagnostics && (
        <p className={point.stale ? 'stale' : undefined}>
          Current point: {formatCounted(diagnostics.states, 'state')},{' '}
          {diagnostics.solver === 'elimination'
            ? 'solved by block elimination.'
            : `${formatCounted(diagnostics.iterations, 'iteration')}, residual ${formatNumber(diagnostics.residual, 2)}.`}
        </p>
      )}
    </div>
  );
}
