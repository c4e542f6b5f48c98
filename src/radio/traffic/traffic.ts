import { serviceLabel } from '../../model/system/mix.ts';
import type { Cell } from '../cell.ts';
import { describeDuration, logSeconds } from '../channel/cqi-log.ts';

/** One kind of session. Rates are per second. */
export interface TrafficService {
  name?: string;
  /** Mbit/s. It stands in for the cell's. */
  bitrate: number;
  /** λ: the sessions that are attempted, all by users with a link. With `sources`, those of one idle subscriber. */
  arrivalRate: number;
  /** μ: one over the mean duration. */
  serviceRate: number;
  /** The resource blocks that a new session must leave free. 0 if left out. */
  guard?: number;
  /** A session that does not fit pre-empts those of a lower priority. A whole number; 0 if left out. */
  priority?: number;
  /** The subscribers, each with at most one session, which starts at a new random place. Poisson arrivals if left out. */
  sources?: number;
  /** γ, for CQI counts alone: geometry and logs say themselves how the channel changes. 0 if left out. */
  signalRate?: number;
  /** The most whole resource blocks that a session gets. One that needs more runs slower. No limit if left out. */
  maxPrbs?: number;
  /** Seconds. An outage counts only if it lasts longer. 0 if left out. */
  outageTolerance?: number;
}

export interface Traffic {
  /** The most sessions at once. */
  servers: number;
  services: TrafficService[];
  /** Whether the arrival rates and the sources are those of a square kilometre, and not of the cell. */
  perKm2?: boolean;
}

/**
 * A log of n session lengths holds about n different sessions, however many are simulated. What befalls one
 * session in ten is then missing from a log of 20 about one time in eight.
 */
const MIN_SESSIONS_IN_LOG = 20;

/** Why the cell's log is too short to speak for the longest sessions; null if it is not, or is not in use. */
export function shortLogWarning(
  { source, log }: Pick<Cell, 'source' | 'log'>,
  services: Pick<TrafficService, 'name' | 'serviceRate'>[],
): string | null {
  if (source !== 'log' || !log) return null;
  const durations = services.map(({ serviceRate }) => 1 / serviceRate);
  const longest = Math.max(...durations);
  const needed = MIN_SESSIONS_IN_LOG * longest;
  const covered = logSeconds(log, needed);
  if (covered >= needed) return null;
  const whose = services.length > 1 ? ` of ${serviceLabel(services, durations.indexOf(longest))}` : '';
  return (
    `The log covers ${describeDuration(covered)}, too little for sessions${whose} that last ${describeDuration(longest)}: ` +
    `they all replay the same few moments, and the intervals do not allow for that. Measure at least ${describeDuration(needed)}.`
  );
}
