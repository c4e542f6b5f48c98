import { tidy } from '../../model/numerics/tidy.ts';
import { formatCount, formatShort } from '../format.ts';

/** Plan's time unit is the second, but a planner counts sessions by the hour. */
export const HOUR = 3600;

/** To so many digits, with commas between the thousands. */
export function formatAmount(value: number, digits: number): string {
  return value >= 1000 && value < 1e9 ? formatCount(tidy(value, digits)) : formatShort(value, digits);
}

/** Rising whole numbers with their runs joined: “20–22, 25”. */
export function listRuns(values: number[]): string {
  const starts = values.filter((value) => !values.includes(value - 1));
  const ends = values.filter((value) => !values.includes(value + 1));
  return starts.map((start, i) => (start === ends[i] ? `${start}` : `${start}–${ends[i]}`)).join(', ');
}

/** To so many digits, rounded toward zero so that the rate that is shown still meets the goal. */
export function roundedDown(value: number, digits: number): number {
  const nearest = tidy(value, digits);
  return nearest <= value
    ? nearest
    : tidy(nearest - 10 ** (Math.floor(Math.log10(value)) + 1 - digits), digits);
}
