import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import type { DemandEntry } from '../system/demand.ts';
import type { System } from '../system/system.ts';
import { DemandSampler } from './demand-sampler.ts';
import type { Tally } from './tally.ts';

/** Keeps the time spent in an empty system finite when next to no demand fits. */
const MIN_RATE = 1e-200;

/**
 * The system with each customer holding its own units, stepped along its jump chain from empty.
 *
 * All clocks are exponential, so the next event is chosen by its share of the total rate and no event queue
 * is needed. A blocked arrival changes nothing and is not stepped through: arrivals come at the accepted rate
 * λ·fits(r), with a demand drawn from the sizes that fit. Deep overload therefore costs no extra events.
 *
 * At least one size must fit in the empty system.
 */
export class RealSystem {
  private readonly system: System;
  private readonly sampler: DemandSampler;
  private readonly random: ReturnType<typeof xoroshiro128plus>;
  /** The units of each customer in service, in no particular order. */
  private readonly holdings: Int32Array;
  private customers = 0;
  private occupied = 0;

  constructor(system: System, entries: DemandEntry[], seed: number) {
    this.system = system;
    this.sampler = new DemandSampler(entries, system.capacity);
    this.holdings = new Int32Array(system.servers);
    this.random = xoroshiro128plus(seed);
    // The first outputs after a small seed are far from uniform.
    this.random.jump();
  }

  /** Steps through `events` events and adds them to `tally`, in the same order however the run is sliced. */
  run(events: number, tally: Tally): void {
    const { sampler, random, holdings } = this;
    const { fits, misfit } = sampler;
    const { servers, arrivalRate, serviceRate, signalRate } = this.system;
    const releaseRate = serviceRate + signalRate;
    const releaseTime = 1 / releaseRate;
    const signalShare = signalRate / releaseRate;
    let { customers, occupied } = this;
    let { time, blockedTime, openTime, customerTime, unitTime, releases, misfits, departures } = tally;

    for (let event = 0; event < events; event++) {
      const open = customers < servers ? fits[occupied] : 0;
      const acceptRate = arrivalRate * open;
      const totalRate = acceptRate + customers * releaseRate;

      // Means in place of random holding times, and probabilities in place of counted losses, cut the variance.
      const stay = 1 / (totalRate > MIN_RATE ? totalRate : MIN_RATE);
      time += stay;
      blockedTime += open > 0 ? stay * misfit[occupied] : stay;
      openTime += stay * open;
      customerTime += stay * customers;
      unitTime += stay * occupied;

      const pick = uniformFloat64(random) * totalRate;
      const quantile = uniformFloat64(random);
      if (pick < acceptRate || customers === 0) {
        const units = sampler.sizeAt(quantile * open, occupied);
        holdings[customers++] = units;
        occupied += units;
        continue;
      }

      // The whole part of `place` names the customer, and its fraction tells a signal from an end of service.
      const place = (pick - acceptRate) * releaseTime;
      const customer = Math.min(place | 0, customers - 1);
      occupied -= holdings[customer];
      releases++;
      misfits += misfit[occupied];
      if (place - customer < signalShare && quantile < fits[occupied]) {
        const units = sampler.sizeAt(quantile, occupied);
        holdings[customer] = units;
        occupied += units;
      } else {
        holdings[customer] = holdings[--customers];
        departures++;
      }
    }

    this.customers = customers;
    this.occupied = occupied;
    tally.events += events;
    tally.time = time;
    tally.blockedTime = blockedTime;
    tally.openTime = openTime;
    tally.customerTime = customerTime;
    tally.unitTime = unitTime;
    tally.releases = releases;
    tally.misfits = misfits;
    tally.departures = departures;
  }
}
