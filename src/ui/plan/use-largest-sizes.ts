import type { Distributions } from '../../model/analyse.ts';
import { withTailsKept } from '../../model/system/mix.ts';
import { setParameter } from '../../model/system/parameters.ts';
import type { PlanQuestion } from '../../scenario/plan.ts';
import { useJob } from '../../state/results.ts';

/** Sizes rarer than this are left out of account when the largest is named. */
const RAREST_SIZE = 1e-4;

type Size = Distributions['blockingBySize'][number];

/** By the chain at the answer: how each service's largest demand fares, if it has several sizes. */
export function useLargestSizes(
  { mix, goal }: PlanQuestion,
  value: number | null | undefined,
): { sizes: (Size | undefined)[]; busy: boolean } {
  const found = value
    ? setParameter(goal.vary === 'capacity' ? withTailsKept(mix) : mix, { parameter: goal.vary }, value)
    : undefined;
  const result = useJob(found && { kind: 'point', mix: found });
  const sizes = result?.output?.exact?.distributions.blockingBySize.map((all, k) => {
    const isTail = (units: number): boolean =>
      units > found!.capacity && mix.services[k].demand.kind === 'geometric';
    return all.length > 1
      ? all.findLast(({ units, probability }) => probability >= RAREST_SIZE && !isTail(units))
      : undefined;
  });
  return { sizes: sizes ?? [], busy: result?.status === 'running' };
}
