import { range } from 'd3-array';
import { tidy } from '../../model/numerics/tidy.ts';
import type { ParameterInfo } from '../../scenario/descriptors/descriptor.ts';

/** Round numbers from 1 to 10 that lie nearly evenly on a logarithmic scale. */
const MANTISSAS = [...range(100, 200, 5), ...range(200, 500, 10), ...range(500, 1000, 25)].map(
  (m) => m / 100,
);

/** A slider of whole numbers has at most this many stops. Beyond them its value is held as one more. */
const MOST_STOPS = 10_000;

type Ends = [number, number];

/** The ends, moved out to round numbers where the value lies beyond them. */
export function stretched(
  ends: Ends,
  value: number,
  { min, max, integer, step }: Omit<ParameterInfo, 'hint'>,
): Ends {
  const [low, high] = ends;
  if (step)
    return [
      Math.max(min, Math.min(low, 10 * Math.floor(value / 10))),
      Math.min(max, Math.max(high, 10 * Math.ceil(value / 10))),
    ];
  if (value === 0 || (value >= low && value <= high)) return ends;
  if (value < 0) return [value, high];
  const decade = 10 ** Math.floor(Math.log10(value));
  if (value < low) return [Math.max(min, tidy(decade)), high];
  return [low, Math.min(max, tidy(integer ? (Math.floor(value / decade) + 1) * decade : 10 * decade))];
}

/** The values that a slider stops at: even steps, every whole number, or round numbers decade by decade. */
export function sliderStops(
  [low, high]: Ends,
  kind: Pick<ParameterInfo, 'min' | 'integer' | 'orZero' | 'step'>,
  value: number,
): number[] {
  if (kind.step) return [...range(low, high, kind.step), high];
  if (kind.integer)
    return [
      ...(value < -MOST_STOPS ? [value, value + 1] : []),
      ...range(Math.max(-MOST_STOPS, low), Math.min(MOST_STOPS, high) + 1),
      ...(value > MOST_STOPS ? [value - 1, value] : []),
    ];
  const decades = range(Math.floor(tidy(Math.log10(low))), Math.ceil(tidy(Math.log10(high))));
  const stops = decades.flatMap((decade) => MANTISSAS.map((mantissa) => tidy(mantissa * 10 ** decade)));
  return [
    ...(kind.orZero || kind.min === 0 ? [0] : []),
    ...stops.filter((stop) => stop >= low && stop < high),
    high,
  ];
}
