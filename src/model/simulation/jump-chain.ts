import { demandEntries, type DemandEntry } from '../system/demand.ts';
import { idleSources, type Mix, type Service } from '../system/mix.ts';
import { DemandSampler } from './demand-sampler.ts';
import { type Engine, type EngineState, firstCustomers } from './engine.ts';
import { VictimChoice } from './preemption.ts';
import { type RandomSource, randomSource, uniform } from './random.ts';
import { Resources, type Share } from './resources.ts';
import type { Stretch } from './tally.ts';

/** Keeps the time spent in an empty system finite when next to no demand fits. */
const MIN_RATE = 1e-200;

/** A service and its customers. Each fraction starts as NaN, so that JavaScript updates it in place. */
class ServiceState {
  readonly arrivalRate: number = NaN;
  readonly sources: number | undefined;
  /** The rate at which one customer lets go of its units, its inverse, and the share of those times that are signals. */
  readonly releaseRate: number = NaN;
  readonly releaseTime: number = NaN;
  readonly signalShare: number = NaN;
  readonly demand: DemandSampler;
  readonly share: Share;
  /** The units of each customer in service, in no particular order. */
  readonly holdings: Int32Array;
  /** In the present state: the room for an arrival, the rate of those accepted, and the rate of all its events. */
  room = 0;
  acceptRate = NaN;
  rate = NaN;

  constructor(service: Service, demand: DemandEntry[], share: Share, { servers, capacity }: Mix) {
    this.arrivalRate = service.arrivalRate;
    this.sources = service.sources;
    this.releaseRate = service.serviceRate + service.signalRate;
    this.releaseTime = 1 / this.releaseRate;
    this.signalShare = service.signalRate / this.releaseRate;
    this.demand = new DemandSampler(demand, capacity);
    this.share = share;
    this.holdings = new Int32Array(servers);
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
  private readonly resources: Resources;
  private readonly services: ServiceState[];
  private readonly random: RandomSource;
  private readonly victims = new VictimChoice();
  private readonly admitsNobody: boolean;
  /** The rate of all events, and where the next falls within its service's. As arguments, fractions would be boxed. */
  private totalRate = NaN;
  private pick = NaN;

  constructor(mix: Mix, seed: number, stream: number, saved?: EngineState) {
    const demands = mix.services.map(({ demand }) => demandEntries(demand, mix.capacity));
    this.resources = new Resources(mix);
    this.services = this.resources.shares.map(
      (share, k) => new ServiceState(mix.services[k], demands[k], share, mix),
    );
    this.admitsNobody = this.services.every(
      (service) => this.fits(service, mix.capacity - service.share.guard) === 0,
    );
    this.random = randomSource(seed, stream, saved?.generator);
    if (saved) this.restore(saved.customers);
    else firstCustomers(mix, demands).forEach((count, k) => this.populate(this.services[k], count));
  }

  run(events: number, tallies: Stretch): number {
    if (this.admitsNobody) return 0;
    this.resources.tallyIn(tallies);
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
    const { services, resources } = this;
    let totalRate = 0;
    for (let k = 0; k < services.length; k++) {
      const service = services[k];
      const { customers, guard } = service.share;
      service.room = resources.roomFor(service.share, guard);
      service.acceptRate =
        service.arrivalRate * idleSources(service, customers) * this.fits(service, service.room);
      totalRate += service.rate = service.acceptRate + customers * service.releaseRate;
    }
    this.totalRate = totalRate;
    const time = 1 / (totalRate > MIN_RATE ? totalRate : MIN_RATE);
    for (let k = 0; k < services.length; k++) {
      const service = services[k];
      const { share, demand, room } = service;
      share.tallyHeld(time);
      share.tallyAttempts(time * idleSources(service, share.customers), demand, room);
    }
  }

  /** The service of the next event. The last to which anything can happen takes what rounding leaves over. */
  private pickService(): ServiceState {
    const { services } = this;
    let service = services[0];
    let pick = uniform(this.random.next()) * this.totalRate;
    for (let k = 1; k < services.length && pick >= service.rate; k++) {
      if (services[k].rate === 0) continue;
      pick -= service.rate;
      service = services[k];
    }
    this.pick = pick;
    return service;
  }

  // The events.

  private arrive(service: ServiceState): void {
    const { demand, share } = service;
    const row = demand.rowFor(service.room);
    const units = demand.sizeAt(uniform(this.random.next()) * demand.fits[row], row);
    if (!this.resources.hasFree(units + share.guard)) this.preempt(share, units + share.guard);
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
    if (place - customer >= service.signalShare || quantile >= demand.fits[row])
      return this.depart(service, customer);
    const units = demand.sizeAt(quantile, row);
    if (!this.resources.hasFree(units)) this.preempt(share, units);
    this.admit(service, customer, units);
  }

  // The decisions.

  /** The probability that a fresh demand fits in so much room. */
  private fits({ demand }: ServiceState, room: number): number {
    return demand.fits[demand.rowFor(room)];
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
    const room = demand.rowFor(this.resources.capacity);
    for (let i = 0; i < count; i++) {
      const quantile = uniform(this.random.next());
      const units = demand.sizeAt(quantile, room);
      if (quantile < demand.fits[room] && this.resources.hasFree(units + share.guard))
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
