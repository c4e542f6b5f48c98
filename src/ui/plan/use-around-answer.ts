import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { curveJob } from '../../compute/jobs.ts';
import type { SimulatedTrial } from '../../model/dimensioning/confirm/trials.ts';
import type { Found, Limit } from '../../model/dimensioning/goal.ts';
import type { MixMetrics } from '../../model/system/metrics.ts';
import { withTailsKept } from '../../model/system/mix.ts';
import type { MixParameter, Target } from '../../model/system/parameters.ts';
import { PARAMETERS } from '../../scenario/labels.ts';
import { plannedTarget } from '../../scenario/plan.ts';
import type { ScenarioMix } from '../../scenario/scenario.ts';
import { allowed, sweepValues } from '../../scenario/sweep.ts';
import { useJob } from '../../state/results.ts';
import { useScenario } from '../../state/store.ts';
import { useLast } from '../../state/use-last.ts';
import type { PlanState } from './use-plan.ts';
import { verdictOf } from './verdict.ts';

/** What the chart beside the answer shows. */
export interface Search {
  mix: ScenarioMix;
  target: Target;
  limits: Limit[];
  estimate: boolean;
  /** Undefined if the search was stopped, and null if it found none. */
  answer?: number | null;
  points: { value: number; metrics?: MixMetrics }[];
  /** The points are the search's own trials, which are solved only as far as their verdict needs. */
  rough?: boolean;
  simulated: SimulatedTrial[];
}

/** The values to draw once the answer is known: enough to show it, and any failures above it. */
function valuesNear(
  parameter: MixParameter,
  { value, largerValuesThatFail }: Found<unknown, unknown>,
): number[] {
  const reach = PARAMETERS[parameter].integer
    ? Math.max(8, Math.min(0.25 * value, 4 * Math.sqrt(value)))
    : 0.4 * value;
  const to = Math.max(value + reach, (largerValuesThatFail.at(-1) ?? 0) + 2);
  const sweep = {
    parameter,
    from: allowed(parameter, value - reach),
    to: allowed(parameter, to),
    points: 31,
    log: false,
  };
  return [...new Set([...sweepValues(sweep), value, ...largerValuesThatFail])].sort((a, b) => a - b);
}

export function useAroundAnswer(plan: PlanState): { shown?: Search; stale: boolean; busy: boolean } {
  const { question, search, confirmation } = plan;
  const mix = useScenario((scenario) => scenario.mix);
  const target = useScenario(useShallow(plannedTarget));
  const { trials, answer } = search.output ?? {};
  const values = useMemo(
    () => (answer?.value ? valuesNear(target.parameter, answer) : undefined),
    [target, answer],
  );
  const curve = useJob(
    values &&
      curveJob(target.parameter === 'capacity' ? withTailsKept(question.mix) : question.mix, target, values, [
        'exact',
      ]),
  );
  const final = verdictOf(plan)?.value;
  const simulated = confirmation?.output?.trials;

  const fresh = useMemo((): Search | undefined => {
    if (!trials) return undefined;
    const shared = {
      mix,
      target,
      limits: question.goal.limits,
      estimate: question.confirm,
      answer: final,
      simulated: simulated ?? [],
    };
    if (values && curve?.status === 'done')
      return { ...shared, points: values.map((value, i) => ({ value, metrics: curve.output![i].exact })) };
    return { ...shared, points: trials.toSorted((a, b) => a.value - b.value), rough: true };
  }, [mix, target, question, trials, final, simulated, values, curve]);
  const last = useLast(fresh);
  const shown = search.status === 'running' ? last : fresh;
  return {
    shown: shown && shown.points.length > 1 ? shown : undefined,
    stale: !fresh,
    busy: curve?.status === 'running',
  };
}
