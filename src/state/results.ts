/** Lets components ask for computations, and re-renders them at most once a frame as results come in. */
import { useLayoutEffect, useMemo } from 'react';
import { create } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import { jobOf, keyOf } from '../compute/job-key.ts';
import type { Job, Output } from '../compute/jobs.ts';
import { Pool } from '../compute/pool.ts';
import { type Result, ResultCache } from '../compute/result-cache.ts';
import { spawnWorker } from '../compute/spawn.ts';
import { notify } from './notices.ts';
import { reportUnloaded } from './release.ts';

const CORES = navigator.hardwareConcurrency || 2;
/** Of three cores or more, one is left to the page. Beyond six workers, memory grows and little else does. */
export const POOL_SIZE = CORES <= 2 ? CORES : Math.min(6, CORES - 1);

export const pool = new Pool(POOL_SIZE, spawnWorker, (mishap) => {
  if (mishap === 'unloaded') return void reportUnloaded();
  notify({
    topic: 'worker',
    tone: 'error',
    text: 'A background worker stopped unexpectedly and was restarted.',
  });
});

const useResultsRevision = create(() => 0);
let rendered = false;
let pending = false;

/** The first result in a frame renders at once, to make that frame's paint. Later ones wait for the next. */
function announce(): void {
  pending = rendered;
  if (rendered) return;
  rendered = true;
  useResultsRevision.setState((frame) => frame + 1, true);
  // A timer set in an animation frame fires after that frame's paint.
  requestAnimationFrame(() =>
    setTimeout(() => {
      rendered = false;
      if (pending) announce();
    }),
  );
}

const cache = new ResultCache(pool, announce);

const WAITING: Result = { status: 'running' };

/** The jobs' results so far. Jobs that the component stops asking for are cancelled. */
export function useJobs<J extends Job>(jobs: J[]): Result<J>[] {
  const joined = jobs.map(keyOf).join('\n');
  const keys = useMemo(() => (joined ? joined.split('\n') : []), [joined]);
  useLayoutEffect(() => {
    const releases = keys.map((key) => cache.hold(key));
    return () => releases.forEach((release) => release());
  }, [keys]);
  return useResultsRevision(
    useShallow(() =>
      keys.map((key) => {
        const result = cache.get(key);
        return (result?.status === 'running' && !result.output ? WAITING : (result ?? WAITING)) as Result<J>;
      }),
    ),
  );
}

export function useJob<J extends Job>(job: J | undefined): Result<J> | undefined {
  return useJobs(job ? [job] : [])[0];
}

/** A job's result if there is one, without starting it. */
export function peek<J extends Job>(job: J): Result<J> | undefined {
  return cache.get(keyOf(job)) as Result<J> | undefined;
}

/** Runs a job once, for an action that needs its result. */
export function compute<J extends Job>(job: J): Promise<Output<J>> {
  return new Promise((onDone, reject) => {
    pool.run(jobOf(keyOf(job)) as J, { onDone, onError: ({ error }) => reject(new Error(error)) });
  });
}

/** Stops one job, or everything that is running. */
export function stop(job?: Job): void {
  cache.stop(job && keyOf(job));
}

export function retry(): void {
  cache.retry();
}
