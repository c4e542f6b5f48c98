/**
 * The balance equations (6)–(8), summed over the services, without a matrix.
 *
 * The unknown is each level's shape, x_n(r) ∝ q_n(r)/C_n(r), which is constant without signals and guards and
 * stays near 1 with signals. The levels' probabilities need no iteration: given the shapes, they form a
 * birth–death chain. So nothing here overflows, however improbable a level is.
 */
import { Convolution } from '../../numerics/convolution.ts';
import { LEVEL_SUMS, PADDING, TINY } from '../../numerics/kernels/kernels.ts';
import { sumOf } from '../../numerics/sums.ts';
import { idleSources, type Service } from '../../system/mix.ts';
import type { Task } from '../../task.ts';
import { StateSpace, WORK_BETWEEN_PAUSES } from './state-space.ts';
import { NO_LEVEL, type Window } from './windows.ts';

/** A guard can leave a level out of reach. It then counts as this much rarer than the one below, not as 0. */
const LEAST_GROWTH = 1e-200;

/** The factor by which a level's upward flow may change in one pass before it is damped. */
const MAX_JUMP = 4;

/** Updating a state costs about this many multiplications for each service, besides those of its demand. */
const COST_OF_UPDATE = 8;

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
  /** w·γ */
  signalRate: number;
}

export class Balance {
  readonly space: StateSpace;
  /** The flow to the level above, and to the level below, for each unit of x. */
  readonly upward: number;
  readonly downward: number;
  /** The multiplications of one pass, roughly. */
  readonly workOfPass: number;
  /** In units of which the rates are counted, to keep clear of underflow. */
  unitRate = 1;
  /** Those of a lone service. */
  sources: number | undefined;
  /** What a unit of inflow adds to each x. */
  private readonly gain: number;
  /** LEVEL_SUMS for each level. */
  private readonly sums: number;
  private readonly rows: Rows[];
  private readonly stride: number;
  /** For each service, λ and w·γ. */
  private readonly rates: number;

  constructor(space: StateSpace) {
    const { arena, capacity, services } = space.tables;
    this.space = space;
    this.gain = space.c + space.length;
    this.upward = this.gain + space.length;
    this.downward = this.upward + space.length;
    this.workOfPass = space.length * (space.tables.cost + COST_OF_UPDATE * services.length);
    this.sums = arena.allocate(LEVEL_SUMS.length * space.windows.length);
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
        signalRate: 0,
      };
    });
  }

  /** `services` are those of the tables. */
  setRates(services: Service[]): void {
    const { space, gain, upward, downward } = this;
    const { length, tables } = space;
    const { f64, kernels } = tables.arena;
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
        tables.ones,
        w * γ,
        tables.services[k].misfit,
        tables.capacity + 1,
      );
      this.rows[k].signalRate = w * γ;
      f64.set([λ, w * γ], this.rates + 2 * k);
    });
    this.sources = services[0].sources;
    if (this.sources === undefined) kernels.multiply(upward, 1, upward, space.c, length);
    else {
      for (const { customers, start, count } of space.windows)
        kernels.multiply(upward + start, this.idleAt(customers), upward + start, space.c + start, count);
    }
    kernels.combine(gain, 1, gain, 1, upward, length);
    kernels.combine(gain, 1, gain, 1, downward, length);
    kernels.divide(gain, space.exists, gain, length);
  }

  /** The factor on λ in the level of so many customers. */
  idleAt(customers: number): number {
    return idleSources(this, customers);
  }

  /** The flow from the k-th level to the one above, for each unit of its probability, as last measured or solved. */
  rising(k: number): number {
    return this.space.tables.arena.f64[this.sumsOf(k) + LEVEL_SUMS.rising];
  }

  /** The same to the level below. */
  falling(k: number): number {
    return this.space.tables.arena.f64[this.sumsOf(k) + LEVEL_SUMS.falling];
  }

  measureFlows(k: number): void {
    const { windows, tables, x } = this.space;
    const { f64, kernels } = tables.arena;
    const { start, count } = windows[k];
    f64[this.sumsOf(k) + LEVEL_SUMS.rising] = kernels.dot(x + start, this.upward + start, count);
    f64[this.sumsOf(k) + LEVEL_SUMS.falling] = kernels.dot(x + start, this.downward + start, count);
  }

  /**
   * Gauss–Seidel passes up the levels. Scaling each shape to Σ c·x = 1 keeps mixing from shrinking it to 0.
   * Returns whether any level was damped, which only happens if that is allowed.
   */
  *relax(passes: number, mayDamp: boolean): Task<boolean> {
    let damped = false;
    const { windows, tables } = this.space;
    for (let k = 0; k < windows.length; k++) this.measureFlows(k);
    const levelsBetweenPauses = Math.ceil(
      (WORK_BETWEEN_PAUSES * windows.length) / (this.space.length * tables.cost),
    );
    for (let pass = 0; pass < passes; pass++) {
      for (let from = 0; from < windows.length; from += levelsBetweenPauses) {
        if (this.relaxLevels(from, Math.min(windows.length, from + levelsBetweenPauses), mayDamp))
          damped = true;
        yield;
      }
    }
    for (let k = 0; k < windows.length; k++)
      this.normalise(windows[k], tables.arena.f64[this.sumsOf(k) + LEVEL_SUMS.total]);
    return damped;
  }

  /** Scales a level's shape so that Σ c·x, which is `total` now, becomes 1. */
  normalise({ start, count }: Window, total: number): void {
    const { x, tables } = this.space;
    tables.arena.kernels.combine(x + start, total > TINY ? 1 / total : 0, x + start, 0, tables.ones, count);
  }

  private sumsOf(k: number): number {
    return this.sums + LEVEL_SUMS.length * k;
  }

  /** Before each level, `asking` holds the customers who ask from the level below; after it, from this one. */
  private relaxLevels(from: number, end: number, mayDamp: boolean): boolean {
    let damped = false;
    const { rows, rates, stride } = this;
    const { windows, tables, x, c, length } = this.space;
    const { kernels } = tables.arena;
    for (let k = from; k < end; k++) {
      const { customers, start, low, count } = windows[k];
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
      const rising = this.rising(k);
      const fallingAbove = above === NO_LEVEL ? 0 : this.falling(k + 1);
      const growth = fallingAbove > 0 ? Math.max(LEAST_GROWTH, rising / fallingAbove) : 1;
      const releases = above.customers * above.κ;
      kernels.solveLevel({
        x: x + start,
        length,
        count,
        low,
        rows: rows[0].granted,
        stride,
        rates,
        services: rows.length,
        departureScale: releases * growth,
        arrivalScale: this.idleAt(customers) / growth,
        signalScale: releases,
        sums: this.sumsOf(k),
      });

      // Far from the solution the upward flow can jump. Passed on, the jumps would multiply from level to level.
      const jump = this.rising(k) / rising;
      const damping = mayDamp && (jump > MAX_JUMP || (jump > 0 && jump < 1 / MAX_JUMP)) ? 1 / jump : 1;
      damped ||= damping !== 1;
      for (let s = 0; s < rows.length; s++) {
        const { limit, released, asking, askingAgain, signalRate } = rows[s];
        if (damping !== 1) kernels.combine(asking, damping, asking, 0, asking, count);
        if (above.low + above.count - 1 <= limit) continue;
        kernels.multiply(askingAgain, releases * signalRate, c + start, released, count + PADDING);
      }
    }
    return damped;
  }
}
