import { useEffect, useState } from 'react';
import { keyOf } from '../compute/job-key.ts';
import type { Job } from '../compute/jobs.ts';
import type { Result } from '../compute/result-cache.ts';
import { peek, useJob } from './results.ts';

/** Longer than the gap between two keystrokes, or a pause in a drag. */
const REST_MS = 400;

/**
 * A job that must never be in the way of an edit: it starts once it has stayed the same for a moment, and only
 * while `allowed`. A result that is already there is given at once. Undefined until then.
 */
export function useRestedJob<J extends Job>(job: J | undefined, allowed: boolean): Result<J> | undefined {
  const key = job && keyOf(job);
  const [rested, setRested] = useState<string>();
  useEffect(() => {
    const timer = setTimeout(() => setRested(key), REST_MS);
    return () => clearTimeout(timer);
  }, [key]);
  const ended = job && (peek(job)?.status ?? 'running') !== 'running';
  return useJob(ended || (allowed && rested === key) ? job : undefined);
}
