import { TINY } from '../numerics/convolution.ts';
import { makeProfile, type Profile } from '../system/profile.ts';
import type { System } from '../system/system.ts';
import type { Task } from '../task.ts';
import { ConvolutionPowers } from './convolution-powers.ts';

/** Averages over r, weighted by C_n(r), for one n. None depends on λ, μ, γ or N. */
export interface LevelSum {
  /** log(Σ_{r ≤ R} C_n(r) / n!) */
  logWeight: number;
  fits: number;
  misfit: number;
  /** The mean of fits·misfit. */
  both: number;
  /** The mean of r, in units. */
  occupied: number;
}

/** A level is left out when its probability is this far below the smallest loss probability. */
const LOG_NEGLIGIBLE = Math.log(1e-30);

/** The level sums of one demand and capacity, computed as far up as the loads so far have needed. */
export class LevelSums {
  readonly profile: Profile;
  readonly levels: LevelSum[] = [];
  private readonly source: Pick<System, 'demand' | 'capacity'>;
  private readonly powers: ConvolutionPowers;
  private logFactorial = 0;
  private complete = false;

  constructor({ demand, capacity }: System) {
    this.source = { demand, capacity };
    this.profile = makeProfile(demand, capacity);
    this.powers = new ConvolutionPowers(this.profile);
    this.record();
  }

  /** These sums if they apply to the system, else new ones. */
  static reuse(sums: LevelSums | undefined, system: System): LevelSums {
    const applies = sums?.source.demand === system.demand && sums.source.capacity === system.capacity;
    return applies ? sums : new LevelSums(system);
  }

  /** Returns the highest level that matters at any load up to λ/μ, having computed all up to it. */
  *cover({ servers, arrivalRate, serviceRate }: System): Task<number> {
    const logLoad = Math.log(arrivalRate / serviceRate);
    let peak = -Infinity;
    let peakLoss = -Infinity;
    for (let n = 0; n <= servers; n++) {
      if (n === this.levels.length) {
        this.complete ||= !(yield* this.powers.advance());
        if (this.complete) return n - 1;
        this.record();
      }
      const { logWeight, both } = this.levels[n];
      const log = logWeight + n * logLoad;
      peak = Math.max(peak, log);
      peakLoss = Math.max(peakLoss, log + Math.log(both), peak + Math.log(TINY));
      // The old method's π_s is of second order in the load, so a light load needs one level more.
      if (log < peakLoss + LOG_NEGLIGIBLE + Math.min(0, logLoad)) return n;
    }
    return servers;
  }

  private record(): void {
    const { shape, level, logMass } = this.powers;
    const { values, start, low, count } = shape;
    const { fits: fitsAt, misfit: misfitAt, step } = this.profile;
    let fits = 0;
    let misfit = 0;
    let both = 0;
    let occupied = 0;
    for (let i = 0; i < count; i++) {
      const r = low + i;
      const c = values[start + i];
      const accepted = c * fitsAt[r];
      fits += accepted;
      misfit += c * misfitAt[r];
      both += accepted * misfitAt[r];
      occupied += c * r;
    }
    this.logFactorial += Math.log(Math.max(1, level));
    this.levels.push({
      logWeight: logMass - this.logFactorial,
      fits,
      misfit,
      both,
      occupied: occupied * step,
    });
  }
}
