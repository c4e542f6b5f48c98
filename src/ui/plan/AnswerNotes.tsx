import type { ReactElement } from 'react';
import { serviceName } from '../../scenario/describe.ts';
import { isCell } from '../../scenario/systems.ts';
import { formatCounted, formatPercent } from '../format.ts';
import type { AtAnswer } from './Losses.tsx';
import { listRuns } from './wording.ts';

/** Sizes rarer than this are left out of account: as the largest demand, and as a tail that never fits. */
const RARE = 1e-4;

/** What else the chain has to say about the answer. */
export function AnswerNotes({ study: { system, goal }, verdict, solved }: AtAnswer): ReactElement {
  const { value, standing, largerValuesThatFail = [], exhaustive } = verdict;
  const { services } = system;
  const cell = isCell(system);

  const tails = services.map((service) =>
    goal.parameter === 'capacity' && 'demand' in service && service.demand.kind === 'geometric'
      ? (1 - service.demand.p) ** value
      : 0,
  );
  const fates = (solved?.analysis?.distributions.blockingBySize ?? []).flatMap((sizes, k) => {
    const largest = sizes.findLast(
      ({ units, probability }) => probability >= RARE && !(tails[k] && units > value),
    );
    if (!largest || sizes.length === 1) return [];
    const whose = services.length > 1 ? ` of ${serviceName(services, k)}` : '';
    const blocking = formatPercent(largest.blocking, standing === 'exact' ? 3 : 2);
    return `${cell ? 'sessions' : 'customers'}${whose} that need ${formatCounted(largest.units, cell ? 'PRB' : 'unit')} see ${blocking} blocking`;
  });
  const tail = Math.max(...tails);

  return (
    <>
      {fates.length > 0 && (
        <p className="note">
          The largest demands fare worst
          {standing === 'exact' ? '' : ', by the estimate'}: {fates.join('; ')}.
        </p>
      )}
      {tail > RARE && (
        <p className="note">
          {formatPercent(tail, 2)} of a geometric demand lies above this capacity, and counts here as never
          fitting. Explore cuts that tail off, and so shows lower losses.
        </p>
      )}
      {largerValuesThatFail.length > 0 && (
        <div className="callout warning">
          <p>More is not always better: the goal fails again at {listRuns(largerValuesThatFail)}.</p>
        </div>
      )}
      {standing === 'exact' &&
        !exhaustive &&
        (goal.parameter === 'capacity' || goal.parameter === 'servers') && (
          <p className="note">This system is too large to try every smaller value. Those tried all fail.</p>
        )}
    </>
  );
}
