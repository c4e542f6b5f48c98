/**
 * Solves the chain of `transitions.ts` by block elimination over n, in O(N·R³) time and O(N·R²) memory for each set
 * of weights. Nothing is subtracted, so every probability is right relative to its own size.
 * Of the model it knows only that an event changes n by one at most.
 */
import { addProduct, type Matrix, timeSpent, zeros } from '../numerics/gth.ts';
import { TINY } from '../numerics/kernels/kernels.ts';
import { fromLogs, logSum, sum, sumOf } from '../numerics/sums.ts';
import { demandEntries, totalProbability } from '../system/demand.ts';
import type { ServiceMeans } from '../system/metrics.ts';
import { type Mix, mostCustomers, offeredErlangs, offeredShares, type Service } from '../system/mix.ts';
import type { Task } from '../task.ts';
import { imbalancesOf, largest, ServiceWeights, weightsNotSettled } from './service-weights.ts';
import { metricsOfAll, type Solution } from './solution.ts';
import {
  arrivalsIn,
  type Chain,
  type ChainService,
  type Contents,
  contentsOf,
  type EventKind,
  listEvents,
} from './transitions.ts';
import { tooLarge, WorkBudget } from './work-budget.ts';

/** The limit on Σ states² over the levels: about 200 MB. */
const MAX_ENTRIES = 2.5e7;

/** In the work budget, a level costs this much for each of its states³, and this much for each event. */
const WORK_OF_ELIMINATION = 14;
const WORK_OF_EVENT = 12;

/** The imbalance at which the weights count as settled, and the rounds that they get. */
const CONSERVED = 1e-10;
const MAX_ROUNDS = 300;

/** Levels are solved up to twice the offered Erlangs and this many more… */
const SPARE_LEVELS = 50;
/** …and twice as far again, until the highest is this much rarer than any loss. */
const NEGLIGIBLE = 1e-20;

/** For one service: the flow of each kind of event, and the contents. */
type Tally = Record<EventKind, number> & Contents;

/** The rates from the states of one level to those below, beside and above them, and each state's tally by service. */
interface Block {
  down: Matrix;
  within: Matrix;
  up: Matrix;
  tallies: Tally[][];
}

export interface EliminationOptions {
  budget?: WorkBudget;
  maxRounds?: number;
  /** Those of the admissible services to start from. By default, their offered shares. */
  weights?: number[];
}

export function* eliminate(mix: Mix, options: EliminationOptions = {}): Task<Solution> {
  const { budget = new WorkBudget(mix), maxRounds = MAX_ROUNDS } = options;
  const admissible = admissibleServices(mix);
  const search = new ServiceWeights();
  search.start((options.weights ?? offeredShares(admissible)).map(Math.log));
  let top = Math.ceil(2 * offeredErlangs(admissible)) + SPARE_LEVELS;

  for (let round = 0; round < maxRounds; round++) {
    const services = admissible.map((service, k) => ({ ...service, weight: search.weights[k] }));
    const { chain, levels } = yield* listStates(mix, services, top, budget);
    const { q, totals } = yield* stationary(chain, levels);
    const means = totals.map(meansOf);
    const rates = totals.map((total, k) => withMeanRates(services[k], total));

    const rarest = Math.min(1, ...means.flatMap(({ blocking, signalLoss }) => [blocking, signalLoss]));
    const imbalances = imbalancesOf(rates, means);
    if (top < mix.servers && sum(q[top] ?? []) > Math.max(TINY, NEGLIGIBLE * rarest)) top *= 2;
    else if (!(largest(imbalances) <= CONSERVED)) search.improve(imbalances);
    else {
      const all = mix.services.map((service, k) => rates.find(({ index }) => index === k) ?? service);
      const states = sumOf(levels, (level) => level.length);
      const whenFull = sumOf(admissible, (service) => arrivalsIn(mix, service, mix.servers, 0).rate);
      const full = sum(q[mix.servers] ?? []);
      return {
        metrics: metricsOfAll({ ...mix, services: all }, admissible, means),
        serversFull: full > 0 ? (full * whenFull) / sumOf(rates, ({ arrivalRate }) => arrivalRate) : 0,
        diagnostics: { solver: 'elimination', kernels: 'plain', states, iterations: 0, residual: 0 },
        *visit(visitor) {
          for (const [n, level] of q.entries())
            yield void level.forEach((p, i) => visitor(n, levels[n][i], p));
        },
      };
    }
  }
  throw weightsNotSettled(mix);
}

/** The services that the empty system can admit, each with its place in the mix. */
function admissibleServices(mix: Mix): (ChainService & { index: number })[] {
  const services = mix.services.map((service, index) => {
    const sizes = demandEntries(service.demand, mix.capacity);
    const tails = new Map<number, number>();
    function exceeds(room: number): number {
      if (!tails.has(room)) tails.set(room, totalProbability(sizes.filter(({ units }) => units > room)));
      return tails.get(room)!;
    }
    return { ...service, index, sizes, exceeds, weight: 1 };
  });
  return services.filter((service) => {
    const { rate, room } = arrivalsIn(mix, service, 0, 0);
    return rate > 0 && service.sizes[0].units <= room;
  });
}

/** The chain up to `top` customers, and for each n its values of r. The work of solving it is paid here, in advance. */
function* listStates(
  mix: Mix,
  services: ChainService[],
  top: number,
  budget: WorkBudget,
): Task<{ chain: Chain; levels: number[][] }> {
  const { capacity } = mix;
  const logC = [Float64Array.of(0)];
  const levels = [[0]];
  // prettier-ignore
  let entries = 0, work = 0;
  for (let n = 1; n <= Math.min(mostCustomers(mix), top); n++) {
    const logs = new Float64Array(capacity + 1).fill(-Infinity);
    for (const { sizes, weight } of services) {
      for (const { units, probability } of sizes) {
        const log = Math.log(weight) + Math.log(probability);
        for (const r of levels[n - 1]) {
          if (r + units <= capacity) logs[r + units] = logSum(logs[r + units], logC[n - 1][r] + log);
        }
      }
    }
    const level = [...logs.keys()].filter((r) => logs[r] > -Infinity);
    if (level.length === 0) break;
    logC.push(logs);
    levels.push(level);

    const events = sumOf(services, ({ sizes }) => (Math.min(sizes.length, level.length) + 3) ** 2);
    entries += level.length ** 2;
    work += level.length * (WORK_OF_ELIMINATION * level.length ** 2 + WORK_OF_EVENT * events);
    if (entries > MAX_ENTRIES || work > budget.left) throw tooLarge(mix);
    yield;
  }
  budget.spend(work);
  return { chain: { ...mix, services, logC }, levels };
}

function* blockOf(chain: Chain, levels: number[][], n: number): Task<Block> {
  const neighbours = [levels[n - 1] ?? [], levels[n], levels[n + 1] ?? []];
  const matrices = neighbours.map((level) => zeros(levels[n].length, level.length));
  const columns = neighbours.map((level) => {
    const places = new Int32Array(chain.capacity + 1).fill(-1);
    level.forEach((r, i) => (places[r] = i));
    return places;
  });
  const tallies: Tally[][] = [];
  for (const [i, r] of levels[n].entries()) {
    const rows = matrices.map((matrix) => matrix[i]);
    tallies[i] = chain.services.map((service) => {
      const tally = emptyTally(contentsOf(chain, service, n, r));
      listEvents(chain, service, n, r, (kind, rate, customers, units) => {
        // Most events are redraws, and a named field is much faster than a computed one.
        if (kind === 'redrawn') tally.redrawn += rate;
        else tally[kind] += rate;
        // The highest level that is solved keeps those who would rise from it.
        if (rate === 0 || customers === levels.length) return;
        const side = customers - n + 1;
        const column = columns[side]?.[units];
        if (!(column >= 0 && rate > 0)) {
          throw new Error(
            `Elimination cannot go from (${n}, ${r}) to (${customers}, ${units}) at the rate ${rate}.`,
          );
        }
        rows[side][column] += rate;
      });
      return tally;
    });
    yield;
  }
  const [down, within, up] = matrices;
  return { down, within, up, tallies };
}

/** The stationary probabilities by level, and each service's tally under them. */
function* stationary(chain: Chain, levels: number[][]): Task<{ q: Float64Array[]; totals: Tally[] }> {
  // From the top down, find the matrices with q_n = q_{n−1}·steps[n], and fold each level into the one below.
  const steps: Matrix[] = [];
  let block = yield* blockOf(chain, levels, levels.length - 1);
  const tallies = [block.tallies];
  for (let n = levels.length - 1; n > 0; n--) {
    const below = yield* blockOf(chain, levels, n - 1);
    steps[n] = yield* timeSpent(block.within, block.down, below.up);
    yield* addProduct(below.within, steps[n], block.down);
    tallies.unshift(below.tallies);
    block = below;
  }

  // From the bottom up, multiply out. Each level's size is kept apart from its shape, as a logarithm.
  const shapes: Float64Array[] = [Float64Array.of(1)];
  const logMasses = [0];
  for (let n = 1; n < levels.length; n++) {
    const [row] = yield* addProduct(zeros(1, levels[n].length), [shapes[n - 1]], steps[n]);
    const growth = sum(row);
    if (growth === 0) break;
    logMasses.push(logMasses[n - 1] + Math.log(growth));
    shapes.push(row.map((p) => p / growth));
  }
  const q = fromLogs(logMasses).map((mass, n) => shapes[n].map((p) => mass * p));

  const totals = chain.services.map((_, k) => {
    const total = emptyTally({ customers: 0, occupied: 0, atRisk: 0 });
    for (const name of Object.keys(total) as (keyof Tally)[]) {
      total[name] = sumOf(q, (level, n) => sumOf(tallies[n], (state, i) => level[i] * state[k][name]));
    }
    return total;
  });
  return { q, totals };
}

function emptyTally({ customers, occupied, atRisk }: Contents): Tally {
  return { admitted: 0, blocked: 0, completed: 0, redrawn: 0, terminated: 0, customers, occupied, atRisk };
}

function meansOf({
  admitted,
  blocked,
  redrawn,
  terminated,
  customers,
  occupied,
  atRisk,
}: Tally): ServiceMeans {
  return {
    blocking: blocked / (blocked + admitted),
    accepted: admitted / (blocked + admitted),
    signalLoss:
      terminated > 0
        ? terminated / (terminated + redrawn)
        : redrawn > 0 || atRisk === 0
          ? 0
          : atRisk / customers,
    meanCustomers: customers,
    meanOccupied: occupied,
  };
}

/** The service with the mean rates of its events, by which the metrics count even if the rates vary with the state. */
function withMeanRates<S extends Service>(service: S, total: Tally): S {
  const { admitted, blocked, completed, redrawn, terminated, customers } = total;
  const own = completed > TINY && {
    serviceRate: completed / customers,
    signalRate: (redrawn + terminated) / customers,
  };
  return { ...service, arrivalRate: admitted + blocked, ...own };
}
