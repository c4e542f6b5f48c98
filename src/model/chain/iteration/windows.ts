/** Cuts each level's range of r down to the window that a truncation asks for. */
import { ConvolutionPowers } from '../../approximate/convolution-powers.ts';
import type { Span } from '../../numerics/convolution.ts';
import { PADDING } from '../../numerics/kernels/kernels.ts';
import type { DemandTables } from '../../approximate/demand-tables.ts';
import type { Task } from '../../task.ts';
import { tooLarge } from '../work-budget.ts';

/** About 400 MB: a state takes this many bytes, and this many more for each service. */
const MAX_BYTES = 3.9e8;
const BYTES_OF_STATE = 220;
const BYTES_OF_SERVICE = 40;

/** One multiplication for each state and demand size. */
const MAX_PASS_COST = 1e8;

/** Which states to keep. */
export interface Truncation {
  first: number;
  /** For levels `first`, `first` + 1, …: the share of the level's probability that may be cut from each end. */
  tailMasses: Float64Array;
  /** No r above this can be reached. */
  ceiling: number;
}

/** Where r = low … low + count − 1 of one level lie in the vectors of a state space. */
export interface Window extends Span {
  customers: number;
  start: number;
  /** Σ C_{n−1} / Σ C_n: the scale between `c` of this level and of the one below. */
  κ: number;
  /** The shares of the level that the cut took its lowest and its highest state to have. */
  endShares: [number, number];
}

/** Stands for the neighbour that the lowest and the highest level lack. */
export const NO_LEVEL: Window = { low: 0, count: 0, customers: 0, start: PADDING, κ: 0.5, endShares: [1, 1] };

/** The windows, one after another with padding between them, and the scaled C_n in each. */
export function* cutWindows(
  tables: DemandTables,
  powers: ConvolutionPowers,
  weights: number[],
  truncation: Truncation,
): Task<{ windows: Window[]; rows: Float64Array[]; length: number }> {
  const { arena, services, capacity, cost } = tables;
  const fits = arena.allocate(capacity + 1);
  services.forEach((service, k) =>
    arena.kernels.combine(fits, 1, fits, weights[k], service.fits, capacity + 1),
  );
  const maxLength = Math.min(
    MAX_BYTES / (BYTES_OF_STATE + BYTES_OF_SERVICE * services.length),
    MAX_PASS_COST / cost,
  );

  const windows: Window[] = [];
  const rows: Float64Array[] = [];
  let length = PADDING;
  powers.restart(weights);
  for (const [k, tailMass] of truncation.tailMasses.entries()) {
    let logMassBelow = 0;
    while (powers.level < truncation.first + k) {
      logMassBelow = powers.logMass;
      yield* powers.advance();
    }
    const cut = trim(tables, powers, fits, truncation.ceiling, tailMass);
    if (!cut) break;
    const { low, count, endShares } = cut;
    const from = powers.shape + low - powers.span.low;
    windows.push({
      low,
      count,
      customers: powers.level,
      start: length,
      κ: Math.exp(logMassBelow - powers.logMass),
      endShares,
    });
    rows.push(arena.f64.slice(from, from + count));
    length += count + PADDING;
    if (length > maxLength) throw tooLarge(tables.source);
  }
  return { windows, rows, length: PADDING * Math.ceil(length / PADDING) };
}

/**
 * What is left of a level when each end gives up the tail mass, of its mass and of its upward flow. A guard can
 * press all the probability below its limit, so the lower end answers to the part of C_n below the lowest limit.
 */
function trim(
  { arena, ones, services }: DemandTables,
  { shape, span }: ConvolutionPowers,
  fits: number,
  ceiling: number,
  tailMass: number,
): Pick<Window, 'low' | 'count' | 'endShares'> | undefined {
  const { f64, kernels } = arena;
  const countUpTo = (limit: number): number => Math.max(0, Math.min(span.count, limit - span.low + 1));
  const count = countUpTo(ceiling);
  const mass = kernels.dot(shape, ones, count);
  if (!(mass > 0)) return undefined;
  const admissible = countUpTo(Math.min(...services.map(({ limit }) => limit)));
  const lowMass = admissible < count ? kernels.dot(shape, ones, admissible) : mass;
  const flow = kernels.dot(shape, fits + span.low, count);
  const perFlow = flow > 0 ? mass / flow : 0;
  const share = (i: number): number => f64[shape + i] * (1 + f64[fits + span.low + i] * perFlow);

  let from = 0;
  let last = count - 1;
  for (let cut = share(from); cut <= tailMass * lowMass; cut += share(from)) from++;
  for (let cut = share(last); cut <= tailMass * mass; cut += share(last)) last--;
  const endShares: [number, number] = [
    lowMass > 0 ? f64[shape + from] / lowMass : 1,
    f64[shape + last] / mass,
  ];
  return { low: span.low + from, count: last - from + 1, endShares };
}
