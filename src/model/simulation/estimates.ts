import { type Metric, METRIC_NAMES, type Metrics, PROBABILITIES } from '../system/metrics.ts';
import type { System } from '../system/system.ts';
import { evidenceFor, hasSettled } from './evidence.ts';
import { metricsOf, regroup, sumTallies, type Tally } from './tally.ts';

/** Why an estimate must not be quoted. More events cure both, if not always a practical number. */
export type Doubt = 'too-short' | 'too-few-losses';

export interface Estimate {
  mean: number;
  /** Half the width of the 95% confidence interval. */
  halfWidth: number;
  /** When false, neither number above means anything, and `doubt` says why. */
  reliable: boolean;
  doubt: Doubt | null;
}

export type Estimates = Record<Metric, Estimate>;

const WARM_UP_BATCHES = 2;
const BATCHES = 30;
/** The checks look at parts of batches, in which a dependence too weak to see between batches is plain. */
const SEGMENTS_PER_BATCH = 8;
/** The 97.5% quantile of Student's t with BATCHES − 1 degrees of freedom. */
const T_QUANTILE = 2.045229642132703;
/** An outcome that n trials never showed may still have probability 3/n, at 95% confidence. */
const UNSEEN = 3;

/** The standard error of a statistic, from its values with each batch left out in turn. */
function jackknifeError(leftOut: number[]): number {
  const mean = leftOut.reduce((sum, value) => sum + value, 0) / BATCHES;
  return Math.hypot(...leftOut.map((value) => value - mean)) * Math.sqrt((BATCHES - 1) / BATCHES);
}

/**
 * Batch means over a run that is given as consecutive slots. The warm-up is a share of the run, so it grows
 * with it. The metrics are ratios of sums, not plain means, hence the jackknife.
 */
export function estimate(slots: Tally[], system: System, certain: Partial<Metrics>): Estimates {
  const all = regroup(slots, (WARM_UP_BATCHES + BATCHES) * SEGMENTS_PER_BATCH);
  const segments = all.slice(WARM_UP_BATCHES * SEGMENTS_PER_BATCH);
  const batches = regroup(segments, BATCHES);
  const means = metricsOf(sumTallies(batches), system);
  const leftOut = batches.map((_, i) => metricsOf(sumTallies(batches.toSpliced(i, 1)), system));
  const settled = hasSettled(segments);

  function estimateOf(metric: Metric): Estimate {
    const known = certain[metric];
    if (known !== undefined) return { mean: known, halfWidth: 0, reliable: true, doubt: null };

    const mean = means[metric];
    const { observations, enough } = evidenceFor(segments, metric, system);
    const halfWidth = Math.max(
      T_QUANTILE * jackknifeError(leftOut.map((metrics) => metrics[metric])),
      // Batches can agree perfectly only because the run never met a rare state.
      (mean * UNSEEN) / Math.max(observations, 1),
    );
    if (settled && enough) return { mean, halfWidth, reliable: true, doubt: null };
    const doubt = settled && PROBABILITIES.includes(metric) ? 'too-few-losses' : 'too-short';
    return { mean, halfWidth, reliable: false, doubt };
  }

  return Object.fromEntries(METRIC_NAMES.map((metric) => [metric, estimateOf(metric)])) as Estimates;
}
