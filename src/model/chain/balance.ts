/**
 * The balance equations (6)–(8), summed over the services, without a matrix.
 *
 * The unknown is each level's shape, x_n(r) ∝ q_n(r)/C_n(r), which is constant without signals and guards and
 * stays near 1 with signals. The levels' probabilities need no iteration: given the shapes, they form a
 * birth–death chain. So nothing here overflows, however improbable a level is.
 */
import { Convolution } from '../numerics/convolution.ts';
import { PADDING, TINY } from '../numerics/kernels/kernels.ts';
import { sumOf } from '../numerics/sums.ts';
import type { Service } from '../system/mix.ts';
import type { Task } from '../task.ts';
import { StateSpace, WORK_BETWEEN_PAUSES } from './state-space.ts';
import { NO_LEVEL, type Window } from './windows.ts';

/** A guard can leave a level out of reach. It then counts as this much rarer than the one below, not as 0. */
const LEAST_GROWTH = 1e-200;

/** The factor by which a level's upward flow may change in one pass before it is damped. */
const MAX_JUMP = 4;

/** One service's rows for the level at hand. The first four lie in the order that the kernel reads them. */
interface Rows {
  demand: Convolution;
  limit: number;
  /** Customers who come into each state with a demand that fits. */
  granted: number;
  /** Σ_j p_j·x(r + j) over the level above. The release flow y_n is this times (n + 1)·κ·w·c. */
  released: number;
  /** Customers who ask for units from each state: arrivals, and signalled customers who have let go. */
  asking: number;
  /** By r: w·(μ + γ·misfit), the rate at which a release ends in a departure. */
  leaving: number;
  /** The signalled customers alone, who may go beyond the limit. */
  askingAgain: number;
}

export class Balance {
  readonly space: StateSpace;
  /** The flow to the level above, and to the level below, for each unit of x. */
  readonly upward: number;
  readonly downward: number;
  /** For each level, the inner products of x with c, `upward` and `downward`. */
  readonly sums: number;
  /** In units of which the rates are counted, to keep clear of underflow. */
  unitRate = 1;
  /** What a unit of inflow adds to each x. */
  private readonly gain: number;
  private readonly rows: Rows[];
  private readonly stride: number;
  /** For each service, λ and w·γ. */
  private readonly rates: number;

  constructor(space: StateSpace) {
    const { arena, capacity, services } = space.profile;
    this.space = space;
    this.gain = space.c + space.length;
    this.upward = this.gain + space.length;
    this.downward = this.upward + space.length;
    this.sums = arena.allocate(3 * space.windows.length);
    this.rates = arena.allocate(2 * services.length);
    const stride = (this.stride = PADDING * (3 + Math.floor(capacity / PADDING)));
    const all = arena.allocate(4 * stride * services.length);
    this.rows = services.map(({ demand, limit }, k) => {
      const granted = all + 4 * stride * k;
      const askingAgain = arena.allocate(stride);
      return {
        demand,
        limit,
        granted,
        released: granted + stride,
        asking: granted + 2 * stride,
        leaving: granted + 3 * stride,
        askingAgain,
      };
    });
  }

  /** `services` are those of the profile. */
  setRates(services: Service[]): void {
    const { space, gain, upward, downward } = this;
    const { length, profile } = space;
    const { f64, kernels } = profile.arena;
    const unit = (this.unitRate = sumOf(
      services,
      (one, k) => space.weights[k] * (one.serviceRate + one.signalRate),
    ));
    services.forEach(({ arrivalRate, serviceRate, signalRate }, k) => {
      const [λ, μ, γ, w] = [arrivalRate / unit, serviceRate / unit, signalRate / unit, space.weights[k]];
      const { rises, falls, loses, redraws } = space.services[k];
      const kept = k === 0 ? 0 : 1;
      kernels.combine(upward, kept, upward, λ, rises, length);
      kernels.combine(downward, kept, downward, μ, falls, length);
      kernels.combine(downward, 1, downward, γ, loses, length);
      kernels.combine(gain, kept, gain, γ, redraws, length);
      kernels.combine(
        this.rows[k].leaving,
        w * μ,
        profile.ones,
        w * γ,
        profile.services[k].misfit,
        profile.capacity + 1,
      );
      f64[this.rates + 2 * k] = λ;
      f64[this.rates + 2 * k + 1] = w * γ;
    });
    kernels.multiply(upward, 1, upward, space.c, length);
    kernels.combine(gain, 1, gain, 1, upward, length);
    kernels.combine(gain, 1, gain, 1, downward, length);
    kernels.divide(gain, space.exists, gain, length);
  }

  /** Gauss–Seidel passes up the levels. Scaling each shape to Σ c·x = 1 keeps mixing from shrinking it to 0. */
  *relax(passes: number): Task<void> {
    const { windows, profile, x } = this.space;
    const { f64, kernels } = profile.arena;
    for (let k = 0; k < windows.length; k++) {
      const { start, count } = windows[k];
      f64[this.sums + 3 * k + 1] = kernels.dot(x + start, this.upward + start, count);
      f64[this.sums + 3 * k + 2] = kernels.dot(x + start, this.downward + start, count);
    }
    const levelsBetweenPauses = Math.ceil(
      (WORK_BETWEEN_PAUSES * windows.length) / (this.space.length * profile.cost),
    );
    for (let pass = 0; pass < passes; pass++) {
      for (let from = 0; from < windows.length; from += levelsBetweenPauses) {
        this.relaxLevels(from, Math.min(windows.length, from + levelsBetweenPauses));
        yield;
      }
    }
    for (let k = 0; k < windows.length; k++) this.normalise(windows[k], f64[this.sums + 3 * k]);
  }

  /** Scales a level's shape so that Σ c·x, which is `total` now, becomes 1. */
  normalise({ start, count }: Window, total: number): void {
    const { x, profile } = this.space;
    profile.arena.kernels.combine(x + start, total > TINY ? 1 / total : 0, x + start, 0, profile.ones, count);
  }

  /** Before each level, `asking` holds the customers who ask from the level below; after it, from this one. */
  private relaxLevels(from: number, end: number): void {
    const { rows, rates, stride } = this;
    const { windows, profile, x, c, length } = this.space;
    const { f64, kernels } = profile.arena;
    for (let k = from; k < end; k++) {
      const { start, low, count } = windows[k];
      const below = k > 0 ? windows[k - 1] : NO_LEVEL;
      const above = k + 1 < windows.length ? windows[k + 1] : NO_LEVEL;
      for (let s = 0; s < rows.length; s++) {
        const { demand, limit, granted, released, asking, askingAgain } = rows[s];
        const open = Math.max(0, Math.min(count, limit - low + 1));
        demand.convolve(asking, below, granted, low, open);
        if (open < count) demand.convolve(askingAgain, below, granted + open, low + open, count - open);
        demand.correlate(x + above.start, above, released, low, count);
      }

      // The birth–death balance gives the probability of the level above, relative to this one.
      const sums = this.sums + 3 * k;
      const growth = f64[sums + 5] > 0 ? Math.max(LEAST_GROWTH, f64[sums + 1] / f64[sums + 5]) : 1;
      const releases = above.customers * above.κ;
      const rising = f64[sums + 1];
      kernels.solveLevel(
        x + start,
        length,
        count,
        low,
        rows[0].granted,
        stride,
        rates,
        rows.length,
        releases * growth,
        1 / growth,
        releases,
        sums,
      );

      // Far from the solution the upward flow can jump. Passed on, the jumps would multiply from level to level.
      const jump = f64[sums + 1] / rising;
      const damping = jump > MAX_JUMP || (jump > 0 && jump < 1 / MAX_JUMP) ? 1 / jump : 1;
      for (let s = 0; s < rows.length; s++) {
        const { limit, released, asking, askingAgain } = rows[s];
        if (damping !== 1) kernels.combine(asking, damping, asking, 0, asking, count);
        if (above.low + above.count - 1 <= limit) continue;
        kernels.multiply(
          askingAgain,
          releases * f64[rates + 2 * s + 1],
          c + start,
          released,
          count + PADDING,
        );
      }
    }
  }
}
