import { quote } from '../model/error.ts';
import { tidy } from '../model/numerics/tidy.ts';
import { describeRange, inRange, type Range } from '../model/system/range.ts';
import { parseNumeral } from './numeral.ts';

export type Reading = { value: number; problem?: undefined } | { problem: string };

/**
 * Reads what was typed into a number field: `0.33`, `0,33`, `1/30` or `2e-3`. `2%` is 2 in a field that is
 * `inPercent`, 0.02 in a field for a share, and no number in any other.
 */
export function readNumber(typed: string, range: Range, inPercent = false): Reading {
  let text = typed.trim().replace(/\s+/g, ' ').replaceAll('−', '-');
  if (text === '') return { problem: `${describeRange(range)}.` };
  if (inPercent) text = text.replace(/ ?%$/, '');
  // A field holds one number, so in a fraction such as 0,5/30 a comma is a decimal mark.
  if (text.includes('/')) text = text.replaceAll(',', '.');

  const { value: asDecimal = NaN, percent, doubt } = parseNumeral(text) ?? {};
  const comma = doubt?.mark === ',';
  // Fields show decimals after a point, so a point is in doubt only where 2.000 could be either whole number.
  const twoWays = range.integer
    ? !comma && Number.isInteger(asDecimal)
    : comma && inRange(doubt.asThousands, range);
  if (doubt && twoWays) {
    const readings = `${doubt.asThousands} or ${asDecimal}`;
    return { problem: `${range.label}: ${quote(text)} can be read two ways. Write ${readings}.` };
  }

  const value = (range.integer && comma ? doubt.asThousands : asDecimal) + 0;
  return inRange(value, range) && !(percent && (inPercent || range.max > 1))
    ? { value }
    : { problem: `${describeRange(range)}, not ${quote(typed.trim())}.` };
}

/** A value as a field shows it: in full if it is whole or short, as 1/n if that is exact, or else to six digits. */
export function writeNumber(value: number): string {
  const short = tidy(value, 8) === value ? value : tidy(value, 6);
  if (Number.isSafeInteger(value) && (value < 1e10 || short !== value)) return String(value);
  const denominator = Math.round(1 / value);
  if (short !== value && denominator < 1e5 && 1 / denominator === value) return `1/${denominator}`;
  const size = Math.abs(short);
  return size < 1e-4 || size >= 1e10 ? short.toExponential().replace('+', '') : String(short);
}
