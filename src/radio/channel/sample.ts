/**
 * A stretch of the one endless list of users that stands for those of a network. Stretches that do not overlap are
 * independent samples. A cell alone and a measured channel need none.
 */
export interface Sample {
  from: number;
  users: number;
}

/** A curve's first round meets only a few thousand sessions at each point, so more users would not improve it. */
export const FIRST_ROUND_SAMPLE: Sample = { from: 0, users: 2 ** 12 };

/** For a first picture, at a few milliseconds for each geometry. */
export const ROUGH_SAMPLE: Sample = { from: 0, users: 2 ** 14 };

export const FINAL_SAMPLE: Sample = { from: 0, users: 2 ** 18 };
