/**
 * The (n, r) chain: what can happen while n customers hold r units, and what such a state holds. Equation numbers
 * are the paper's. Its system has one service, of weight 1 and without a guard.
 *
 * Block elimination solves whatever is listed here. The closed form and the tuned iteration are faster ways to solve
 * exactly this list, so `system/methods.ts` must keep them from any mix for which it is changed.
 */
import { sumOf } from '../numerics/sums.ts';
import type { DemandEntry } from '../system/demand.ts';
import { idleSources, type Mix, type Service } from '../system/mix.ts';

export interface ChainService extends Service {
  /** p_j, for each size j that occurs, rising. */
  sizes: DemandEntry[];
  /** The probability that a demand is larger than so many units. */
  exceeds(units: number): number;
  /** w: the probability that a customer of whom nothing else is known belongs to this service. */
  weight: number;
}

export interface Chain extends Mix {
  services: ChainService[];
  /** log C_n(r), the probability that n demands total r, eqs. (2) and (3). The states are where C_n(r) > 0, eq. (4). */
  logC: Float64Array[];
}

/**
 * Each probability is a share of the stationary flows of these events. Blocking, eq. (9), is blocked ÷ (blocked +
 * admitted). Signal loss, eq. (10), is terminated ÷ (terminated + redrawn). Termination, eq. (11), is terminated ÷
 * (terminated + completed).
 */
export type EventKind = 'admitted' | 'blocked' | 'completed' | 'redrawn' | 'terminated';

/** Takes an event, its rate, and the state that it leads to. That may have one customer more or fewer. */
export type Listener = (kind: EventKind, rate: number, n: number, r: number) => void;

/** One service's transitions out of (n, r). Summed over the services, they balance as eqs. (6)–(8). */
export function listEvents(chain: Chain, service: ChainService, n: number, r: number, event: Listener): void {
  const { serviceRate: μ, signalRate: γ, sizes } = service;

  const { rate: λ, room } = arrivalsIn(chain, service, n, r);
  event('blocked', λ * service.exceeds(room), n, r);
  for (const { units, probability } of sizes) {
    if (units > room) break;
    event('admitted', λ * probability, n + 1, r + units);
  }

  for (const { held, count } of holdersIn(chain, service, n, r)) {
    const others = r - held;
    event('completed', count * μ, n - 1, others);

    // A signalled customer lets go and asks again. No guard binds it.
    const free = chain.capacity - others;
    event('terminated', count * γ * service.exceeds(free), n - 1, others);
    for (const { units, probability } of sizes) {
      if (units > free) break;
      event('redrawn', count * γ * probability, n, others + units);
    }
  }
}

/** The rate at which the service's customers arrive in (n, r), and the most units that one can get: below 0 if it is shut out. */
export function arrivalsIn(mix: Mix, service: Service, n: number, r: number): { rate: number; room: number } {
  // A service with sources is alone, so all n customers are its own.
  const rate = service.arrivalRate * idleSources(service, n);
  return { rate, room: n < mix.servers ? mix.capacity - (service.guard ?? 0) - r : -1 };
}

/** The state does not say who holds what. Bayes' rule gives the mean number of customers who hold each size, eq. (1). */
function holdersIn(
  { logC }: Chain,
  service: ChainService,
  n: number,
  r: number,
): { held: number; count: number }[] {
  return service.sizes
    .filter(({ units }) => n > 0 && units <= r && logC[n - 1][r - units] > -Infinity)
    .map(({ units, probability }) => ({
      held: units,
      count:
        n * Math.exp(Math.log(service.weight) + Math.log(probability) + logC[n - 1][r - units] - logC[n][r]),
    }));
}

/** What a state adds to a service's means, for each unit of its probability. */
export interface Contents {
  /** For N̄, eq. (12). */
  customers: number;
  /** For R̄, eq. (13). */
  occupied: number;
  /** The customers whom a signal would terminate. This gives the signal loss of a service that has no signals. */
  atRisk: number;
}

export function contentsOf(chain: Chain, service: ChainService, n: number, r: number): Contents {
  const holders = holdersIn(chain, service, n, r);
  return {
    customers: sumOf(holders, ({ count }) => count),
    occupied: sumOf(holders, ({ held, count }) => count * held),
    atRisk: sumOf(holders, ({ held, count }) => count * service.exceeds(chain.capacity - r + held)),
  };
}
