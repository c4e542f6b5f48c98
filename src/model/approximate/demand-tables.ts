/** The demands and guards of a mix, laid against its capacity. Nothing here depends on N, λ, μ or γ. */
import { Convolution } from '../numerics/convolution.ts';
import { Arena } from '../numerics/kernels/arena.ts';
import { TINY } from '../numerics/kernels/kernels.ts';
import { sumOf } from '../numerics/sums.ts';
import { demandEntries, totalProbability } from '../system/demand.ts';
import type { Mix, Service } from '../system/mix.ts';

/** Each table is a vector in the arena, by the occupied amount. */
export interface ServiceTables {
  /** The service's place in the mix. */
  index: number;
  /** The sizes that fit into the empty system, rising, and their probabilities. */
  sizes: number[];
  probabilities: number[];
  /** p_{j+1}/p_j for the geometric family, else 0. */
  ratio: number;
  demand: Convolution;
  /** R − G: the most that may be occupied once a new customer is in. */
  limit: number;
  /** The probability that a signalled customer's demand fits. */
  fits: number;
  /** The probability that it does not, summed by itself because 1 − fits would lose a small one. */
  misfit: number;
  /** The same two for a new customer, who must leave the guard free. */
  admits: number;
  refuses: number;
}

/** Amounts are counted in steps. */
export interface DemandTables {
  /** The mix that this was made from. */
  source: Mix;
  arena: Arena;
  /** Units in a step: the greatest common divisor of the sizes that fit. */
  step: number;
  capacity: number;
  /** A service that can never be admitted is left out. */
  services: ServiceTables[];
  /** Multiplications for each state in one sum over every demand. */
  cost: number;
  /** The vectors 1, 1, 1, … and 0, 1, 2, … */
  ones: number;
  amounts: number;
}

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

/** Tables, for each r, whether a demand keeps r + j within the limit. `tooLarge` never does. */
function fitTables(
  arena: Arena,
  capacity: number,
  limit: number,
  sizes: number[],
  probabilities: number[],
  tooLarge: number,
): [number, number] {
  const fits = arena.allocate(capacity + 1);
  const misfit = arena.allocate(capacity + 1);
  const { f64 } = arena;
  for (let r = limit, k = 0, sum = 0; r >= 0; r--) {
    while (k < sizes.length && sizes[k] <= limit - r) sum += probabilities[k++];
    f64[fits + r] = sum;
  }
  for (let r = 0, k = sizes.length - 1, sum = tooLarge; r <= capacity; r++) {
    while (k >= 0 && sizes[k] > limit - r) sum += probabilities[k--];
    f64[misfit + r] = sum;
  }
  return [fits, misfit];
}

export function tabulateDemands(mix: Mix, arena: Arena): DemandTables {
  const units = mix.capacity;
  const admitted = mix.services
    .map(({ demand, guard = 0 }, index) => {
      const entries = demandEntries(demand, units).filter((entry) => entry.probability > TINY);
      return { index, demand, guard, entries, fitting: entries.filter((entry) => entry.units <= units) };
    })
    .filter(({ entries, guard }) => entries[0].units <= units - guard);
  const step =
    admitted.flatMap(({ fitting }) => fitting).reduce((divisor, entry) => gcd(divisor, entry.units), 0) || 1;
  const capacity = Math.floor(units / step);

  const services = admitted.map(({ index, demand, guard, entries, fitting }): ServiceTables => {
    const sizes = fitting.map((entry) => entry.units / step);
    const probabilities = fitting.map((entry) => entry.probability);
    const tooLarge = totalProbability(entries.slice(fitting.length));
    const ratio = demand.kind === 'geometric' ? 1 - demand.p : 0;
    const limit = Math.floor((units - guard) / step);
    const [fits, misfit] = fitTables(arena, capacity, capacity, sizes, probabilities, tooLarge);
    const [admits, refuses] =
      limit === capacity ? [fits, misfit] : fitTables(arena, capacity, limit, sizes, probabilities, tooLarge);
    const convolution = new Convolution(arena, sizes, probabilities, ratio);
    return { index, sizes, probabilities, ratio, demand: convolution, limit, fits, misfit, admits, refuses };
  });

  const ones = arena.allocate(capacity + 1);
  const amounts = arena.allocate(capacity + 1);
  arena.f64.fill(1, ones, ones + capacity + 1);
  for (let r = 0; r <= capacity; r++) arena.f64[amounts + r] = r;
  return {
    source: mix,
    arena,
    step,
    capacity,
    services,
    cost: sumOf(services, ({ demand }) => demand.cost),
    ones,
    amounts,
  };
}

/** Whether the tables are also those of this mix. */
export function describes({ source }: DemandTables, { capacity, services }: Mix): boolean {
  return (
    source.capacity === capacity &&
    source.services.length === services.length &&
    source.services.every(
      ({ demand, guard }, k) => demand === services[k].demand && guard === services[k].guard,
    )
  );
}

/** The mix's services that the tables have, in their order. */
export function admittedServices(tables: DemandTables, mix: Mix): Service[] {
  return tables.services.map(({ index }) => mix.services[index]);
}
