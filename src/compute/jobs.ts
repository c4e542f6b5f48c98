/** What the page can ask of a worker, and what comes back. Everything here is plain data. */
import type { MixAnalysis } from '../model/analyse.ts';
import type { Confirmation, ConfirmProgress } from '../model/dimensioning/confirm/confirm.ts';
import type { Losses } from '../model/dimensioning/confirm/verdict.ts';
import type { MixDimensioning, MixGoal, Trial } from '../model/dimensioning/goal.ts';
import type { StreamRequest, StreamState } from '../model/simulation/stream.ts';
import type { SimulationPlan, SimulationProgress } from '../model/simulation/to-precision.ts';
import type { Approximation, Method } from '../model/system/methods.ts';
import type { Metrics, MixMetrics } from '../model/system/metrics.ts';
import type { Mix } from '../model/system/mix.ts';
import { setParameter, type Target } from '../model/system/parameters.ts';
import type { CellDimensioning } from '../radio/traffic/dimension-cell.ts';
import type { PlanQuestion } from '../scenario/plan.ts';
import { solvable } from '../scenario/scenario.ts';

export interface Along {
  mix: Mix;
  target: Target;
  values: number[];
}

export type Job =
  | ({ kind: 'curve'; methods: Method[] } & Along)
  | { kind: 'point'; mix: Mix }
  | ({ kind: 'simulation'; resume?: SimulationProgress; alone?: boolean } & Along &
      Omit<SimulationPlan, 'mixes'>)
  | ({ kind: 'dimension'; mix: Mix; estimateOnly: boolean } & MixGoal)
  | ({ kind: 'confirm'; seed: number } & Omit<PlanQuestion, 'confirm'>)
  | { kind: 'stream'; request: StreamRequest };

/** A method is missing from a point where it gave no result, and `failure` says why. */
export type CurvePoint = Partial<Record<Method, MixMetrics>> & { failure?: string };

/** The approximations are there only for the paper's system. */
export interface PointResult extends Partial<Record<Approximation, Metrics>> {
  exact?: MixAnalysis;
  failure?: string;
}

export interface SearchResult {
  trials: Trial[];
  answer?: MixDimensioning;
}

export interface ConfirmResult extends ConfirmProgress<Losses> {
  answer?: CellDimensioning | Confirmation;
}

/** A job's result. While it runs, its progress has the same form, with less in it. */
interface Outputs {
  curve: CurvePoint[];
  point: PointResult;
  simulation: SimulationProgress;
  dimension: SearchResult;
  confirm: ConfirmResult;
  stream: StreamState;
}

export type Output<J extends Job = Job> = Outputs[J['kind']];
export type JobOf<Kind extends Job['kind']> = Extract<Job, { kind: Kind }>;

/** The swept parameter is blanked, so that moving along a curve does not make it a different job. */
export function along(mix: Mix, { parameter, service }: Target, values: number[]): Along {
  const target = { parameter, service };
  return { mix: setParameter(solvable(mix), target, 1), target, values };
}

export function curveJob(mix: Mix, target: Target, values: number[], methods: Method[]): JobOf<'curve'> {
  return { kind: 'curve', ...along(mix, target, values), methods };
}

/** Whether a job should start at once, sharing a worker, instead of waiting for a free one. */
export function isUrgent(job: Job): boolean {
  return job.kind === 'curve' ? !job.methods.includes('exact') : job.kind !== 'stream';
}
