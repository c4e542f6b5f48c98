import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Confirmed } from '../../model/dimensioning/confirm/confirm.ts';
import type { NotFound } from '../../model/dimensioning/goal.ts';
import { readParameter } from '../../model/system/parameters.ts';
import { withParameter, withUnlimitedServers } from '../../scenario/edits.ts';
import { PARAMETERS } from '../../scenario/labels.ts';
import { plannedTarget } from '../../scenario/plan.ts';
import { edit, editPart, useScenario } from '../../state/store.ts';
import { formatCount, formatShort } from '../format.ts';
import { AnswerNotes } from './AnswerNotes.tsx';
import { CarrierAdvice } from './CarrierAdvice.tsx';
import { AchievedLosses } from './Losses.tsx';
import { Sentence } from './Sentence.tsx';
import type { PlanState } from './use-plan.ts';
import type { Standing, Verdict } from './verdict.ts';
import { roundedDown } from './wording.ts';

const STANDINGS: Record<Standing, string> = {
  exact: 'exact',
  estimate: 'estimate, not confirmed',
  confirmed: 'confirmed by simulation',
};

export function StandingTag({ standing }: { standing: Standing }): ReactElement {
  return <span className={`tag ${standing}`}>{STANDINGS[standing]}</span>;
}

function NoAnswer({ reason, bottleneck }: NotFound): ReactElement {
  const unlimited = useScenario((scenario) => scenario.mix.unlimitedServers);
  return (
    <>
      <p>{reason}</p>
      <div className="row">
        {bottleneck === 'servers' && !unlimited && (
          <button
            className="primary"
            onClick={() => edit((scenario) => withUnlimitedServers(scenario, true))}
          >
            Remove the server limit
          </button>
        )}
        {bottleneck === 'capacity' && (
          <button onClick={() => editPart('goal', { vary: 'capacity' })}>Find the least capacity</button>
        )}
      </div>
    </>
  );
}

/** How far the confirmed value may be off, and what the chain made of it. */
function Uncertainty({ range: [low, high], estimate }: Confirmed<unknown>): ReactElement {
  const { parameter } = useScenario(useShallow(plannedTarget));
  const hourly = useScenario(({ cellInUse }) => cellInUse) && parameter === 'arrivalRate';
  const text = (value: number): string =>
    PARAMETERS[parameter].integer ? formatCount(value) : formatShort(hourly ? 3600 * value : value, 3);
  return (
    <p className="note">
      {low === high
        ? 'No neighbouring value is in doubt.'
        : `The true value lies between ${text(low)} and ${text(high)}, at about 95% confidence.`}{' '}
      {estimate === null
        ? 'The paper’s model found no answer.'
        : `The paper’s model estimated ${text(estimate)}.`}
    </p>
  );
}

export function Answer({ plan, verdict }: { plan: PlanState; verdict: Verdict }): ReactElement {
  const target = useScenario(useShallow(plannedTarget));
  const current = useScenario((scenario) => readParameter(scenario.mix, target));
  const unlimited =
    useScenario((scenario) => scenario.mix.unlimitedServers) && target.parameter === 'servers';
  const chain = plan.search.output?.answer;
  const found = chain && chain.value !== null ? chain : undefined;
  const heading = (
    <div>
      <p className="sentence">
        <Sentence verdict={verdict} />
      </p>
      <StandingTag standing={verdict.standing} />
    </div>
  );
  if (verdict.value === null) {
    return (
      <>
        {heading}
        <NoAnswer {...verdict} />
      </>
    );
  }

  const { confirmed, standing } = verdict;
  const value = PARAMETERS[target.parameter].integer
    ? verdict.value
    : roundedDown(verdict.value, standing === 'exact' ? 4 : 3);
  return (
    <>
      {heading}
      {confirmed && <Uncertainty {...confirmed} />}
      {target.parameter === 'capacity' && (
        <CarrierAdvice
          value={value}
          failing={confirmed ? [] : found!.largerValuesThatFail}
          choice={confirmed?.carrier}
        />
      )}
      <AchievedLosses verdict={verdict} metrics={found?.metrics} />
      <AnswerNotes plan={plan} verdict={verdict} />
      <div className="row">
        <button
          className="primary"
          aria-disabled={current === value}
          onClick={() => edit((scenario) => withParameter(scenario, target, value))}
        >
          Apply
        </button>
        <span className="note">
          {current === value
            ? 'Applied.'
            : target.parameter === 'load'
              ? 'Scales every arrival rate.'
              : `The system now has ${unlimited ? 'no limit' : formatShort(current)}.`}
        </span>
      </div>
    </>
  );
}
