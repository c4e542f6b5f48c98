import { analysis } from '../model/analyse.ts';
import { dimensioning } from '../model/dimensioning/dimension.ts';
import type { Trial } from '../model/dimensioning/goal.ts';
import { Prober } from '../model/dimensioning/prober.ts';
import { COUNTING_BUDGET, ESTIMATE_BUDGET } from '../model/dimensioning/search-count.ts';
import { RelsError } from '../model/error.ts';
import { type Advance, advanceStream } from '../model/simulation/stream.ts';
import { simulateToPrecision } from '../model/simulation/to-precision.ts';
import { Sweeper } from '../model/sweeper.ts';
import { APPROXIMATIONS } from '../model/system/methods.ts';
import { checkMix, type Mix } from '../model/system/mix.ts';
import { setParameter } from '../model/system/parameters.ts';
import { isSystem } from '../model/system/system.ts';
import type { Task } from '../model/task.ts';
import type { Along, CurvePoint, Job, JobOf, Output, PointResult } from './jobs.ts';

type TaskOf<Kind extends Job['kind']> = Task<Output<JobOf<Kind>>, Output<JobOf<Kind>>>;

/** `advance` hands the streams of a simulation to all the workers. */
export async function taskFor(job: Job, advance: Advance): Promise<Task<Output, Output>> {
  switch (job.kind) {
    case 'curve':
      return Sweeper.lend((sweeper) => curve(job, sweeper));
    case 'point':
      return Sweeper.lend((sweeper) => point(job, sweeper));
    case 'simulation':
      return simulateToPrecision(
        { ...job, mixes: mixesAlong(job) },
        { resume: job.resume, advance: job.alone ? undefined : advance },
      );
    case 'dimension':
      return Sweeper.lend((sweeper) => search(job, sweeper));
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

function* curve(job: JobOf<'curve'>, sweeper: Sweeper): TaskOf<'curve'> {
  const mixes = mixesAlong(job);
  const points: CurvePoint[] = [];
  for (let index = 0; index < mixes.length; index++) {
    const result: CurvePoint = {};
    for (const method of job.methods) {
      try {
        result[method] = yield* sweeper.metrics(mixes, index, method);
      } catch (error) {
        result.failure = failureOf(error);
      }
    }
    points.push(result);
    yield points;
  }
  return points;
}

function* point({ mix }: JobOf<'point'>, sweeper: Sweeper): TaskOf<'point'> {
  checkMix(mix);
  const result: PointResult = {};
  if (isSystem(mix)) {
    for (const method of APPROXIMATIONS) result[method] = (yield* sweeper.metrics([mix], 0, method)).overall;
    yield result;
  }
  try {
    return { ...result, exact: yield* analysis(mix, sweeper) };
  } catch (error) {
    return { ...result, failure: failureOf(error) };
  }
}

function* search(
  { mix, vary, limits, estimateOnly }: JobOf<'dimension'>,
  sweeper: Sweeper,
): TaskOf<'dimension'> {
  checkMix(mix);
  const steps = dimensioning(
    new Prober(mix, vary, sweeper),
    limits,
    estimateOnly ? ESTIMATE_BUDGET : COUNTING_BUDGET,
  );
  const trials: Trial[] = [];
  let step = steps.next();
  for (; !step.done; step = steps.next()) {
    if (step.value) trials.push(step.value);
    yield step.value && { trials };
  }
  return { trials, answer: step.value };
}
