/** Reads the levels' probabilities and means off the shapes. */
import { Convolution } from '../../numerics/convolution.ts';
import { PADDING } from '../../numerics/kernels/kernels.ts';
import type { Mix, Service } from '../../system/mix.ts';
import type { Task } from '../../task.ts';
import { Balance } from './balance.ts';
import type { LevelMeans, ServiceLevel, Summary } from './level-means.ts';
import { imbalanceOf } from '../service-weights.ts';
import { type Diagnostics, metricsOfAll, type Solution } from '../solution.ts';
import { StateSpace } from './state-space.ts';

/** Scales each shape so that Σ c·x = 1 first. In a mix, `occupied` is shared out only by `measureHoldings`. */
export function measureLevels(balance: Balance): LevelMeans[] {
  const { space } = balance;
  const { windows, x, c, tables, weights } = space;
  const { kernels } = tables.arena;
  const [q] = space.scratch;
  const levels: LevelMeans[] = [];
  let logMass = 0;
  for (let k = 0; k < windows.length; k++) {
    const { customers, start, low, count } = windows[k];
    const shape = x + start;
    balance.normalise(windows[k], kernels.dot(shape, c + start, count));
    kernels.multiply(q, 1, shape, c + start, count);
    balance.measureFlows(k);
    const falling = balance.falling(k);
    if (k > 0) logMass += falling === 0 ? -Infinity : Math.log(balance.rising(k - 1) / falling);

    const occupied = tables.step * kernels.dot(q, tables.amounts + low, count);
    const services: ServiceLevel[] = [];
    let holders = 0;
    for (let s = 0; s < weights.length; s++) {
      const { admits, refuses } = tables.services[s];
      const { falls, loses } = space.services[s];
      // The lowest level has no releases to tell its customers by.
      const own = weights.length > 1 && falling > 0 ? kernels.dot(shape, falls + start, count) : weights[s];
      holders += own;
      services.push({
        admits: kernels.dot(q, admits + low, count),
        refuses: kernels.dot(q, refuses + low, count),
        customers: own,
        lost: kernels.dot(shape, loses + start, count),
        occupied: occupied * weights[s],
      });
    }
    for (let s = 0; s < services.length; s++) services[s].customers *= customers / holders;
    levels.push({ customers, logMass, idle: balance.idleAt(customers), services });
  }
  return levels;
}

/**
 * The mean units that each service holds: its release flow, with each term times its j. That is r − s, and the
 * subtraction loses at most four digits, since demands of 0 units are left out.
 */
function* measureHoldings(space: StateSpace, masses: number[]): Task<number[]> {
  const { windows, x, c, tables, weights } = space;
  const { arena, amounts, step } = tables;
  const { kernels } = arena;
  const [source, out] = space.scratch;
  const free = arena.top;
  const holdings: number[] = [];
  for (const [s, { sizes, probabilities, ratio }] of tables.services.entries()) {
    const first = sizes[0] === 0 ? 1 : 0;
    const demand = new Convolution(arena, sizes.slice(first), probabilities.slice(first), ratio);
    let held = 0;
    for (let k = 1; k < windows.length; k++) {
      const [level, below] = [windows[k], windows[k - 1]];
      kernels.multiply(source, 1, x + level.start, amounts + level.low, level.count + PADDING);
      demand.correlate(source, level, out, below.low, below.count);
      const after = kernels.dot(out, c + below.start, below.count);
      demand.correlate(x + level.start, level, out, below.low, below.count);
      kernels.multiply(out, 1, out, amounts + below.low, below.count);
      held +=
        masses[k] * level.customers * level.κ * (after - kernels.dot(out, c + below.start, below.count));
    }
    holdings.push(step * weights[s] * held);
    arena.top = free;
    yield;
  }
  return holdings;
}

/** Each service's imbalance, from the flows that the truncated chain itself has, so that it can reach 0. */
export function measureImbalances(
  { windows, x, c, tables, scratch, services: transitions }: StateSpace,
  services: Service[],
  masses: number[],
): number[] {
  const { kernels } = tables.arena;
  if (services.length === 1) return [0];
  return services.map(({ arrivalRate, serviceRate, signalRate }, s) => {
    const { rises, falls, loses } = transitions[s];
    let entering = 0;
    let leaving = 0;
    for (let k = 0; k < windows.length; k++) {
      const { start, count } = windows[k];
      kernels.multiply(scratch[0], 1, x + start, c + start, count);
      entering += masses[k] * kernels.dot(scratch[0], rises + start, count);
      leaving +=
        masses[k] *
        (serviceRate * kernels.dot(x + start, falls + start, count) +
          signalRate * kernels.dot(x + start, loses + start, count));
    }
    return imbalanceOf(entering, leaving / arrivalRate);
  });
}

/** The solution that the space now holds. */
export function* solutionOf(
  mix: Mix,
  space: StateSpace,
  { means, masses, serversFull }: Summary,
  diagnostics: Diagnostics,
): Task<Solution> {
  const { windows, tables, x, c } = space;
  if (means.length > 1)
    (yield* measureHoldings(space, masses)).forEach((held, k) => (means[k].meanOccupied = held));
  return {
    metrics: metricsOfAll(mix, tables.services, means),
    serversFull,
    diagnostics,
    *visit(visitor) {
      for (const [k, { customers, start, low, count }] of windows.entries()) {
        const { f64 } = tables.arena;
        for (let i = 0; i < count; i++)
          visitor(customers, (low + i) * tables.step, masses[k] * f64[c + start + i] * f64[x + start + i]);
        yield;
      }
    },
  };
}
