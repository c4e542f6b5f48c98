/** Simulated values as text and as error bars. */
import type { Doubt, Estimate, Estimates } from '../../model/simulation/estimates.ts';
import type { Quantity } from '../../scenario/scenario.ts';
import type { Overlay } from '../charts/spec.ts';
import { formatNumber, formatPercent, formatShort } from '../format.ts';

export const DOUBTS: Record<Doubt, string> = {
  'too-few-losses': 'too few losses to estimate',
  'too-short': 'run too short to estimate',
};

/** A half-width that begins with less than this gets a second digit, as one would round it by a fifth or more. */
const TWO_DIGITS_BELOW = 2.5;

/** To one digit. A bound that was rounded down would claim more than is known. */
function roundedUp(bound: number): number {
  const decade = 10 ** Math.floor(Math.log10(bound));
  return Math.ceil(bound / decade) * decade;
}

/** “1.23 ± 0.04%”, to as many decimals as the interval deserves; or why there is no number. */
export function formatInterval({ mean, halfWidth, doubt, atMost }: Estimate, percent: boolean): string {
  if (doubt)
    return atMost !== undefined && percent ? `below ${formatPercent(roundedUp(atMost), 1)}` : DOUBTS[doubt];
  const [scale, unit] = percent ? [100, '%'] : [1, ''];
  if (halfWidth === 0) return `${formatShort(scale * mean)}${unit}`;
  const decimals = Math.max(0, -Math.floor(Math.log10((scale * halfWidth) / TWO_DIGITS_BELOW)));
  if (decimals > 6) return `${formatNumber(mean, 3)} ± ${formatNumber(halfWidth, 1)}`;
  return `${(scale * mean).toFixed(decimals)} ± ${(scale * halfWidth).toFixed(decimals)}${unit}`;
}

export function estimateOf(quantity: Quantity, estimates: Estimates, capacity: number): Estimate {
  if (quantity !== 'utilisation') return estimates[quantity];
  const occupied = estimates.meanOccupied;
  return { ...occupied, mean: occupied.mean / capacity, halfWidth: occupied.halfWidth / capacity };
}

export function errorBars(id: string, color: string, xs: number[], estimates: Estimate[]): Overlay {
  return {
    id,
    color,
    intervals: true,
    xs,
    ys: estimates.map(({ reliable, mean }) => (reliable ? mean : null)),
    halfWidths: estimates.map(({ halfWidth }) => halfWidth),
  };
}
