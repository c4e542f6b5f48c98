import { type LogEntry, MAX_LOG_ENTRIES } from '../../radio/channel/cqi-log.ts';
import { tooLarge } from '../refusal.ts';

/** In place of the CQI of a row without a report. */
export const MISSING = -1;

/** A step of more than this many median steps is a pause in the measuring, not a CQI that lasted. */
const GAP_STEPS = 10;
/** A clock may be set back now and then. If it goes back more often than this, the rows are not in order. */
const MOST_BACKWARD_SHARE = 0.2;

/** Adds a stretch to a log, joined to the last one if the CQI is the same. */
export function extendLog(log: LogEntry[], cqi: number, seconds: number): void {
  const last = log.at(-1);
  if (last?.cqi === cqi) last.seconds += seconds;
  else if (log.push({ cqi, seconds }) > MAX_LOG_ENTRIES) {
    throw tooLarge(
      'The CQI changes more than 200,000 times. Keep a shorter stretch of time, or fewer users.',
    );
  }
}

/** Turns reports at moments into CQIs with durations. A report lasts until the same user's next row. */
export class Timeline {
  private readonly times: number[] = [];
  private readonly cqis: number[] = [];
  /** For each row, the same user's next row, or 0 after the last. */
  private readonly next: number[] = [];
  private readonly firstRows: number[] = [];
  private readonly lastRows = new Map<string, number>();

  get users(): number {
    return this.firstRows.length;
  }

  add(user: string, time: number, cqi: number): void {
    const row = this.times.push(time) - 1;
    this.cqis.push(cqi);
    this.next.push(0);
    const previous = this.lastRows.get(user);
    if (previous === undefined) this.firstRows.push(row);
    else this.next[previous] = row;
    this.lastRows.set(user, row);
  }

  /** Every row that has a next one, user by user. */
  private *rows(): Generator<number> {
    for (const first of this.firstRows) for (let row = first; this.next[row]; row = this.next[row]) yield row;
  }

  private step(row: number): number {
    return this.times[this.next[row]] - this.times[row];
  }

  /** The median of the steps that move on, negative if the newest row comes first. Undefined if they go both ways. */
  medianStep(): number | undefined {
    const steps = Float64Array.from(this.rows(), (row) => this.step(row)).sort();
    const [against, along] = [steps.filter((step) => step < 0), steps.filter((step) => step > 0)].sort(
      (a, b) => a.length - b.length,
    );
    const count = along.length;
    if (count === 0 || against.length > Math.max(MOST_BACKWARD_SHARE * count, Math.min(count - 1, 1)))
      return undefined;
    return (along[(count - 1) >> 1] + along[count >> 1]) / 2;
  }

  toLog(
    secondsPerUnit: number,
    median: number,
  ): { log: LogEntry[]; gaps: number; backward: number } | undefined {
    const log: LogEntry[] = [];
    let [gaps, backward] = [0, 0];
    for (const row of this.rows()) {
      const steps = this.step(row) / median;
      const cqi = this.cqis[median > 0 ? row : this.next[row]];
      const seconds = Math.abs(this.step(row)) * secondsPerUnit;
      if (steps < 0) backward++;
      // Rounding must not turn a step of just ten medians into a gap.
      else if (steps > GAP_STEPS * (1 + 1e-4)) gaps++;
      else if (seconds >= 1e-6 && cqi !== MISSING) extendLog(log, cqi, seconds);
    }
    return log.some(({ cqi }) => cqi > 0)
      ? { log: median > 0 ? log : log.reverse(), gaps, backward }
      : undefined;
  }
}
