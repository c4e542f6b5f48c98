/**
 * C_n(r), the probability that n demands add up to r, eq. (2), for n = 0, 1, 2, …
 *
 * In overload the levels that matter have C_n far below the smallest double, and they descend from entries
 * that are negligible within their own level, so scaling each level does not help. The convolutions
 * therefore run on p_j·e^(−θj), a tilt that is undone afterwards. θ starts at 0; whenever a level nears
 * underflow, θ is chosen anew so that n tilted demands fill the capacity, and the powers are rebuilt.
 */
import {
  convolve,
  type Kernel,
  makeKernel,
  resize,
  type Row,
  scratchRow,
  TINY,
} from '../numerics/convolution.ts';
import { findRoot } from '../numerics/root.ts';
import type { Profile } from '../system/profile.ts';
import type { Task } from '../task.ts';

/** Leaves 200 decimal orders between a level's mass and the entries that are dropped. */
const RETILT_BELOW = 1e-100;

interface Tilt {
  theta: number;
  kernel: Kernel;
  /** log Σ p_j·e^(−θj) */
  logNorm: number;
}

function tilted({ forward, ratio }: Kernel, theta: number): Tilt {
  const logs = forward.weights.map((p, k) => Math.log(p) - theta * forward.offsets[k]);
  const peak = logs.reduce((a, b) => Math.max(a, b));
  const logNorm = peak + Math.log(logs.reduce((sum, log) => sum + Math.exp(log - peak), 0));
  const weights = logs.map((log) => Math.exp(log - logNorm)).map((p) => (p > TINY ? p : 0));
  return { theta, logNorm, kernel: makeKernel(forward.offsets, weights, ratio * Math.exp(-theta)) };
}

function tiltToFill({ kernel, capacity }: Profile, customers: number): Tilt {
  const sizes = kernel.forward.offsets;
  // The half step keeps the target above the smallest size, which no finite tilt reaches.
  const excess = (theta: number): number =>
    tilted(kernel, theta).kernel.forward.weights.reduce((sum, p, k) => sum + p * sizes[k], 0) -
    (capacity + 0.5) / customers;
  return tilted(kernel, excess(0) <= 0 ? 0 : findRoot(excess, 0, 720, 1e-4));
}

export class ConvolutionPowers {
  /** The current n. */
  level = 0;
  /** C_n(r) / Σ_{r ≤ R} C_n(r). The next step overwrites it. */
  readonly shape: Row;
  /** log Σ_{r ≤ R} C_n(r) */
  logMass = 0;

  private readonly profile: Profile;
  private readonly power: Row;
  private readonly out: Float64Array;
  private tilt: Tilt;

  constructor(profile: Profile) {
    this.profile = profile;
    this.tilt = { theta: 0, kernel: profile.kernel, logNorm: 0 };
    this.shape = emptySystem(scratchRow(profile.capacity));
    this.power = emptySystem(scratchRow(profile.capacity));
    this.out = scratchRow(profile.capacity).values;
  }

  /** Moves to the next level. False when that many customers never fit. */
  *advance(): Task<boolean> {
    const { kernel, capacity } = this.profile;
    const level = this.level + 1;
    if (kernel.forward.offsets.length === 0 || level * kernel.forward.offsets[0] > capacity) return false;
    this.level = level;
    this.multiply();
    if (this.untilt() < RETILT_BELOW) {
      this.tilt = tiltToFill(this.profile, level);
      emptySystem(this.power);
      for (let n = 0; n < level; n++) {
        this.multiply();
        yield;
      }
      this.untilt();
    }
    yield;
    return true;
  }

  private multiply(): void {
    const { power, out } = this;
    const { kernel } = this.tilt;
    const sizes = kernel.forward.offsets;
    const low = power.low + sizes[0];
    const high = Math.min(this.profile.capacity, power.low + power.count - 1 + sizes[sizes.length - 1]);
    let first = 0;
    let end = Math.max(0, high - low + 1);
    convolve(kernel, power, low, end, out);
    while (end > 0 && out[end - 1] < TINY) end--;
    while (first < end && out[first] < TINY) first++;
    const { values, start } = resize(power, low + first, end - first);
    for (let i = first; i < end; i++) values[start + i - first] = out[i] < TINY ? 0 : out[i];
  }

  /** Fills `shape` and `logMass`, and returns how far the level's mass is from underflow. */
  private untilt(): number {
    const { theta, logNorm } = this.tilt;
    const { values: from, start, low, count } = this.power;
    const { values: to } = resize(this.shape, low, count);
    const decay = Math.exp(-theta);
    let sum = 0;
    for (let i = start + count - 1, factor = 1; i >= start; i--) {
      sum += to[i] = from[i] * factor;
      factor = factor > TINY ? factor * decay : 0;
    }
    const scale = 1 / sum;
    for (let i = start; i < start + count; i++) to[i] = to[i] > TINY * sum ? to[i] * scale : 0;
    const top = low + count - 1;
    this.logMass = Math.log(sum) + theta * top + this.level * logNorm;
    return sum * Math.exp(-theta * (this.profile.capacity - top));
  }
}

function emptySystem(row: Row): Row {
  resize(row, 0, 1).values[row.start] = 1;
  return row;
}
