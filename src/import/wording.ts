import { quote } from '../model/error.ts';

const MOST_LISTED = 6;

export function format(value: number): string {
  return (value > 0 && value < 1e-3) || value > 1e15
    ? String(value)
    : value.toLocaleString('en-US', { maximumSignificantDigits: 12 });
}

/** “one row”, “1,200 rows”. */
export function counted(count: number, noun: string): string {
  return count === 1 ? `one ${noun}` : `${format(count)} ${noun}s`;
}

/** A name, or a column, a sheet or a class that has one. */
export type Named = string | { name: string };

export function nameOf(one: Named): string {
  return typeof one === 'string' ? one : one.name;
}

/** A name in quotation marks, unless it is only a position such as column 2. */
export function named(one: Named): string {
  return /^(column|row) \d+$/.test(nameOf(one)) ? nameOf(one) : quote(nameOf(one));
}

export function listed(some: Named[], word: 'and' | 'or' = 'or'): string {
  const rest = some.length > MOST_LISTED ? [`${some.length - MOST_LISTED} more`] : [];
  return [...some.slice(0, MOST_LISTED).map(named), ...rest].join(` ${word} `);
}
