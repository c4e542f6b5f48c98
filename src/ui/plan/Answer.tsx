import type { ReactElement } from 'react';
import type { NotFound } from '../../model/dimensioning/goal.ts';
import { serviceName } from '../../scenario/describe.ts';
import { withParameter, withUnlimitedServers } from '../../scenario/edits.ts';
import { valueAt } from '../../scenario/parameters.ts';
import { plannedTarget } from '../../scenario/plan.ts';
import { LEAST_CAPACITY, type Study } from '../../scenario/scenario.ts';
import { isCell } from '../../scenario/systems.ts';
import { editStudy } from '../../state/store.ts';
import Coverage from '../cell/Coverage.tsx';
import { AnswerNotes } from './AnswerNotes.tsx';
import { CarrierAdvice } from './CarrierAdvice.tsx';
import { AchievedLosses, type AtAnswer } from './Losses.tsx';
import { Reason } from './Reason.tsx';
import type { Standing, Verdict } from './verdict.ts';
import { amountOf, sentenceOf, shownValue } from './wording.ts';

const STANDINGS: Record<Standing, string> = {
  exact: 'exact',
  estimate: 'estimate, not confirmed',
  provisional: 'simulated, not yet confirmed',
  confirmed: 'confirmed by simulation',
};

function NoAnswer({ study: { system }, verdict }: { study: Study; verdict: NotFound }): ReactElement {
  const cell = isCell(system);
  return (
    <>
      <Reason {...verdict} />
      <div className="row">
        {verdict.bottleneck === 'servers' && !system.unlimitedServers && (
          <button className="primary" onClick={() => editStudy((study) => withUnlimitedServers(study, true))}>
            Remove the {cell ? 'session' : 'server'} limit
          </button>
        )}
        {verdict.bottleneck === 'capacity' && (
          <button onClick={() => editStudy((study) => ({ ...study, goal: LEAST_CAPACITY }))}>
            Find the least capacity
          </button>
        )}
      </div>
    </>
  );
}

/** How far the simulated value may be off, and what the chain made of it. */
function Uncertainty({ study, verdict: { range, estimate } }: AtAnswer): ReactElement | null {
  if (!range) return null;
  const [low, high] = range.map((end) => amountOf(study, end));
  return (
    <p className="note">
      {low === high
        ? 'No neighbouring value is in doubt.'
        : `The true value lies between ${low} and ${high}, at about 95% confidence.`}{' '}
      {estimate &&
        `${isCell(study.system) ? 'The paper’s model' : 'The chain'} estimated ${amountOf(study, estimate)}.`}
    </p>
  );
}

/** With several services, whose limit decides. */
function Binding({ study, verdict: { binding } }: AtAnswer): ReactElement | null {
  const { services } = study.system;
  if (services.length === 1 || binding.length === 0) return null;
  const limits = binding.map(({ service, limit }) => `${limit} limit of ${serviceName(services, service)}`);
  return (
    <p>
      The {new Intl.ListFormat('en').format(limits)} {limits.length > 1 ? 'bind' : 'binds'}.
    </p>
  );
}

function Apply({ study, verdict }: AtAnswer): ReactElement {
  const { system } = study;
  const target = plannedTarget(study);
  const [current, value] = [valueAt(system, target), shownValue(study, verdict)];
  const now =
    target.parameter === 'servers' && system.unlimitedServers ? 'no limit' : amountOf(study, current);
  const effect =
    target.parameter === 'load'
      ? 'Scales the traffic of every service.'
      : `The ${isCell(system) ? 'cell' : 'system'} now has ${now}.`;
  return (
    <div className="row">
      <button
        className="primary"
        aria-disabled={current === value}
        onClick={() => editStudy((before) => withParameter(before, target, value))}
      >
        Apply
      </button>
      <span className="note">{current === value ? 'Applied.' : effect}</span>
    </div>
  );
}

export function Answer({ verdict, ...rest }: Omit<AtAnswer, 'verdict'> & { verdict: Verdict }): ReactElement {
  const { study } = rest;
  const [before, answer, after] = sentenceOf(study, verdict);
  const cell = isCell(study.system);
  const found = verdict.value === null ? undefined : { ...rest, verdict };
  return (
    <>
      <div>
        <p className="sentence">
          {before}
          {answer && <strong>{answer}</strong>}
          {after}
        </p>
        <span className={`tag ${verdict.standing}`}>{STANDINGS[verdict.standing]}</span>
      </div>
      {verdict.undecided && (
        <div className="callout warning">
          <Reason {...verdict.undecided} />
        </div>
      )}
      {verdict.value === null && <NoAnswer study={study} verdict={verdict} />}
      {found && <Uncertainty {...found} />}
      {cell && (
        <p className="note">
          This holds for the cell as modelled: downlink only, sessions of a fixed bitrate, and interference
          only as a margin. A real network may differ.
        </p>
      )}
      {cell && <Coverage />}
      {found && verdict.standing !== 'provisional' && (
        <>
          <CarrierAdvice choice={found.verdict.carrier} />
          <Binding {...found} />
          <Apply {...found} />
          <AchievedLosses {...found} />
          <AnswerNotes {...found} />
        </>
      )}
    </>
  );
}
