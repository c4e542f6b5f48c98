import { parseNumeral } from '../numeral.ts';
import { simplify } from '../table/labels.ts';
import type { Value } from '../table/table.ts';
import type { TimeUnit } from './reading.ts';

export const SECONDS_IN: Record<TimeUnit, number> = {
  seconds: 1,
  milliseconds: 1e-3,
  microseconds: 1e-6,
  nanoseconds: 1e-9,
  days: 86_400,
};

const UNIT_NAMES: [RegExp, TimeUnit][] = [
  [/\b(ms|msecs?|millis\w*)\b/, 'milliseconds'],
  [/\b(us|usecs?|micros\w*)\b|[µμ]s/, 'microseconds'],
  [/\b(ns|nsecs?|nanos\w*)\b/, 'nanoseconds'],
  [/\b(s|secs?|seconds?)\b/, 'seconds'],
];
/** Since 1973, each unit of Unix time has had its own order of magnitude. */
const EPOCHS: [least: number, TimeUnit][] = [
  [1e17, 'nanoseconds'],
  [1e14, 'microseconds'],
  [1e11, 'milliseconds'],
  [1e8, 'seconds'],
];

const LONGEST_TIME = 80;
/** A hyphen leads to the time only after a whole date. */
const STAMP =
  /^(?:(.*?)(?:[ _T,]+| ?-(?<=\w[-./]\w+[-./]\d+ ?-) ?))??(\d\d?)[:.-](\d\d)(?:[:.-](\d\d)(?:[.,:](\d+))?)? ?([AP]M)? ?(?:Z|UTC|[A-Z]{2,3}T)? ?(?:([+-]\d\d):?(\d\d)?)?(?: \(.*\))?( \d{4})?$/i;
const COMPACT = /^((?:19|20)\d\d)([01]\d)([0-3]\d)[ _T-]?([0-2]\d):?([0-5]\d):?([0-5]\d)(\.\d+)?(Z?)$/;
/** Minutes and seconds, as a spreadsheet shows a time with a fraction. */
const MINUTES = /^(\d\d?):(\d\d[.,]\d+)$/;

/**
 * Milliseconds at the start of a date. Only steps between rows matter, so taking 01/02 for the wrong month costs no
 * more than the step over midnight, which then looks like a gap.
 */
function parseDate(date: string): number {
  const parts = /^(\d{1,4})[-./](\d\d?)[-./](\d{1,4})$/.exec(date)?.slice(1).map(Number);
  if (!parts) return /[a-z]{3}/i.test(date) ? Date.parse(`${date.replaceAll('-', ' ')} UTC`) : NaN;
  const [year, month, day] =
    parts[0] > 31 ? parts : parts[1] > 12 ? [parts[2], parts[0], parts[1]] : parts.reverse();
  return Date.UTC(year, month - 1, day);
}

/** Row after row has the same date. */
let lastDate = { text: '', milliseconds: 0 };

/** A date with a time of day, or a time of day alone, in milliseconds. NaN for anything else. */
export function parseStamp(value: Value | undefined): number {
  const written = String(value);
  if (written.length > LONGEST_TIME) return NaN;
  const text = written.replace(COMPACT, '$1-$2-$3 $4:$5:$6$7$8').replace(MINUTES, '0:$1:$2');
  const match = STAMP.exec(text);
  // Without a date or a colon, 10.25 is a number and 02.01.25 a date.
  if (!match || (!match[1] && !text.includes(':'))) return NaN;
  const [, day = '', hours, minutes, seconds = 0, fraction = 0, half, zoneHours = '+0', zoneMinutes = 0] =
    match;
  // Unix's `date` puts the year last.
  const date = day + (match[9] ?? '');
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const zone = 60 * Number(zoneHours) + Number(`${zoneHours[0]}${zoneMinutes}`);
  const clock = 60 * (60 * hour + Number(minutes) - zone) + Number(seconds) + Number(`0.${fraction}`);
  if (date !== lastDate.text) lastDate = { text: date, milliseconds: date ? parseDate(date) : 0 };
  return lastDate.milliseconds + 1000 * clock;
}

/** A time that is a plain number, perhaps with its unit. */
export function parseCount(value: Value | undefined): number {
  return parseNumeral(typeof value === 'string' ? value.replace(/ ?[mµμun]?s$/, '') : value)?.value ?? NaN;
}

/** The unit of plain numbers, if their label, their spelling or their size as Unix time tells it. */
export function statedUnit(label: string, first: Value): TimeUnit | undefined {
  const words = `${simplify(label)} ${/[a-zµμ]*s$/.exec(String(first))?.[0] ?? ''}`;
  return (
    UNIT_NAMES.find(([pattern]) => pattern.test(words))?.[1] ??
    EPOCHS.find(([least]) => parseCount(first) >= least)?.[1]
  );
}
