import { range } from 'd3-array';
import { tidy } from '../../model/numerics/tidy.ts';

/** Round numbers from 1 to 10 that lie nearly evenly on a logarithmic scale. */
const MANTISSAS = [...range(100, 200, 5), ...range(200, 500, 10), ...range(500, 1000, 25)].map(
  (m) => m / 100,
);

/** The values that a slider stops at: every whole number, or round numbers decade by decade. */
export function sliderStops(
  [low, high]: [number, number],
  kind: { integer?: boolean; orZero?: boolean },
): number[] {
  if (kind.integer) return range(low, high + 1);
  const decades = range(Math.round(Math.log10(low)), Math.round(Math.log10(high)));
  const stops = decades.flatMap((decade) => MANTISSAS.map((mantissa) => tidy(mantissa * 10 ** decade)));
  return [...(kind.orZero ? [0] : []), ...stops, high];
}
