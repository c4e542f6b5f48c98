import { RelsError } from '../model/error.ts';
import { withValue } from '../scenario/parameters.ts';
import type { Solvable } from '../scenario/systems.ts';
import type { Along } from './jobs.ts';

/** The message of an error that leaves the other points and methods standing. */
export function failureOf(error: unknown): string {
  if (error instanceof RelsError) return error.message;
  throw error;
}

/** What `make` gives for the system at each value, or why that system is impossible. */
export function eachAlong<Made extends object>(
  { system, target, values }: Along,
  make: (system: Solvable) => Made,
): (Made | string)[] {
  return values.map((value) => {
    try {
      return make(withValue(system, target, value));
    } catch (error) {
      return failureOf(error);
    }
  });
}
