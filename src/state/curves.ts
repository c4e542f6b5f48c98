import { useMemo } from 'react';
import { curveJob, type CurvePoint, type JobOf } from '../compute/jobs.ts';
import type { Result } from '../compute/result-cache.ts';
import { sumOf } from '../model/numerics/sums.ts';
import { APPROXIMATIONS } from '../model/system/methods.ts';
import type { Mix } from '../model/system/mix.ts';
import type { Target } from '../model/system/parameters.ts';
import { interruption, isRetryable, POOL_SIZE, useJobs } from './results.ts';

export interface Curves {
  values: number[];
  /** What is known so far at each value. */
  points: CurvePoint[];
  /** Whether any point has come in. */
  started: boolean;
  /** How many exact points are settled, with a result or a failure. */
  settled: number;
  final: boolean;
  /** Why some points have no result, if so. */
  failure?: string;
  /** Whether a run was stopped or its worker died, so that trying again may help. */
  retryable: boolean;
}

/** From this capacity on, and for any mix, sharing a curve among the workers gains more than their cold starts cost. */
const SHARED_FROM_CAPACITY = 250;

type CurveResult = Result<JobOf<'curve'>>;

function split<Item>(values: Item[], parts: number): Item[][] {
  if (values.length === 0) return [];
  const size = Math.ceil(values.length / parts);
  return Array.from({ length: Math.ceil(values.length / size) }, (_, i) =>
    values.slice(i * size, (i + 1) * size),
  );
}

/** The results of one curve's jobs: the approximations, if it has them, and then its stretches of the chain. */
function assemble(values: number[], approximate: CurveResult | undefined, exact: CurveResult[]): Curves {
  const results = approximate ? [approximate, ...exact] : exact;
  const size = Math.ceil(values.length / exact.length);
  const points = values.map((_, i) => ({
    ...approximate?.output?.[i],
    ...exact[Math.floor(i / size)]?.output?.[i % size],
  }));
  const final = results.every((result) => result.status !== 'running');
  return {
    values,
    points,
    started: final || results[0].output !== undefined,
    settled: exact.reduce((sum, result) => sum + (result.output?.length ?? 0), 0),
    final,
    retryable: results.some(isRetryable),
    failure: results.map(interruption).find(Boolean) ?? points.find((point) => point.failure)?.failure,
  };
}

/** Each mix along a sweep, by the chain and, if `approximated`, first by the paper's approximations. `values` must keep its identity. */
export function useCurves(mixes: Mix[], target: Target, values: number[], approximated: boolean): Curves[] {
  const [first] = mixes;
  const capacity = target.parameter === 'capacity' ? values.at(-1)! : (first?.capacity ?? 0);
  const shared = capacity >= SHARED_FROM_CAPACITY || (first?.services.length ?? 0) > 1;
  const stretches = split(values, shared && mixes.length > 0 ? Math.ceil(POOL_SIZE / mixes.length) : 1);
  const results = useJobs(
    mixes.flatMap((mix) => [
      ...(approximated ? [curveJob(mix, target, values, APPROXIMATIONS)] : []),
      ...stretches.map((stretch) => curveJob(mix, target, stretch, ['exact'])),
    ]),
  );
  const count = mixes.length;
  return useMemo(
    () =>
      split(results, count).map((own) =>
        approximated ? assemble(values, own[0], own.slice(1)) : assemble(values, undefined, own),
      ),
    [results, values, count, approximated],
  );
}

/** How far several curves have got together. */
export function progressOf(all: Curves[]): Omit<Curves, 'values'> {
  return {
    points: all.flatMap((curves) => curves.points),
    started: all.some((curves) => curves.started),
    settled: sumOf(all, (curves) => curves.settled),
    final: all.every((curves) => curves.final),
    retryable: all.some((curves) => curves.retryable),
    failure: all.find((curves) => curves.failure)?.failure,
  };
}
