import type { MixAnalysis } from '../../model/analyse.ts';
import { withTailsKept } from '../../model/system/mix.ts';
import { setParameter } from '../../model/system/parameters.ts';
import type { PlanQuestion } from '../../scenario/plan.ts';
import { useJob } from '../../state/results.ts';

/** The chain at the final answer, which the simulation may have moved away from the chain's own. */
export function useAtAnswer(
  { mix, goal }: PlanQuestion,
  value: number | null | undefined,
): { analysis?: MixAnalysis; busy: boolean } {
  const found = value
    ? setParameter(goal.vary === 'capacity' ? withTailsKept(mix) : mix, { parameter: goal.vary }, value)
    : undefined;
  const result = useJob(found && { kind: 'point', mix: found });
  return { analysis: result?.output?.exact, busy: result?.status === 'running' };
}
