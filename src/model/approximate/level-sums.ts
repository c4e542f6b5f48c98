import { sumOf } from '../numerics/sums.ts';
import { Arena } from '../numerics/kernels/arena.ts';
import { TINY } from '../numerics/kernels/kernels.ts';
import { idleSources, type Mix, mostCustomers, offeredShares, type Service } from '../system/mix.ts';
import { admittedServices, tabulateDemands, type DemandTables, type ServiceTables } from './demand-tables.ts';
import type { Task } from '../task.ts';
import { ConvolutionPowers } from './convolution-powers.ts';

/** Averages of one service's tables over r, weighted by C_n(r). */
export interface ServiceSum {
  fits: number;
  misfit: number;
  admits: number;
  refuses: number;
  /** The mean of fits·misfit: one demand was granted here, and the next is not. */
  lostAfterFit: number;
  /** The mean units granted to a demand, counting 0 for one that does not fit. Only in a mix. */
  granted: number;
}

/** What the product form needs of one level. None of it depends on λ, μ, γ or N. */
export interface LevelSum {
  /** log(Σ_{r ≤ R} C_n(r) / n!) */
  logWeight: number;
  /** The mean of r, in units. */
  occupied: number;
  services: ServiceSum[];
  /** The states in this level and those below it. */
  statesUpTo: number;
}

/** A level is left out when its probability is this far below the smallest loss probability. */
const LOG_NEGLIGIBLE = Math.log(1e-30);
const LOG_TINY = Math.log(TINY);

/** For each r, the mean units of a demand that fits, times the probability that it does. */
function grantedTable(
  { arena, capacity, step }: DemandTables,
  { sizes, probabilities }: ServiceTables,
): number {
  const table = arena.allocate(capacity + 1);
  for (let r = capacity, k = 0, sum = 0; r >= 0; r--) {
    for (; k < sizes.length && sizes[k] <= capacity - r; k++) sum += step * sizes[k] * probabilities[k];
    arena.f64[table + r] = sum;
  }
  return table;
}

/** ρ of the product form: the offered Erlangs, or with sources those of one idle source. */
export function loadOf(services: Service[]): number {
  return sumOf(services, ({ arrivalRate, serviceRate }) => arrivalRate / serviceRate);
}

/** The level sums of one set of demand tables, computed as far up as the loads so far have needed. */
export class LevelSums {
  readonly tables: DemandTables;
  levels: LevelSum[] = [];
  /** The weights of the services in C_n. */
  weights: number[] = [];
  /** Where the arena's free part starts, once the tables and these sums have what they need. */
  readonly end: number;

  private readonly powers: ConvolutionPowers;
  private readonly products: { lostAfterFit: number; granted?: number }[];
  private logFactorial = 0;
  /** For each level, the logarithm of each service's weight times `lostAfterFit`. */
  private logLosses: number[][] = [];

  /** Takes the whole arena. */
  constructor(mix: Mix, arena: Arena) {
    arena.top = 0;
    const tables = (this.tables = tabulateDemands(mix, arena));
    this.powers = new ConvolutionPowers(tables);
    this.products = tables.services.map((service) => {
      const lostAfterFit = arena.allocate(tables.capacity + 1);
      arena.kernels.multiply(lostAfterFit, 1, service.fits, service.misfit, tables.capacity + 1);
      return {
        lostAfterFit,
        granted: tables.services.length > 1 ? grantedTable(tables, service) : undefined,
      };
    });
    this.end = arena.top;
    this.restart(offeredShares(admittedServices(tables, mix)));
  }

  /** Starts over for these weights, unless none differs from the present one by the relative `slack`. True if it did. */
  follow(weights: number[], slack: number): boolean {
    const moved = weights.some((weight, k) => Math.abs(Math.log(weight / this.weights[k])) > slack);
    if (moved) this.restart(weights);
    return moved;
  }

  /** Returns the highest level that matters at any load up to the offered one, having computed all up to it. */
  *cover(mix: Mix): Task<number> {
    const services = admittedServices(this.tables, mix);
    const logLoad = Math.log(loadOf(services));
    const most = mostCustomers(mix);
    // The old method's π_s is of second order in the load, so a light load needs one level more.
    const margin = LOG_NEGLIGIBLE + Math.min(0, logLoad);
    const peakLosses = this.weights.map(() => -Infinity);
    let peak = -Infinity;
    for (let n = 0, logChoices = 0; n <= most; n++) {
      if (n === this.levels.length) {
        if (!this.powers.hasNext) return n - 1;
        yield* this.powers.advance();
        this.record();
      }
      if (n > 0 && services[0].sources) logChoices += Math.log(idleSources(services[0], n - 1));
      const log = this.levels[n].logWeight + n * logLoad + logChoices;
      const logLosses = this.logLosses[n];
      if (log > peak) peak = log;
      let smallest = Infinity;
      for (let k = 0; k < peakLosses.length; k++) {
        if (log + logLosses[k] > peakLosses[k]) peakLosses[k] = log + logLosses[k];
        if (peakLosses[k] < smallest) smallest = peakLosses[k];
      }
      if (log < Math.max(smallest, peak + LOG_TINY) + margin) return n;
    }
    return most;
  }

  private restart(weights: number[]): void {
    this.weights = weights;
    this.levels = [];
    this.logLosses = [];
    this.logFactorial = 0;
    this.powers.restart(weights);
    this.record();
  }

  private record(): void {
    const { shape, span, level, logMass } = this.powers;
    const { arena, services, amounts, step } = this.tables;
    const mean = (table: number): number => arena.kernels.dot(shape, table + span.low, span.count);
    const sums = services.map((service, k): ServiceSum => {
      const { lostAfterFit, granted } = this.products[k];
      const fits = mean(service.fits);
      const misfit = mean(service.misfit);
      const guarded = service.admits !== service.fits;
      return {
        fits,
        misfit,
        admits: guarded ? mean(service.admits) : fits,
        refuses: guarded ? mean(service.refuses) : misfit,
        lostAfterFit: mean(lostAfterFit),
        granted: granted === undefined ? 0 : mean(granted),
      };
    });
    this.logFactorial += Math.log(Math.max(1, level));
    this.levels.push({
      logWeight: logMass - this.logFactorial,
      occupied: step * mean(amounts),
      services: sums,
      statesUpTo: span.count + (this.levels[level - 1]?.statesUpTo ?? 0),
    });
    this.logLosses.push(sums.map((sum, k) => Math.log(this.weights[k] * sum.lostAfterFit)));
  }
}
