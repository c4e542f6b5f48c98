import { parseNumeral } from '../numeral.ts';
import type { Row, Value } from './table.ts';

/** In place of a formula without a value. It is shaped like a spreadsheet's errors, so that it is never passed over. */
export const UNCOMPUTED = '#UNCOMPUTED!';
export const SPREADSHEET_ERROR = /^(#[\p{Lu}/0_]{3,}[!?]|#DIV\/0|#N\/[AD]|#NV|#Н\/Д|#{5,}$|Err:\d)/u;
export const TIME_OF_DAY = /\d:\d\d|\d[_-]\d\d\.\d\d\.\d\d/;
const MISSING =
  /^(|nan|n[/.]?a\.?|<na>|#n\/a|null|nil|none|-?inf(inity)?|[-–—?]{1,3}|(not.|un)available|no.data|(#?div)?\/0)$/i;

export function isFilled(value: Value | undefined): boolean {
  return value !== undefined && value !== '';
}

export function firstFilled(values: Value[]): Value {
  return values.find(isFilled) ?? '';
}

export function isNumeral(value: Value | undefined): boolean {
  return parseNumeral(value) !== undefined;
}

export function countNumerals(values: Value[]): number {
  return values.reduce<number>((count, value) => count + Number(isNumeral(value)), 0);
}

/** Empty, or one of the ways in which programs write that there was no value. */
export function isMissing(value: Value | undefined): boolean {
  return typeof value !== 'number' && MISSING.test(value ?? '');
}

/** A number, or what was meant as one: “2x”, “>12”, “NaN”, “#DIV/0!”. It is never skipped as a title. */
export function resemblesNumber(value: Value | undefined): boolean {
  if (typeof value !== 'string') return value !== undefined;
  if (/^\d+$/.test(value)) return true;
  const garbled = /^[^\p{L}\d]{0,3}\d/u.test(value) && !/\p{L}{2}/u.test(value);
  return garbled || isNumeral(value) || SPREADSHEET_ERROR.test(value) || (value !== '' && isMissing(value));
}

/** The columns with a number in at least half of the rows that have any. */
export function numericColumns(rows: Row[]): number[] {
  const counts: number[] = [];
  let withNumbers = 0;
  for (const { values } of rows) {
    const columns = [...values.keys()].filter((column) => isNumeral(values[column]));
    for (const column of columns) counts[column] = (counts[column] ?? 0) + 1;
    if (columns.length > 0) withNumbers++;
  }
  return counts.flatMap((count, column) => (2 * count >= withNumbers ? [column] : []));
}
