import { hasUnequalPriorities, idleSources, type Mix } from '../system/mix.ts';
import type { EngineState } from './engine.ts';
import { JumpChain } from './jump-chain.ts';
import { countLower, type Rank, VictimChoice } from './preemption.ts';
import { uniform } from './random.ts';

/** A service's inputs, and where it stood before the event at hand. */
interface Standing extends Rank {
  readonly arrivalRate: number;
  readonly sources: number | undefined;
  readonly ceiling: number;
  blockedTime: number;
  openTime: number;
}

/**
 * The jump chain of a mix whose rates and room vary with who is in service: one with sources or unequal priorities.
 * It sets them before each single event, so the plain chain's loop knows of neither and pays for neither. A customer
 * who fits only by pre-emption first takes its units, and then the others go.
 */
export class VaryingChain extends JumpChain {
  private readonly capacity: number = 0;
  private readonly standings: Standing[];
  /** Null where the priorities are equal. */
  private readonly victims: VictimChoice | null;

  constructor(mix: Mix, seed: number, stream: number, saved?: EngineState) {
    super(mix, seed, stream, saved);
    this.capacity = mix.capacity;
    this.victims = hasUnequalPriorities(mix.services) ? new VictimChoice(mix.servers) : null;
    this.standings = mix.services.map(({ arrivalRate, sources, priority = 0, guard = 0 }) => ({
      arrivalRate,
      sources,
      priority,
      ceiling: mix.capacity - guard,
      customers: 0,
      units: 0,
      lowerCustomers: 0,
      lowerUnits: 0,
      blockedTime: NaN,
      openTime: NaN,
    }));
  }

  protected override step(events: number, time: number): number {
    const { servers, services, standings, victims } = this;
    for (let event = 0; event < events; event++) {
      this.prepare();
      // The ceilings shut out those who can have no server, so the plain chain is told of one to spare.
      time = super.step(1, time, 1);
      let limit = this.capacity;
      for (let k = 0; k < services.length; k++) {
        const service = services[k];
        const before = standings[k];
        const idle = idleSources(before, before.customers);
        if (service.ceiling === -1 && before.ceiling + before.lowerUnits !== -1)
          service.noServerTime += idle * service.blockedTime;
        service.blockedTime = before.blockedTime + idle * service.blockedTime;
        service.openTime = before.openTime + idle * service.openTime;
        if (service.customers > before.customers) limit = before.ceiling;
      }
      while (this.occupied > limit || this.customers > servers) this.preempt(victims!, this.occupied > limit);
    }
    return time;
  }

  private prepare(): void {
    const { services, standings } = this;
    for (let k = 0; k < services.length; k++) {
      const service = services[k];
      const standing = standings[k];
      standing.customers = service.customers;
      standing.units = service.units;
      // The event's own part of these two sums is kept apart, to be weighted by the idle sources.
      standing.blockedTime = service.blockedTime;
      standing.openTime = service.openTime;
      service.blockedTime = service.openTime = 0;
    }
    if (this.victims !== null) countLower(standings);
    for (let k = 0; k < services.length; k++) {
      const standing = standings[k];
      const { arrivalRate, ceiling, customers, lowerCustomers, lowerUnits } = standing;
      services[k].arrivalRate = arrivalRate * idleSources(standing, customers);
      services[k].ceiling = this.customers - lowerCustomers < this.servers ? ceiling + lowerUnits : -1;
      services[k].capacity = this.capacity + lowerUnits;
    }
  }

  private preempt(victims: VictimChoice, lacksUnits: boolean): void {
    const { services, standings } = this;
    const count = services.length;
    for (let k = 0; k < count; k++) {
      const { holdings, customers } = services[k];
      const { priority } = standings[k];
      for (let at = 0; at < customers; at++)
        if (holdings[at] > 0 || !lacksUnits) victims.consider(at * count + k, priority, holdings[at]);
    }
    const victim = victims.take(uniform(this.random.next()));
    const service = services[victim % count];
    const at = (victim / count) | 0;
    const units = service.holdings[at];
    service.holdings[at] = service.holdings[--service.customers];
    service.units -= units;
    service.departures++;
    service.preemptions++;
    this.customers--;
    this.occupied -= units;
  }
}
