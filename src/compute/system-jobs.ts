/** What the jobs need of each system. It loads when it is first asked for, so the paper's figures need none of it. */
import type { Simulator } from '../model/simulation/stream.ts';
import type { AnyEstimates } from '../model/simulation/to-precision.ts';
import { type Approximation, APPROXIMATIONS } from '../model/system/methods.ts';
import type { Mix } from '../model/system/mix.ts';
import type { Task } from '../model/task.ts';
import type { Kind, Solvable } from '../scenario/systems.ts';
import type { CurvePoint } from './jobs.ts';

export interface ChainJobs<S extends Solvable = Solvable> {
  /** The mix that the chain solves. A cell's may count in units that are finer than a PRB. */
  mixOf(system: S): Task<Mix & { unitsPerPrb?: number }>;
  /** Those that are set beside the chain, where the mix allows them. */
  approximations: readonly Approximation[];
}

/** What is known of a point without a simulation, and its simulator if it has any customers. */
export interface Prepared extends CurvePoint {
  simulator?: Simulator<AnyEstimates>;
}

export interface SimulationJobs<S extends Solvable = Solvable> {
  /** Whether a rough preparation is so much quicker that it should give a first picture. */
  startsRough(system: S): boolean;
  prepare(system: S, rough: boolean): Task<Prepared>;
}

const MIX_CHAIN: ChainJobs<Mix> = {
  *mixOf(mix) {
    yield;
    return mix;
  },
  approximations: APPROXIMATIONS,
};

export const SYSTEM_JOBS: Record<
  Kind,
  { chain(): Promise<ChainJobs>; simulation(): Promise<SimulationJobs> }
> = {
  model: {
    chain: async () => MIX_CHAIN,
    simulation: async () => (await import('./mix-jobs.ts')).MIX_SIMULATION,
  },
  cell: {
    chain: async () => (await import('./cell-jobs.ts')).CELL_CHAIN,
    simulation: async () => (await import('./cell-jobs.ts')).CELL_SIMULATION,
  },
};
