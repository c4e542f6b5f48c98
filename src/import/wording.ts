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

/** A name in quotation marks, unless it is only a position such as column 2. */
export function named(name: string): string {
  return /^(column|row) \d+$/.test(name) ? name : quote(name);
}

export function listed(names: string[], word: 'and' | 'or'): string {
  const rest = names.length > MOST_LISTED ? [`${names.length - MOST_LISTED} more`] : [];
  return [...names.slice(0, MOST_LISTED).map(named), ...rest].join(` ${word} `);
}
