import { useMemo } from 'react';
import { type Division, partsOf, type Picture, pictureOf } from '../compute/curves.ts';
import type { Subject } from '../scenario/subject.ts';
import { POOL_SIZE, useJobs } from './results.ts';
import { useRested } from './use-rested.ts';

interface Options extends Pick<Division, 'plan'> {
  /** If given, the jobs start only once the subject has rested, and while this is true. */
  whenRested?: boolean;
}

/** A subject's curves so far. The subject and the plan must keep their identity. */
export function useCurves(subject: Subject, options?: Options): Picture;
export function useCurves(subject: Subject | undefined, options?: Options): Picture | undefined;
export function useCurves(
  subject: Subject | undefined,
  { plan, whenRested }: Options = {},
): Picture | undefined {
  const parts = useMemo(
    () => (subject ? partsOf(subject, { workers: POOL_SIZE, plan }) : []),
    [subject, plan],
  );
  const jobs = parts.map(({ job }) => job);
  const rested = useRested(whenRested === undefined ? [] : jobs, !!whenRested);
  const results = useJobs(rested ? jobs : []);
  return useMemo(
    () => subject && pictureOf(subject, parts, rested ? results : parts.map(() => ({ status: 'running' }))),
    [subject, parts, rested, results],
  );
}
