import { sumOf } from '../numerics/sums.ts';
import type { ByService } from '../system/metrics.ts';
import {
  blockingStatistic,
  certain,
  type Estimate,
  estimator,
  meanStatistic,
  type Statistic,
} from './estimates.ts';
import { type PathMix, startingDemands } from './paths.ts';
import { refuseUnsimulated, type Simulator } from './stream.ts';
import { ratio, type Stretch } from './tally.ts';

/** Blocking is a share of all arrivals. Termination, and meeting at least one outage, are shares of those accepted. */
export type PathEstimates = Record<
  'blocking' | 'termination' | 'preemption' | 'outage' | 'meanCustomers' | 'meanOccupied',
  Estimate
>;

function shareOfDepartures(chosen: number[], field: 'misfits' | 'outages'): Statistic {
  const observations = (stretch: Stretch): number => sumOf(chosen, (k) => stretch[k][field]);
  const trials = (stretch: Stretch): number => sumOf(chosen, (k) => stretch[k].departures);
  return {
    service: chosen.length === 1 ? chosen[0] : undefined,
    value: (stretch) => ratio(observations(stretch), trials(stretch)),
    observations,
    trials,
  };
}

/** A valid mix on paths. Losses that its structure rules out are certain zeros. */
export function pathSimulator(mix: PathMix): Simulator<ByService<PathEstimates>> {
  const { servers, capacity, services } = mix;
  refuseUnsimulated(services);
  const { steps } = mix.paths;
  const need = (k: number, level: number): number => (level === 0 ? 0 : services[k].units[level - 1]);
  const largest = Math.max(...services.map((_, k) => Math.max(...steps.map(({ to }) => need(k, to)))));
  const hasOutages = steps.some(({ to }) => to === 0);
  const possible = startingDemands(mix).map(([smallest], k) => ({
    admission: smallest.units <= capacity - (services[k].guard ?? 0),
    termination: servers * largest > capacity && steps.some(({ from, to }) => need(k, to) > need(k, from)),
  }));
  return {
    system: mix,
    estimates(states) {
      const estimate = estimator(states, mix);
      function estimatesOf(chosen: number[]): PathEstimates {
        const admitted = chosen.some((k) => possible[k].admission);
        const terminated = chosen.some((k) => possible[k].admission && possible[k].termination);
        return {
          blocking: admitted ? estimate(blockingStatistic(services, chosen)) : certain(1),
          termination: terminated ? estimate(shareOfDepartures(chosen, 'misfits')) : certain(0),
          preemption: certain(0),
          outage: admitted && hasOutages ? estimate(shareOfDepartures(chosen, 'outages')) : certain(0),
          meanCustomers: admitted ? estimate(meanStatistic(chosen, 'customerTime', servers)) : certain(0),
          meanOccupied: admitted ? estimate(meanStatistic(chosen, 'unitTime', capacity)) : certain(0),
        };
      }
      const each = services.map((_, k) => estimatesOf([k]));
      return { services: each, overall: each.length === 1 ? each[0] : estimatesOf([...each.keys()]) };
    },
  };
}
