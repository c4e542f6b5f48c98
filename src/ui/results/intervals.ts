/** Numbers that may have an interval: reading them off a point, and writing them. */
import type { CurvePoint } from '../../compute/jobs.ts';
import type { Doubt, Estimate } from '../../model/simulation/estimates.ts';
import type { Method } from '../../model/system/methods.ts';
import type { ByService } from '../../model/system/metrics.ts';
import type { Quantity } from '../../scenario/labels.ts';
import type { View } from '../../scenario/scenario.ts';
import type { Values } from '../charts/spec.ts';
import { formatNumber, formatPercent, formatShort } from '../format.ts';

/** Solved, simulated, or not known. */
export type Reading = number | Estimate | undefined;

export type Origin = Method | 'simulated';

export const DOUBTS: Record<Doubt, string> = {
  'too-few-losses': 'too few losses to estimate',
  'too-short': 'run too short to estimate',
};

export function scaled(reading: Reading, factor: number): Reading {
  if (typeof reading !== 'object') return reading && factor * reading;
  const { mean, halfWidth, atMost } = reading;
  return {
    ...reading,
    mean: factor * mean,
    halfWidth: factor * halfWidth,
    atMost: atMost && factor * atMost,
  };
}

/** Termination includes pre-emption, so both must be shares of the same customers. */
export function asSwitched(quantity: Quantity, termination: View['termination']): Quantity {
  return quantity === 'preemption' && termination === 'terminationOffered' ? 'preemptionOffered' : quantity;
}

/** Of one service, or without one of all together. */
export function readingAt(
  point: CurvePoint | undefined,
  { origin, service }: { origin: Origin; service?: number },
  quantity: Quantity,
  capacity: number,
): Reading {
  if (quantity === 'outOfCoverage') return origin === 'simulated' ? point?.outOfCoverage : undefined;
  const whose = <Value>(all?: ByService<Value>): Value | undefined =>
    service === undefined ? all?.overall : all?.services[service];
  if (quantity === 'slowed') return origin === 'simulated' ? whose(point?.slowed) : undefined;
  const own = whose<Partial<Record<Quantity, Reading>>>(
    origin === 'simulated' ? point?.simulated?.estimates : point?.[origin],
  );
  return quantity === 'utilisation' ? scaled(own?.meanOccupied, 1 / capacity) : own?.[quantity];
}

/** The number that may be quoted, if there is one. */
export function meanOf(reading: Reading): number | undefined {
  return typeof reading !== 'object' ? reading : reading.reliable ? reading.mean : undefined;
}

/** Readings as a chart takes them. */
export function valuesOf(readings: Reading[]): Values {
  const ys = readings.map((reading) => meanOf(reading) ?? null);
  const estimates = readings.map((reading) => (typeof reading === 'object' ? reading : undefined));
  if (!estimates.some(Boolean)) return { ys };
  return {
    ys,
    halfWidths: estimates.map((one) => (one?.reliable ? one.halfWidth : null)),
    bounds: estimates.map((one) => (one && !one.reliable ? (one.atMost ?? null) : null)),
  };
}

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

/** Whether a quantity is a share, to be written as a percentage. */
export function isShare(quantity: Quantity): boolean {
  return quantity !== 'meanCustomers' && quantity !== 'meanOccupied';
}

export function formatReading(reading: number | Estimate, percent: boolean): string {
  if (typeof reading === 'object') return formatInterval(reading, percent);
  return percent ? formatPercent(reading) : formatNumber(reading);
}
