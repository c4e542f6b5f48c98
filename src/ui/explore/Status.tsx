import type { ReactElement, ReactNode } from 'react';
import { readParameter } from '../../model/system/parameters.ts';
import type { Curves } from '../../state/curves.ts';
import { stop } from '../../state/results.ts';
import { useScenario } from '../../state/store.ts';
import { formatCounted, formatNumber } from '../format.ts';
import type { Point } from '../results/use-point.ts';

interface Props {
  curves: Pick<Curves, 'points' | 'settled'>;
  estimate: boolean;
  point: Point;
  busy: boolean;
  children: ReactNode;
}

/** How far the exact curve has got, and what stands behind the headline figures. */
export function Status({ curves, estimate, point, busy, children }: Props): ReactElement {
  const outside = useScenario(
    ({ mix, sweep }) => readParameter(mix, sweep) < sweep.from || readParameter(mix, sweep) > sweep.to,
  );
  const diagnostics = point.shown?.result.exact?.diagnostics;
  const total = curves.points.length;
  const solved = curves.points.filter((one) => one.exact).length;
  return (
    <div className="status note">
      <p>
        {estimate ? 'Estimated' : 'Exact'} curve: {solved} of {total} points.
        {outside && ' The current point lies outside the sweep.'}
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
            : diagnostics.iterations === 0
              ? 'in closed form.'
              : `${formatCounted(diagnostics.iterations, 'iteration')}, residual ${formatNumber(diagnostics.residual, 2)}${diagnostics.kernels === 'plain' ? ', without WebAssembly' : ''}.`}
        </p>
      )}
      {children}
    </div>
  );
}
