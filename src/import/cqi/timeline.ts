import type { LogEntry } from '../../radio/channel/cqi-log.ts';
import type { Untimed } from './reading.ts';

/** In place of the CQI of a row without a report. */
export const MISSING = -1;

/** A step of more than this many median steps is a pause in the measuring, not a CQI that lasted. */
const GAP_STEPS = 10;
/** Reports that are at most this many median steps apart have lost none between them. */
const UNBROKEN_STEPS = 1.5;
/** Rounding must not push a step that is just at one of these limits over it. */
const LEEWAY = 1 + 1e-4;
/** A clock may be set back now and then. If it goes back more often than this, the rows are not in order. */
const MOST_BACKWARD_SHARE = 0.2;

/** A user's rows: the time, the CQI and the written rank of each in turn. A million objects would take far more room. */
export type Track = number[];
const [CQI, RANK, WIDTH] = [1, 2, 3];

/** Adds a stretch to a log, joined to the last one if the CQI and the layers are the same. */
export function extendLog(log: LogEntry[], cqi: number, seconds: number, layers?: number): void {
  const last = log.at(-1);
  if (last?.cqi === cqi && last.layers === layers) last.seconds += seconds;
  else log.push(layers === undefined ? { cqi, seconds } : { cqi, seconds, layers });
}

/** Whether the user's latest report was at this time. */
export function hasReportAt(track: Track, time: number): boolean {
  for (let row = track.length - WIDTH; track[row] === time; row -= WIDTH) {
    if (track[row + CQI] !== MISSING) return true;
  }
  return false;
}

/** The steps that move on, in rising order and negative if the newest row comes first. None if they go both ways. */
function sortedSteps(tracks: Track[], between: 'rows' | 'reports'): Float64Array {
  const [forward, backward]: number[][] = [[], []];
  for (const track of tracks) {
    let before = NaN;
    for (let row = 0; row < track.length; row += WIDTH) {
      if (between === 'reports' && track[row + CQI] === MISSING) continue;
      const step = track[row] - before;
      if (step) (step > 0 ? forward : backward).push(step);
      before = track[row];
    }
  }
  const [against, along] = backward.length > forward.length ? [forward, backward] : [backward, forward];
  const mostAgainst = Math.max(MOST_BACKWARD_SHARE * along.length, Math.min(along.length - 1, 1));
  return Float64Array.from(against.length > mostAgainst ? [] : along).sort();
}

/** Negative if the newest row comes first, and undefined if the times stand still or are out of order. */
export function medianStep(tracks: Track[], between: 'rows' | 'reports'): number | undefined {
  const steps = sortedSteps(tracks, between);
  return steps.length > 0 ? (steps[(steps.length - 1) >> 1] + steps[steps.length >> 1]) / 2 : undefined;
}

/**
 * Drive-test tools write rows of positions and events between the reports. Removes the rows without a report where
 * the next report comes on time, so that they cut nothing short, and returns their number.
 */
export function removeEventRows(tracks: Track[]): number {
  const steps = sortedSteps(tracks, 'reports').map(Math.abs).sort();
  // A lone step does not tell what is usual.
  if (steps.length < 2) return 0;
  const longest = UNBROKEN_STEPS * steps[(steps.length - 1) >> 1] * LEEWAY;
  let removed = 0;
  for (const track of tracks) {
    let end = 0;
    let lastReport = NaN;
    for (let row = 0; row < track.length; row += WIDTH) {
      if (track[row + CQI] !== MISSING) {
        if (Math.abs(track[row] - track[lastReport]) <= longest) end = lastReport + WIDTH;
        lastReport = end;
      }
      for (let field = 0; field < WIDTH; field++) track[end++] = track[row + field];
    }
    removed += (track.length - end) / WIDTH;
    track.length = end;
  }
  return removed;
}

/** Turns reports at moments into CQIs with durations. A report lasts until the same user's next row in time. */
export function toLog(
  tracks: Track[],
  median: number,
  secondsPerUnit: number,
  layersOf: (rank: number) => number | undefined,
): [LogEntry[], Record<Untimed, number>] {
  const log: LogEntry[] = [];
  const untimed = { shared: 0, gaps: 0, backward: 0, last: 0 };
  for (const track of tracks) {
    for (let row = 0; row < track.length; row += WIDTH) {
      const cqi = track[row + CQI];
      if (cqi === MISSING) continue;
      const step = track[row + WIDTH * Math.sign(median)] - track[row];
      if (Number.isNaN(step)) untimed.last++;
      else if (step < 0) untimed.backward++;
      else if (step > GAP_STEPS * Math.abs(median) * LEEWAY) untimed.gaps++;
      else if (step * secondsPerUnit < 1e-6) untimed.shared++;
      else extendLog(log, cqi, step * secondsPerUnit, cqi > 0 ? layersOf(track[row + RANK]) : undefined);
    }
  }
  return [median > 0 ? log : log.reverse(), untimed];
}
