import { checkChoice } from '../../model/error.ts';
import { tidy } from '../../model/numerics/tidy.ts';
import { checkRange, type Range } from '../../model/system/range.ts';
import { FREQUENCY_RANGES, type FrequencyRange } from './carriers.ts';

/**
 * The share of the downlink that control channels and reference signals take. NR's are those of TS 38.306, §4.1.2.
 * In LTE, two control symbols and two ports' reference signals take 24 + 12 of a block's 168 elements a subframe.
 */
export const CONTROL_OVERHEAD: Record<FrequencyRange, number> = { FR1: 0.14, FR2: 0.18, LTE: 0.21 };

export const DOWNLINK_SHARE_RANGE: Range = { label: 'Downlink share', min: 0.02, max: 1 };

/** A cell's `usableShare` when the downlink has this share of the time: less than 1 in TDD, and 1 in FDD. */
export function usableShareOf(range: FrequencyRange, downlinkShare: number): number {
  checkChoice('range', range, FREQUENCY_RANGES);
  checkRange('downlinkShare', downlinkShare, DOWNLINK_SHARE_RANGE);
  return tidy((1 - CONTROL_OVERHEAD[range]) * downlinkShare);
}
