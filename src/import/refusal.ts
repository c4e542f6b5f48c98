import { RelsError } from '../model/error.ts';

export function refusal(message: string): RelsError {
  return new RelsError('demand', message);
}

export function tooLarge(message: string): RelsError {
  return new RelsError('demand', message, 'too-large');
}

/** A refusal that starts with a place such as “line 3”. */
export function refusalAt(place: string, cause: string): RelsError {
  return refusal(`${place.charAt(0).toUpperCase()}${place.slice(1)}: ${cause}`);
}

export function noRows(): RelsError {
  return refusal(
    'There are no rows of numbers. Give one row for each size: its units, then its probability.',
  );
}
