import type { ReactElement } from 'react';
import { type Dimensioning, type Goal, limitOf, LOSSES } from '../../model/dimensioning/goal.ts';
import { withSystem } from '../../scenario/edits.ts';
import { PARAMETERS } from '../../scenario/labels.ts';
import { edit, useScenario } from '../../state/store.ts';
import { formatCount, formatNumber, formatPercent, formatShort } from '../format.ts';
import { LOSS_LABELS } from '../results/series.ts';
import { CarrierAdvice } from './CarrierAdvice.tsx';
import type { CarrierCheck } from './use-carrier-check.ts';
import { listRuns, roundedDown } from './wording.ts';

function Sentence({ goal, value }: { goal: Goal; value: number }): ReactElement {
  const plural = value === 1 ? '' : 's';
  if (goal.vary === 'arrivalRate') {
    return (
      <p className="sentence">
        The system can take up to <strong>{formatShort(value)} arrivals</strong> per time unit.
      </p>
    );
  }
  const amount = goal.vary === 'capacity' ? `resource unit${plural} (PRB${plural})` : `server${plural}`;
  return (
    <p className="sentence">
      You need{' '}
      <strong>
        {formatCount(value)} {amount}
      </strong>
      .
    </p>
  );
}

export function Answer({
  goal,
  answer,
  check,
}: {
  goal: Goal;
  answer: Dimensioning;
  check: CarrierCheck;
}): ReactElement {
  const demand = useScenario((scenario) => scenario.system.demand);
  const current = useScenario((scenario) => scenario.system[goal.vary]);
  if (answer.value === null) {
    return (
      <>
        <p className="sentence">No value meets this goal.</p>
        <p>{answer.reason}</p>
      </>
    );
  }
  if (answer.value === PARAMETERS.arrivalRate.max)
    return <p className="sentence">Even the highest arrival rate keeps within these limits.</p>;
  const cutOff = goal.vary === 'capacity' && demand.kind === 'geometric' ? (1 - demand.p) ** answer.value : 0;
  const { metrics, binding, largerValuesThatFail, exhaustive } = answer;
  const value = goal.vary === 'arrivalRate' ? roundedDown(answer.value) : answer.value;
  return (
    <>
      <Sentence goal={goal} value={value} />

      <dl className="achieved">
        {LOSSES.map((limit) => (
          <div key={limit}>
            <dt>{LOSS_LABELS[limit]}</dt>
            <dd>
              <b>{formatNumber(100 * metrics[limit], 3)}%</b> against{' '}
              {formatShort(100 * limitOf(goal, limit))}%
              {binding.includes(limit) && <span className="tag">this limit binds</span>}
            </dd>
          </div>
        ))}
      </dl>
      {goal.vary === 'capacity' && <CarrierAdvice answer={answer} check={check} />}
      {cutOff > 0.01 && (
        <p className="note">
          A geometric demand ends at the capacity. At this one, that cuts off its largest{' '}
          {formatPercent(cutOff, 2)}.
        </p>
      )}
      {largerValuesThatFail.length > 0 && (
        <div className="callout warning">
          <p>More is not always better: the goal fails again at {listRuns(largerValuesThatFail)}.</p>
        </div>
      )}
      {!exhaustive && goal.vary !== 'arrivalRate' && (
        <p className="note">This system is too large to try every smaller value. Those tried all fail.</p>
      )}
      <div className="row">
        <button
          className="primary"
          aria-disabled={current === value}
          onClick={() => edit((scenario) => withSystem(scenario, { [goal.vary]: value }))}
        >
          Apply
        </button>
        <span className="note">
          {current === value ? 'Applied.' : `The system now has ${formatShort(current)}.`}
        </span>
      </div>
    </>
  );
}
