/** One service's sums over a stretch of the run. Every metric is a function of them. */
export interface Tally {
  /** The events that befell this service. */
  events: number;
  /** Model time, the same for all services: each state that is sampled counts for its mean holding time. */
  time: number;
  /** Time weighted by the idle sources, and by the probability that an arrival would be blocked. */
  blockedTime: number;
  /** The same for an arrival that would be accepted. Summed on its own, as a difference would lose small values. */
  openTime: number;
  /** The part of `blockedTime` in which an arrival would find no server. */
  noServerTime: number;
  customerTime: number;
  unitTime: number;
  /** Times that a customer let go of its units, at a signal or at the end of its service. */
  releases: number;
  /** Over those releases, the sum of the probability that a fresh demand would not fit. On paths, those lost so. */
  misfits: number;
  /** Customers who left, served, terminated or pre-empted. */
  departures: number;
  /** Those of them who met an outage. */
  outages: number;
  /** Those of them who were pre-empted. */
  preemptions: number;
}

/** A tally for each service. */
export type Stretch = Tally[];

/** A stretch is kept as a *slot*: a typed array with a row of these columns for each service. */
const COLUMN: Record<keyof Tally, number> = {
  events: 0,
  time: 1,
  blockedTime: 2,
  openTime: 3,
  customerTime: 4,
  unitTime: 5,
  releases: 6,
  misfits: 7,
  departures: 8,
  outages: 9,
  preemptions: 10,
  noServerTime: 11,
};

export const ROW_LENGTH = Object.keys(COLUMN).length;

/** Consecutive slots of `width` numbers each, summed into `count` groups, as equal as they can be. */
export function regroup(slots: Float64Array, width: number, count: number): Float64Array {
  const groups = new Float64Array(count * width);
  const slotCount = (slots.length / width) | 0;
  for (let group = 0, from = 0; group < count; group++) {
    const end = ((((group + 1) * slotCount) / count) | 0) * width;
    for (; from < end; from += width) {
      for (let i = 0, to = group * width; i < width; i++) groups[to + i] += slots[from + i];
    }
  }
  return groups;
}

export function emptyStretch(services: number): Stretch {
  const stretch: Stretch = [];
  for (let k = 0; k < services; k++)
    stretch.push({
      events: 0,
      time: 0,
      blockedTime: 0,
      openTime: 0,
      customerTime: 0,
      unitTime: 0,
      releases: 0,
      misfits: 0,
      departures: 0,
      outages: 0,
      preemptions: 0,
      noServerTime: 0,
    });
  return stretch;
}

/** Reads a slot into tallies that exist. Named one by one, the columns copy many times faster than in a loop. */
export function readSlot(slots: Float64Array, slot: number, stretch: Stretch): Stretch {
  let row = slot * stretch.length * ROW_LENGTH;
  for (const tally of stretch) {
    tally.events = slots[row + COLUMN.events];
    tally.time = slots[row + COLUMN.time];
    tally.blockedTime = slots[row + COLUMN.blockedTime];
    tally.openTime = slots[row + COLUMN.openTime];
    tally.customerTime = slots[row + COLUMN.customerTime];
    tally.unitTime = slots[row + COLUMN.unitTime];
    tally.releases = slots[row + COLUMN.releases];
    tally.misfits = slots[row + COLUMN.misfits];
    tally.departures = slots[row + COLUMN.departures];
    tally.outages = slots[row + COLUMN.outages];
    tally.preemptions = slots[row + COLUMN.preemptions];
    tally.noServerTime = slots[row + COLUMN.noServerTime];
    row += ROW_LENGTH;
  }
  return stretch;
}

export function writeSlot(slots: Float64Array, slot: number, stretch: Stretch): void {
  let row = slot * stretch.length * ROW_LENGTH;
  for (const tally of stretch) {
    slots[row + COLUMN.events] = tally.events;
    slots[row + COLUMN.time] = tally.time;
    slots[row + COLUMN.blockedTime] = tally.blockedTime;
    slots[row + COLUMN.openTime] = tally.openTime;
    slots[row + COLUMN.customerTime] = tally.customerTime;
    slots[row + COLUMN.unitTime] = tally.unitTime;
    slots[row + COLUMN.releases] = tally.releases;
    slots[row + COLUMN.misfits] = tally.misfits;
    slots[row + COLUMN.departures] = tally.departures;
    slots[row + COLUMN.outages] = tally.outages;
    slots[row + COLUMN.preemptions] = tally.preemptions;
    slots[row + COLUMN.noServerTime] = tally.noServerTime;
    row += ROW_LENGTH;
  }
}

export function readSlots(slots: Float64Array, width: number): Stretch[] {
  return Array.from({ length: slots.length / width }, (_, slot) =>
    readSlot(slots, slot, emptyStretch(width / ROW_LENGTH)),
  );
}

/** A quotient that is 0 while there is nothing to divide by. */
export function ratio(part: number, whole: number): number {
  return whole > 0 ? part / whole : 0;
}

/** A time average. Rounding can carry one just past its bound in a system that is always full. */
export function timeAverage(tally: Tally, field: keyof Tally, most: number): number {
  return Math.min(most, ratio(tally[field], tally.time));
}

/** Time weighted by the idle sources. Times λ, it is the number of arrivals to expect. */
export function idleTime({ blockedTime, openTime }: Tally): number {
  return blockedTime + openTime;
}
