import type { ReactElement } from 'react';
import { APPROXIMATIONS } from '../../model/system/methods.ts';
import type { Metric, Metrics } from '../../model/system/metrics.ts';
import type { System } from '../../model/system/system.ts';
import { METHODS, METRICS } from '../../scenario/labels.ts';
import { useScenario } from '../../state/store.ts';
import { formatChange, formatNumber, formatPercent, relativeChange } from '../format.ts';
import type { Point } from './use-point.ts';
import './headline.css';

/** The paper's own bound on its approximation's error. */
const TRUSTED = 0.1;

interface Props {
  point: Point;
  baseline?: Point;
}

/** Occupied units are shown as a share of the capacity. */
function valueOf(metric: Metric, metrics: Metrics, system: System): number {
  return metric === 'meanOccupied' ? metrics[metric] / system.capacity : metrics[metric];
}

function Card({ metric, point, baseline }: Props & { metric: Metric }): ReactElement {
  const { shown } = point;
  const format = metric === 'meanCustomers' ? formatNumber : formatPercent;
  const label = metric === 'meanOccupied' ? 'Utilisation' : METRICS[metric].label;
  const hint = metric === 'meanOccupied' ? 'Mean share of the units (PRBs) in use.' : METRICS[metric].hint;
  const exactOf = (of: Point['shown']): number | undefined =>
    of?.result.exact && valueOf(metric, of.result.exact.metrics, of.system);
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
              const value = valueOf(metric, shown.result[method], shown.system);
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
      (name) => Math.abs(relativeChange(result?.[method][name], result?.exact?.metrics[name]) ?? 0) > TRUSTED,
    ),
  );
  return (
    <div>
      <div className="headline">
        {metrics.map((metric) => (
          <Card key={metric} metric={metric} {...props} />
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
