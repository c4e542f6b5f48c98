import { RelsError } from '../model/error.ts';
import type { Task } from '../model/task.ts';
import { withValue } from '../scenario/parameters.ts';
import type { Solvable } from '../scenario/systems.ts';
import type { Along } from './jobs.ts';

/** The message of an error that leaves the other points and methods standing. */
export function failureOf(error: unknown): string {
  if (error instanceof RelsError) return error.message;
  throw error;
}

/** What `make` gives for the system at each value, or why that system is impossible. */
export function* eachAlong<Made extends object>(
  { system, target, values }: Along,
  make: (system: Solvable) => Task<Made>,
): Task<(Made | string)[]> {
  const made: (Made | string)[] = [];
  for (const value of values) {
    try {
      made.push(yield* make(withValue(system, target, value)));
    } catch (error) {
      made.push(failureOf(error));
    }
  }
  return made;
}
