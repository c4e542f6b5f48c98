import { quote } from '../../model/error.ts';
import { ask, type Column } from '../columns/columns.ts';
import { provenDecimalMark } from '../columns/numbers.ts';
import { parseNumeral } from '../numeral.ts';
import { refusal } from '../refusal.ts';
import type { Value } from '../table/table.ts';
import { format, named } from '../wording.ts';
import type { TimeUnit } from './reading.ts';
import { parseCount, parseStamp, SECONDS_IN, statedUnit } from './times.ts';

/** How a column tells the time. */
export interface Clock {
  column: Column;
  /** In `unit`, or NaN. */
  read(value: Value | undefined): number;
  /** Undefined for plain numbers that do not say. */
  unit?: TimeUnit;
}

/** Two columns are the same clock if no step differs by more seconds than this. */
const SAME_STEP = 1e-3;
/** CQI is reported far more often than this, so such a step in plain numbers is unlikely to be seconds. */
const DOUBTFUL_STEP = 100;
/** A spreadsheet counts days from 1900, which gives these for the years 2000 to 2099. */
const SPREADSHEET_DAYS = [36_526, 73_051];

/** The clock of a column, if one of its first values is a time. */
export function clockOf(column: Column, givenUnit?: TimeUnit): Clock | undefined {
  const first = column.values.find((value) => ![parseStamp(value), parseCount(value)].every(Number.isNaN));
  if (first === undefined) return undefined;
  if (!Number.isNaN(parseStamp(first))) return { column, read: parseStamp, unit: 'milliseconds' };

  const proven = provenDecimalMark(column.values);
  function read(value: Value | undefined): number {
    const doubt = typeof value === 'string' && proven === undefined ? parseNumeral(value)?.doubt : undefined;
    if (doubt?.mark !== ',') return parseCount(value);
    const readings = `${doubt.asThousands} or ${parseCount(value)}`;
    throw refusal(`The time ${quote(value)} could mean ${readings}. Remove the mark.`);
  }
  return { column, read, unit: givenUnit ?? statedUnit(column.label, first) };
}

/** The unit of a clock whose usual step is known. If nothing tells it, the user is asked. */
export function unitOf(clock: Clock, step: number, columns: Column[]): TimeUnit {
  if (clock.unit) return clock.unit;
  const first = clock.column.numbers[0];
  const mayBeDays = first >= SPREADSHEET_DAYS[0] && first < SPREADSHEET_DAYS[1] && step < 1e-3;
  if (step < DOUBTFUL_STEP && !mayBeDays) return 'seconds';
  const candidates: TimeUnit[] = mayBeDays
    ? ['days', 'seconds']
    : ['milliseconds', 'microseconds', 'nanoseconds', 'seconds'];
  const apart = `${format(Number(step.toPrecision(3)))} apart, which could be ${candidates.join(' or ')}`;
  const advice = 'Choose the unit, or add it to the header, as in “Time (ms)”.';
  throw ask(`The times in ${named(clock.column)} are ${apart}. ${advice}`, columns, { timeUnit: candidates });
}

function stepsOf({ column, read, unit = 'seconds' }: Clock): number[] {
  const times = column.values.map(read);
  return times.slice(1).map((time, row) => (time - times[row]) * SECONDS_IN[unit]);
}

/** A round-trip time also has “time” in its name, but it goes down as often as up. */
function runsOneWay(steps: number[]): boolean {
  const [forward, backward] = [1, -1].map((sign) => steps.filter((step) => Math.sign(step) === sign).length);
  return forward + backward > 0 && 3 * Math.min(forward, backward) <= Math.max(forward, backward);
}

/** The columns that could time a log, one for each clock. */
export function findClocks(columns: Column[]): Column[] {
  const all = columns.flatMap((column) => (column.timed && clockOf(column)) || []);
  const steps = all.length > 1 ? all.map(stepsOf) : [[]];
  const agree = (a: number[], b: number[]): boolean => !a.some((one, i) => Math.abs(one - b[i]) > SAME_STEP);
  const isOwn = (one: number[]): boolean =>
    runsOneWay(one) && steps.find((other) => agree(other, one)) === one;
  return all.filter((_, i) => isOwn(steps[i]) || !steps.some(isOwn)).map(({ column }) => column);
}
