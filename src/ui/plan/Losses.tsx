import type { ReactElement } from 'react';
import { limitOf, LOSSES } from '../../model/dimensioning/goal.ts';
import type { MixMetrics } from '../../model/system/metrics.ts';
import { serviceName } from '../../scenario/describe.ts';
import { useScenario } from '../../state/store.ts';
import { formatPercent, formatShort } from '../format.ts';
import { formatInterval } from '../results/intervals.ts';
import { LOSS_LABELS } from '../results/styles.ts';
import { ServiceDot } from '../system/Services.tsx';
import type { Verdict } from './verdict.ts';

interface Props {
  verdict: Extract<Verdict, { value: number }>;
  /** The chain's, which stand in until the simulation has spoken. */
  metrics?: MixMetrics;
}

/** Each service's losses at the answer, against their limits. */
export function AchievedLosses({ verdict: { binding, confirmed, standing }, metrics }: Props): ReactElement {
  const services = useScenario((scenario) => scenario.mix.services);
  const outages = confirmed?.services.some(({ outage }) => outage && outage.mean > 0);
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
            {LOSSES.map((limit) => (
              <div key={limit}>
                <dt>{LOSS_LABELS[limit]}</dt>
                <dd>
                  <b>
                    {confirmed
                      ? formatInterval(confirmed.services[k][limit], true)
                      : formatPercent(metrics!.services[k][limit], standing === 'exact' ? 3 : 2)}
                  </b>{' '}
                  against {formatShort(100 * limitOf(service.limit, limit))}%
                  {binding.some((one) => one.service === k && one.limit === limit) && (
                    <span className="tag">this limit binds</span>
                  )}
                </dd>
              </div>
            ))}
            {outages && (
              <div>
                <dt>Outage</dt>
                <dd>
                  <b>{formatInterval(confirmed!.services[k].outage!, true)}</b>
                </dd>
              </div>
            )}
          </dl>
        </div>
      ))}
      {outages && (
        <p className="note">
          Outage is the share of accepted sessions that lose their link at least once. More PRBs do not cure
          it; a stronger signal does.
        </p>
      )}
    </>
  );
}
