import { xoroshiro128plus, xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';

export type RandomSource = ReturnType<typeof xoroshiro128plus>;

/** A seed's streams of random numbers lie 2⁶⁴ apart, so they never overlap. */
export function randomSource(seed: number, stream: number, saved?: readonly number[]): RandomSource {
  if (saved) return xoroshiro128plusFromState(saved);
  const random = xoroshiro128plus(seed);
  // Stream 0 jumps too: the first outputs after a small seed are far from uniform.
  for (let jump = 0; jump <= stream; jump++) random.jump();
  return random;
}

/**
 * 32 random bits from one of many generators, each a single number, its owner's `seed`. It steps by 2³² over the golden
 * ratio, as in SplitMix, and is scrambled with the multipliers of MurmurHash3.
 */
export function nextBits(owner: { seed: number }): number {
  let bits = (owner.seed = (owner.seed + (0x9e3779b9 | 0)) | 0);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** 32 random bits as a number between 0 and 1, and never either. */
export function uniform(bits: number): number {
  return ((bits >>> 0) + 0.5) / 2 ** 32;
}

/** The numbers from 1 to 2 are cut into cells, with the inverse and the logarithm of each one's middle. */
const CELLS = 256;
const INVERSES = Float64Array.from({ length: CELLS }, (_, cell) => 1 / (1 + (cell + 0.5) / CELLS));
const LOGARITHMS = INVERSES.map((inverse) => -Math.log(inverse));
const SCALES = Float64Array.from({ length: 33 }, (_, zeros) => 2 ** (zeros - 31));

/** 32 random bits as an exponential time of mean 1. It is −ln `uniform(bits)` to 2e-14, and faster than `Math.log`. */
export function exponential(bits: number): number {
  const zeros = Math.clz32(bits);
  const mantissa = ((bits >>> 0) + 0.5) * SCALES[zeros];
  const cell = ((mantissa - 1) * CELLS) | 0;
  const x = mantissa * INVERSES[cell] - 1;
  return (zeros + 1) * Math.LN2 - LOGARITHMS[cell] - x * (1 - x * (1 / 2 - x * (1 / 3 - x / 4)));
}
