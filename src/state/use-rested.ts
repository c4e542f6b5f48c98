import { useEffect, useState } from 'react';
import { keyOf } from '../compute/job-key.ts';
import type { Job } from '../compute/jobs.ts';
import type { Result } from '../compute/result-cache.ts';
import { peek, useJob } from './results.ts';

/** Longer than the gap between two keystrokes, or a pause in a drag. */
const REST_MS = 400;

/**
 * Whether to ask for jobs that must never be in the way of an edit: once they have stayed the same for a moment, and
 * while `allowed`. Results that are already there can be had at once.
 */
export function useRested(jobs: Job[], allowed: boolean, restMs = REST_MS): boolean {
  const key = jobs.map(keyOf).join('\n');
  const [rested, setRested] = useState<string>();
  useEffect(() => {
    const timer = key ? setTimeout(() => setRested(key), restMs) : undefined;
    return () => clearTimeout(timer);
  }, [key, restMs]);
  return (allowed && rested === key) || jobs.every((job) => (peek(job)?.status ?? 'running') !== 'running');
}

/** The result of one such job. Undefined until it has been asked for. */
export function useRestedJob<J extends Job>(
  job: J | undefined,
  allowed: boolean,
  restMs?: number,
): Result<J> | undefined {
  return useJob(useRested(job ? [job] : [], allowed, restMs) ? job : undefined);
}
