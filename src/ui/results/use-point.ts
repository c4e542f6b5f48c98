import { useMemo } from 'react';
import type { PointResult } from '../../compute/jobs.ts';
import { type ScenarioMix, solvable } from '../../scenario/scenario.ts';
import { interruption, isRetryable, useJob } from '../../state/results.ts';
import { useLast } from '../../state/use-last.ts';

export interface Point {
  /** The newest result, and the mix that it belongs to. */
  shown?: { mix: ScenarioMix; result: PointResult };
  stale: boolean;
  busy: boolean;
  failure?: string;
  retryable: boolean;
}

/** The chain for one mix, and the approximations where they are defined. */
export function usePoint(mix: ScenarioMix | null): Point {
  const job = useJob(mix ? { kind: 'point', mix: solvable(mix) } : undefined);
  const result = job?.output;
  const fresh = useMemo(() => (mix && result ? { mix, result } : undefined), [mix, result]);
  const last = useLast(fresh);
  const busy = job?.status === 'running';
  return {
    shown: busy ? last : fresh,
    stale: busy && !fresh,
    busy,
    failure: interruption(job) ?? result?.failure,
    retryable: isRetryable(job),
  };
}
