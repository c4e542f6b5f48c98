import { quote } from '../model/error.ts';
import { tidy } from '../model/numerics/tidy.ts';
import { describeRange, inRange, type Range } from '../model/system/range.ts';

export type Reading = { value: number; problem?: undefined } | { problem: string };

const DECIMAL = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
const THOUSANDS = /^[1-9]\d{0,2}(,\d{3})+$/;

function decimal(text: string): number {
  return DECIMAL.test(text) ? Number(text.replace(',', '.')) : NaN;
}

/** Reads what was typed into a number field: `0.33`, `0,33`, `1/30` or `2e-3`. */
export function readNumber(typed: string, range: Range): Reading {
  const text = typed
    .trim()
    .replace(/(?<=\d)\s(?=\d{3}(\D|$))/g, '')
    .replace(/\s*\/\s*/, '/')
    .replaceAll('−', '-');
  if (text === '') return { problem: `${describeRange(range)}.` };

  // A separator before three digits groups thousands in some countries and starts the decimals in others.
  const grouped = THOUSANDS.test(text);
  if (
    range.integer ? /^[1-9]\d{0,2}\.000$/.test(text) : grouped && inRange(+text.replaceAll(',', ''), range)
  ) {
    const readings = `${text.replace(/[.,]/g, '')} or ${decimal(text) || 'a decimal'}`;
    return { problem: `${range.label}: ${quote(text)} can be read two ways. Write ${readings}.` };
  }

  const parts = (range.integer && grouped ? text.replaceAll(',', '') : text).split('/').map(decimal);
  const value = parts.length > 2 ? NaN : parts[0] / (parts[1] ?? 1) + 0;
  return inRange(value, range)
    ? { value }
    : { problem: `${describeRange(range)}, not ${quote(typed.trim())}.` };
}

/** A value as a field shows it: whole if it is short, as 1/n if that is exact, or else to six digits. */
export function writeNumber(value: number): string {
  if (Number.isInteger(value) && value < 1e10) return String(value);
  const short = tidy(value, 8) === value ? value : tidy(value, 6);
  const denominator = Math.round(1 / value);
  if (short !== value && denominator < 1e5 && 1 / denominator === value) return `1/${denominator}`;
  const size = Math.abs(short);
  return size < 1e-4 || size >= 1e10 ? short.toExponential().replace('+', '') : String(short);
}
