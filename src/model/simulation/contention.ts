/** Who stands in a service's way, and the losses that priorities and sources rule out. */
import { sumOf } from '../numerics/sums.ts';
import type { Mix, Service } from '../system/mix.ts';

export interface Contender extends Pick<Service, 'guard' | 'priority' | 'sources'> {
  /** Whether a customer can ever be accepted. */
  admitted: boolean;
  /** The fewest units that one can hold, and the most that it can ask for. */
  smallest: number;
  largest: number;
}

export interface Contention {
  /** The admitted services that it cannot pre-empt, itself included. Only they can keep it out. */
  rivals: number[];
  /** The most customers that the rivals can have. */
  mostCustomers: number;
  canBeBlocked: boolean;
  canLackServer: boolean;
  canBePreempted: boolean;
  /** Whether the rivals can ask for more units than there are. */
  canOverfill: boolean;
}

/** A loss that is called possible may not be, but one that is called impossible is. */
export function contentionOf(
  { servers, capacity }: Pick<Mix, 'servers' | 'capacity'>,
  services: Contender[],
): Contention[] {
  const rank = (k: number): number => services[k].priority ?? 0;
  return services.map((_, own) => {
    const rivals = [...services.keys()].filter((k) => services[k].admitted && rank(k) >= rank(own));
    const sources = sumOf(rivals, (k) => services[k].sources ?? Infinity);
    const units = sumOf(
      rivals,
      (k) => Math.min(servers, services[k].sources ?? servers) * services[k].largest,
    );
    const isCrowded = (k: number): boolean =>
      sources > servers || units > capacity - (services[k].guard ?? 0);
    return {
      rivals,
      mostCustomers: Math.min(servers, sources),
      canBeBlocked: isCrowded(own),
      canLackServer:
        (services[own].admitted ? sources > servers : sources >= servers) &&
        rivals.some((k) => servers * services[k].smallest <= capacity),
      // Its turn comes only once all of a lower priority are gone.
      canBePreempted: services[own].admitted && rivals.some((k) => rank(k) > rank(own) && isCrowded(k)),
      canOverfill: units > capacity,
    };
  });
}
