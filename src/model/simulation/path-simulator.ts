import { blockingStatistic, certain, type Estimate, estimator, type Statistic } from './estimates.ts';
import { type PathMix, type Paths, startingDemands } from './paths.ts';
import type { Simulator } from './stream.ts';
import { ratio } from './tally.ts';

/** Blocking is a share of all arrivals. Termination, and meeting at least one outage, are shares of those accepted. */
export type PathLosses = Record<'blocking' | 'termination' | 'outage', Estimate>;

/** Each step from one level to the next that some path takes. */
function levelSteps({ levels, next }: Paths): { from: number; to: number }[] {
  const steps = new Set<number>();
  for (let state = 0; state < levels.length; state++) steps.add((levels[state] << 8) | levels[next[state]]);
  return [...steps].map((step) => ({ from: step >> 8, to: step & 0xff }));
}

function shareOfDepartures(service: number, field: 'misfits' | 'outages'): Statistic {
  return {
    service,
    value: (stretch) => ratio(stretch[service][field], stretch[service].departures),
    observations: (stretch) => stretch[service][field],
    trials: (stretch) => stretch[service].departures,
  };
}

/** A valid mix on paths. Losses that its structure rules out are certain zeros. */
export function pathSimulator(mix: PathMix): Simulator<{ services: PathLosses[] }> {
  const { servers, capacity, services } = mix;
  const steps = levelSteps(mix.paths);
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
      return {
        services: possible.map(({ admission, termination }, k) => ({
          blocking: admission ? estimate(blockingStatistic(services, [k])) : certain(1),
          termination: admission && termination ? estimate(shareOfDepartures(k, 'misfits')) : certain(0),
          outage: admission && hasOutages ? estimate(shareOfDepartures(k, 'outages')) : certain(0),
        })),
      };
    },
  };
}
