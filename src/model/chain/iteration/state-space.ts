/**
 * The states that matter: for each level n, one window of r. Transitions that would leave the windows are
 * cancelled in both directions, which leaves the solution without signals untouched.
 * Nothing here depends on λ, μ or γ.
 */
import { ConvolutionPowers } from '../../approximate/convolution-powers.ts';
import { PADDING } from '../../numerics/kernels/kernels.ts';
import type { DemandTables } from '../../approximate/demand-tables.ts';
import type { Task } from '../../task.ts';
import { cutWindows, type Truncation, type Window } from './windows.ts';

/** A pause comes after about this many multiplications. */
export const WORK_BETWEEN_PAUSES = 500_000;

/** One service's transitions. Each is a vector with a value for every state. */
export interface Transitions {
  /** The probability that an arrival is admitted into the window above. */
  rises: number;
  /** The same for a signalled customer who has let go, and whom no guard binds. */
  returns: number;
  /** c times the mean number of the service's customers whose release leads into the window below. */
  falls: number;
  /** Of those, the ones that a signal would terminate, and the ones that it would lead back into this window. */
  loses: number;
  redraws: number;
}

/** Each vector holds a value for every state, window after window, with zeros between them. */
export class StateSpace {
  readonly tables: DemandTables;
  readonly truncation: Truncation;
  readonly windows: Window[];
  readonly length: number;
  /** How many states there are, not counting the values of r that cannot occur. */
  readonly states: number;
  /** The weights of the services that `c` and the transitions stand for. */
  weights: number[];
  /** The unknown, followed by `c` and three vectors of `Balance`, in the order that the kernel reads them. */
  readonly x: number;
  /** C_n(r), scaled to sum to 1 over the level. */
  readonly c: number;
  /** 1 where C_n(r) > 0, else 0. */
  readonly exists: number;
  readonly services: Transitions[];
  /** Room for any one level, twice. */
  readonly scratch: [number, number];
  private readonly powers: ConvolutionPowers;

  /** Allocates from the top of the tables' arena. */
  static *build(tables: DemandTables, weights: number[], truncation: Truncation): Task<StateSpace> {
    const powers = new ConvolutionPowers(tables);
    const { windows, rows, length } = yield* cutWindows(tables, powers, weights, truncation);
    const space = new StateSpace(tables, weights, truncation, powers, windows, rows, length);
    yield* space.eachLevel((level, below) => {
      space.tabulateRises(level, below);
      space.tabulateReleases(level, below);
    });
    return space;
  }

  private constructor(
    tables: DemandTables,
    weights: number[],
    truncation: Truncation,
    powers: ConvolutionPowers,
    windows: Window[],
    rows: Float64Array[],
    length: number,
  ) {
    const { arena, capacity } = tables;
    this.tables = tables;
    this.weights = weights;
    this.truncation = truncation;
    this.powers = powers;
    this.windows = windows;
    this.length = length;
    this.x = arena.allocate(5 * length);
    this.c = this.x + length;
    this.exists = arena.allocate(length);
    this.scratch = [arena.allocate(capacity + 1), arena.allocate(capacity + 1)];
    const vector = (): number => arena.allocate(length);
    this.services = tables.services.map(({ limit }) => {
      const returns = vector();
      return {
        rises: limit < capacity ? vector() : returns,
        returns,
        falls: vector(),
        loses: vector(),
        redraws: vector(),
      };
    });
    windows.forEach((window, k) => arena.f64.set(rows[k], this.c + window.start));
    arena.kernels.divide(this.exists, this.c, this.c, length);
    this.states = arena.kernels.dot(this.exists, this.exists, length);
  }

  /** Takes other weights, within the same windows. c·x stays as it is, as the distribution depends little on them. */
  *reweigh(weights: number[]): Task<void> {
    const { powers, x, c, exists, length } = this;
    const { kernels, f64 } = this.tables.arena;
    this.weights = weights;
    kernels.multiply(x, 1, x, c, length);
    f64.fill(0, c, c + length);
    powers.restart(weights);
    for (const window of this.windows) {
      while (powers.level < window.customers) {
        const logMassBelow = powers.logMass;
        yield* powers.advance();
        window.κ = Math.exp(logMassBelow - powers.logMass);
      }
      const { low, count } = powers.span;
      const from = Math.max(low, window.low);
      const at = window.start + from - window.low;
      kernels.multiply(
        c + at,
        1,
        powers.shape + from - low,
        exists + at,
        Math.min(low + count, window.low + window.count) - from,
      );
    }
    kernels.divide(x, x, c, length);
    yield* this.eachLevel((level, below) => this.tabulateReleases(level, below));
  }

  private *eachLevel(tabulate: (level: Window, below: Window) => void): Task<void> {
    const { windows, tables } = this;
    for (let k = 1, work = 0; k < windows.length; k++) {
      tabulate(windows[k], windows[k - 1]);
      work += 2 * windows[k].count * tables.cost;
      if (work < WORK_BETWEEN_PAUSES) continue;
      work = 0;
      yield;
    }
  }

  private tabulateRises(level: Window, below: Window): void {
    const { exists } = this;
    const { kernels, f64 } = this.tables.arena;
    const [source, out] = this.scratch;
    for (let k = 0; k < this.services.length; k++) {
      const { demand, limit } = this.tables.services[k];
      const { rises, returns } = this.services[k];
      demand.correlate(exists + level.start, level, out, below.low, below.count);
      kernels.multiply(returns + below.start, 1, out, exists + below.start, below.count);
      if (rises === returns) continue;
      const open = { low: level.low, count: Math.max(0, Math.min(level.count, limit - level.low + 1)) };
      f64.copyWithin(source, exists + level.start, exists + level.start + open.count);
      f64.fill(0, source + open.count, source + open.count + PADDING);
      demand.correlate(source, open, out, below.low, below.count);
      kernels.multiply(rises + below.start, 1, out, exists + below.start, below.count);
    }
  }

  /** Sums over what the other customers hold, s = r − j, with the odds of eq. (1). */
  private tabulateReleases(level: Window, below: Window): void {
    const { kernels } = this.tables.arena;
    const [source, out] = this.scratch;
    const c = this.c + below.start;
    const exists = this.exists + level.start;
    for (let k = 0; k < this.services.length; k++) {
      const { demand, misfit } = this.tables.services[k];
      const { returns, falls, loses, redraws } = this.services[k];
      const factor = level.customers * level.κ * this.weights[k];
      demand.convolve(c, below, out, level.low, level.count);
      kernels.multiply(falls + level.start, factor, out, exists, level.count);
      // Running on into the padding of c gives the source its own.
      kernels.multiply(source, 1, c, misfit + below.low, below.count + PADDING);
      demand.convolve(source, below, out, level.low, level.count);
      kernels.multiply(loses + level.start, factor, out, exists, level.count);
      kernels.multiply(source, 1, c, returns + below.start, below.count);
      demand.convolve(source, below, out, level.low, level.count);
      kernels.multiply(redraws + level.start, factor, out, exists, level.count);
    }
  }
}
