import { useMemo } from 'react';
import type { PointResult } from '../../compute/jobs.ts';
import type { System } from '../../model/system/system.ts';
import { solvable } from '../../scenario/scenario.ts';
import { interruption, useJob } from '../../state/results.ts';
import { useLast } from '../../state/use-last.ts';

export interface Point {
  /** The newest result, and the system that it belongs to. */
  shown?: { system: System; result: PointResult };
  stale: boolean;
  busy: boolean;
  failure?: string;
  retryable: boolean;
}

/** All three methods for one system. */
export function usePoint(system: System | null): Point {
  const job = useJob(system ? { kind: 'point', system: solvable(system) } : undefined);
  const result = job?.output;
  const fresh = useMemo(() => (system && result ? { system, result } : undefined), [system, result]);
  const last = useLast(fresh);
  const busy = job?.status === 'running';
  return {
    shown: busy ? last : fresh,
    stale: busy && !fresh,
    busy,
    failure: interruption(job) ?? result?.failure,
    retryable: interruption(job) !== undefined,
  };
}
