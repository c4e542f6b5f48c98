import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { MixAnalysis } from '../../model/analyse.ts';
import type { Confirmed } from '../../model/dimensioning/confirm/confirm.ts';
import type { NotFound } from '../../model/dimensioning/goal.ts';
import { readParameter } from '../../model/system/parameters.ts';
import { serviceName } from '../../scenario/describe.ts';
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
import { type Answered, DIGITS, type Standing, type Verdict } from './verdict.ts';
import { HOUR, roundedDown } from './wording.ts';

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
  const inCell = useScenario(({ cellInUse }) => cellInUse);
  const hourly = inCell && parameter === 'arrivalRate';
  const text = (value: number): string =>
    PARAMETERS[parameter].integer ? formatCount(value) : formatShort(hourly ? HOUR * value : value, 3);
  return (
    <p className="note">
      {low === high
        ? 'No neighbouring value is in doubt.'
        : `The true value lies between ${text(low)} and ${text(high)}, at about 95% confidence.`}{' '}
      {inCell ? 'The paper’s model' : 'The chain'}{' '}
      {estimate === null ? 'found no answer' : `estimated ${text(estimate)}`}.
    </p>
  );
}

/** With several services, whose limit decides. */
function Binding({ binding }: Answered): ReactElement | null {
  const services = useScenario((scenario) => scenario.mix.services);
  if (services.length === 1 || binding.length === 0) return null;
  const limits = binding.map(({ service, limit }) => `${limit} limit of ${serviceName(services, service)}`);
  return (
    <p>
      The {new Intl.ListFormat('en').format(limits)} {limits.length > 1 ? 'bind' : 'binds'}.
    </p>
  );
}

function Apply({ value }: { value: number }): ReactElement {
  const target = useScenario(useShallow(plannedTarget));
  const mix = useScenario((scenario) => scenario.mix);
  const current = readParameter(mix, target);
  const now = target.parameter === 'servers' && mix.unlimitedServers ? 'no limit' : formatShort(current);
  const effect = target.parameter === 'load' ? 'Scales every arrival rate.' : `The system now has ${now}.`;
  return (
    <div className="row">
      <button
        className="primary"
        aria-disabled={current === value}
        onClick={() => edit((scenario) => withParameter(scenario, target, value))}
      >
        Apply
      </button>
      <span className="note">{current === value ? 'Applied.' : effect}</span>
    </div>
  );
}

interface Props<V> {
  plan: PlanState;
  verdict: V;
  atAnswer?: MixAnalysis;
}

function Details(props: Props<Answered>): ReactElement {
  const { plan, verdict, atAnswer } = props;
  const { confirmed, standing } = verdict;
  const { vary } = plan.question.goal;
  const chain = plan.search.output?.answer;
  const found = confirmed || chain?.value === null ? undefined : chain;
  const value = vary === 'load' ? roundedDown(verdict.value, DIGITS[standing]) : verdict.value;
  return (
    <>
      {confirmed && <Uncertainty {...confirmed} />}
      {vary === 'capacity' && (
        <CarrierAdvice
          value={value}
          failing={found?.largerValuesThatFail ?? []}
          choice={confirmed?.carrier}
        />
      )}
      <Binding {...verdict} />
      <Apply value={value} />
      <AchievedLosses verdict={verdict} metrics={(found ?? atAnswer)?.metrics} />
      <AnswerNotes {...props} />
    </>
  );
}

export function Answer({ verdict, ...rest }: Props<Verdict>): ReactElement {
  return (
    <>
      <div>
        <p className="sentence">
          <Sentence verdict={verdict} />
        </p>
        <StandingTag standing={verdict.standing} />
      </div>
      {verdict.undecided && (
        <div className="callout warning">
          <p>{verdict.undecided}</p>
        </div>
      )}
      {verdict.value === null ? <NoAnswer {...verdict} /> : <Details {...rest} verdict={verdict} />}
    </>
  );
}
