/** What a chart shows, as data. The screen and the exports draw from the same one. */

export const FAINT = 0.28;
export const BAND_OPACITY = 0.2;
export const GUIDE_DASH = '2 3';
/** A wide stroke of short dashes, which reads as ticks across a curve. */
export const HATCH = { strokeWidth: 9, strokeDasharray: '0.8 4' };

export interface Axis {
  label: string;
  log?: boolean;
  integer?: boolean;
  /** The values are shares, to be labelled as percentages. */
  percent?: boolean;
  /** Values that the axis reaches even if the data does not. */
  spans?: number[];
}

export type Shape = 'circle' | 'square' | 'triangle' | 'diamond' | 'wedge' | 'star' | 'plus' | 'cross';

export interface Style {
  /** A CSS colour, usually a variable that follows the theme. */
  color: string;
  dash?: string;
  /** The symbol along the curve in a figure for print. Without one, series of one colour share a shape. */
  shape?: Shape;
  bars?: boolean;
  /** Filled, and stacked on the areas before it. */
  area?: boolean;
  /** Error bars. */
  intervals?: boolean;
  /** For a legend: the band of a simulated curve, the arrow of an upper bound, or a hatched stretch. */
  sample?: 'band' | 'bound' | 'hatch';
  faint?: boolean;
}

export interface LegendItem extends Style {
  id: string;
  label: string;
  hidden?: boolean;
}

/** Each list has one for each x, and null where there is none. */
export interface Values {
  ys: (number | null)[];
  /** Of the 95% intervals: a band around a series, or the bars of an overlay with `intervals`. */
  halfWidths?: (number | null)[];
  /** Where there is no value, but the most that it can be is known. */
  bounds?: (number | null)[];
  /** Stretches of x along which the curve is hatched, as one to be wary of. */
  hatched?: [from: number, to: number][];
}

export interface Series extends LegendItem, Values {
  /** A few characters at the curve's right end, such as "γ = 0.5". */
  endLabel?: string;
}

/** Marks with xs of their own, and no tooltip: a baseline, stale curves or error bars. */
export interface Overlay extends Style, Values {
  id: string;
  xs: number[];
  stale?: boolean;
  /** Of a baseline's curve: that of the series that it is set against. */
  label?: string;
}

export interface PlotSpec {
  x: Axis;
  y: Axis;
  xs: number[];
  series: Series[];
  overlays?: Overlay[];
  /** Legend entries that explain the overlays. */
  keys?: LegendItem[];
  /** Horizontal lines, with short labels. */
  guides?: { y: number; label: string; color?: string }[];
  /** A vertical line, with a dot where each curve crosses it. */
  marker?: { x: number; label: string };
  /** With a baseline: what tells the series from it, if one thing does, and it from them. */
  versus?: { own?: string; baseline: string };
  /** A line under the chart, in every export too. */
  note?: string;
}

export interface Size {
  width: number;
  height: number;
}

/** One series of bars. */
export function barSpec(xLabel: string, y: Axis, xs: number[], ys: number[], color = 'var(--new)'): PlotSpec {
  const series = [{ id: 'bars', label: y.label, color, bars: true, ys }];
  return { x: { label: xLabel, integer: xs.every(Number.isInteger) }, y, xs, series };
}

/** Faint series repeat the others, and have one key for all. */
export function legendOf({ series, keys = [] }: PlotSpec): LegendItem[] {
  return [...series.filter(({ faint }) => !faint), ...keys];
}
