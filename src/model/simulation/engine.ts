import { xoroshiro128plus, xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';

/** Where an engine stands, in its own layout. */
export interface EngineState {
  generators: Int32Array[];
  customers: Float64Array;
}

/** A system that can be stepped, saved and restored. The result is the same however the run is sliced. */
export interface Engine {
  /** Steps through events and adds them to the slot at `start`. Gives their number: fewer if the run has ended. */
  run(events: number, slots: Float64Array, start: number): number;
  save(): EngineState;
}

export type RandomSource = ReturnType<typeof xoroshiro128plus>;

/** A seed's sequences of random numbers lie 2⁶⁴ apart, so they never overlap. */
export function randomSource(seed: number, sequence: number, saved?: Int32Array): RandomSource {
  if (saved) return xoroshiro128plusFromState([...saved]);
  const random = xoroshiro128plus(seed);
  // Sequence 0 jumps too: the first outputs after a small seed are far from uniform.
  for (let jump = 0; jump <= sequence; jump++) random.jump();
  return random;
}
