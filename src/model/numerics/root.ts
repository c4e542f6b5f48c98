import { RelsError } from '../error.ts';

/**
 * A root of a continuous `f` between `a` and `b`, to a relative `tolerance`, by Chandrupatla's method:
 * inverse quadratic interpolation where the last three points allow it, bisection elsewhere.
 * If rounding leaves both ends with one sign, the end nearer to zero is the root.
 */
export function findRoot(f: (x: number) => number, a: number, b: number, tolerance: number): number {
  let fa = f(a);
  let fb = f(b);
  if (Math.sign(fa) * Math.sign(fb) >= 0) return Math.abs(fa) < Math.abs(fb) ? a : b;
  let share = 0.5;
  for (let step = 0; step < 500; step++) {
    const x = a + share * (b - a);
    const fx = f(x);
    const sameSide = Math.sign(fx) === Math.sign(fa);
    const c = sameSide ? a : b;
    const fc = sameSide ? fa : fb;
    if (!sameSide) {
      b = a;
      fb = fa;
    }
    a = x;
    fa = fx;

    const best = Math.abs(fa) < Math.abs(fb) ? a : b;
    const margin = (tolerance * Math.abs(best)) / Math.abs(b - a);
    if (fx === 0 || margin > 0.5) return best;
    const xi = (a - b) / (c - b);
    const phi = (fa - fb) / (fc - fb);
    share =
      phi * phi < xi && (1 - phi) ** 2 < 1 - xi
        ? (fa / (fb - fa)) * (fc / (fb - fc)) + ((c - a) / (b - a)) * (fa / (fc - fa)) * (fb / (fc - fb))
        : 0.5;
    share = Math.min(1 - margin, Math.max(margin, share));
  }
  throw new RelsError('system', 'The search for a fixed point did not converge.', 'not-converged');
}
