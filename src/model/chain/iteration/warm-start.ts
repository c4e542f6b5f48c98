import { sumOf } from '../../numerics/sums.ts';
import { type Mix, offeredShares, type Service } from '../../system/mix.ts';
import { StateSpace } from './state-space.ts';

/** How many solutions the polynomial passes through. With more, their rounding outweighs the gain. */
const ORDER = 5;

/** Solutions rougher than this carry a straight line at best. */
const ROUGH = 1e-5;

/** A path counts as smooth while it turns by less than this cosine, in steps that are short and grow slowly. */
const STRAIGHT = 0.99;
const LONGEST_STEP = 0.5;
const STEP_GROWTH = 3;

/** An extrapolated value is held above this share of the last one, which keeps it positive. */
const FLOOR = 0.25;

/** Where a solution's values lie. A state space is one, but its vectors do not outlive it. */
type Layout = Pick<StateSpace, 'windows'> & { capacity: number };

interface Past {
  /** Distance along the path that the solved mixes trace. */
  position: number;
  layout: Layout;
  x: Float64Array;
  /** For each service, log(w ÷ offered share). */
  logBiases: number[];
}

function coordinates({ servers, capacity, services }: Mix): number[] {
  const values = [servers, capacity];
  for (const { arrivalRate, serviceRate, signalRate, demand, guard = 0, sources = 1 } of services) {
    values.push(
      arrivalRate / serviceRate,
      1 + signalRate / serviceRate,
      serviceRate / services[0].serviceRate,
    );
    values.push(sources, 1 + guard / capacity, demand.kind === 'geometric' ? demand.p : 1);
  }
  return values.map((value) => Math.log(value));
}

/** Guesses the next solution from the last few, by a polynomial along the direction of travel. */
export class WarmStart {
  private past: Past[] = [];
  private point: number[] = [];
  private step: number[] = [];
  private position = 0;

  /** Whether the last few mixes lie close together on a line. */
  get isOnCourse(): boolean {
    return this.past.length > 1;
  }

  /** Notes the next mix. Earlier solutions count only while the path runs on evenly and straight. */
  moveTo(mix: Mix): void {
    const point = coordinates(mix);
    const step = point.map((value, i) => value - (this.point[i] ?? value));
    const length = Math.hypot(...step);
    const before = Math.hypot(...this.step);
    const along = sumOf(step, (value, i) => value * (this.step[i] ?? 0));
    const sameServers = step[0] === 0;
    const smooth =
      sameServers &&
      along > STRAIGHT * length * before &&
      length < Math.min(LONGEST_STEP, STEP_GROWTH * before);
    if (!smooth) this.past = this.past.slice(-1);
    this.position += length;
    this.point = point;
    this.step = step;
  }

  /** The logarithms of the services' weights, which are the offered shares when nothing is known. */
  guessWeights(services: Service[]): number[] {
    if (this.past.some(({ logBiases }) => logBiases.length !== services.length)) this.past = [];
    const factors = this.factors();
    return offeredShares(services).map(
      (share, k) => Math.log(share) + sumOf(this.past, ({ logBiases }, i) => factors[i] * logBiases[k]),
    );
  }

  /** Fills the space's x with the guess, which is 1 everywhere when nothing is known. */
  guessShapes(space: StateSpace): void {
    const { past } = this;
    const { x, exists, length, windows, tables } = space;
    const { arena } = tables;
    if (past.length === 0) return void arena.f64.copyWithin(x, exists, exists + length);
    for (const solution of past) {
      if (solution.layout.windows === windows) continue;
      solution.x = transfer(solution.x, solution.layout, space);
      solution.layout = { windows, capacity: tables.capacity };
    }
    // The solutions are kept outside the arena, which does not outlive a state space, and visit its free part.
    const free = arena.top;
    const factors = arena.store(this.factors());
    const known = arena.reserve(past.length * length);
    past.forEach((solution, i) => arena.f64.set(solution.x, known + i * length));
    arena.kernels.blend(x, known, factors, past.length, FLOOR, known + (past.length - 1) * length, length);
    arena.top = free;
  }

  remember(
    { x, length, windows, tables, weights }: StateSpace,
    services: Service[],
    tolerance: number,
  ): void {
    const { position } = this;
    const earlier = this.past
      .filter((solution) => solution.position < position)
      .slice(tolerance > ROUGH ? -1 : 1 - ORDER);
    const spare = this.past.find((solution) => !earlier.includes(solution) && solution.x.length === length);
    const copy = spare?.x ?? new Float64Array(length);
    copy.set(tables.arena.f64.subarray(x, x + length));
    const logBiases = offeredShares(services).map((share, k) => Math.log(weights[k] / share));
    this.past = [
      ...earlier,
      { position, layout: { windows, capacity: tables.capacity }, x: copy, logBiases },
    ];
  }

  /** Lagrange's factors for the past solutions. */
  private factors(): number[] {
    const { past, position } = this;
    return past.map((solution) =>
      past.reduce(
        (factor, other) =>
          other === solution
            ? factor
            : (factor * (position - other.position)) / (solution.position - other.position),
        1,
      ),
    );
  }
}

/** Carries shapes to another state space: each state takes the value of the nearest with as many units free. */
function transfer(x: Float64Array, from: Layout, to: StateSpace): Float64Array {
  const result = new Float64Array(to.length);
  const shift = from.capacity - to.tables.capacity;
  const { f64 } = to.tables.arena;
  for (const { customers, start, low, count } of to.windows) {
    const source =
      from.windows[Math.max(0, Math.min(from.windows.length - 1, customers - from.windows[0].customers))];
    const first = source.start;
    const last = first + source.count - 1;
    let value = 1;
    for (let i = start, at = first + low + shift - source.low; i < start + count; i++, at++) {
      const known = x[at < first ? first : at > last ? last : at];
      if (known > 0) value = known;
      result[i] = f64[to.exists + i] * value;
    }
  }
  return result;
}
