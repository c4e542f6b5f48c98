import type { ReactElement } from 'react';
import { serviceName } from '../../scenario/describe.ts';
import { ServiceDot } from '../system/Services.tsx';
import { type Figure, formatFigure, lossesOf, totalsOf } from './achieved.ts';
import type { Findings } from './findings.ts';
import type { Answered } from './verdict.ts';

/** What the system carries at the answer, and each service's losses against their limits. */
export function Figures({ findings }: { findings: Findings<Answered> }): ReactElement {
  const { study, verdict, solved } = findings;
  const { services } = study.system;
  const list = (figures: Figure[]): ReactElement => (
    <dl>
      {figures.map((figure) => (
        <div key={figure.label}>
          <dt>{figure.label}</dt>
          <dd>
            <b>{formatFigure(figure, verdict.standing) ?? (solved?.failure ? '—' : '…')}</b> {figure.remark}
            {figure.binds && <span className="tag">this limit binds</span>}
          </dd>
        </div>
      ))}
    </dl>
  );
  return (
    <div className="achieved">
      {list(totalsOf(findings))}
      {services.map((_, k) => (
        <div key={k} role="group" aria-label={`Losses of ${serviceName(services, k)}`}>
          {services.length > 1 && (
            <h3>
              <ServiceDot index={k} />
              {serviceName(services, k)}
            </h3>
          )}
          {list(lossesOf(findings, k))}
        </div>
      ))}
    </div>
  );
}
