/** What the page can ask of a worker, and what comes back. Everything here is plain data. */
import type { DemandReading } from '../import/types.ts';
import type { Analysis } from '../model/analyse.ts';
import type { Dimensioning, Goal, Trial } from '../model/dimensioning/goal.ts';
import type { Estimates } from '../model/simulation/estimates.ts';
import type { Approximation, Method } from '../model/system/methods.ts';
import type { Metrics } from '../model/system/metrics.ts';
import type { Parameter } from '../model/system/parameters.ts';
import type { System } from '../model/system/system.ts';

interface Along {
  system: System;
  parameter: Parameter;
  values: number[];
}

export type Job =
  | ({ kind: 'curve'; methods: Method[] } & Along)
  | { kind: 'point'; system: System }
  | ({ kind: 'simulation'; seed: number; precision: number } & Along)
  | { kind: 'dimension'; system: System; goal: Goal }
  | { kind: 'readDemand'; bytes: Uint8Array };

/** A method is missing from a point where it gave no result, and `failure` says why. */
export type CurvePoint = Partial<Record<Method, Metrics>> & { failure?: string };

export interface PointResult extends Record<Approximation, Metrics> {
  exact?: Analysis;
  failure?: string;
}

export interface SimulatedPoint {
  seed: number;
  events: number;
  estimates: Estimates;
  /** Whether it has reached the precision. */
  precise: boolean;
}

/** A job's result. While it runs, its progress has the same form, with less in it. */
interface Outputs {
  curve: CurvePoint[];
  point: PointResult;
  simulation: SimulatedPoint[];
  dimension: { trials: Trial[]; answer?: Dimensioning };
  readDemand: DemandReading;
}

export type Output<J extends Job = Job> = Outputs[J['kind']];
export type JobOf<Kind extends Job['kind']> = Extract<Job, { kind: Kind }>;

/** The swept parameter is blanked, so that moving along a curve does not make it a different job. */
export function curveJob(
  system: System,
  parameter: Parameter,
  values: number[],
  methods: Method[],
): JobOf<'curve'> {
  return { kind: 'curve', system: { ...system, [parameter]: 1 }, parameter, values, methods };
}

/** Whether a job should start at once, sharing a worker, instead of waiting for a free one. */
export function isUrgent(job: Job): boolean {
  return job.kind !== 'curve' || !job.methods.includes('exact');
}
