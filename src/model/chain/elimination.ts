/**
 * The exact method by block elimination over n, in O(N·R³) time and O(N·R²) memory.
 *
 * Pivots are sums of the rates that leave a state, after Grassmann, Taksar and Heyman (1985). Nothing is
 * subtracted, so every probability is right relative to its own size and there is nothing to converge.
 * It builds the chain by itself, to serve as a check on the iteration as well as its fallback.
 */
import { RelsError } from '../error.ts';
import { demandEntries } from '../system/demand.ts';
import type { System } from '../system/system.ts';
import type { Task } from '../task.ts';
import { type LevelMeans, summarise } from './level-means.ts';
import type { Solution } from './solution.ts';

/** Limits on Σ states² and Σ states³ over the levels: about 200 MB, and half a minute. */
const MAX_ENTRIES = 2.5e7;
const MAX_OPERATIONS = 1e10;

type Matrix = Float64Array[];

/** The states with n customers: each r with C_n(r) > 0, and log C_n(r). */
type Level = { r: number; logC: number }[];

interface Chain {
  p: Float64Array;
  fits: Float64Array;
  misfit: Float64Array;
  levels: Level[];
}

export function* eliminate(system: System): Task<Solution> {
  const chain = yield* buildChain(system);
  const { p, fits, misfit, levels } = chain;
  const { arrivalRate: λ, serviceRate: μ, signalRate: γ } = system;

  // From the top down, find the matrices with q_n = q_{n−1}·steps[n].
  const steps: Matrix[] = [];
  const losses: number[][] = [[0]];
  let returns = zeros(levels.at(-1)!.length, levels.at(-1)!.length);
  for (let n = levels.length - 1; n > 0; n--) {
    const below = levels[n - 1];
    const acquire = below.map((s) => Float64Array.from(levels[n], ({ r }) => (r < s.r ? 0 : p[r - s.r])));
    const release = levels[n].map(({ logC }, i) =>
      Float64Array.from(below, (s, k) => Math.exp(Math.log(acquire[k][i]) + s.logC - logC)),
    );
    losses[n] = release.map((row) => row.reduce((sum, share, k) => sum + share * misfit[below[k].r], 0));
    const down = release.map((row) => row.map((share, k) => n * share * (μ + γ * misfit[below[k].r])));
    const within = yield* addProduct(returns, n * γ, release, acquire);
    steps[n] = yield* timeSpent(within, down, acquire, λ);
    returns = yield* addProduct(zeros(below.length, below.length), 1, steps[n], down);
  }

  // From the bottom up, multiply out, keeping each level's size apart from its shape.
  const shapes: Float64Array[] = [Float64Array.of(1)];
  const means: LevelMeans[] = [];
  for (let n = 0, logMass = 0; n < levels.length; n++) {
    if (n > 0) {
      const [row] = yield* addProduct(zeros(1, levels[n].length), 1, [shapes[n - 1]], steps[n]);
      const growth = total(row);
      if (growth === 0) break;
      logMass += Math.log(growth);
      shapes.push(row.map((q) => q / growth));
    }
    const mean = (f: (r: number, i: number) => number): number =>
      shapes[n].reduce((sum, q, i) => sum + q * f(levels[n][i].r, i), 0);
    means.push({
      customers: n,
      logMass,
      fits: mean((r) => fits[r]),
      misfit: mean((r) => misfit[r]),
      loss: mean((_, i) => losses[n][i]),
      occupied: mean((r) => r),
    });
  }

  const { metrics, masses, serversFull } = summarise(system, means);
  const states = levels.reduce((sum, level) => sum + level.length, 0);
  return {
    metrics,
    serversFull,
    diagnostics: { solver: 'elimination', states, iterations: 0, residual: 0 },
    forEachState: (visit) =>
      shapes.forEach((shape, n) => shape.forEach((q, i) => visit(n, levels[n][i].r, q * masses[n]))),
  };
}

/** Lists the states, up to where even the system without terminations has no mass that a metric could feel. */
function* buildChain({ servers, capacity, demand, arrivalRate, serviceRate }: System): Task<Chain> {
  const entries = demandEntries(demand, capacity);
  const p = new Float64Array(capacity + 1);
  const fits = new Float64Array(capacity + 1);
  const misfit = new Float64Array(capacity + 1);
  for (const { units, probability } of entries) {
    if (units <= capacity) p[units] = probability;
    for (let r = 0; r <= capacity; r++) (units <= capacity - r ? fits : misfit)[r] += probability;
  }

  const levels: Level[] = [[{ r: 0, logC: 0 }]];
  // prettier-ignore
  let logPoisson = 0, logLost = -Infinity, entriesKept = 0, operations = 0;
  for (let n = 1; n <= servers; n++) {
    const logs = new Float64Array(capacity + 1).fill(-Infinity);
    for (const { r, logC } of levels[n - 1]) {
      logLost = logSum(logLost, logPoisson + logC + Math.log(fits[r] * misfit[r]));
      for (const { units, probability } of entries) {
        if (r + units <= capacity) logs[r + units] = logSum(logs[r + units], logC + Math.log(probability));
      }
    }
    const level = Array.from(logs, (logC, r) => ({ r, logC })).filter(({ logC }) => logC > -Infinity);
    logPoisson += Math.log(arrivalRate / serviceRate / n);
    if (level.length === 0 || (n > 2 && logPoisson + logs.reduce(logSum) < logLost - 45)) break;
    levels.push(level);
    entriesKept += level.length ** 2;
    operations += level.length ** 3;
    if (entriesKept > MAX_ENTRIES || operations > MAX_OPERATIONS) {
      throw new RelsError('capacity', 'This system is too large for block elimination.', 'too-large');
    }
    yield;
  }
  return { p, fits, misfit, levels };
}

/**
 * rate·entering·M⁻¹, where M is minus the generator of one level: the time spent in each of its states for
 * each unit of time in a state below. The diagonal of `within` is ignored, and the rest is overwritten.
 */
function* timeSpent(within: Matrix, down: Matrix, entering: Matrix, rate: number): Task<Matrix> {
  const size = within.length;
  const leaving = down.map(total);
  const pivots = new Float64Array(size);
  for (let k = 0; k < size; k++) {
    pivots[k] = leaving[k] + total(within[k].subarray(k + 1));
    for (let i = k + 1; i < size; i++) {
      const factor = (within[i][k] /= pivots[k]);
      addMultiple(within[i], factor, within[k], k + 1, size);
      leaving[i] += factor * leaving[k];
    }
    yield;
  }
  const result = entering.map((row) => row.map((share) => rate * share));
  for (const row of result) {
    for (let k = 0; k < size; k++) addMultiple(row, (row[k] /= pivots[k]), within[k], k + 1, size);
    for (let k = size - 1; k > 0; k--) addMultiple(row, row[k], within[k], 0, k);
    yield;
  }
  return result;
}

function* addProduct(target: Matrix, factor: number, left: Matrix, right: Matrix): Task<Matrix> {
  for (const [i, row] of target.entries()) {
    for (let k = 0; k < right.length; k++) addMultiple(row, factor * left[i][k], right[k], 0, row.length);
    yield;
  }
  return target;
}

function addMultiple(
  target: Float64Array,
  factor: number,
  row: Float64Array,
  from: number,
  end: number,
): void {
  if (factor !== 0) for (let i = from; i < end; i++) target[i] += factor * row[i];
}

function zeros(rows: number, columns: number): Matrix {
  return Array.from({ length: rows }, () => new Float64Array(columns));
}

function total(row: Float64Array): number {
  return row.reduce((sum, value) => sum + value, 0);
}

function logSum(a: number, b: number): number {
  const larger = Math.max(a, b);
  return larger === -Infinity ? larger : larger + Math.log1p(Math.exp(-Math.abs(a - b)));
}
