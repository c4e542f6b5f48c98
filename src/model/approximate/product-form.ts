import type { LevelSum } from './level-sums.ts';

/** Means under q_n(r) ∝ ρⁿ/n!·C_n(r), eq. (14), the distribution of the system without signals. */
export interface ProductForm {
  blocking: number;
  /** 1 − blocking, summed by itself to stay accurate in overload. */
  accepted: number;
  /** The probability that all N servers are busy. */
  serversFull: number;
  meanOccupied: number;
  /** Misfit as seen just after a departure, eqs. (22)–(24). */
  lossAtDepartures: number;
  /** Eq. (10) as printed, which averages over time. */
  lossOverTime: number;
}

/** Sums levels 0 to `top` at load ρ, in logarithms since ρⁿ/n! overflows. Costs O(top). */
export function productForm(levels: LevelSum[], top: number, servers: number, load: number): ProductForm {
  const logLoad = Math.log(load);
  let peak = -Infinity;
  for (let n = 0; n <= top; n++) peak = Math.max(peak, levels[n].logWeight + n * logLoad);

  // prettier-ignore
  let total = 0, full = 0, misfit = 0, fits = 0, both = 0, bothOverTime = 0, occupied = 0;
  for (let n = 0; n <= top; n++) {
    const level = levels[n];
    const q = Math.exp(level.logWeight + n * logLoad - peak);
    total += q;
    occupied += q * level.occupied;
    if (n === servers) {
      full = q;
    } else {
      misfit += q * level.misfit;
      fits += q * level.fits;
      both += q * level.both;
      bothOverTime += (q * level.both * load) / (n + 1);
    }
  }
  return {
    blocking: (misfit + full) / total,
    accepted: fits / total,
    serversFull: full / total,
    meanOccupied: occupied / total,
    lossAtDepartures: fits > 0 ? both / fits : 0,
    lossOverTime: bothOverTime / total,
  };
}
