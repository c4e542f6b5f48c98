/** What the page can ask of a worker, and what comes back. Everything here is plain data. */
import type { MixAnalysis } from '../model/analyse.ts';
import type { Confirmation, ConfirmProgress } from '../model/dimensioning/confirm/confirmation.ts';
import type { Losses } from '../model/dimensioning/confirm/assessment.ts';
import type { MixDimensioning, MixGoal, Trial } from '../model/dimensioning/goal.ts';
import type { StreamRequest, StreamState } from '../model/simulation/stream.ts';
import type { SimulatedPoint, SimulationPlan, SimulationProgress } from '../model/simulation/to-precision.ts';
import type { Method } from '../model/system/methods.ts';
import type { ByService, MixMetrics } from '../model/system/metrics.ts';
import type { Mix } from '../model/system/mix.ts';
import type { CellMix } from '../radio/build-cell.ts';
import type { CellDimensioning, CellGoal } from '../radio/traffic/dimension-cell.ts';
import type { CellPortrait } from '../radio/traffic/survey.ts';
import type { LogLists } from '../scenario/formats/log-lists.ts';
import { type Target, withValue } from '../scenario/parameters.ts';
import { type CellSystem, solvable, type Solvable } from '../scenario/systems.ts';

export interface Along {
  system: Solvable;
  target: Target;
  values: number[];
}

/** The chain of a cell is the paper's model of it. */
export type Job = (
  | ({ kind: 'curve'; methods: Method[] } & Along)
  | { kind: 'point'; system: Solvable }
  | ({
      kind: 'simulation';
      /** Whether it stays on its worker. Otherwise all workers share its streams, and it can be resumed. */
      alone?: boolean;
      resume?: SimulatedCurve;
    } & Along &
      SimulationPlan)
  | ({ kind: 'dimension'; mix: Mix; estimateOnly: boolean } & MixGoal)
  | { kind: 'confirm'; system: Solvable; goal: Omit<CellGoal, 'seed' | 'capacity'>; seed: number }
  | { kind: 'portrait'; system: CellSystem }
  | { kind: 'paperModel'; system: CellSystem }
  | { kind: 'stream'; request: StreamRequest }
) & {
  /** On its way to a worker, a cell's log travels here: as objects, a long one would hold up the page. */
  packedLog?: LogLists<ArrayLike<number>>;
};

/** A result is missing from a point where there is none, and `failure` says why. A cell's units are PRBs. */
export interface CurvePoint extends Partial<Record<Method, MixMetrics>> {
  simulated?: SimulatedPoint;
  /** Of a cell that is simulated. */
  outOfCoverage?: number;
  slowed?: ByService<number>;
  /** Then it has no sessions, and so no losses. */
  coversNobody?: boolean;
  failure?: string;
}

export interface SimulatedCurve {
  points: CurvePoint[];
  /** From 0 to 1. */
  done: number;
  /** Whether it rests on a first few of a network's users, whose error its intervals leave out. */
  rough?: boolean;
  /** What it takes to go on. */
  progress?: SimulationProgress;
}

/** The approximations are there only for the paper's system. */
export interface PointResult extends CurvePoint {
  analysis?: Omit<MixAnalysis, 'metrics'>;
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
  simulation: SimulatedCurve;
  dimension: SearchResult;
  confirm: ConfirmResult;
  portrait: CellPortrait;
  paperModel: CellMix;
  stream: StreamState;
}

export type Output<J extends Job = Job> = Outputs[J['kind']];
export type JobOf<Kind extends Job['kind']> = Extract<Job, { kind: Kind }>;

/** The swept parameter is blanked, so that moving along a curve does not make it a different job. */
export function along(system: Solvable, { parameter, service }: Target, values: number[]): Along {
  const target = { parameter, service };
  return { system: withValue(solvable(system), target, 1), target, values };
}

export function curveJob(
  system: Solvable,
  target: Target,
  values: number[],
  methods: Method[],
): JobOf<'curve'> {
  return { kind: 'curve', ...along(system, target, values), methods };
}

export function portraitJob(system: CellSystem): JobOf<'portrait'> {
  return { kind: 'portrait', system: solvable(system) };
}

/** Whether a job should start at once, sharing a worker, instead of waiting for a free one. */
export function isUrgent(job: Job): boolean {
  return job.kind === 'curve' ? !job.methods.includes('exact') : job.kind !== 'stream';
}
