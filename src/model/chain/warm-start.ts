import type { System } from '../system/system.ts';
import type { StateSpace } from './state-space.ts';

/** How many solutions the polynomial passes through. With more, their rounding outweighs the gain. */
const ORDER = 5;

interface Past {
  /** Distance along the path that the solved systems trace. */
  position: number;
  space: StateSpace;
  x: Float64Array;
}

function coordinates({ arrivalRate, serviceRate, signalRate, capacity, servers }: System): number[] {
  return [arrivalRate / serviceRate, 1 + signalRate / serviceRate, capacity, servers].map(Math.log);
}

/** Guesses the next solution's shapes from the last few, by a polynomial along the direction of travel. */
export class WarmStart {
  private past: Past[] = [];
  private point: number[] = [];
  private step: number[] = [];
  private position = 0;

  /** Notes the next system. Earlier solutions count only while the path runs on evenly and straight. */
  moveTo(system: System): void {
    const point = coordinates(system);
    const step = point.map((value, i) => value - (this.point[i] ?? value));
    const length = Math.hypot(...step);
    const before = Math.hypot(...this.step);
    const along = step.reduce((sum, value, i) => sum + value * (this.step[i] ?? 0), 0);
    const sameServers = step[3] === 0;
    const smooth = sameServers && along > 0.99 * length * before && length < Math.min(0.5, 3 * before);
    if (!smooth) this.past = this.past.slice(-1);
    this.position += length;
    this.point = point;
    this.step = step;
  }

  /** Fills x with the guess, which is 1 everywhere when nothing is known. */
  guess(space: StateSpace, x: Float64Array): void {
    const { past, position } = this;
    if (past.length === 0) return x.set(space.exists);
    for (const solution of past) {
      if (solution.space !== space) solution.x = transfer(solution.x, solution.space, space);
      solution.space = space;
    }
    x.fill(0);
    for (const solution of past) {
      let factor = 1;
      for (const other of past) {
        if (other !== solution) factor *= (position - other.position) / (solution.position - other.position);
      }
      const known = solution.x;
      for (let i = 0; i < x.length; i++) x[i] += factor * known[i];
    }
    const last = past[past.length - 1].x;
    for (let i = 0; i < x.length; i++) if (x[i] < 0.25 * last[i]) x[i] = 0.25 * last[i];
  }

  remember(space: StateSpace, x: Float64Array): void {
    const { position } = this;
    const earlier = this.past.filter((solution) => solution.position < position).slice(1 - ORDER);
    this.past = [...earlier, { position, space, x: x.slice() }];
  }
}

/** Carries shapes to another state space: each state takes the value of the nearest with as many units free. */
function transfer(x: Float64Array, from: StateSpace, to: StateSpace): Float64Array {
  const result = new Float64Array(to.length);
  const shift = from.profile.capacity - to.profile.capacity;
  const { exists } = to;
  for (const { customers, start, low, count } of to.windows) {
    const k = Math.max(0, Math.min(from.windows.length - 1, customers - from.windows[0].customers));
    const source = from.windows[k];
    const offset = low + shift - source.low;
    for (let i = 0; i < count; i++) {
      const value = x[source.start + Math.max(0, Math.min(source.count - 1, i + offset))];
      result[start + i] = exists[start + i] * (value > 0 ? value : 1);
    }
  }
  return result;
}
