import { quote, RelsError } from '../error.ts';

/** The values that a numeric input may take, ends included, and the name that messages call it by. */
export interface Range {
  label: string;
  min: number;
  max: number;
  integer?: boolean;
  /** Zero is allowed too, although it lies below `min`. */
  orZero?: boolean;
}

/** An exponent is for what is tiny, or large and round: 1e-9 and 1e12, but 4,294,967,295. */
function bound(value: number): string {
  const size = Math.abs(value);
  const isRound = Number(value.toPrecision(2)) === value;
  if ((size >= 1e7 && isRound) || (size > 0 && size < 1e-4)) return value.toExponential().replace('+', '');
  return value.toLocaleString('en-US', { maximumFractionDigits: 6 });
}

/** A sentence that names the input and what is allowed. */
export function describeRange({ label, min, max, integer, orZero }: Range): string {
  const kind = `${orZero ? '0 or ' : ''}${integer ? 'a whole number' : 'a number'}`;
  return `${label} must be ${kind} from ${bound(min)} to ${bound(max)}`;
}

export function inRange(value: unknown, range: Range): value is number {
  if (typeof value !== 'number') return false;
  if (range.orZero && value === 0) return true;
  return value >= range.min && value <= range.max && (!range.integer || Number.isInteger(value));
}

/** Throws a RelsError on `field` unless the value is in range. */
export function checkRange(field: string, value: unknown, range: Range): asserts value is number {
  if (!inRange(value, range)) throw new RelsError(field, `${describeRange(range)}, not ${quote(value)}.`);
}
