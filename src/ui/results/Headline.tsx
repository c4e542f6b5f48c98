import type { ReactElement } from 'react';
import { APPROXIMATIONS } from '../../model/system/methods.ts';
import type { Metric } from '../../model/system/metrics.ts';
import { METHODS, METRICS } from '../../scenario/labels.ts';
import type { Quantity } from '../../scenario/scenario.ts';
import { useScenario } from '../../state/store.ts';
import { formatChange, formatNumber, formatPercent, relativeChange } from '../format.ts';
import { valueOf } from './series.ts';
import type { Point } from './use-point.ts';
import './headline.css';

/** The paper's own bound on its approximation's error. */
const TRUSTED = 0.1;

interface Props {
  point: Point;
  baseline?: Point;
}

function Card({ metric, point, baseline }: Props & { metric: Quantity }): ReactElement {
  const shown = point.shown?.result.new && point.shown;
  const format = metric === 'meanCustomers' ? formatNumber : formatPercent;
  const { label, hint } = METRICS[metric];
  const exactOf = (of: Point['shown']): number | undefined =>
    of?.result.exact && valueOf(metric, of.result.exact.metrics.overall, of.mix.capacity);
  const exact = exactOf(shown);
  const before = baseline?.stale ? undefined : exactOf(baseline?.shown);
  const change = relativeChange(exact, before);

  return (
    <div className="card stat" role="group" aria-label={label}>
      <h2>{label}</h2>
      <div className={point.stale ? 'stale' : undefined}>
        <p className="stat-value">
          <strong>{exact === undefined ? (point.busy ? '…' : '—') : format(exact)}</strong>
          <span>exact</span>
        </p>
        <p className="stat-methods">
          {shown &&
            APPROXIMATIONS.map((method) => {
              const value = valueOf(metric, shown.result[method]!, shown.mix.capacity);
              const error = relativeChange(value, exact);
              const off = error !== null && Math.abs(error) > TRUSTED;
              const title = `${METHODS[method].hint} It gives ${format(value)}${off ? ', more than 10% off' : ''}.`;
              return (
                <span
                  key={method}
                  className={off ? `method ${method} off` : `method ${method}`}
                  title={title}
                >
                  {method} {error === null ? `= ${format(value)}` : formatChange(error)}
                  {off && (
                    <b role="img" aria-label="more than 10% off">
                      !
                    </b>
                  )}
                </span>
              );
            })}
        </p>
        {before !== undefined && (
          <p className="stat-change">
            {change !== null && <b>{formatChange(change)}</b>} from baseline {format(before)}
          </p>
        )}
      </div>
      <p className="hint">{hint}</p>
    </div>
  );
}

/** The exact figures at the current point, with each approximation's error. */
export function Headline(props: Props): ReactElement {
  const termination = useScenario((scenario) => scenario.view.termination);
  const metrics: Metric[] = ['blocking', termination, 'meanCustomers', 'meanOccupied'];
  const result = props.point.shown?.result;
  const off = APPROXIMATIONS.filter((method) =>
    metrics.some(
      (name) =>
        Math.abs(relativeChange(result?.[method]?.[name], result?.exact?.metrics.overall[name]) ?? 0) >
        TRUSTED,
    ),
  );
  return (
    <div>
      <div className="headline">
        {metrics.map((metric) => (
          <Card key={metric} metric={metric === 'meanOccupied' ? 'utilisation' : metric} {...props} />
        ))}
      </div>
      <p className="note headline-note">
        The paper’s new and old approximations are shown by their error against the exact value, where there
        is one.{' '}
        {off.length > 0 && (
          <span className="off">
            {off.length > 1 ? 'Both are' : `The ${off[0]} one is`} more than 10% off here.
          </span>
        )}
      </p>
    </div>
  );
}
