import type { ReactElement } from 'react';
import { APPROXIMATIONS } from '../../model/system/methods.ts';
import { METHODS, metricInfo, type Quantity } from '../../scenario/labels.ts';
import { terminationOf } from '../../scenario/scenario.ts';
import type { ScenarioSystem } from '../../scenario/systems.ts';
import { useScenario } from '../../state/store.ts';
import { formatChange, relativeChange } from '../format.ts';
import { figureAt, type HeadlineFigure, headlineRows, type SolvedPoint } from './figures.ts';
import { formatReading, isShare, meanOf } from './intervals.ts';
import type { Point } from './use-point.ts';
import './headline.css';

/** The paper's own bound on its approximation's error. */
const TRUSTED = 0.1;

function errorsOf(
  point: SolvedPoint | undefined,
  quantity: Quantity,
): { method: 'new' | 'old'; value: number; error: number | null; off: boolean }[] {
  return APPROXIMATIONS.flatMap((method) => {
    const value = meanOf(figureAt(point, method, quantity));
    const error = relativeChange(value, meanOf(figureAt(point, 'exact', quantity)));
    return value === undefined ? [] : { method, value, error, off: Math.abs(error ?? 0) > TRUSTED };
  });
}

function Approximations({ point, quantity }: { point?: SolvedPoint; quantity: Quantity }): ReactElement {
  return (
    <p className="stat-methods">
      {errorsOf(point, quantity).map(({ method, value, error, off }) => {
        const text = formatReading(value, isShare(quantity));
        const title = `${METHODS[method].hint} It gives ${text}${off ? ', more than 10% off' : ''}.`;
        return (
          <span key={method} className={off ? `method ${method} off` : `method ${method}`} title={title}>
            {method} {error === null ? `= ${text}` : formatChange(error)}
            {off && (
              <b role="img" aria-label="more than 10% off">
                !
              </b>
            )}
          </span>
        );
      })}
    </p>
  );
}

/** The figure in large type, and what it is in small: “1.23%”, and “exact” or “± 0.04, simulated”. */
function partsOf({
  quantity,
  solved,
  simulated,
}: HeadlineFigure): [figure: string, what: string] | undefined {
  const percent = isShare(quantity);
  if (solved !== undefined) return [formatReading(solved, percent), 'exact'];
  if (simulated === undefined) return undefined;
  const text = formatReading(simulated, percent);
  if (typeof simulated === 'object' && !simulated.reliable)
    return simulated.atMost === undefined ? ['—', text] : [text, 'simulated'];
  const [mean, halfWidth] = text.split(' ± ');
  // A simulation has no interval only for what its inputs settle, such as an outage where nothing cuts a link.
  if (!halfWidth) return [text, meanOf(simulated) === 0 ? 'ruled out by the inputs' : 'fixed by the inputs'];
  return [halfWidth.endsWith('%') ? `${mean}%` : mean, `± ${halfWidth}, simulated`];
}

interface Props {
  /** Of one service. */
  system: ScenarioSystem;
  approximated: boolean;
  point: Point;
  baseline?: Point;
}

/** The figures of a single service at the current point. The paper's system also has each approximation's error. */
export function Headline({ system, approximated, point, baseline }: Props): ReactElement {
  const termination = useScenario(terminationOf);
  const shown =
    point.shown?.system.services.length === 1 && point.shown.approximated === approximated
      ? point.shown
      : undefined;
  const [{ figures }] = headlineRows(
    system,
    termination,
    shown,
    baseline?.stale ? undefined : baseline?.shown,
  );
  const off = APPROXIMATIONS.filter((method) =>
    figures.some(({ quantity }) => errorsOf(shown, quantity).some((one) => one.method === method && one.off)),
  );
  return (
    <div>
      <div className="headline">
        {figures.map((figure) => {
          const { quantity, solved, simulated, before } = figure;
          const { label, hint } = metricInfo(quantity, system);
          const [text, what] = partsOf(figure) ?? [
            point.busy || point.checking ? '…' : '—',
            approximated ? 'exact' : 'simulated',
          ];
          const change = relativeChange(solved ?? meanOf(simulated), before);
          return (
            <div key={quantity} className="card stat" role="group" aria-label={label}>
              <h2>{label}</h2>
              <div className={point.stale ? 'stale' : undefined}>
                <p className="stat-value">
                  <strong>{text}</strong>
                  <span>{what}</span>
                </p>
                {approximated && <Approximations point={shown} quantity={quantity} />}
                {before !== undefined && (
                  <p className="stat-change">
                    {change !== null && <b>{formatChange(change)}</b>} from baseline{' '}
                    {formatReading(before, isShare(quantity))}
                  </p>
                )}
              </div>
              <p className="hint">{hint}</p>
            </div>
          );
        })}
      </div>
      {approximated && (
        <p className="note headline-note">
          The paper’s new and old approximations are shown by their error against the exact value, where there
          is one.{' '}
          {off.length > 0 && (
            <span className="off">
              {off.length > 1 ? 'Both are' : `The ${off[0]} one is`} more than 10% off here.
            </span>
          )}
        </p>
      )}
    </div>
  );
}
