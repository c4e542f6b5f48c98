import { sumOf } from '../numerics/sums.ts';
import {
  type ByService,
  type Metric,
  METRIC_NAMES,
  type Metrics,
  type MixMetrics,
  mixMetrics,
} from '../system/metrics.ts';
import type { Mix } from '../system/mix.ts';
import { blockingStatistic, certain, type Estimates, estimator, type Statistic } from './estimates.ts';
import { refuseUnsimulated, type Simulator } from './stream.ts';
import { structuralValues } from './structural-values.ts';
import { ratio, type Stretch, type Tally, timeAverage } from './tally.ts';

export type MixEstimates = ByService<Estimates>;

function metricsOf(stretch: Stretch, { servers, capacity, services }: Mix): MixMetrics {
  const means = stretch.map((tally) => ({
    blocking: timeAverage(tally, 'blockedTime', 1),
    accepted: timeAverage(tally, 'openTime', 1),
    // Signals and ends of service strike a customer at constant rates, so both see the same states.
    signalLoss: ratio(tally.misfits, tally.releases),
    meanCustomers: timeAverage(tally, 'customerTime', servers),
    meanOccupied: timeAverage(tally, 'unitTime', capacity),
  }));
  return mixMetrics(services, means);
}

/** What speaks for a metric of the chosen services together. */
function evidenceOf(metric: Metric, { services }: Mix, chosen: number[]): Omit<Statistic, 'value'> {
  if (metric === 'blocking') return blockingStatistic(services, chosen);
  const service = chosen.length === 1 ? chosen[0] : undefined;
  const total = (among: number[], term: (tally: Tally, k: number) => number) => (stretch: Stretch) =>
    sumOf(among, (k) => term(stretch[k], k));
  if (metric === 'meanCustomers') return { service, observations: total(chosen, ({ events }) => events) };
  if (metric === 'meanOccupied') {
    return { service, observations: total(chosen, ({ events, unitTime }) => (unitTime > 0 ? events : 0)) };
  }

  const withSignals = chosen.filter((k) => services[k].signalRate > 0);
  const signalled = withSignals.length > 0 ? withSignals : chosen;
  const observations = total(signalled, ({ misfits }) => misfits);
  if (metric === 'signalLoss')
    return { service, observations, trials: total(signalled, ({ releases }) => releases) };
  // Ends of service are trials of a signal too, so each customer counts for (μ + γ)/γ.
  const trials = total(
    signalled,
    ({ departures }, k) => departures * (1 + ratio(services[k].serviceRate, services[k].signalRate)),
  );
  return { service, observations, trials };
}

/** The real system of a valid mix. */
export function mixSimulator(mix: Mix): Simulator<ByService<Required<Estimates>>> {
  refuseUnsimulated(mix.services);
  const known = structuralValues(mix);
  return {
    system: mix,
    estimates(states) {
      const estimate = estimator(states, mix);
      // All the metrics are read off the same few stretches.
      const solved = new Map<Stretch, MixMetrics>();
      function metrics(stretch: Stretch): MixMetrics {
        if (!solved.has(stretch)) solved.set(stretch, metricsOf(stretch, mix));
        return solved.get(stretch)!;
      }
      function estimatesOf(
        chosen: number[],
        part: <M extends Partial<Metrics>>(all: ByService<M>) => M,
      ): Required<Estimates> {
        const entries = METRIC_NAMES.map((metric) => {
          const structural = part(known)[metric];
          if (structural !== undefined) return [metric, certain(structural)];
          const value = (stretch: Stretch): number => part(metrics(stretch))[metric];
          return [metric, estimate({ ...evidenceOf(metric, mix, chosen), value })];
        });
        return { ...(Object.fromEntries(entries) as Estimates), preemption: certain(0) };
      }
      const services = mix.services.map((_, k) => estimatesOf([k], (all) => all.services[k]));
      const overall =
        services.length === 1 ? services[0] : estimatesOf([...services.keys()], (all) => all.overall);
      return { services, overall };
    },
  };
}
