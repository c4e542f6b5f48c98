import { demandEntries, type DemandEntry } from '../system/demand.ts';
import { idleSources, type Mix, type Service } from '../system/mix.ts';
import { type Engine, type EngineState, firstCustomers } from './engine.ts';
import { VictimChoice } from './preemption.ts';
import { type RandomSource, randomSource, uniform } from './random.ts';
import { Entrance, Resources, type Share } from './resources.ts';
import { emptyStretch, type Stretch } from './tally.ts';

/** Keeps the time spent in an empty system finite when next to no demand fits. */
const MIN_RATE = 1e-200;

/** A service and its customers. */
class ServiceState extends Entrance {
  declare readonly arrivalRate: number;
  declare readonly sources: number | undefined;
  /** The rate at which one customer lets go of its units, its inverse, and the share of those times that are signals. */
  declare readonly releaseRate: number;
  declare readonly releaseTime: number;
  declare readonly signalShare: number;
  /** The units of each customer in service, in no particular order. */
  declare readonly holdings: Int32Array;
  /** In the present state: the rate of its accepted arrivals, and of all its events. */
  acceptRate = NaN;
  rate = NaN;
  /** The next service. The inner loop follows links faster than it indexes a list. */
  next: ServiceState | null = null;

  constructor(resources: Resources, k: number, demand: DemandEntry[], service: Service) {
    super(resources, k, demand);
    this.arrivalRate = service.arrivalRate;
    this.sources = service.sources;
    this.releaseRate = service.serviceRate + service.signalRate;
    this.releaseTime = 1 / this.releaseRate;
    this.signalShare = service.signalRate / this.releaseRate;
    this.holdings = new Int32Array(resources.servers);
  }
}

/**
 * The real system of a mix, with each customer holding its own units, stepped along its jump chain.
 *
 * All clocks are exponential, so the next event is chosen by its share of the total rate and no event queue is needed.
 * A blocked arrival changes nothing and is not stepped through: arrivals come at the accepted rate, with a demand
 * drawn from the sizes that fit. Deep overload therefore costs no extra events.
 */
export class JumpChain implements Engine {
  declare readonly tallies: Stretch;
  declare private readonly resources: Resources;
  declare private readonly services: ServiceState[];
  declare private readonly first: ServiceState;
  declare private readonly random: RandomSource;
  private readonly victims = new VictimChoice();
  declare private readonly admitsNobody: boolean;
  /** The rate of all events, and where the next falls within its service's. As arguments, fractions would be boxed. */
  private totalRate = NaN;
  private pick = NaN;

  constructor(mix: Mix, seed: number, stream: number, saved?: EngineState) {
    const demands = mix.services.map(({ demand }) => demandEntries(demand, mix.capacity));
    this.tallies = emptyStretch(mix.services.length);
    this.resources = new Resources(mix, this.tallies);
    this.services = mix.services.map(
      (service, k) => new ServiceState(this.resources, k, demands[k], service),
    );
    this.services.forEach((service, k) => (service.next = this.services[k + 1] ?? null));
    this.first = this.services[0];
    this.admitsNobody = this.services.every(
      (service, k) => demands[k][0].units + service.share.guard > mix.capacity,
    );
    this.random = randomSource(seed, stream, saved?.generator);
    if (saved) this.restore(saved.customers);
    else firstCustomers(mix, demands).forEach((count, k) => this.populate(this.services[k], count));
  }

  run(events: number): number {
    if (this.admitsNobody) return 0;
    for (let event = 0; event < events; event++) {
      this.stay();
      const service = this.pickService();
      service.share.tally.events++;
      if (this.pick < service.acceptRate || service.share.customers === 0) this.arrive(service);
      else this.signalOrEnd(service);
    }
    return events;
  }

  /** Finds the rates of the present state, and counts it. Its mean duration, in place of a random one, cuts the variance. */
  private stay(): void {
    let totalRate = 0;
    for (let service: ServiceState | null = this.first; service !== null; service = service.next) {
      const { customers } = service.share;
      service.update(idleSources(service, customers));
      service.acceptRate = service.arrivalRate * service.open;
      totalRate += service.rate = service.acceptRate + customers * service.releaseRate;
    }
    this.totalRate = totalRate;
    const time = 1 / (totalRate > MIN_RATE ? totalRate : MIN_RATE);
    for (let service: ServiceState | null = this.first; service !== null; service = service.next) {
      service.share.tallyHeld(time);
      service.tallyAttempts(time);
    }
  }

  /** The service of the next event. The last to which anything can happen takes what rounding leaves over. */
  private pickService(): ServiceState {
    let service = this.first;
    let pick = uniform(this.random.next()) * this.totalRate;
    for (let later = service.next; later !== null && pick >= service.rate; later = later.next) {
      if (later.rate === 0) continue;
      pick -= service.rate;
      service = later;
    }
    this.pick = pick;
    return service;
  }

  // The events.

  private arrive(service: ServiceState): void {
    const { demand, share } = service;
    const row = demand.rowFor(service.room);
    const units = demand.sizeAt(uniform(this.random.next()) * demand.fits[row], row);
    if (share.lowerCustomers > 0) this.preempt(share, units + share.guard);
    this.admit(service, share.customers, units);
  }

  private signalOrEnd(service: ServiceState): void {
    const { demand, share } = service;
    // The whole part of `place` names the customer, and its fraction tells a signal from an end of service.
    const place = (this.pick - service.acceptRate) * service.releaseTime;
    const customer = place < share.customers ? place | 0 : share.customers - 1;
    this.release(service, customer);
    const row = demand.rowFor(this.resources.roomFor(share, 0));
    // The probability of a loss is less noisy than a count of those that happen, and an end of service shows it too.
    share.tally.releases++;
    share.tally.misfits += demand.misfit[row];
    const quantile = uniform(this.random.next());
    const isSignal = place - customer < service.signalShare;
    if (!isSignal || !this.fits(service, quantile, row)) return this.depart(service, customer);
    const units = demand.sizeAt(quantile, row);
    if (share.lowerCustomers > 0) this.preempt(share, units);
    this.admit(service, customer, units);
  }

  // The decisions.

  /** Whether the demand at a quantile fits in the room of a row. */
  private fits({ demand }: ServiceState, quantile: number, row: number): boolean {
    return quantile < demand.fits[row];
  }

  private admit({ share, holdings }: ServiceState, customer: number, units: number): void {
    holdings[customer] = units;
    this.resources.add(share, 1, units);
  }

  /** Removes customers of a lower priority, one by one, until a server and so many units are free. */
  private preempt({ priority }: Share, units: number): void {
    const { services, resources, victims } = this;
    const count = services.length;
    while (!resources.hasFree(units)) {
      victims.begin(priority, resources.lacks(units));
      for (let k = 0; k < count; k++) {
        const { share, holdings } = services[k];
        for (let at = 0; at < share.customers; at++)
          victims.consider(at * count + k, share.priority, holdings[at]);
      }
      const victim = victims.take(uniform(this.random.next()));
      const service = services[victim % count];
      const customer = (victim / count) | 0;
      this.release(service, customer);
      this.depart(service, customer);
      service.share.tally.preemptions++;
    }
  }

  /** A customer gives up its server and its units. It is then admitted again, or departs. */
  private release({ share, holdings }: ServiceState, customer: number): void {
    this.resources.add(share, -1, 0 - holdings[customer]);
  }

  private depart({ share, holdings }: ServiceState, customer: number): void {
    holdings[customer] = holdings[share.customers];
    share.tally.departures++;
  }

  // The start of a stream, and its state.

  /** Offers a service so many customers at once. Those who find no room free are left out. */
  private populate(service: ServiceState, count: number): void {
    const { demand, share } = service;
    const row = demand.rowFor(this.resources.capacity);
    for (let i = 0; i < count; i++) {
      const quantile = uniform(this.random.next());
      const units = demand.sizeAt(quantile, row);
      if (this.fits(service, quantile, row) && this.resources.hasFree(units + share.guard))
        this.admit(service, share.customers, units);
    }
  }

  /** Each customer as its service and its units. */
  save(): EngineState {
    const customers = this.services.flatMap(({ holdings, share }, k) =>
      [...holdings.subarray(0, share.customers)].flatMap((units) => [k, units]),
    );
    return { generator: this.random.getState(), customers: Float64Array.from(customers) };
  }

  private restore(saved: Float64Array): void {
    for (let at = 0; at < saved.length; at += 2) {
      const service = this.services[saved[at]];
      this.admit(service, service.share.customers, saved[at + 1] | 0);
    }
  }
}
