import { create } from 'zustand';
import type { Job } from '../compute/jobs.ts';

/** A job that the user has started, and that runs on whichever view is open. */
export const useKeptJob = create<Job | undefined>(() => undefined);
