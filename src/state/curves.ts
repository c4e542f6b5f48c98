import { useMemo } from 'react';
import { curveJob, type CurvePoint } from '../compute/jobs.ts';
import { APPROXIMATIONS } from '../model/system/methods.ts';
import type { Parameter } from '../model/system/parameters.ts';
import type { System } from '../model/system/system.ts';
import { solvable } from '../scenario/scenario.ts';
import { interruption, POOL_SIZE, useJobs } from './results.ts';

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

/** From this capacity on, sharing a curve among the workers gains more than their cold starts cost. */
const SHARED_FROM_CAPACITY = 250;

function split(values: number[], parts: number): number[][] {
  const size = Math.ceil(values.length / parts);
  return Array.from({ length: Math.ceil(values.length / size) }, (_, i) =>
    values.slice(i * size, (i + 1) * size),
  );
}

/** All three methods along a sweep, the approximations first. `values` must keep its identity. */
export function useCurves(system: System | null, parameter: Parameter, values: number[]): Curves {
  const capacity = parameter === 'capacity' ? values.at(-1)! : (system?.capacity ?? 0);
  const stretches = split(values, capacity >= SHARED_FROM_CAPACITY ? POOL_SIZE : 1);
  const ready = system && values.length > 0 && solvable(system);
  const jobs = ready
    ? [
        curveJob(ready, parameter, values, APPROXIMATIONS),
        ...stretches.map((stretch) => curveJob(ready, parameter, stretch, ['exact'])),
      ]
    : [];
  const results = useJobs(jobs);

  return useMemo(() => {
    const [approximate, ...exact] = results;
    const size = Math.ceil(values.length / exact.length);
    const points = values.map((_, i) => ({
      ...approximate?.output?.[i],
      ...exact[Math.floor(i / size)]?.output?.[i % size],
    }));
    const final = results.every((result) => result.status !== 'running');
    return {
      values,
      points,
      started: final || approximate.output !== undefined,
      settled: exact.reduce((sum, result) => sum + (result.output?.length ?? 0), 0),
      final,
      retryable: results.some(interruption),
      failure: results.map(interruption).find(Boolean) ?? points.find((point) => point.failure)?.failure,
    };
  }, [results, values]);
}
