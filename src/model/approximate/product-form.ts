import type { LevelSum } from './level-sums.ts';

/** One service's means under q_n(r) ∝ ρⁿ/n!·C_n(r), eq. (14), the distribution of the system without signals. */
export interface ProductForm {
  blocking: number;
  /** 1 − blocking, summed by itself to stay accurate in overload. */
  accepted: number;
  /** The probability that all N servers are busy. */
  serversFull: number;
  /** By all services together. */
  meanOccupied: number;
  /** The mean units granted to an arrival. Only in a mix. */
  granted: number;
  /** Misfit as seen just after a departure, eqs. (22)–(24). */
  lossAtDepartures: number;
  /** Eq. (10) as printed, which averages over time. */
  lossOverTime: number;
}

/** Below this, an exponential is 0. */
const LOG_UNDERFLOW = -745;

/** Sums levels 0 to `top` at load ρ, in logarithms since ρⁿ/n! overflows. Costs O(top). */
export function productForm(
  levels: LevelSum[],
  top: number,
  servers: number,
  load: number,
  service = 0,
): ProductForm {
  const logLoad = Math.log(load);
  let peak = -Infinity;
  for (let n = 0; n <= top; n++) peak = Math.max(peak, levels[n].logWeight + n * logLoad);

  // prettier-ignore
  let total = 0, full = 0, misfit = 0, fits = 0, lost = 0, lostOverTime = 0, occupied = 0, granted = 0;
  for (let n = 0; n <= top; n++) {
    const log = levels[n].logWeight + n * logLoad - peak;
    if (log < LOG_UNDERFLOW) continue;
    const q = Math.exp(log);
    const level = levels[n].services[service];
    total += q;
    occupied += q * levels[n].occupied;
    if (n === servers) {
      full = q;
    } else {
      misfit += q * level.misfit;
      fits += q * level.fits;
      granted += q * level.granted;
      lost += q * level.lostAfterFit;
      lostOverTime += (q * level.lostAfterFit * load) / (n + 1);
    }
  }
  return {
    blocking: (misfit + full) / total,
    accepted: fits / total,
    serversFull: full / total,
    meanOccupied: occupied / total,
    granted: granted / total,
    lossAtDepartures: fits > 0 ? lost / fits : 0,
    lossOverTime: lostOverTime / total,
  };
}
