/**
 * The chain by block elimination over n, in O(N·R³) time and O(N·R²) memory for each set of weights.
 * Every probability is right relative to its own size, and only the weights have to converge.
 * It builds the chain by itself, to serve as a check on the iteration as well as its fallback.
 */
import { RelsError } from '../error.ts';
import { addProduct, type Matrix, timeSpent, zeros } from '../numerics/gth.ts';
import { logSum, sum, sumOf } from '../numerics/sums.ts';
import { demandEntries } from '../system/demand.ts';
import { type Mix, offeredErlangs, offeredShares, type Service } from '../system/mix.ts';
import type { Task } from '../task.ts';
import { type LevelMeans, summarise } from './level-means.ts';
import { imbalancesOf, largest, ServiceWeights, weightsNotSettled } from './service-weights.ts';
import { metricsOfAll, type Solution } from './solution.ts';

/** Limits on Σ states² and Σ states³ over the levels: about 200 MB, and half a minute. */
const MAX_ENTRIES = 2.5e7;
const MAX_OPERATIONS = 1e10;

/** The imbalance at which the weights count as settled, and the rounds that they get. */
const CONSERVED = 1e-10;
const MAX_ROUNDS = 300;

/** Levels end this far, in logarithms, below the rarest loss; with guards, where that is unknown, at underflow. */
const LOG_MARGIN = 45;
const LOG_UNDERFLOW = 700;

/** The states with n customers: each r with C_n(r) > 0, and log C_n(r). */
type Level = { r: number; logC: number }[];

/** A service with its demand by size, and by occupied units the odds for an arrival and for a signal. */
interface Tabled extends Service {
  index: number;
  limit: number;
  p: Float64Array;
  admits: Float64Array;
  refuses: Float64Array;
  fits: Float64Array;
  misfit: Float64Array;
}

/** `weights` are those of the admissible services to start from; by default, their offered shares. */
export function* eliminate(mix: Mix, maxRounds = MAX_ROUNDS, weights?: number[]): Task<Solution> {
  const services = mix.services
    .map((service, index) => tabulate(service, index, mix.capacity))
    .filter(({ admits }) => admits[0] > 0);
  const search = new ServiceWeights();
  search.start((weights ?? offeredShares(services)).map(Math.log));
  for (let round = 0, operations = 0; round < maxRounds && operations <= MAX_OPERATIONS; round++) {
    const levels = yield* listStates(mix, services, search.weights);
    const { shapes, levelMeans } = yield* solveLevels(services, search.weights, levels);
    const { means, masses, serversFull } = summarise(mix.servers, levelMeans);
    const errors = imbalancesOf(services, means);
    if (!(largest(errors) <= CONSERVED)) {
      search.improve(errors);
      operations += sumOf(levels, (level) => level.length ** 3);
      continue;
    }
    const states = sumOf(levels, (level) => level.length);
    return {
      metrics: metricsOfAll(mix, services, means),
      serversFull,
      diagnostics: { solver: 'elimination', kernels: 'plain', states, iterations: 0, residual: 0 },
      *visit(visitor) {
        for (const [n, shape] of shapes.entries())
          yield void shape.forEach((q, i) => visitor(n, levels[n][i].r, q * masses[n]));
      },
    };
  }
  throw weightsNotSettled();
}

function tabulate(service: Service, index: number, capacity: number): Tabled {
  const limit = capacity - (service.guard ?? 0);
  const [p, admits, refuses, fits, misfit] = zeros(5, capacity + 1);
  for (const { units, probability } of demandEntries(service.demand, capacity)) {
    if (units <= capacity) p[units] = probability;
    for (let r = 0; r <= capacity; r++) {
      (r + units <= limit ? admits : refuses)[r] += probability;
      (r + units <= capacity ? fits : misfit)[r] += probability;
    }
  }
  return { ...service, index, limit, p, admits, refuses, fits, misfit };
}

/** Lists the states, up to where even the system without terminations has no mass that a metric could feel. */
function* listStates({ servers, capacity }: Mix, services: Tabled[], weights: number[]): Task<Level[]> {
  const pooled = Array.from({ length: capacity + 1 }, (_, size) => ({
    size,
    log: Math.log(sumOf(services, ({ p }, k) => weights[k] * p[size])),
  })).filter(({ log }) => log > -Infinity);
  const guarded = services.some(({ guard }) => guard);
  const logLosses = services.map(() => -Infinity);
  const levels: Level[] = [[{ r: 0, logC: 0 }]];
  // prettier-ignore
  let logPoisson = 0, entriesKept = 0, operations = 0;
  for (let n = 1; n <= servers; n++) {
    const logs = new Float64Array(capacity + 1).fill(-Infinity);
    for (const { r, logC } of levels[n - 1]) {
      services.forEach(
        ({ fits, misfit }, k) =>
          (logLosses[k] = logSum(
            logLosses[k],
            logPoisson + logC + Math.log(weights[k] * fits[r] * misfit[r]),
          )),
      );
      for (const { size, log } of pooled)
        if (r + size <= capacity) logs[r + size] = logSum(logs[r + size], logC + log);
    }
    const level = Array.from(logs, (logC, r) => ({ r, logC })).filter(({ logC }) => logC > -Infinity);
    logPoisson += Math.log(offeredErlangs(services) / n);
    const floor = guarded ? -LOG_UNDERFLOW : Math.min(...logLosses) - LOG_MARGIN;
    if (level.length === 0 || (n > 2 && logPoisson + logs.reduce(logSum) < floor)) break;
    levels.push(level);

    entriesKept += level.length ** 2;
    operations += level.length ** 3;
    if (entriesKept > MAX_ENTRIES || operations > MAX_OPERATIONS) {
      throw new RelsError('capacity', 'This system is too large for block elimination.', 'too-large');
    }
    yield;
  }
  return levels;
}

/** The rates between a level and the one below, and for each service what its states hold. */
function* blocksBetween(
  services: Tabled[],
  weights: number[],
  below: Level,
  level: Level,
  n: number,
  within: Matrix,
): Task<{ up: Matrix; down: Matrix; held: Matrix[] }> {
  const up = zeros(below.length, level.length);
  const down = zeros(level.length, below.length);
  const held: Matrix[] = [];
  for (const [k, { arrivalRate: λ, serviceRate: μ, signalRate: γ, limit, p, misfit }] of services.entries()) {
    const acquire = zeros(below.length, level.length);
    // The mean number of the service's customers whose release would leave s units in use, eq. (1).
    const release = zeros(level.length, below.length);
    const [customers, lost, occupied] = (held[k] = zeros(3, level.length));
    for (const [i, { r, logC }] of level.entries()) {
      for (let j = 0; j < below.length; j++) {
        const s = below[j].r;
        if (s > r || p[r - s] === 0) continue;
        acquire[j][i] = p[r - s];
        release[i][j] = n * Math.exp(Math.log(weights[k]) + Math.log(p[r - s]) + below[j].logC - logC);
        if (r <= limit) up[j][i] += λ * acquire[j][i];
        down[i][j] += release[i][j] * (μ + γ * misfit[s]);
        customers[i] += release[i][j];
        lost[i] += release[i][j] * misfit[s];
        occupied[i] += release[i][j] * (r - s);
      }
    }
    yield* addProduct(within, γ, release, acquire);
  }
  return { up, down, held };
}

function* solveLevels(
  services: Tabled[],
  weights: number[],
  levels: Level[],
): Task<{ shapes: Float64Array[]; levelMeans: LevelMeans[] }> {
  // From the top down, find the matrices with q_n = q_{n−1}·steps[n].
  const steps: Matrix[] = [];
  const holdings: Matrix[][] = [services.map(() => zeros(3, 1))];
  let within = zeros(levels.at(-1)!.length, levels.at(-1)!.length);
  for (let n = levels.length - 1; n > 0; n--) {
    const below = levels[n - 1];
    const { up, down, held } = yield* blocksBetween(services, weights, below, levels[n], n, within);
    holdings[n] = held;
    steps[n] = yield* timeSpent(within, down, up);
    within = yield* addProduct(zeros(below.length, below.length), 1, steps[n], down);
  }

  // From the bottom up, multiply out, keeping each level's size apart from its shape.
  const shapes: Float64Array[] = [Float64Array.of(1)];
  const levelMeans: LevelMeans[] = [];
  for (let n = 0, logMass = 0; n < levels.length; n++) {
    if (n > 0) {
      const [row] = yield* addProduct(zeros(1, levels[n].length), 1, [shapes[n - 1]], steps[n]);
      const growth = sum(row);
      if (growth === 0) break;
      logMass += Math.log(growth);
      shapes.push(row.map((q) => q / growth));
    }
    const byAmount = (table: Float64Array): number =>
      shapes[n].reduce((sum, q, i) => sum + q * table[levels[n][i].r], 0);
    const own = services.map(({ admits, refuses }, k) => {
      const [customers, lost, occupied] = holdings[n][k].map((row) =>
        shapes[n].reduce((sum, q, i) => sum + q * row[i], 0),
      );
      return { admits: byAmount(admits), refuses: byAmount(refuses), customers, lost, occupied };
    });
    levelMeans.push({ customers: n, logMass, services: own });
  }
  return { shapes, levelMeans };
}
