import type { MixEstimates } from '../../model/simulation/mix-simulator.ts';
import type { Mix } from '../../model/system/mix.ts';
import { isExact } from '../../scenario/scenario.ts';
import { backgroundJob } from '../../state/simulation.ts';
import { useScenario } from '../../state/store.ts';
import { useRestedJob } from '../../state/use-rested-job.ts';

export interface BackgroundSimulation {
  estimates?: MixEstimates;
  running: boolean;
}

/** A quick simulation of a mix that the chain only estimates. It runs while the workers are otherwise `idle`. */
export function useBackgroundSimulation(mix: Mix, idle: boolean): BackgroundSimulation {
  const seed = useScenario((scenario) => scenario.simulation.seed);
  const job = isExact(mix) ? undefined : backgroundJob(mix, seed);
  const result = useRestedJob(job, idle);
  return {
    estimates: result?.output?.points[0].estimates,
    running: !!job && (!result || result.status === 'running'),
  };
}
