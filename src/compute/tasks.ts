import { analysis } from '../model/analyse.ts';
import { RelsError } from '../model/error.ts';
import { type Advance, advanceStream } from '../model/simulation/stream.ts';
import { simulateToPrecision } from '../model/simulation/to-precision.ts';
import { MixSolver } from '../model/mix-solver.ts';
import { APPROXIMATIONS } from '../model/system/methods.ts';
import { checkMix, type Mix } from '../model/system/mix.ts';
import { setParameter } from '../model/system/parameters.ts';
import { isSystem } from '../model/system/system.ts';
import type { Task } from '../model/task.ts';
import type { Along, CurvePoint, Job, JobOf, Output, PointResult } from './jobs.ts';
import { searchTask } from './search-task.ts';

type TaskOf<Kind extends Job['kind']> = Task<Output<JobOf<Kind>>, Output<JobOf<Kind>>>;

/** `advance` hands the streams of a simulation to all the workers. */
export async function taskFor(job: Job, advance: Advance): Promise<Task<Output, Output>> {
  switch (job.kind) {
    case 'curve':
      return MixSolver.lend((solver) => curve(job, solver));
    case 'point':
      return MixSolver.lend((solver) => point(job, solver));
    case 'simulation':
      return simulateToPrecision(
        { ...job, mixes: mixesAlong(job) },
        { resume: job.resume, advance: job.alone ? undefined : advance },
      );
    case 'dimension':
      return MixSolver.lend((solver) => searchTask(job, solver));
    case 'confirm':
      return (await import('./confirm-task.ts')).confirmTask(job, advance);
    case 'stream':
      return advanceStream(job.request);
  }
}

function mixesAlong({ mix, target, values }: Along): Mix[] {
  const mixes = values.map((value) => setParameter(mix, target, value));
  mixes.forEach(checkMix);
  return mixes;
}

/** The message of an error that leaves the other points and methods standing. */
function failureOf(error: unknown): string {
  if (error instanceof RelsError) return error.message;
  throw error;
}

function* curve(job: JobOf<'curve'>, solver: MixSolver): TaskOf<'curve'> {
  const mixes = mixesAlong(job);
  const points: CurvePoint[] = [];
  for (let index = 0; index < mixes.length; index++) {
    const result: CurvePoint = {};
    for (const method of job.methods) {
      try {
        result[method] = yield* solver.metrics(mixes, index, method);
      } catch (error) {
        result.failure = failureOf(error);
      }
    }
    points.push(result);
    yield points;
  }
  return points;
}

function* point({ mix }: JobOf<'point'>, solver: MixSolver): TaskOf<'point'> {
  checkMix(mix);
  const result: PointResult = {};
  if (isSystem(mix)) {
    for (const method of APPROXIMATIONS) result[method] = (yield* solver.metrics([mix], 0, method)).overall;
    yield result;
  }
  try {
    return { ...result, exact: yield* analysis(mix, solver) };
  } catch (error) {
    return { ...result, failure: failureOf(error) };
  }
}
