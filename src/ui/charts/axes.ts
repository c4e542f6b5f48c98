import { extent, nice, range, ticks } from 'd3-array';
import { formatShort, powerOfTen } from '../format.ts';
import type { Axis, PlotSpec, Series, Size } from './spec.ts';

export interface Scale {
  domain: [number, number];
  ticks: number[];
  labels: string[];
  log: boolean;
}

/** A logarithmic axis cannot show 0. */
export function drawable(value: number | null, axis: Axis): value is number {
  return value !== null && (!axis.log || value > 0);
}

/** Says what a logarithmic axis leaves out, if anything. */
export function zerosNote({ x, y, xs, series, overlays = [] }: PlotSpec): string | undefined {
  const hasZero = ({ ys }: Pick<Series, 'ys'>): boolean => !!y.log && ys.includes(0);
  const names = series.filter((one) => !one.hidden && hasZero(one)).map((one) => one.label);
  if (names.length > 0 && series.length > 1)
    return `The log axis hides zeros in ${names.length > 3 ? `${names.length} series` : names.join('; ')}.`;
  const hides =
    names.length > 0 || overlays.some((one) => !one.stale && hasZero(one)) || (x.log && xs.includes(0));
  return hides ? 'The log axis hides zeros.' : undefined;
}

/** The line under a chart. */
export function noteOf(spec: PlotSpec): string | undefined {
  return [spec.note, zerosNote(spec)].filter(Boolean).join(' ') || undefined;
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

function labelsFor(axis: Axis, values: number[]): string[] {
  if (axis.log && values.at(-1)! / values[0] > 1000)
    return values.map((value) => powerOfTen(Math.round(Math.log10(value))));
  const scaled = values.map((value) => (axis.percent ? 100 * value : value));
  const short = scaled.map((value) => formatShort(value, 12));
  // On a linear axis of plain numbers, all get as many decimals as the longest.
  const aligned = !axis.log && short.every((label) => /^[-\d.]+$/.test(label));
  const decimals = Math.max(0, ...short.map((label) => label.split('.')[1]?.length ?? 0));
  const labels = aligned ? scaled.map((value) => value.toFixed(value === 0 ? 0 : decimals)) : short;
  return labels.map((label) => label.replace('-', '−') + (axis.percent ? '%' : ''));
}

function scaleOver(axis: Axis, domain: [number, number], count: number): Scale {
  const all = axis.log ? logTicks(domain, count) : ticks(...domain, count);
  const kept = axis.integer ? all.filter(Number.isInteger) : all;
  return { log: !!axis.log, domain, ticks: kept, labels: labelsFor(axis, kept) };
}

export function xScale({ x, xs, series }: PlotSpec, { width }: Size): Scale {
  const [low = x.log ? 0.1 : 0, high = 1] = extent(xs.filter((value) => drawable(value, x)));
  const margin = series.some((one) => one.bars) ? Math.max(x.integer ? 0.7 : 0.04, 0.015 * (high - low)) : 0;
  const domain: [number, number] =
    low < high || margin ? [low - margin, high + margin] : [0.9 * low, 1.1 * high || 1];
  // Long labels get fewer ticks.
  for (let count = Math.max(3, Math.round(width / 75)); ; count--) {
    const scale = scaleOver(x, domain, count);
    if (count === 1 || 7 * scale.labels.join('  ').length < width - 70) return scale;
  }
}

/** Takes in everything that is drawn, between round ends. A linear axis always includes 0. */
export function yScale({ y, series, overlays = [], guides = [] }: PlotSpec, { height }: Size): Scale {
  const values = [
    ...[...series.filter((one) => !one.hidden), ...overlays].flatMap(({ ys, halfWidths, bounds = [] }) => [
      ...ys.flatMap((value, i) => {
        const halfWidth = halfWidths?.[i] ?? 0;
        return value === null ? [] : [value - halfWidth, value, value + halfWidth];
      }),
      ...bounds,
    ]),
    ...(y.spans ?? []),
    ...guides.map((guide) => guide.y * 1.1),
  ];
  const [low, high] = extent(values.filter((value) => drawable(value, y)));
  const count = Math.max(3, Math.round(height / 62));
  if (!y.log)
    return scaleOver(
      y,
      nice(Math.min(0, low ?? 0), 0.9999 * (low || high ? Math.max(0, high!) : 1), count),
      count,
    );
  const domain: [number, number] = [
    roundOutward((low ?? 0.01) * 0.99, 'below'),
    roundOutward(high ?? 1, 'above'),
  ];
  return scaleOver(y, domain, count);
}
