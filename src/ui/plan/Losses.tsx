import type { ReactElement } from 'react';
import type { PointResult } from '../../compute/jobs.ts';
import { limitOf, type Loss, LOSSES } from '../../model/dimensioning/goal.ts';
import { isOutranked } from '../../model/system/mix.ts';
import { serviceName } from '../../scenario/describe.ts';
import { plotsOf, type Study } from '../../scenario/scenario.ts';
import { formatPercent, formatShort, LEAST_PERCENT } from '../format.ts';
import { formatInterval } from '../results/intervals.ts';
import { LOSS_LABELS } from '../results/styles.ts';
import { ServiceDot } from '../system/Services.tsx';
import type { Answered, Verdict } from './verdict.ts';

export interface AtAnswer {
  study: Study;
  verdict: Answered & Pick<Verdict, 'standing'>;
  /** The chain at the answer. Its losses stand in until the simulation has spoken. */
  solved?: PointResult;
}

function against(limit: number): string {
  if (limit === 1) return 'with no limit';
  return `against ${limit > LEAST_PERCENT ? `${formatShort(100 * limit)}%` : formatShort(limit)}`;
}

/** Each service's losses at the answer, against their limits. */
export function AchievedLosses({ study: { system }, verdict, solved }: AtAnswer): ReactElement {
  const { binding, services: simulated, standing } = verdict;
  const { services } = system;
  const outages = simulated && plotsOf(system).includes('outage');
  function loss(k: number, name: Loss): string {
    if (simulated) return formatInterval(simulated[k][name]!, true);
    const value = solved?.exact?.services[k][name];
    return value !== undefined
      ? formatPercent(value, standing === 'exact' ? 3 : 2)
      : solved?.failure
        ? '—'
        : '…';
  }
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
            {LOSSES.map((name) => (
              <div key={name}>
                <dt>{LOSS_LABELS[name]}</dt>
                <dd>
                  <b>{loss(k, name)}</b> {against(limitOf(service.limit, name))}
                  {binding.some((one) => one.service === k && one.limit === name) && (
                    <span className="tag">this limit binds</span>
                  )}
                </dd>
              </div>
            ))}
            {simulated && isOutranked(service, services) && (
              <div>
                <dt>Pre-emption</dt>
                <dd>
                  <b>{formatInterval(simulated[k].preemption!, true)}</b> as part of the termination
                </dd>
              </div>
            )}
            {outages && (
              <div>
                <dt>Outage</dt>
                <dd>
                  <b>{formatInterval(simulated[k].outage!, true)}</b>
                </dd>
              </div>
            )}
          </dl>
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
