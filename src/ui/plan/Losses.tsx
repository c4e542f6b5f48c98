import type { ReactElement } from 'react';
import { limitOf, LOSSES } from '../../model/dimensioning/goal.ts';
import type { MixMetrics } from '../../model/system/metrics.ts';
import { serviceName } from '../../scenario/describe.ts';
import { useScenario } from '../../state/store.ts';
import { formatPercent, formatShort, LEAST_PERCENT } from '../format.ts';
import { formatInterval } from '../results/intervals.ts';
import { LOSS_LABELS } from '../results/styles.ts';
import { ServiceDot } from '../system/Services.tsx';
import type { Answered } from './verdict.ts';

interface Props {
  verdict: Answered;
  /** The chain's at the answer. They stand in until the simulation has spoken, and stay beside the replay of a log. */
  metrics?: MixMetrics;
}

function against(limit: number): string {
  if (limit === 1) return 'with no limit';
  return `against ${limit > LEAST_PERCENT ? `${formatShort(100 * limit)}%` : formatShort(limit)}`;
}

/** Each service's losses at the answer, against their limits. */
export function AchievedLosses({ verdict: { binding, confirmed, standing }, metrics }: Props): ReactElement {
  const services = useScenario((scenario) => scenario.mix.services);
  const source = useScenario((scenario) => scenario.cell.source);
  // Counts have no timing, and so cannot tell of outages.
  const outages = confirmed?.services[0].outage && source !== 'counts';
  const replayed = outages && source === 'log';
  const byChain = (k: number, loss: (typeof LOSSES)[number]): string =>
    metrics ? formatPercent(metrics.services[k][loss], standing === 'exact' ? 3 : 2) : '…';
  return (
    <>
      {services.map((service, k) => (
        <div key={k} role="group" aria-label={`Losses of ${serviceName(services, k)}`}>
          {services.length > 1 && (
            <h3>
              <ServiceDot index={k} />
              {serviceName(services, k)}
            </h3>
          )}
          <dl className="achieved">
            {LOSSES.map((loss) => (
              <div key={loss}>
                <dt>{LOSS_LABELS[loss]}</dt>
                <dd>
                  <b>{confirmed ? formatInterval(confirmed.services[k][loss], true) : byChain(k, loss)}</b>{' '}
                  {against(limitOf(service.limit, loss))}
                  {binding.some((one) => one.service === k && one.limit === loss) && (
                    <span className="tag">this limit binds</span>
                  )}
                </dd>
              </div>
            ))}
            {outages && (
              <div>
                <dt>Outage</dt>
                <dd>
                  <b>{formatInterval(confirmed.services[k].outage!, true)}</b>
                </dd>
              </div>
            )}
          </dl>
          {replayed && (
            <p className="note">
              That is the replay of the log. The paper’s model gives {byChain(k, 'blocking')} blocking and{' '}
              {byChain(k, 'termination')} termination.
            </p>
          )}
        </div>
      ))}
      {outages && (
        <p className="note">
          Outage is the share of accepted sessions that lose their link at least once. More PRBs do not cure
          it; better coverage does.
        </p>
      )}
    </>
  );
}
