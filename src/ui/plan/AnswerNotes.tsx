import type { ReactElement } from 'react';
import type { MixAnalysis } from '../../model/analyse.ts';
import { serviceName } from '../../scenario/describe.ts';
import { useScenario } from '../../state/store.ts';
import { formatCounted, formatPercent } from '../format.ts';
import type { PlanState } from './use-plan.ts';
import type { Answered } from './verdict.ts';
import { listRuns } from './wording.ts';

/** Sizes rarer than this are left out of account: as the largest demand, and as a tail that never fits. */
const RARE = 1e-4;

interface Props {
  plan: PlanState;
  verdict: Answered;
  atAnswer?: MixAnalysis;
}

/** What else the chain has to say about the answer. */
export function AnswerNotes({ plan: { search, question }, verdict, atAnswer }: Props): ReactElement {
  const { value, standing } = verdict;
  const { vary } = question.goal;
  const services = useScenario((scenario) => scenario.mix.services);
  const chain = search.output?.answer;
  const found = standing !== 'confirmed' && chain?.value !== null ? chain : undefined;

  const tails = services.map(({ demand }) =>
    vary === 'capacity' && demand.kind === 'geometric' ? (1 - demand.p) ** value : 0,
  );
  const fates = (atAnswer?.distributions.blockingBySize ?? []).flatMap((sizes, k) => {
    const largest = sizes.findLast(
      ({ units, probability }) => probability >= RARE && !(tails[k] && units > value),
    );
    if (!largest || sizes.length === 1) return [];
    const whose = services.length > 1 ? ` of ${serviceName(services, k)}` : '';
    const blocking = formatPercent(largest.blocking, standing === 'exact' ? 3 : 2);
    return `sessions${whose} that need ${formatCounted(largest.units, 'PRB')} see ${blocking} blocking`;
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
      {found && found.largerValuesThatFail.length > 0 && (
        <div className="callout warning">
          <p>More is not always better: the goal fails again at {listRuns(found.largerValuesThatFail)}.</p>
        </div>
      )}
      {standing === 'exact' && !found!.exhaustive && vary !== 'load' && (
        <p className="note">This system is too large to try every smaller value. Those tried all fail.</p>
      )}
    </>
  );
}
