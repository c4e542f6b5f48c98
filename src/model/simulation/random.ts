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

/** 32 random bits as an exponential time of mean 1. */
export function exponential(bits: number): number {
  return -Math.log(uniform(bits));
}
