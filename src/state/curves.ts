import { useMemo } from 'react';
import {
  type Division,
  type Part,
  type PartResult,
  partsOf,
  type Picture,
  pictureOf,
} from '../compute/curves.ts';
import type { Subject } from '../scenario/subject.ts';
import { POOL_SIZE, useJobs } from './results.ts';
import { useRested } from './use-rested.ts';

interface Options extends Pick<Division, 'plan'> {
  /** If given, the jobs start only once the subject has rested, and while this is true. */
  whenRested?: boolean;
}

function useParts(parts: Part[], whenRested?: boolean): PartResult[] {
  const jobs = parts.map(({ job }) => job);
  const rested = useRested(whenRested === undefined ? [] : jobs, !!whenRested);
  const results = useJobs(rested ? jobs : []);
  return useMemo(
    () => (rested ? results : parts.map(() => ({ status: 'running' }))),
    [parts, rested, results],
  );
}

/** A subject's curves so far. The subject and the plan must keep their identity. */
export function useCurves(subject: Subject, options?: Options): Picture;
export function useCurves(subject: Subject | undefined, options?: Options): Picture | undefined;
export function useCurves(
  subject: Subject | undefined,
  { plan, whenRested }: Options = {},
): Picture | undefined {
  const [swept, marks] = useMemo(() => {
    const parts = subject ? partsOf(subject, { workers: POOL_SIZE, plan }) : [];
    return [parts.filter(({ mark }) => !mark), parts.filter(({ mark }) => mark)];
  }, [subject, plan]);
  // Each rests by itself, so that the curves stay while a mark moves along them.
  const ofSwept = useParts(swept, whenRested);
  const ofMarks = useParts(marks, whenRested);
  return useMemo(
    () => subject && pictureOf(subject, [...swept, ...marks], [...ofSwept, ...ofMarks]),
    [subject, swept, marks, ofSwept, ofMarks],
  );
}
