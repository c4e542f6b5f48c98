/** Stacked areas. */
import { type Frame, place, type Place } from './frame.ts';
import type { Overlay, PlotSpec, Series } from './spec.ts';

/** Each visible area gets the running total. Above a missing value the total is missing too. */
function stack<One extends Series | Overlay>(all: One[]): One[] {
  let total: Series['ys'] | undefined;
  return all.map((one) => {
    if (!one.area || ('hidden' in one && one.hidden)) return one;
    const below = total;
    total = one.ys.map((y, i) => (y === null || below?.[i] === null ? null : y + (below?.[i] ?? 0)));
    return { ...one, ys: total, halfWidths: undefined };
  });
}

/** The chart as it is drawn: an area's ys become its upper edge. Stale overlays form a stack of their own. */
export function stackAreas(spec: PlotSpec): PlotSpec {
  const { series, overlays = [] } = spec;
  const groups = [overlays.filter((one) => !one.stale), overlays.filter((one) => one.stale)];
  return { ...spec, series: stack(series), overlays: groups.flatMap(stack) };
}

/** The lower edge of an area in a stacked chart, in pixels. */
export function floorOf(frame: Frame, spec: PlotSpec, area: Series): number[] {
  const below = spec.series.slice(0, spec.series.indexOf(area)).findLast((one) => one.area && !one.hidden);
  return place(frame, spec, spec.xs, below?.ys ?? spec.xs.map(() => null)).map(
    (at) => at?.[1] ?? frame.bottom,
  );
}

/** Where a label or a symbol belongs: on a curve, or halfway up an area. */
export function spineOf(frame: Frame, spec: PlotSpec, series: Series): Place[] {
  const places = place(frame, spec, spec.xs, series.ys);
  if (!series.area) return places;
  const floors = floorOf(frame, spec, series);
  return places.map((at, i) => at && [at[0], (at[1] + floors[i]) / 2]);
}
