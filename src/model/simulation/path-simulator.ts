import type { ByService } from '../system/metrics.ts';
import { contentionOf } from './contention.ts';
import {
  blockingStatistic,
  certain,
  type Estimate,
  estimator,
  meanStatistic,
  shareOfDepartures,
} from './estimates.ts';
import { type PathMix, startingDemands } from './paths.ts';
import type { Simulator } from './stream.ts';
import type { Tally } from './tally.ts';

/** Blocking, and its part that finds no server, are shares of all arrivals. The other three losses are shares of those accepted. */
export type PathEstimates = Record<
  'blocking' | 'noServer' | 'termination' | 'preemption' | 'outage' | 'meanCustomers' | 'meanOccupied',
  Estimate
>;

/** A valid mix on paths. Losses that its structure rules out are certain zeros. */
export function pathSimulator(mix: PathMix): Simulator<ByService<PathEstimates>> {
  const { servers, capacity, services } = mix;
  const { steps } = mix.paths;
  const need = (k: number, level: number): number => (level === 0 ? 0 : services[k].units[level - 1]);
  const hasOutages = steps.some(({ to }) => to === 0);
  const reaches = startingDemands(mix).map(([smallest], k) => ({
    ...services[k],
    admitted: smallest.units <= capacity - (services[k].guard ?? 0),
    smallest: Math.min(...steps.map(({ to }) => need(k, to))),
    largest: Math.max(...steps.map(({ to }) => need(k, to))),
  }));
  const possible = contentionOf(mix, reaches).map((contention, k) => {
    const { rivals, canBeBlocked, canLackServer, canBePreempted, canOverfill } = contention;
    const { admitted } = reaches[k];
    const canGrow = steps.some(({ from, to }) => need(k, to) > need(k, from));
    const canMisfit = canGrow && canOverfill && rivals.some((i) => servers * reaches[i].largest > capacity);
    return {
      admission: admitted,
      blocking: !admitted || canBeBlocked,
      noServer: canLackServer,
      termination: admitted && (canMisfit || canBePreempted),
      preemption: canBePreempted,
    };
  });
  return {
    system: mix,
    estimates(states) {
      const estimate = estimator(states, mix);
      function estimatesOf(chosen: number[]): PathEstimates {
        const can = (fate: keyof (typeof possible)[number]): boolean => chosen.some((k) => possible[k][fate]);
        const share = (happens: boolean, count: (tally: Tally) => number): Estimate =>
          happens ? estimate(shareOfDepartures(chosen, count)) : certain(0);
        const admitted = can('admission');
        return {
          blocking:
            admitted && can('blocking')
              ? estimate(blockingStatistic(services, chosen))
              : certain(admitted ? 0 : 1),
          noServer: can('noServer')
            ? estimate(blockingStatistic(services, chosen, 'noServerTime'))
            : certain(0),
          termination: share(can('termination'), ({ misfits, preemptions }) => misfits + preemptions),
          preemption: share(can('preemption'), ({ preemptions }) => preemptions),
          outage: share(admitted && hasOutages, ({ outages }) => outages),
          meanCustomers: admitted ? estimate(meanStatistic(chosen, 'customerTime', servers)) : certain(0),
          meanOccupied: admitted ? estimate(meanStatistic(chosen, 'unitTime', capacity)) : certain(0),
        };
      }
      const each = services.map((_, k) => estimatesOf([k]));
      return { services: each, overall: each.length === 1 ? each[0] : estimatesOf([...each.keys()]) };
    },
  };
}
