/** The interval statistics of every simulation: batch means, the jackknife, and when to withhold a number. */
import { sumOf } from '../numerics/sums.ts';
import type { Metric } from '../system/metrics.ts';
import { idleSources, type Service } from '../system/mix.ts';
import { evidenceFor, hasSettled } from './evidence.ts';
import type { StreamState } from './stream.ts';
import {
  idleTime,
  ratio,
  readSlots,
  regroup,
  ROW_LENGTH,
  type Stretch,
  type Tally,
  timeAverage,
} from './tally.ts';

/** Why an estimate must not be quoted. More events cure both, if not always a practical number. */
export type Doubt = 'too-short' | 'too-few-losses';

export interface Estimate {
  mean: number;
  /** Half the width of the 95% confidence interval. */
  halfWidth: number;
  /** When false, neither number above means anything, and `doubt` says why. */
  reliable: boolean;
  doubt: Doubt | null;
  /** A cautious upper bound on a probability, where the run has settled but met too few losses for an interval. */
  atMost?: number;
}

export type Estimates = Record<Metric, Estimate> & {
  /** The share of accepted customers that are pre-empted. `termination` includes it. */
  preemption?: Estimate;
  /** The same as a share of all arrivals. `terminationOffered` includes it. */
  preemptionOffered?: Estimate;
  /** The share of attempts that find no server. `blocking` includes it, and the rest of that lacks units. */
  noServer?: Estimate;
};

/** What to estimate. */
export interface Statistic {
  value(stretch: Stretch): number;
  /** How often a stretch showed what is measured: the losses to expect in it, or else its events. */
  observations(stretch: Stretch): number;
  /** For a probability: how many chances of a loss a stretch held. */
  trials?(stretch: Stretch): number;
  /** The service whose own customers it describes, if there is one. */
  service?: number;
}

const WARM_UP_BATCHES = 2;
const BATCHES = 30;
/** The checks look at parts of batches, in which a dependence too weak to see between batches is plain. */
const SEGMENTS_PER_BATCH = 8;
/** The 97.5% quantile of Student's t with BATCHES − 1 degrees of freedom. */
const T_QUANTILE = 2.045229642132703;
/** An outcome that n trials never showed may still have probability 3/n, at 95% confidence. */
const UNSEEN = 3;
/** Losses come in bursts, so `atMost` allows for unseen bursts of this many. */
const BURST = 10;
/** A loss that is not shown to be below this is not rare: if too few were seen, the run is too short. */
const RARE = 1e-3;
/** The part of a half-width that a service which has not settled may account for. */
const TOLERATED_BIAS = 0.25;

export function certain(mean: number): Estimate {
  return { mean, halfWidth: 0, reliable: true, doubt: null };
}

/** The standard error of a statistic, from its values with each batch left out in turn. */
function jackknifeError(leftOut: number[]): number {
  const mean = sumOf(leftOut, (value) => value) / BATCHES;
  return Math.hypot(...leftOut.map((value) => value - mean)) * Math.sqrt((BATCHES - 1) / BATCHES);
}

/** For each batch, the sum of those before it and those after it. A difference could lose them beside a huge one. */
function sumsOfOthers(batches: Float64Array, width: number): Float64Array {
  const sums = new Float64Array(batches.length);
  for (let i = 0; i < width; i++) {
    for (let at = i, before = 0; at < sums.length; before += batches[at], at += width) sums[at] = before;
    for (let at = sums.length - width + i, after = 0; at >= 0; after += batches[at], at -= width)
      sums[at] += after;
  }
  return sums;
}

/** How many streams are laid end to end. The more, the less of the run each must span, so four at most. */
function streamsInLine(streams: number): number {
  return streams % 4 === 0 ? 4 : streams % 2 === 0 ? 2 : 1;
}

/** Each stream drops its own warm-up. What is left of them is laid end to end, and such lines are added up. */
function pooledSegments(states: StreamState[], width: number): Float64Array {
  const pooled = new Float64Array(BATCHES * SEGMENTS_PER_BATCH * width);
  const inLine = streamsInLine(states.length);
  const length = pooled.length / inLine;
  for (const [index, { slots }] of states.entries()) {
    const all = regroup(slots, width, ((WARM_UP_BATCHES + BATCHES) * SEGMENTS_PER_BATCH) / inLine);
    const warmUp = all.length - length;
    const start = (index % inLine) * length;
    for (let i = 0; i < length; i++) pooled[start + i] += all[warmUp + i];
  }
  return pooled;
}

/**
 * Batch means over the streams of a run. The warm-up is a share of the run, so it grows with it. The metrics are
 * ratios of sums, not plain means, hence the jackknife. `cells` is the number of like systems that each stream tallies.
 */
export function estimator(
  states: StreamState[],
  { services, capacity }: { services: Pick<Service, 'arrivalRate' | 'serviceRate'>[]; capacity: number },
  cells = 1,
): (statistic: Statistic) => Estimate {
  const width = services.length * ROW_LENGTH;
  const pooled = pooledSegments(states, width);
  const segments = readSlots(pooled, width);
  const batches = regroup(pooled, width, BATCHES);
  const [whole] = readSlots(regroup(batches, width, 1), width);
  const leftOut = readSlots(sumsOfOthers(batches, width), width);
  const events = sumOf(whole, (tally) => tally.events);

  const sideBySide = (cells * states.length) / streamsInLine(states.length);
  const settledInAll = hasSettled(segments, sideBySide);
  const settledByService = services.map((_, k) =>
    hasSettled(
      segments.map((segment) => [segment[k]]),
      sideBySide,
    ),
  );
  // A slow or rare service may not settle in any practical run. It sways the others only while it is present.
  const unsettledShare = sumOf(services, ({ arrivalRate, serviceRate }, k) => {
    const carried = (arrivalRate * timeAverage(whole[k], 'openTime', Infinity)) / serviceRate;
    return settledByService[k] ? 0 : Math.max(carried, timeAverage(whole[k], 'customerTime', Infinity));
  });

  return ({ value, observations: observe, trials, service }) => {
    const mean = value(whole);
    const { observations, enough } = evidenceFor(segments.map(observe), events);
    const halfWidth = Math.max(
      T_QUANTILE * jackknifeError(leftOut.map(value)),
      // Batches can agree perfectly only because the run never met a rare state.
      (mean * UNSEEN) / Math.max(observations, 1),
    );
    const tooShort: Estimate = { mean, halfWidth, reliable: false, doubt: 'too-short' };
    if (!settledInAll || (service !== undefined && !settledByService[service])) return tooShort;
    if (enough) {
      const bias = unsettledShare * (trials ? 1 : capacity);
      return bias <= TOLERATED_BIAS * halfWidth ? { ...certain(mean), halfWidth } : tooShort;
    }
    const unseen = ratio(UNSEEN, trials?.(whole) ?? 0);
    if (unseen === 0 || unsettledShare > unseen) return tooShort;
    const atMost = Math.min(1, mean + 2 * halfWidth + BURST * unseen);
    return {
      ...tooShort,
      doubt: mean + unseen < RARE ? 'too-few-losses' : 'too-short',
      atMost,
    };
  };
}

/**
 * The blocking of some services together, as a share of their attempts. It is an average over states, which the
 * arrivals of all services sample, except those of a lower priority: they change nothing that matters.
 */
export function blockingStatistic(
  services: Pick<Service, 'arrivalRate' | 'priority' | 'sources'>[],
  chosen: number[],
  cause: 'blockedTime' | 'noServerTime' = 'blockedTime',
): Statistic {
  const lowest = Math.min(...chosen.map((k) => services[k].priority ?? 0));
  const sampling = [...services.keys()].filter((k) => (services[k].priority ?? 0) >= lowest);
  const total = (among: number[], term: (k: number) => number): number =>
    sumOf(among, (k) => services[k].arrivalRate * term(k));
  const attempts = (stretch: Stretch, among: number[]): number => total(among, (k) => idleTime(stretch[k]));
  const value = (stretch: Stretch): number =>
    Math.min(
      1,
      ratio(
        total(chosen, (k) => stretch[k][cause]),
        attempts(stretch, chosen),
      ),
    );
  return {
    value,
    observations: (stretch) => attempts(stretch, sampling) * value(stretch),
    trials(stretch) {
      const samples = Math.min(
        attempts(stretch, sampling),
        sumOf(sampling, (k) => stretch[k].events),
      );
      // In a state that the run did not meet, all the sources may be idle, and make more attempts than in those it met.
      const mostAttempts = total(chosen, (k) => idleSources(services[k], 0) * stretch[k].time);
      return samples * ratio(attempts(stretch, chosen), mostAttempts);
    },
  };
}

/** A share of the customers of some services, from how many of those who left met a fate. */
export function shareOfDepartures(chosen: number[], count: (tally: Tally, k: number) => number): Statistic {
  const observations = (stretch: Stretch): number => sumOf(chosen, (k) => count(stretch[k], k));
  const trials = (stretch: Stretch): number => sumOf(chosen, (k) => stretch[k].departures);
  return {
    service: chosen.length === 1 ? chosen[0] : undefined,
    value: (stretch) => ratio(observations(stretch), trials(stretch)),
    observations,
    trials,
  };
}

/** The mean number of customers, or of occupied units, of some services together. It cannot exceed `most`. */
export function meanStatistic(chosen: number[], field: 'customerTime' | 'unitTime', most: number): Statistic {
  const total = (stretch: Stretch): number => sumOf(chosen, (k) => timeAverage(stretch[k], field, most));
  return {
    service: chosen.length === 1 ? chosen[0] : undefined,
    value: (stretch) => Math.min(most, total(stretch)),
    observations: (stretch) => sumOf(chosen, (k) => (stretch[k][field] > 0 ? stretch[k].events : 0)),
  };
}
