import type { ReactElement } from 'react';
import { LIMIT_RANGE, type LimitName, LIMITS } from '../../model/dimensioning/limits.ts';
import { serviceName } from '../../scenario/describe.ts';
import { withService } from '../../scenario/edits.ts';
import { LIMIT_WORDS } from '../../scenario/plan-words.ts';
import { goalsOf, limitIn, limitsOf, type Planned, soughtIn } from '../../scenario/plan.ts';
import { type Goal, type Study } from '../../scenario/scenario.ts';
import { without } from '../../scenario/systems.ts';
import { wordsOf } from '../../scenario/words.ts';
import { editStudy } from '../../state/store.ts';
import { Segmented, Select } from '../controls/choices.tsx';
import { NumberField, PercentField } from '../controls/NumberField.tsx';
import { ServiceDot } from '../system/Services.tsx';

function withGoal(study: Study, change: Partial<Goal>): Study {
  return { ...study, goal: { ...study.goal, ...change } };
}

/** Of a service, or without one of the whole system. */
function LimitField({
  study,
  name,
  service,
}: {
  study: Planned;
  name: LimitName;
  service?: number;
}): ReactElement {
  function withLimit(before: Study, value: number): Study {
    const change = { [LIMITS[name].field]: value };
    if (service === undefined) return withGoal(before, change);
    return withService(before, { limit: { ...before.system.services[service].limit, ...change } }, service);
  }
  return (
    <PercentField
      label={LIMIT_WORDS[name].field}
      range={LIMIT_RANGE}
      value={limitIn(study, name, service)}
      onChange={(value, gestureId) => editStudy((before) => withLimit(before, value), gestureId)}
    />
  );
}

/** In km². Less than a square metre is no area, and has no sites counted. */
const AREAS = { label: 'The area', min: 0, max: 1e9 };
const LEAST_AREA = 1e-6;

function AreaField({ area = 0 }: Goal): ReactElement {
  const withArea = (study: Study, area: number): Study =>
    area >= LEAST_AREA ? withGoal(study, { area }) : { ...study, goal: without(study.goal, ['area']) };
  return (
    <NumberField
      label="Area to serve"
      unit="km²"
      range={AREAS}
      value={area}
      onChange={(value, gestureId) => editStudy((study) => withArea(study, value), gestureId)}
    />
  );
}

/** What Plan looks for, and the limits that apply. */
export function Limits({ study }: { study: Planned }): ReactElement {
  const { system, goal } = study;
  const { services } = system;
  const goals = goalsOf(system);
  const firsts = goals.filter((one, i) => one.parameter !== goals[i - 1]?.parameter);
  const owners = goals.filter(({ parameter }) => parameter === goal.parameter);
  const labelled = (k: number): boolean =>
    k === 0 || limitsOf(system, k).length > limitsOf(system, k - 1).length;
  const choose = (next: Partial<Goal>): void => editStudy((before) => withGoal(before, next));
  return (
    <div className="card limits">
      <Segmented
        label="Find the"
        options={firsts.map((one) => [one.parameter, soughtIn({ system, goal: one }).option])}
        value={goal.parameter}
        onChange={(parameter) => choose(firsts.find((one) => one.parameter === parameter)!)}
      />
      {owners.length > 1 && (
        <Select
          label="Of the service"
          options={owners.map(({ service }) => [service, serviceName(services, service)])}
          value={goal.service}
          onChange={(service) => choose({ service })}
        />
      )}
      {soughtIn(study).countsSites && <AreaField {...goal} />}
      <div className="limit-rows">
        {services.map((_, k) => (
          <div
            key={k}
            className={labelled(k) ? 'limit-row' : 'limit-row unlabelled'}
            role="group"
            aria-label={serviceName(services, k)}
          >
            {services.length > 1 && (
              <h3 title={serviceName(services, k)}>
                <ServiceDot index={k} />
                {serviceName(services, k)}
              </h3>
            )}
            {limitsOf(system, k).map((name) => (
              <LimitField key={name} {...{ study, name }} service={k} />
            ))}
          </div>
        ))}
      </div>
      {limitsOf(system).map((name) => (
        <LimitField key={name} {...{ study, name }} />
      ))}
      <p className="hint">
        Blocking is a share of all new {wordsOf(system).customers}, termination of those accepted. 100% is no
        limit.
      </p>
    </div>
  );
}
