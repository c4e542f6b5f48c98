import type { Mix } from '../system/mix.ts';
import type { Engine, EngineState } from './engine.ts';
import { type RandomSource, randomSource, uniform } from './random.ts';
import { ServiceState } from './service-state.ts';
import { COLUMN, ROW_LENGTH } from './tally.ts';

/** Keeps the time spent in an empty system finite when next to no demand fits. */
const MIN_RATE = 1e-200;

/**
 * The real system, with each customer holding its own units, stepped along its jump chain from empty.
 *
 * All clocks are exponential, so the next event is chosen by its share of the total rate and no event queue
 * is needed. A blocked arrival changes nothing and is not stepped through: arrivals come at the accepted rate
 * λ·admits(r), with a demand drawn from the sizes that fit. Deep overload therefore costs no extra events.
 */
export class JumpChain implements Engine {
  protected readonly servers: number = 0;
  protected readonly services: ServiceState[];
  protected readonly random: RandomSource;
  private readonly admitsNobody: boolean;

  protected customers = 0;
  protected occupied = 0;

  constructor(mix: Mix, seed: number, stream: number, saved?: EngineState) {
    this.servers = mix.servers;
    this.services = mix.services.map((service) => new ServiceState(service, mix));
    this.services.forEach((service, k) => (service.next = this.services[k + 1] ?? null));
    this.admitsNobody = this.services.every(
      ({ sampler, ceiling }) => sampler.fits[sampler.rowFor(ceiling)] === 0,
    );
    this.random = randomSource(seed, stream, saved?.generator);
    for (let at = 0; saved && at < saved.customers.length; at += 2) {
      const service = this.services[saved.customers[at]];
      const units = saved.customers[at + 1] | 0;
      service.holdings[service.customers++] = units;
      service.units += units;
      this.customers++;
      this.occupied += units;
    }
  }

  /** Each customer as its service and its units. */
  save(): EngineState {
    const customers = this.services.flatMap(({ holdings, customers }, k) =>
      [...holdings.subarray(0, customers)].flatMap((units) => [k, units]),
    );
    return { generator: this.random.getState(), customers: Float64Array.from(customers) };
  }

  run(events: number, slots: Float64Array, start: number): number {
    if (this.admitsNobody) return 0;
    const { services } = this;
    for (let k = 0; k < services.length; k++) services[k].load(slots, start + k * ROW_LENGTH);
    const time = this.step(events, slots[start + COLUMN.time], 0);
    for (let k = 0; k < services.length; k++) services[k].store(slots, start + k * ROW_LENGTH, time);
    return events;
  }

  /** Gives the time after the events. */
  protected step(events: number, time: number, spareServers: number): number {
    const { random } = this;
    const servers = (this.servers + spareServers) | 0;
    // The first service has no loop around it, and its sums stay in registers. That keeps a single service fast.
    const first = this.services[0];
    const { sampler: firstSampler, ceiling, arrivalRate, releaseRate, next: second } = first;
    const { fits, misfit } = firstSampler;
    let { blockedTime, openTime, customerTime, unitTime } = first;
    let { customers, occupied } = this;

    for (let event = 0; event < events; event++) {
      const hasServer = customers < servers;
      let row = hasServer ? firstSampler.rowFor(ceiling - occupied) : 0;
      const open = fits[row];
      const firstRate = arrivalRate * open + first.customers * releaseRate;
      let totalRate = firstRate;
      // The last service to which anything can happen takes what rounding leaves over.
      let last = first;
      for (let one = second; one !== null; one = one.next) {
        one.row = hasServer ? one.sampler.rowFor(one.ceiling - occupied) : 0;
        totalRate += one.rate = one.arrivalRate * one.sampler.fits[one.row] + one.customers * one.releaseRate;
        if (one.rate > 0) last = one;
      }

      // Means in place of random holding times, and probabilities in place of counted losses, cut the variance.
      const stay = 1 / (totalRate > MIN_RATE ? totalRate : MIN_RATE);
      time += stay;
      blockedTime += stay * misfit[row];
      openTime += stay * open;
      customerTime += stay * first.customers;
      unitTime += stay * first.units;
      if (customers >= this.servers && spareServers === 0)
        for (const one of this.services) one.noServerTime += stay;
      for (let one = second; one !== null; one = one.next) {
        one.blockedTime += stay * one.sampler.misfit[one.row];
        one.openTime += stay * one.sampler.fits[one.row];
        one.customerTime += stay * one.customers;
        one.unitTime += stay * one.units;
      }

      let pick = uniform(random.next()) * totalRate;
      let quantile = uniform(random.next());
      let service = first;
      for (let rate = firstRate; service !== last && pick >= rate; rate = service.rate) {
        pick -= rate;
        service = service.next!;
        row = service.row;
      }
      const { sampler, holdings } = service;
      service.events++;

      const acceptRate = service.arrivalRate * sampler.fits[row];
      let customer = service.customers;
      if (pick < acceptRate || customer === 0) {
        quantile *= sampler.fits[row];
        service.customers++;
        customers++;
      } else {
        // The whole part of `place` names the customer, and its fraction tells a signal from an end of service.
        const place = (pick - acceptRate) * service.releaseTime;
        customer = place < customer ? place | 0 : customer - 1;
        service.units -= holdings[customer];
        occupied -= holdings[customer];
        row = sampler.rowFor(service.capacity - occupied);
        service.releases++;
        service.misfits += sampler.misfit[row];
        if (place - customer >= service.signalShare || quantile >= sampler.fits[row]) {
          holdings[customer] = holdings[--service.customers];
          customers--;
          service.departures++;
          continue;
        }
      }
      const units = sampler.sizeAt(quantile, row);
      holdings[customer] = units;
      service.units += units;
      occupied += units;
    }

    first.blockedTime = blockedTime;
    first.openTime = openTime;
    first.customerTime = customerTime;
    first.unitTime = unitTime;
    this.customers = customers;
    this.occupied = occupied;
    return time;
  }
}
