/**
 * The balance equations (6)–(8), without a matrix.
 *
 * The unknown is each level's shape, x_n(r) ∝ q_n(r)/C_n(r), which is constant without signals and stays
 * near 1 with them. The levels' probabilities need no iteration: given the shapes, they form a
 * birth–death chain. So nothing here overflows, however improbable a level is.
 */
import {
  convolve,
  correlate,
  kernelCost,
  PADDING,
  resize,
  type Row,
  scratchRow,
} from '../numerics/convolution.ts';
import { vectors } from '../numerics/vectors.ts';
import type { System } from '../system/system.ts';
import type { Task } from '../task.ts';
import type { LevelMeans } from './level-means.ts';
import { rowOf, type StateSpace } from './state-space.ts';

/** A pass pauses after about this many multiplications. */
const WORK_BETWEEN_PAUSES = 200_000;

export class Balance {
  readonly space: StateSpace;
  /** The shapes that `relax` improves in place. */
  readonly x: Float64Array;

  private readonly rows: Row[];
  /** What a unit of inflow from the level below, and from the level above, adds to each x. */
  private readonly gainBelow: Float64Array;
  private readonly gainAbove: Float64Array;
  /** The flow to the level above, and to the level below, for each unit of x. */
  private readonly upward: Float64Array;
  private readonly downward: Float64Array;
  /** Those flows summed over each level. */
  private readonly rising: Float64Array;
  private readonly falling: Float64Array;
  /** Σ c·x over each level. */
  private readonly totals: Float64Array;
  private readonly source: Row;
  private readonly inflow: Float64Array;
  private readonly released: Float64Array;
  private λ = 0;
  private γ = 0;

  constructor(space: StateSpace) {
    const { capacity } = space.profile;
    this.space = space;
    [this.x, this.gainBelow, this.gainAbove, this.upward, this.downward] = vectors(5, space.length);
    [this.rising, this.falling, this.totals] = vectors(3, space.windows.length);
    this.rows = space.windows.map((window) => rowOf(this.x, window));
    this.source = scratchRow(capacity);
    this.inflow = scratchRow(capacity).values;
    this.released = scratchRow(capacity).values;
  }

  setRates({ arrivalRate, serviceRate, signalRate }: System): void {
    // In units of the mean time between a customer's events, to keep clear of underflow.
    const unit = serviceRate + signalRate;
    const λ = (this.λ = arrivalRate / unit);
    const μ = serviceRate / unit;
    const γ = (this.γ = signalRate / unit);
    const { windows, c, rises, falls, loses, redraws, profile } = this.space;
    const { gainBelow, gainAbove, upward, downward } = this;
    const { misfit } = profile;
    for (const { customers: n, start, low, count } of windows) {
      for (let i = start, r = low; i < start + count; i++, r++) {
        const up = c[i] * λ * rises[i];
        const down = c[i] * n * (μ * falls[i] + γ * loses[i]);
        const outflow = up + down + c[i] * n * γ * redraws[i];
        const gain = outflow > 1e-307 ? 1 / outflow : 0;
        upward[i] = up;
        downward[i] = down;
        gainBelow[i] = gain;
        gainAbove[i] = gain * c[i] * (μ + γ * misfit[r]);
      }
    }
  }

  /** Gauss–Seidel passes up the levels. Scaling each shape to Σ c·x = 1 keeps mixing from shrinking it to 0. */
  *relax(passes: number): Task<void> {
    const { windows, profile } = this.space;
    const cost = kernelCost(profile.kernel);
    for (let k = 0; k < windows.length; k++) this.sumFlows(k);
    for (let pass = 0, work = 0; pass < passes; pass++) {
      resize(this.source, 0, 0);
      for (let k = 0; k < windows.length; k++) {
        this.relaxLevel(k);
        work += windows[k].count * cost;
        if (work < WORK_BETWEEN_PAUSES) continue;
        work = 0;
        yield;
      }
    }
    for (let k = 0; k < windows.length; k++) this.scale(k, 1 / this.totals[k]);
  }

  private scale(k: number, factor: number): void {
    const { x } = this;
    const { start, count } = this.space.windows[k];
    for (let i = start; i < start + count; i++) x[i] *= factor;
  }

  /** On entry `source` holds the customers who ask for units from the level below; on exit, from this one. */
  private relaxLevel(k: number): void {
    const { windows, profile } = this.space;
    const { low, count } = windows[k];
    convolve(profile.kernel, this.source, low, count, this.inflow);
    resize(this.source, low, count);
    if (k + 1 === windows.length) return this.update(k, 0, 0, 0);

    // The release flow y_n is this correlation times (n + 1)·κ·c.
    const { customers, κ } = windows[k + 1];
    correlate(profile.kernel, this.rows[k + 1], low, count, this.released);
    // The birth–death balance gives the probability of the level above, relative to this one.
    const growth = this.rising[k] / this.falling[k + 1];
    this.update(k, customers * κ * growth, this.λ / growth, customers * κ * this.γ);
  }

  private sumFlows(k: number): void {
    const { x, upward, downward } = this;
    const { start, count } = this.space.windows[k];
    let rising = 0;
    let falling = 0;
    for (let i = start; i < start + count; i++) {
      rising += upward[i] * x[i];
      falling += downward[i] * x[i];
    }
    this.rising[k] = rising;
    this.falling[k] = falling;
  }

  /** The factors scale departures from above, arrivals to the level above, and its customers asking again. */
  private update(k: number, departing: number, arriving: number, returning: number): void {
    const { x, gainBelow, gainAbove, upward, downward, inflow, released } = this;
    const { c } = this.space;
    const { start, count } = this.space.windows[k];
    const { values: source } = this.source;
    let rising = 0;
    let falling = 0;
    let total = 0;
    for (let i = 0; i < count; i++) {
      const state = start + i;
      const fromAbove = released[i];
      const value = gainBelow[state] * inflow[i] + departing * gainAbove[state] * fromAbove;
      x[state] = value;
      const weight = c[state];
      total += weight * value;
      source[PADDING + i] = weight * (arriving * value + returning * fromAbove);
      rising += upward[state] * value;
      falling += downward[state] * value;
    }
    this.totals[k] = total;
    this.rising[k] = rising;
    this.falling[k] = falling;
  }

  /** Scales each shape so that Σ c·x = 1, and returns the levels' probabilities and means. */
  measure(): LevelMeans[] {
    const { windows, c, loses, profile } = this.space;
    const { fits: fitsAt, misfit: misfitAt } = profile;
    const { x, upward, downward } = this;
    const levels: LevelMeans[] = [];
    let logMass = 0;
    let roseBelow = 0;
    for (const { customers, start, low, count } of windows) {
      // prettier-ignore
      let total = 0, rose = 0, fell = 0, loss = 0, fits = 0, misfit = 0, occupied = 0;
      for (let i = start, r = low; i < start + count; i++, r++) {
        const q = c[i] * x[i];
        total += q;
        rose += x[i] * upward[i];
        fell += x[i] * downward[i];
        loss += q * loses[i];
        fits += q * fitsAt[r];
        misfit += q * misfitAt[r];
        occupied += q * r;
      }
      const scale = 1 / total;
      this.scale(levels.length, scale);
      if (levels.length > 0) logMass += Math.log(roseBelow / (fell * scale));
      roseBelow = rose * scale;
      levels.push({
        customers,
        logMass,
        fits: fits * scale,
        misfit: misfit * scale,
        loss: loss * scale,
        occupied: occupied * scale * profile.step,
      });
    }
    return levels;
  }
}
