import { mixSimulator } from '../model/simulation/mix-simulator.ts';
import { checkMix, type Mix } from '../model/system/mix.ts';
import type { SimulationJobs } from './system-jobs.ts';

export const MIX_SIMULATION: SimulationJobs<Mix> = {
  startsRough: () => false,
  *prepare(mix) {
    yield;
    checkMix(mix);
    return { simulator: mixSimulator(mix) };
  },
};
