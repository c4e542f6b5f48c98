/**
 * Every capacity of a mix without signals and guards from one recursion, where the servers never run out:
 * r·g(r) = Σ_j a_j·j·g(r − j), with a_j the Erlangs of size j (Kaufman, 1981; Roberts, 1981).
 * The occupied units at capacity R are distributed as g(0) … g(R).
 */
import { WORK_BETWEEN_PAUSES } from '../chain/iteration/state-space.ts';
import { demandEntries, type DemandEntry, mergeSizes } from '../system/demand.ts';
import { mixMetrics, type MixMetrics, type ServiceMeans } from '../system/metrics.ts';
import { type Mix, offeredErlangs, type Service } from '../system/mix.ts';
import type { Task } from '../task.ts';

/** g can reach e^10000, so the recursion's own copy is scaled down whenever it passes this. */
const RESCALE_ABOVE = 1e200;

/** The servers do not count if they are all busy this much more rarely than any service is blocked. */
const NEGLIGIBLE = 1e-10;

export class KaufmanRoberts {
  private readonly mix: Mix;
  /** For each service, rising; a tail beyond the mix's capacity stands as one size. */
  private readonly demands: DemandEntry[][];
  private readonly sizes: number[];
  /** a_j·j for each of those sizes. */
  private readonly factors: number[];
  private readonly scaled: Float64Array;
  private logScale = 0;
  private scaledTotal = 1;
  private readonly logG = [0];
  /** log(g(0) + … + g(r)) */
  private readonly logTotals = [0];

  /** The mix's capacity is the largest that may be asked for, and its geometric demands keep their tails. */
  constructor(mix: Mix) {
    this.mix = mix;
    this.demands = mix.services.map(({ demand }) => demandEntries(demand, mix.capacity));
    const erlangs = mix.services.flatMap(({ arrivalRate, serviceRate }, k) =>
      this.demands[k].map(({ units, probability }) => ({
        units,
        probability: (probability * arrivalRate) / serviceRate,
      })),
    );
    const bySize = mergeSizes(erlangs).filter(({ units }) => units > 0);
    this.sizes = bySize.map(({ units }) => units);
    this.factors = bySize.map(({ units, probability }) => units * probability);
    this.scaled = new Float64Array(mix.capacity + 1);
    this.scaled[0] = 1;
  }

  /** The metrics at a capacity; undefined if the servers matter there. */
  *solve(capacity: number): Task<MixMetrics | undefined> {
    while (this.logG.length <= capacity) {
      this.extend(
        Math.min(capacity, this.logG.length + Math.ceil(WORK_BETWEEN_PAUSES / (1 + this.sizes.length))),
      );
      yield;
    }
    const means = this.mix.services.map((service, k) => this.meansOf(service, this.demands[k], capacity));
    const rarest = Math.min(...means.map(({ blocking }) => blocking));
    return this.serversFull(capacity) <= NEGLIGIBLE * rarest
      ? mixMetrics(this.mix.services, means)
      : undefined;
  }

  private extend(last: number): void {
    const { scaled, sizes, factors } = this;
    for (let r = this.logG.length; r <= last; r++) {
      let sum = 0;
      for (let i = 0; i < sizes.length && sizes[i] <= r; i++) sum += factors[i] * scaled[r - sizes[i]];
      this.scaledTotal += scaled[r] = sum / r;
      this.logG.push(Math.log(scaled[r]) + this.logScale);
      this.logTotals.push(Math.log(this.scaledTotal) + this.logScale);
      if (this.scaledTotal < RESCALE_ABOVE) continue;
      for (let s = Math.max(0, r - sizes[sizes.length - 1]); s <= r; s++) scaled[s] /= this.scaledTotal;
      this.logScale += Math.log(this.scaledTotal);
      this.scaledTotal = 1;
    }
  }

  /** A demand of j units fits with probability G(R − j)/G(R). What is left is summed from g, not subtracted. */
  private meansOf(
    { arrivalRate, serviceRate }: Service,
    entries: DemandEntry[],
    capacity: number,
  ): ServiceMeans {
    const { logG, logTotals } = this;
    const logTotal = logTotals[capacity];
    // prettier-ignore
    let blocking = 0, accepted = 0, granted = 0, crowded = 0, free = 0, lost = 0, lostSoFar = 0;
    for (let i = 0, next = 0, fitting = 0; i < entries.length; i++) {
      const { units, probability } = entries[i];
      // `crowded` and `lostSoFar` cover the states with fewer than this size free; `fitting` is what fits in the last.
      for (; free < Math.min(units, capacity + 1); free++) {
        for (; next < entries.length && entries[next].units <= free; next++)
          fitting += entries[next].probability;
        const q = Math.exp(logG[capacity - free] - logTotal);
        crowded += q;
        lostSoFar += q * fitting;
      }
      const fits = units > capacity ? 0 : Math.exp(logTotals[capacity - units] - logTotal);
      blocking += probability * crowded;
      lost += probability * lostSoFar;
      accepted += probability * fits;
      granted += probability * fits * units;
    }
    const erlangs = arrivalRate / serviceRate;
    return {
      blocking,
      accepted,
      signalLoss: accepted > 0 ? lost / accepted : 0,
      meanCustomers: erlangs * accepted,
      meanOccupied: erlangs * granted,
    };
  }

  /** A bound on the probability that an arrival which would fit finds no server. */
  private serversFull(capacity: number): number {
    const { servers, services } = this.mix;
    if ((servers + 1) * Math.min(...this.demands.map(([smallest]) => smallest.units)) > capacity) return 0;
    // The customers are fewer than without a limit on units, when they are Poisson. This is Chernoff's bound.
    const erlangs = offeredErlangs(services);
    return servers > erlangs ? Math.exp(servers - erlangs + servers * Math.log(erlangs / servers)) : 1;
  }
}
