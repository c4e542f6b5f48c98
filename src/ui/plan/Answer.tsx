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
import { AnswerNotes } from './AnswerNotes.tsx';
import { CarrierAdvice } from './CarrierAdvice.tsx';
import { AchievedLosses } from './Losses.tsx';
import { Reason } from './Reason.tsx';
import { Sentence } from './Sentence.tsx';
import type { PlanState } from './use-plan.ts';
import { type Answered, DIGITS, type Standing, type Verdict } from './verdict.ts';
import { formatAmount, HOUR, roundedDown } from './wording.ts';

const STANDINGS: Record<Standing, string> = {
  exact: 'exact',
  estimate: 'estimate, not confirmed',
  confirmed: 'confirmed by simulation',
};

export function StandingTag({ standing }: { standing: Standing }): ReactElement {
  return <span className={`tag ${standing}`}>{STANDINGS[standing]}</span>;
}

/** How values of the planned number are written. A cell's arrivals count by the hour, which `scale` is for. */
function useAmounts(): { scale: number; unit: string; text(value: number): string } {
  const { parameter } = useScenario(useShallow(plannedTarget));
  const hourly = useScenario((scenario) => scenario.cellInUse) && parameter === 'arrivalRate';
  const scale = hourly ? HOUR : 1;
  return {
    scale,
    unit: hourly ? ' an hour' : '',
    text: (value) => formatAmount(scale * value, PARAMETERS[parameter].integer ? 5 : 3),
  };
}

function NoAnswer({ reason, bottleneck }: NotFound): ReactElement {
  const unlimited = useScenario((scenario) => scenario.mix.unlimitedServers);
  return (
    <>
      <Reason text={reason} />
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
  const { text, unit } = useAmounts();
  const inCell = useScenario((scenario) => scenario.cellInUse);
  return (
    <p className="note">
      {low === high
        ? 'No neighbouring value is in doubt.'
        : `The true value lies between ${text(low)} and ${text(high)}${unit}, at about 95% confidence.`}{' '}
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
  const { text, unit } = useAmounts();
  const current = readParameter(mix, target);
  const now = target.parameter === 'servers' && mix.unlimitedServers ? 'no limit' : text(current) + unit;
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
  const { scale } = useAmounts();
  const value =
    vary === 'load' ? roundedDown(scale * verdict.value, DIGITS[standing]) / scale : verdict.value;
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
          <Reason text={verdict.undecided} />
        </div>
      )}
      {verdict.value === null ? <NoAnswer {...verdict} /> : <Details {...rest} verdict={verdict} />}
    </>
  );
}
