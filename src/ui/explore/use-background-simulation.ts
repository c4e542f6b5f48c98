import { keyOf } from '../../compute/job-key.ts';
import type { MixEstimates } from '../../model/simulation/mix-simulator.ts';
import { isExact } from '../../scenario/scenario.ts';
import { useJob } from '../../state/results.ts';
import { backgroundJob } from '../../state/simulation.ts';
import { useScenario } from '../../state/store.ts';
import { useRested } from '../../state/use-rested.ts';

/** How long the inputs must rest before a simulation starts, so that none is ever in the way of a drag. */
const REST_MS = 400;

/** A quick simulation of the current point, where the chain only estimates it. */
export function useBackgroundSimulation(): { estimates?: MixEstimates; running: boolean } {
  const mix = useScenario((scenario) => scenario.mix);
  const seed = useScenario((scenario) => scenario.simulation.seed);
  const job = isExact(mix) ? undefined : backgroundJob(mix, seed);
  const rested = useRested(job && keyOf(job), REST_MS);
  const result = useJob(rested ? job : undefined);
  return {
    estimates: result?.output?.points[0].estimates,
    running: !!job && (!result || result.status === 'running'),
  };
}
