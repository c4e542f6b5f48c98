import type { ReactElement } from 'react';
import { type Limit, LIMIT_RANGE } from '../../model/dimensioning/goal.ts';
import { serviceName } from '../../scenario/describe.ts';
import { withService } from '../../scenario/edits.ts';
import type { Study } from '../../scenario/scenario.ts';
import { isCell } from '../../scenario/systems.ts';
import { editStudy } from '../../state/store.ts';
import { Segmented, Select } from '../controls/choices.tsx';
import { PercentField } from '../controls/NumberField.tsx';
import { ServiceDot } from '../system/Services.tsx';

const LIMITS: [keyof Limit, string][] = [
  ['maxBlocking', 'Blocking limit'],
  ['maxTermination', 'Termination limit'],
];

/** What Plan looks for, and the limits of each service. */
export function Limits({ study: { system, goal } }: { study: Study }): ReactElement {
  const { services } = system;
  const cell = isCell(system);
  const finite = [...services.keys()].filter((k) => services[k].sources !== undefined);
  const setGoal = (next: Study['goal']): void => editStudy((study) => ({ ...study, goal: next }));
  return (
    <div className="card limits">
      <Segmented
        label="Find the"
        options={[
          ['capacity', 'Least capacity'],
          ['servers', cell ? 'Session limit' : 'Fewest servers'],
          ['load', 'Most traffic'],
          ...(finite.length > 0
            ? [['sources', cell ? 'Most subscribers' : 'Most sources'] as ['sources', string]]
            : []),
        ]}
        value={goal.parameter}
        onChange={(parameter) => setGoal({ parameter, service: parameter === 'sources' ? finite[0] : 0 })}
      />
      {goal.parameter === 'sources' && finite.length > 1 && (
        <Select
          label="Of the service"
          options={finite.map((k) => [k, serviceName(services, k)])}
          value={goal.service}
          onChange={(service) => setGoal({ parameter: 'sources', service })}
        />
      )}
      <div className="limit-rows">
        {services.map(({ limit }, k) => (
          <div key={k} className="limit-row" role="group" aria-label={serviceName(services, k)}>
            {services.length > 1 && (
              <h3 title={serviceName(services, k)}>
                <ServiceDot index={k} />
                {serviceName(services, k)}
              </h3>
            )}
            {LIMITS.map(([field, label]) => (
              <PercentField
                key={field}
                label={label}
                range={LIMIT_RANGE}
                value={limit[field]}
                onChange={(value, gestureId) =>
                  editStudy(
                    (study) => withService(study, { limit: { ...limit, [field]: value } }, k),
                    gestureId,
                  )
                }
              />
            ))}
          </div>
        ))}
      </div>
      <p className="hint">
        Blocking is a share of all {cell ? 'sessions' : 'arrivals'}, termination of those accepted. 100% is no
        limit.
      </p>
    </div>
  );
}
