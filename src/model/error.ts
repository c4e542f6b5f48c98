/** Why a call gave no result: bad input, a problem beyond the size limits, or an iteration that did not settle. */
export type ErrorKind = 'input' | 'too-large' | 'not-converged';

/** The one error type that the package throws. The message is written for the user. */
export class RelsError extends Error {
  override readonly name = 'RelsError';
  /** The offending input, such as `arrivalRate` or `demand`. */
  readonly field: string;
  readonly kind: ErrorKind;

  constructor(field: string, message: string, kind: ErrorKind = 'input') {
    super(message);
    this.field = field;
    this.kind = kind;
  }
}

/** A value as an error message quotes it: short, and with text told apart from numbers. */
export function quote(value: unknown): string {
  if (typeof value === 'string') return `“${value.length > 40 ? `${value.slice(0, 40)}…` : value}”`;
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  return String(value);
}

/** Throws a RelsError on `field` unless the value is one of the choices. */
export function checkChoice<Choice>(
  field: string,
  value: unknown,
  choices: Choice[],
): asserts value is Choice {
  if (!choices.includes(value as Choice)) {
    throw new RelsError(field, `“${field}” must be one of ${choices.join(', ')}, not ${quote(value)}.`);
  }
}

export function checkObject(field: string, value: unknown): void {
  if (typeof value !== 'object' || value === null) {
    throw new RelsError(field, `The ${field} must be an object, not ${quote(value)}.`);
  }
}
