import { reporting } from '../model/dimensioning/confirm/reporting.ts';
import type { Advance } from '../model/simulation/stream.ts';
import {
  type SimulatedPoint,
  simulateToPrecision,
  type SimulationProgress,
} from '../model/simulation/to-precision.ts';
import type { Task } from '../model/task.ts';
import type { JobOf, SimulatedCurve } from './jobs.ts';
import { eachAlong } from './points.ts';
import type { SimulationJobs } from './system-jobs.ts';

/** As many as the first round of the run that follows, so that the intervals do not widen again. */
const ROUGH_EVENTS = 62_500;

function* curve(
  job: JobOf<'simulation'>,
  { prepare }: SimulationJobs,
  rough: boolean,
  advance: Advance,
): Task<SimulatedCurve, SimulatedCurve> {
  const made = yield* eachAlong(job, (system) => prepare(system, rough));
  const prepared = made.map((one) => (typeof one === 'string' ? { failure: one } : one));
  const simulators = prepared.flatMap(({ simulator }) => simulator ?? []);
  // A rough run ends, but its points go on.
  const pointOf = ({ points }: SimulationProgress, index: number): SimulatedPoint =>
    rough ? { ...points[index], finished: false } : points[index];
  const curveOf = (progress: SimulationProgress): SimulatedCurve => ({
    points: prepared.map(({ simulator, ...known }) =>
      simulator ? { ...known, simulated: pointOf(progress, simulators.indexOf(simulator)) } : known,
    ),
    done: rough ? 0 : simulators.length > 0 ? progress.done : 1,
    rough,
    progress: job.alone ? undefined : progress,
  });
  const run = simulateToPrecision(simulators, rough ? { ...job, maxEvents: ROUGH_EVENTS } : job, {
    resume: job.resume?.progress,
    advance: job.alone ? undefined : advance,
  });
  return curveOf(yield* reporting(run, curveOf));
}

/** Simulates a mix or a cell at each value of a job. */
export function* simulationTask(
  job: JobOf<'simulation'>,
  jobs: SimulationJobs,
  advance: Advance,
): Task<SimulatedCurve, SimulatedCurve> {
  if (job.alone && jobs.startsRough(job.system)) yield yield* curve(job, jobs, true, advance);
  return yield* curve(job, jobs, false, advance);
}
