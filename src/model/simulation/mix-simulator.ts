import { sumOf } from '../numerics/sums.ts';
import { checkSimulated } from '../system/methods.ts';
import {
  type ByService,
  type Metric,
  mixMetrics,
  SIMULATED_METRICS,
  type SimulatedMetrics,
} from '../system/metrics.ts';
import type { Mix } from '../system/mix.ts';
import {
  blockingStatistic,
  certain,
  type Estimates,
  estimator,
  shareOfDepartures,
  type Statistic,
} from './estimates.ts';
import type { Simulator } from './stream.ts';
import { structuralValues } from './structural-values.ts';
import { idleTime, ratio, type Stretch, type Tally, timeAverage } from './tally.ts';

export type MixEstimates = ByService<Estimates>;

function metricsOf(stretch: Stretch, { servers, capacity, services }: Mix): ByService<SimulatedMetrics> {
  const means = stretch.map((tally) => ({
    blocking: ratio(tally.blockedTime, idleTime(tally)),
    accepted: ratio(tally.openTime, idleTime(tally)),
    // Signals and ends of service strike a customer at constant rates, so both see the same states.
    signalLoss: ratio(tally.misfits, tally.releases),
    preemptionRate: ratio(tally.preemptions, tally.customerTime),
    meanCustomers: timeAverage(tally, 'customerTime', servers),
    meanOccupied: timeAverage(tally, 'unitTime', capacity),
  }));
  const attempted = services.map((service, k) => ({
    ...service,
    arrivalRate: service.arrivalRate * ratio(idleTime(stretch[k]), stretch[k].time),
  }));
  const metrics = mixMetrics(attempted, means);

  /** The metrics that only a simulation has, of some services together. */
  function simulatedOnly(chosen: number[]): Omit<SimulatedMetrics, Metric> {
    const attempts = (k: number): number => attempted[k].arrivalRate;
    const accepted = (k: number): number => attempts(k) * Math.min(1, means[k].accepted);
    const noServer = (k: number): number =>
      attempts(k) * ratio(stretch[k].noServerTime, idleTime(stretch[k]));
    const preempted = sumOf(chosen, (k) => {
      const { serviceRate, signalRate } = services[k];
      const { signalLoss, preemptionRate } = means[k];
      return (accepted(k) * preemptionRate) / (serviceRate + (signalRate * signalLoss + preemptionRate));
    });
    return {
      preemption: ratio(preempted, sumOf(chosen, accepted)),
      preemptionOffered: ratio(preempted, sumOf(chosen, attempts)),
      noServer: Math.min(1, ratio(sumOf(chosen, noServer), sumOf(chosen, attempts))),
    };
  }
  return {
    services: metrics.services.map((own, k) => ({ ...own, ...simulatedOnly([k]) })),
    overall: { ...metrics.overall, ...simulatedOnly([...services.keys()]) },
  };
}

/** What speaks for a metric of the chosen services together, if they can be `preempted` or not. */
function evidenceOf(
  metric: keyof SimulatedMetrics,
  { services }: Mix,
  chosen: number[],
  preempted: boolean,
): Omit<Statistic, 'value'> {
  if (metric === 'blocking') return blockingStatistic(services, chosen);
  if (metric === 'noServer') return blockingStatistic(services, chosen, 'noServerTime');
  const service = chosen.length === 1 ? chosen[0] : undefined;
  const total = (among: number[], term: (tally: Tally, k: number) => number) => (stretch: Stretch) =>
    sumOf(among, (k) => term(stretch[k], k));
  if (metric === 'meanCustomers') return { service, observations: total(chosen, ({ events }) => events) };
  if (metric === 'meanOccupied') {
    return { service, observations: total(chosen, ({ events, unitTime }) => (unitTime > 0 ? events : 0)) };
  }
  if (metric === 'preemption' || metric === 'preemptionOffered')
    return shareOfDepartures(chosen, ({ preemptions }) => preemptions);
  if (preempted && metric !== 'signalLoss') {
    // Pre-emptions are counted as they happen, so of the misfits only those at true signals may stand beside them.
    return shareOfDepartures(chosen, ({ preemptions, misfits }, k) => {
      const { serviceRate, signalRate } = services[k];
      return preemptions + (misfits * signalRate) / (serviceRate + signalRate);
    });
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
  checkSimulated(mix);
  const known = structuralValues(mix);
  return {
    system: mix,
    estimates(states) {
      const estimate = estimator(states, mix);
      // All the metrics are read off the same few stretches.
      const solved = new Map<Stretch, ByService<SimulatedMetrics>>();
      function metrics(stretch: Stretch): ByService<SimulatedMetrics> {
        if (!solved.has(stretch)) solved.set(stretch, metricsOf(stretch, mix));
        return solved.get(stretch)!;
      }
      function estimatesOf(
        chosen: number[],
        part: <M extends Partial<SimulatedMetrics>>(all: ByService<M>) => M,
      ): Required<Estimates> {
        const preempted = part(known).preemption === undefined;
        const entries = SIMULATED_METRICS.map((metric) => {
          const structural = part(known)[metric];
          if (structural !== undefined) return [metric, certain(structural)];
          const value = (stretch: Stretch): number => part(metrics(stretch))[metric];
          return [metric, estimate({ ...evidenceOf(metric, mix, chosen, preempted), value })];
        });
        return Object.fromEntries(entries) as Required<Estimates>;
      }
      const services = mix.services.map((_, k) => estimatesOf([k], (all) => all.services[k]));
      const overall =
        services.length === 1 ? services[0] : estimatesOf([...services.keys()], (all) => all.overall);
      return { services, overall };
    },
  };
}
