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
import { type PathMix, startingDemands, toleranceOf } from './paths.ts';
import type { Simulator } from './stream.ts';
import type { Tally } from './tally.ts';

/** Blocking, and its part that finds no server, are shares of all arrivals. The other three losses are shares of those accepted. */
export type PathEstimates = Record<
  'blocking' | 'noServer' | 'termination' | 'preemption' | 'outage' | 'meanCustomers' | 'meanOccupied',
  Estimate
>;

type Fate = 'admission' | 'blocking' | 'noServer' | 'termination' | 'preemption' | 'outage';

/** For each service, what can befall its sessions. A fate that is called possible may not be. */
function possibleFates(mix: PathMix): Record<Fate, boolean>[] {
  const { servers, capacity, services } = mix;
  const { links, steps, longestOutage } = mix.paths;
  const held = (k: number, level: number): number => (level === 0 ? 0 : services[k].units[level - 1]);
  const reaches = startingDemands(mix).map(([smallest], k) => {
    const { guard = 0, priority, sources } = services[k];
    const sizes = steps.map(({ to }) => held(k, to));
    return {
      guard,
      priority,
      // The subscribers of both cells of a pair may meet in one.
      sources: sources && links * sources,
      admitted: smallest.units <= capacity - guard,
      smallest: Math.min(...sizes),
      largest: Math.max(...sizes),
    };
  });
  return contentionOf(mix, reaches).map((contention, k) => {
    const { rivals, canBeBlocked, canLackServer, canBePreempted, canOverfill } = contention;
    const { admitted } = reaches[k];
    // On a cycle, a need that ever changes also grows.
    const changes = steps.some(({ from, to }) => held(k, to) !== held(k, from));
    const canLackUnits = canOverfill && rivals.some((i) => servers * reaches[i].largest > capacity);
    const canMisfit = changes && (canLackUnits || (links === 2 && canLackServer));
    return {
      admission: admitted,
      blocking: !admitted || canBeBlocked,
      noServer: canLackServer,
      termination: admitted && (canMisfit || canBePreempted),
      preemption: canBePreempted,
      outage: admitted && longestOutage > toleranceOf(services[k]),
    };
  });
}

/** A valid mix on paths. Losses that its structure rules out are certain zeros. With two links, results are for one cell. */
export function pathSimulator(mix: PathMix): Simulator<ByService<PathEstimates>> {
  const { servers, capacity, services, paths } = mix;
  const possible = possibleFates(mix);
  return {
    system: mix,
    estimates(states) {
      const estimate = estimator(states, mix, paths.links);
      function estimatesOf(chosen: number[]): PathEstimates {
        const can = (fate: Fate): boolean => chosen.some((k) => possible[k][fate]);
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
          outage: share(can('outage'), ({ outages }) => outages),
          meanCustomers: admitted ? estimate(meanStatistic(chosen, 'customerTime', servers)) : certain(0),
          meanOccupied: admitted ? estimate(meanStatistic(chosen, 'unitTime', capacity)) : certain(0),
        };
      }
      const each = services.map((_, k) => estimatesOf([k]));
      return { services: each, overall: each.length === 1 ? each[0] : estimatesOf([...each.keys()]) };
    },
  };
}
