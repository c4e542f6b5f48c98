import type { ReactElement } from 'react';
import { type Dimensioning, type Found, type Goal, limitOf, LIMITS } from '../../model/dimensioning/goal.ts';
import { smallestCarrier } from '../../radio/carriers.ts';
import type { Cell } from '../../radio/cell.ts';
import { withSystem } from '../../scenario/edits.ts';
import { edit, useScenario } from '../../state/store.ts';
import { LOSS_LABELS } from '../explore/series.ts';
import { formatCount, formatPercent, formatShort } from '../format.ts';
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

/** The demand holds for one subcarrier spacing, so a cell in use narrows the choice to its own. */
function carrierAdvice({ value, largerValuesThatFail }: Found, cell: Cell | undefined): string {
  const carrier = smallestCarrier(value, cell);
  const among = cell ? ` in ${cell.range} at ${cell.subcarrierSpacing / 1000} kHz` : '';
  if (!carrier) return `No single standard carrier${among} has that many PRBs.`;
  const kind = cell ? '' : ` at ${carrier.subcarrierSpacing / 1000} kHz in ${carrier.range}`;
  const caveat = largerValuesThatFail.includes(carrier.prbs) ? ' But that very capacity fails the goal.' : '';
  return `The smallest standard carrier${among} with that many is ${carrier.bandwidth} MHz${kind} (${carrier.prbs} PRBs).${caveat}`;
}

export function Answer({ goal, answer }: { goal: Goal; answer: Dimensioning }): ReactElement {
  const cell = useScenario((scenario) => (scenario.cellInUse ? scenario.cell : undefined));
  const current = useScenario((scenario) => scenario.system[goal.vary]);
  if (answer.value === null) {
    return (
      <>
        <p className="sentence">No value meets this goal.</p>
        <p>{answer.reason}</p>
      </>
    );
  }
  const { metrics, binding, largerValuesThatFail, exhaustive } = answer;
  const value = goal.vary === 'arrivalRate' ? roundedDown(answer.value) : answer.value;
  return (
    <>
      <Sentence goal={goal} value={value} />
      {goal.vary === 'capacity' && <p>{carrierAdvice(answer, cell)}</p>}
      <dl className="achieved">
        {LIMITS.map((limit) => (
          <div key={limit}>
            <dt>{LOSS_LABELS[limit]}</dt>
            <dd>
              <b>{formatPercent(metrics[limit])}</b> against {formatShort(100 * limitOf(goal, limit))}%
              {binding.includes(limit) && <span className="tag">this limit binds</span>}
            </dd>
          </div>
        ))}
      </dl>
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
