/**
 * The states that matter: for each level n, one window of r. Transitions that would leave the windows are
 * cancelled in both directions, which leaves the solution without signals untouched.
 * Nothing here depends on λ, μ or γ.
 */
import { ConvolutionPowers } from '../approximate/convolution-powers.ts';
import { RelsError } from '../error.ts';
import {
  convolve,
  correlate,
  kernelCost,
  PADDING,
  resize,
  type Row,
  scratchRow,
} from '../numerics/convolution.ts';
import { vectors } from '../numerics/vectors.ts';
import type { Profile } from '../system/profile.ts';
import type { Task } from '../task.ts';
import type { Truncation } from './truncation.ts';

/** At about 250 bytes a state, and one multiplication for each state and demand size. */
const MAX_STATES = 1_500_000;
const MAX_PASS_COST = 1e8;

/** Where r = low … low + count − 1 of one level lie in the arrays of a StateSpace. */
export interface Window {
  customers: number;
  start: number;
  low: number;
  count: number;
  /** Σ C_{n−1} / Σ C_n: the scale between `c` of this level and of the one below. */
  κ: number;
}

/** Each array holds a value for every state, window after window, with zeros between them. */
export interface StateSpace {
  profile: Profile;
  truncation: Truncation;
  windows: Window[];
  length: number;
  /** How many states there are, not counting the values of r that cannot occur. */
  states: number;
  /** C_n(r), scaled to sum to 1 over the level. */
  c: Float64Array;
  /** 1 where C_n(r) > 0, else 0. */
  exists: Float64Array;
  /** The probability that a new demand leads into the window above. */
  rises: Float64Array;
  /** The probability that a release leads into the window below. */
  falls: Float64Array;
  /** The probability that a signal terminates the customer, likewise. */
  loses: Float64Array;
  /** The probability that a signal leads back into this window. */
  redraws: Float64Array;
}

export function rowOf(values: Float64Array, { start, low, count }: Window): Row {
  return { values, start, low, count };
}

export function* buildStateSpace(profile: Profile, truncation: Truncation): Task<StateSpace> {
  const { windows, c } = yield* cutWindows(profile, truncation);
  const { length } = c;
  const [exists, rises, falls, loses, redraws] = vectors(5, length);
  const states = markStates(c, exists);
  const source = scratchRow(profile.capacity);
  const out = scratchRow(profile.capacity).values;

  /** Averages f(s) over what the other customers hold, s = r − j, with the weights of eq. (1). */
  function averageBelow(
    target: Float64Array,
    level: Window,
    below: Window,
    f: Float64Array,
    at: number,
  ): void {
    const { values } = resize(source, below.low, below.count);
    for (let i = 0; i < below.count; i++) values[PADDING + i] = c[below.start + i] * f[at + i];
    convolve(profile.kernel, source, level.low, level.count, out);
    for (let i = 0, state = level.start; i < level.count; i++, state++) {
      if (c[state] > 0) target[state] = (level.κ * out[i]) / c[state];
    }
  }

  for (let k = 1; k < windows.length; k++) {
    const below = windows[k - 1];
    correlate(profile.kernel, rowOf(exists, windows[k]), below.low, below.count, out);
    rises.set(out.subarray(0, below.count), below.start);
    averageBelow(falls, windows[k], below, exists, below.start);
    averageBelow(loses, windows[k], below, profile.misfit, below.low);
    averageBelow(redraws, windows[k], below, rises, below.start);
    yield;
  }
  return { profile, truncation, windows, length, states, c, exists, rises, falls, loses, redraws };
}

function markStates(c: Float64Array, exists: Float64Array): number {
  let states = 0;
  for (let i = 0; i < c.length; i++) states += exists[i] = Math.sign(c[i]);
  return states;
}

function* cutWindows(profile: Profile, truncation: Truncation): Task<{ windows: Window[]; c: Float64Array }> {
  const powers = new ConvolutionPowers(profile);
  const windows: Window[] = [];
  const rows: Float64Array[] = [];
  let length = PADDING;
  for (const [k, allowance] of truncation.allowances.entries()) {
    let logMassBelow = 0;
    while (powers.level < truncation.first + k) {
      logMassBelow = powers.logMass;
      yield* powers.advance();
    }
    const { values, start, low } = powers.shape;
    const [from, end] = trim(powers.shape, profile.fits, allowance);
    const κ = Math.exp(logMassBelow - powers.logMass);
    windows.push({ customers: powers.level, start: length, low: low + from, count: end - from, κ });
    rows.push(values.slice(start + from, start + end));
    length += end - from + PADDING;
    if (length > MAX_STATES || length * kernelCost(profile.kernel) > MAX_PASS_COST) {
      const message =
        'The exact method would need too much time or memory here.  ' +
        'Lower the capacity, the load or the number of demand sizes, or use an approximation.';
      throw new RelsError('capacity', message, 'too-large');
    }
  }
  const c = new Float64Array(length);
  windows.forEach((window, k) => c.set(rows[k], window.start));
  return { windows, c };
}

/** The part of a row that is left when each end gives up the allowance, of its mass and of its upward flow. */
function trim({ values, start, low, count }: Row, fits: Float64Array, allowance: number): [number, number] {
  let flow = 0;
  for (let i = 0; i < count; i++) flow += values[start + i] * fits[low + i];
  const perFlow = flow > 0 ? 1 / flow : 0;
  const share = (i: number): number => values[start + i] * (1 + fits[low + i] * perFlow);
  let from = 0;
  let last = count - 1;
  for (let cut = share(from); cut <= allowance; cut += share(from)) from++;
  for (let cut = share(last); cut <= allowance; cut += share(last)) last--;
  return [from, last + 1];
}
