import type { Band } from './link-budget.ts';

/**
 * The users of a cell from geometry, sorted into classes that behave alike: by band, which sets their levels, and by
 * their distance from the site, which sets how often they are blocked. A class is numbered band × distances + distance.
 */
export interface Census {
  bands: Pick<Band, 'clear' | 'blocked'>[];
  distances: number[];
  /** By class: the share of all users. */
  shares: Float64Array;
  /** With a second link: the class of each link of equally likely users. `shares` are those of the first. */
  pairs?: { first: Uint16Array; second: Uint16Array };
}

/** Shadowing has no bound, so coverage is never exactly zero. Below this share only its far tail is left. */
export const MIN_COVERAGE = 1e-3;

/** For the same reason there is no lowest or highest SINR. The percentiles 0 and 100 leave this share beyond them. */
const OUTERMOST = 1e-4;

/** The share of the users below each of the percentiles 0 to 100. */
export const PERCENTILES = Array.from({ length: 101 }, (_, p) =>
  Math.min(Math.max(p / 100, OUTERMOST), 1 - OUTERMOST),
);
