/** The jobs that solve the chain, and its approximations. */
import { analysis } from '../model/analyse.ts';
import type { MixSolver } from '../model/mix-solver.ts';
import { methodsFor } from '../model/system/methods.ts';
import type { Metrics, MixMetrics } from '../model/system/metrics.ts';
import { checkMix } from '../model/system/mix.ts';
import type { Task } from '../model/task.ts';
import type { CurvePoint, JobOf, PointResult } from './jobs.ts';
import { eachAlong, failureOf } from './points.ts';
import type { ChainJobs } from './system-jobs.ts';

function inPrbs({ services, overall }: MixMetrics, unitsPerPrb = 1): MixMetrics {
  const convert = (metrics: Metrics): Metrics => ({
    ...metrics,
    meanOccupied: metrics.meanOccupied / unitsPerPrb,
  });
  return { services: services.map(convert), overall: convert(overall) };
}

export function* curveTask(
  job: JobOf<'curve'>,
  solver: MixSolver,
  { mixOf }: ChainJobs,
): Task<CurvePoint[], CurvePoint[]> {
  const made = yield* eachAlong(job, function* (system) {
    const mix = yield* mixOf(system);
    checkMix(mix);
    return mix;
  });
  const mixes = made.filter((mix) => typeof mix !== 'string');
  const points: CurvePoint[] = [];
  for (const mix of made) {
    const point: CurvePoint = {};
    if (typeof mix === 'string') point.failure = mix;
    else {
      for (const method of job.methods) {
        try {
          point[method] = inPrbs(yield* solver.metrics(mixes, mixes.indexOf(mix), method), mix.unitsPerPrb);
        } catch (error) {
          point.failure = failureOf(error);
        }
      }
    }
    points.push(point);
    yield points;
  }
  return points;
}

export function* pointTask(
  { system }: JobOf<'point'>,
  solver: MixSolver,
  { mixOf, approximations }: ChainJobs,
): Task<PointResult, PointResult> {
  const result: PointResult = {};
  try {
    const { unitsPerPrb = 1, ...mix } = yield* mixOf(system);
    checkMix(mix);
    if (methodsFor(mix).approximated) {
      for (const method of approximations) result[method] = yield* solver.metrics([mix], 0, method);
      yield result;
    }
    const { metrics, distributions, diagnostics } = yield* analysis(mix, solver);
    const blockingBySize = distributions.blockingBySize.map((sizes) =>
      sizes.map((size) => ({ ...size, units: size.units / unitsPerPrb })),
    );
    return {
      ...result,
      exact: inPrbs(metrics, unitsPerPrb),
      analysis: { diagnostics, distributions: { ...distributions, blockingBySize } },
    };
  } catch (error) {
    return { ...result, failure: failureOf(error) };
  }
}
