/** The shapes that tell series apart in print. */
import { bisectCenter, median, pairs, range } from 'd3-array';
import type { ReactElement } from 'react';
import { type Frame, place, type Place } from '../charts/frame.ts';
import { FAINT, type PlotSpec, type Shape, type Style } from '../charts/spec.ts';
import { floorOf, spineOf } from '../charts/stack.ts';

const PATHS: Record<Shape, string> = {
  circle: 'M-3.2,0a3.2,3.2 0 1 0 6.4,0a3.2,3.2 0 1 0 -6.4,0z',
  square: 'M-2.9,-2.9h5.8v5.8h-5.8z',
  triangle: 'M0,-4.2L3.8,2.6H-3.8z',
  diamond: 'M0,-4.3L3.5,0L0,4.3L-3.5,0z',
  wedge: 'M0,4.2L3.8,-2.6H-3.8z',
  star: 'M0,-4.8L1.3,-1.7L4.6,-1.5L2,0.7L2.8,3.9L0,2.1L-2.8,3.9L-2,0.7L-4.6,-1.5L-1.3,-1.7z',
  plus: 'M-1.2,-4h2.4v2.8H4v2.4H1.2V4h-2.4V1.2H-4v-2.4h2.8z',
  cross: 'M-2,-3.7L0,-1.7L2,-3.7L3.7,-2L1.7,0L3.7,2L2,3.7L0,1.7L-2,3.7L-3.7,2L-1.7,0L-3.7,-2z',
};

/** Between a curve's symbols: about 13 mm on paper. */
const SPACING = 56;
/** An area that is thinner has no room for a symbol. */
const MIN_BAND = 8;

/** Filled on a solid curve and open on a dashed one. Nothing for a style without a shape. */
export function SeriesSymbol({ style, x, y }: { style: Style; x: number; y: number }): ReactElement | null {
  const { shape, color, dash, area, bars, faint } = style;
  if (!shape) return null;
  const onFill = area || bars;
  return (
    <path
      d={PATHS[shape]}
      transform={`translate(${x},${y})`}
      fill={dash || onFill ? '#fff' : color}
      fillOpacity={faint ? FAINT : undefined}
      stroke={onFill ? 'var(--ink)' : color}
      strokeOpacity={faint ? FAINT : undefined}
      strokeLinejoin="round"
    />
  );
}

/** Computed points about SPACING apart. Each curve starts at its own `phase`, so curves that coincide show in turn. */
function thin(frame: Frame, places: Place[], phase: number): [number, number][] {
  const all = places.filter((at) => at !== null);
  // At the plot's edges a symbol would touch the labels.
  const inner = all.filter(([x]) => x > frame.left + 1 && x < frame.right - 1);
  const points = inner.length > 2 ? inner : all;
  if (points.length === 0) return [];
  const xs = points.map(([x]) => x);
  // A whole number of the points' own steps, or the symbols would skip some unevenly, as if data were missing.
  const step = median(pairs(xs, (a, b) => b - a)) || SPACING;
  const spacing = step > SPACING ? SPACING : step * Math.round(SPACING / step);
  const picks = range(xs[0] - step / 2 + phase * spacing, xs.at(-1)! + step / 2, spacing).map((x) =>
    bisectCenter(xs, x),
  );
  return [...new Set(picks)].map((index) => points[index]);
}

export function drawSymbols(frame: Frame, spec: PlotSpec): ReactElement[] {
  const overlays = (spec.overlays ?? []).map((one) => ({
    style: one,
    places: place(frame, spec, one.xs, one.ys),
  }));
  const series = spec.series
    .filter((one) => !one.hidden)
    .map((one) => {
      const floors = one.area && floorOf(frame, spec, one);
      const places = spineOf(frame, spec, one);
      return {
        style: one,
        places: floors ? places.map((at, i) => (at && floors[i] - at[1] > MIN_BAND / 2 ? at : null)) : places,
      };
    });
  // Neighbours in the legend are the likeliest to coincide. Steps of the golden ratio keep them apart.
  const phased = (curves: { style: Style; places: Place[] }[]): { style: Style; x: number; y: number }[] =>
    curves.flatMap(({ style, places }, i) =>
      thin(frame, places, (0.2 + 0.382 * i) % 1).map(([x, y]) => ({ style, x, y })),
    );
  return [...phased(overlays), ...phased(series).reverse()].map((one, i) => (
    <SeriesSymbol key={i} {...one} />
  ));
}
