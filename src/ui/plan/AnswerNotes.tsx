import type { ReactElement } from 'react';
import { serviceName } from '../../scenario/describe.ts';
import { useScenario } from '../../state/store.ts';
import { formatCounted, formatPercent } from '../format.ts';
import { useLargestSizes } from './use-largest-sizes.ts';
import type { PlanState } from './use-plan.ts';
import type { Verdict } from './verdict.ts';
import { listRuns } from './wording.ts';

/** What else the chain has to say about its own answer. */
export function AnswerNotes({
  plan: { search, question },
  verdict: { value, standing },
}: {
  plan: PlanState;
  verdict: Verdict;
}): ReactElement | null {
  const services = useScenario((scenario) => scenario.mix.services);
  const answer = search.output?.answer;
  const { sizes: largest } = useLargestSizes(question, value);
  if (!answer || answer.value === null) return null;
  const { vary } = question.goal;
  const whose = (k: number): string => (services.length > 1 ? ` of ${serviceName(services, k)}` : '');
  const fates = largest.flatMap((size, k) =>
    size
      ? `sessions${whose(k)} that need ${formatCounted(size.units, 'PRB')} see ${formatPercent(size.blocking, standing === 'exact' ? 3 : 2)} blocking`
      : [],
  );
  const tail = Math.max(
    ...services.map(({ demand }) =>
      vary === 'capacity' && demand.kind === 'geometric' ? (1 - demand.p) ** answer.value : 0,
    ),
  );

  return (
    <>
      {fates.length > 0 && (
        <p className="note">
          The largest demands fare worst
          {standing === 'exact' ? '' : ', by the estimate'}: {fates.join('; ')}.
        </p>
      )}
      {tail > NOTABLE_TAIL && (
        <p className="note">
          {formatPercent(tail, 2)} of a geometric demand lies above this capacity, and counts here as never
          fitting. Explore cuts that tail off, and so shows lower losses.
        </p>
      )}
      {standing !== 'confirmed' && answer.largerValuesThatFail.length > 0 && (
        <div className="callout warning">
          <p>More is not always better: the goal fails again at {listRuns(answer.largerValuesThatFail)}.</p>
        </div>
      )}
      {standing === 'exact' && !answer.exhaustive && vary !== 'load' && (
        <p className="note">This system is too large to try every smaller value. Those tried all fail.</p>
      )}
    </>
  );
}

const NOTABLE_TAIL = 1e-4;
