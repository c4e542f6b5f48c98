import { extent, nice, range, ticks } from 'd3-array';
import { formatShort, powerOfTen } from '../format.ts';
import type { Axis, PlotSpec, Size } from './spec.ts';

export interface Scale {
  domain: [number, number];
  ticks: number[];
  format(value: number): string;
}

/** A logarithmic axis cannot show 0. */
export function drawable(value: number | null, axis: Axis): value is number {
  return value !== null && (!axis.log || value > 0);
}

function logTicks([low, high]: [number, number], count: number): number[] {
  const first = Math.floor(Math.log10(low));
  const decades = Math.log10(high / low);
  if (decades < 0.7) return ticks(low, high, count);
  const stride = Math.ceil(decades / count);
  const mantissas = 3 * decades <= count + 2 ? [1, 2, 5] : [1];
  return range(Math.ceil(first / stride) * stride, Math.log10(high) + 1, stride)
    .flatMap((exponent) => mantissas.map((mantissa) => Number(`${mantissa}e${exponent}`)))
    .filter((tick) => tick >= low && tick <= high);
}

/** The nearest of 1, 2 and 5 times a power of ten, on one side of a value. */
function roundOutward(value: number, side: 'below' | 'above'): number {
  const near = [1, 2, 5, 10].map((mantissa) => Number(`${mantissa}e${Math.floor(Math.log10(value))}`));
  return (side === 'below' ? near.findLast((v) => v <= value) : near.find((v) => v >= value)) || value;
}

function scaleOver(axis: Axis, domain: [number, number], count: number): Scale {
  const all = axis.log ? logTicks(domain, count) : ticks(...domain, count);
  const powers = axis.log && !axis.percent && Math.log10(domain[1] / domain[0]) > 3;
  const unit = axis.percent ? 100 : 1;
  const plain = all.map((tick) => formatShort(unit * tick, 6));
  // On a linear axis all labels get as many decimals as the longest.
  const aligned = !axis.log && !plain.some((label) => label.includes('×') || label.includes('⁻'));
  const decimals = Math.max(0, ...plain.map((label) => label.split('.')[1]?.length ?? 0));
  return {
    domain,
    ticks: axis.integer ? all.filter(Number.isInteger) : all,
    format(value) {
      if (powers) return powerOfTen(Math.round(Math.log10(value)));
      const label = aligned && value !== 0 ? (unit * value).toFixed(decimals) : formatShort(unit * value, 6);
      return axis.percent ? `${label}%` : label;
    },
  };
}

export function xScale({ x, xs, series }: PlotSpec, { width }: Size): Scale {
  const [low = 0, high = 1] = extent(xs);
  const margin = series.some((one) => one.bars) ? Math.max(0.7, 0.015 * (high - low)) : 0;
  const domain: [number, number] =
    low < high || margin ? [low - margin, high + margin] : [0.9 * low, 1.1 * high || 1];
  return scaleOver(x, domain, Math.max(3, Math.round(width / 75)));
}

/** Takes in everything that is drawn, between round ends. A linear axis starts at 0. */
export function yScale({ y, series, overlays = [], guides = [] }: PlotSpec, { height }: Size): Scale {
  const values = [
    ...series.flatMap((one) => (one.hidden ? [] : one.ys)),
    ...overlays.flatMap(({ ys, halfWidths }) =>
      ys.map((value, i) => value && value + (halfWidths?.[i] ?? 0)),
    ),
    ...guides.map((guide) => guide.y * 1.1),
  ];
  const [low, high] = extent(values.filter((value) => drawable(value, y)));
  const count = Math.max(3, Math.round(height / 62));
  if (!y.log) return scaleOver(y, nice(0, 0.9999 * (high || 1), count), count);
  const domain: [number, number] = [
    roundOutward((low ?? 0.01) * 0.99, 'below'),
    roundOutward(high ?? 1, 'above'),
  ];
  return scaleOver(y, domain, count);
}
