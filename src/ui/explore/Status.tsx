import type { ReactElement, ReactNode } from 'react';
import { BUDGETS, type Picture, planFor, sweptPoints } from '../../compute/curves.ts';
import { valueAt } from '../../scenario/parameters.ts';
import { endsOf } from '../../scenario/subject.ts';
import { sweepValues } from '../../scenario/sweep.ts';
import { stop } from '../../state/results.ts';
import { useStudy } from '../../state/store.ts';
import { formatCounted, formatNumber } from '../format.ts';
import type { Point } from '../results/use-point.ts';
import { describeEvents, whyNoEstimate } from '../results/wording.ts';

interface Props {
  picture: Picture;
  checks?: Picture;
  point: Point;
  busy: boolean;
  children: ReactNode;
}

/** How precise a simulation is to be, and once it has ended, at how many points its budget came first. */
function describeSimulation(picture: Picture): string {
  const values = sweepValues(picture.system, picture.sweep);
  const { precision, maxEvents } = planFor({ ...picture, values }, BUDGETS.curves);
  const runs = sweptPoints(picture).flatMap(({ simulated }) => simulated ?? []);
  const [within, events] = [`±${100 * precision}%`, describeEvents(maxEvents!)];
  if (!picture.final || runs.length === 0 || runs.some(({ finished }) => !finished))
    return `each point to ${within}, or for ${events}.`;
  const short = runs.filter(({ precise }) => !precise).length;
  if (short === 0) return `every interval is within ${within}.`;
  return `${short} of ${runs.length} points used their ${events} before every interval was within ${within}.`;
}

/** How far the curves have got, and what stands behind the headline figures. */
export function Status({ picture, checks, point, busy, children }: Props): ReactElement {
  const outside = useStudy(
    ({ system, sweep }) => valueAt(system, sweep) < sweep.from || valueAt(system, sweep) > sweep.to,
  );
  const diagnostics = point.shown?.result.analysis?.diagnostics;
  const points = sweptPoints(picture);
  const solved = points.filter((one) => one.exact).length;
  const unestimated = whyNoEstimate(endsOf(picture));
  const working = picture.final && checks ? checks : picture;
  return (
    <div className="status note">
      <p>
        {picture.simulated
          ? `Simulated: ${describeSimulation(picture)}`
          : `${picture.chain === 'exact' ? 'Exact' : 'Estimated'} curve: ${solved} of ${points.length} points.`}
        {unestimated && ` ${unestimated}`}
        {outside && ' The current point lies outside the sweep.'}
        {busy && (
          <span className="working">
            <progress aria-label={working.simulated ? 'Simulation' : 'Exact points'} value={working.done} />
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
