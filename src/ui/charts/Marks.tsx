/** What is drawn inside a plot's frame. Each series is one path, as a component a point is too slow. */
import { bisectLeft, min, pairs } from 'd3-array';
import type { ReactElement } from 'react';
import { type EndLabel, EndLabels, placeEndLabels } from './EndLabels.tsx';
import { type Frame, place, type Place } from './frame.ts';
import {
  BAND_OPACITY,
  FAINT,
  GUIDE_DASH,
  HATCH,
  type Overlay,
  type PlotSpec,
  type Series,
  type Values,
} from './spec.ts';
import { floorOf } from './stack.ts';
import { BOUND_HEIGHT, boundPath } from './Swatch.tsx';

function linePath(places: Place[]): string {
  return places.map((at, i) => (at ? `${places[i - 1] ? 'L' : 'M'}${at}` : '')).join('');
}

/** One outline for each run of points that have a value. */
function areaPath(tops: Place[], floors: number[]): string {
  let back = '';
  const parts = tops.map((at, i) => {
    if (!at) return '';
    back = `L${at[0]},${floors[i]}${tops[i - 1] ? back : 'z'}`;
    return `${tops[i - 1] ? 'L' : 'M'}${at}${tops[i + 1] ? '' : back}`;
  });
  return parts.join('');
}

function barsPath(frame: Frame, spec: PlotSpec, { ys }: Series): string {
  const gap = min(pairs(spec.xs, (a, b) => frame.x(b) - frame.x(a))) ?? Infinity;
  const width = Math.min(36, Math.max(1.5, gap > 3 ? 0.78 * gap : gap + 0.3));
  return place(frame, spec, spec.xs, ys)
    .map((at) => (at ? `M${at[0] - width / 2},${frame.bottom}V${at[1]}h${width}V${frame.bottom}z` : ''))
    .join('');
}

/** The ends of each interval, in pixels. On a log axis one that reaches 0 ends at the bottom. */
function intervalEnds(frame: Frame, { ys, halfWidths = [] }: Values, side: 1 | -1): number[] {
  return ys.map((y, i) =>
    Math.min(frame.bottom, frame.y((y ?? 0) + side * (halfWidths[i] ?? 0)) || frame.bottom),
  );
}

function overlayPath(frame: Frame, spec: PlotSpec, overlay: Overlay): string {
  const points = place(frame, spec, overlay.xs, overlay.ys);
  if (!overlay.intervals) return linePath(points);
  const [uppers, lowers] = [intervalEnds(frame, overlay, 1), intervalEnds(frame, overlay, -1)];
  const parts = points.map((at, i) => {
    if (!at) return '';
    const [[x, y], upper, lower] = [at, uppers[i], lowers[i]];
    return `M${x - 5},${upper}h10M${x},${upper}V${lower}M${x - 5},${lower}h10M${x - 2},${y}a2,2 0 1 0 4,0a2,2 0 1 0 -4,0`;
  });
  return parts.join('');
}

interface CurveProps {
  frame: Frame;
  spec: PlotSpec;
  of: Series | Overlay;
}

function xsOf(spec: PlotSpec, curve: Series | Overlay): number[] {
  return 'xs' in curve ? curve.xs : spec.xs;
}

/** The 95% intervals along a curve. */
function Band({ frame, spec, of }: CurveProps): ReactElement | null {
  if (!of.halfWidths) return null;
  const uppers = intervalEnds(frame, of, 1);
  const tops = place(frame, spec, xsOf(spec, of), of.ys).map((at, i): Place => at && [at[0], uppers[i]]);
  const d = areaPath(tops, intervalEnds(frame, of, -1));
  return <path className="band" d={d} fill={of.color} fillOpacity={BAND_OPACITY * (of.faint ? 0.5 : 1)} />;
}

/** An arrow that points down from each upper bound. */
function Bounds({ frame, spec, of }: CurveProps): ReactElement | null {
  const places = place(frame, spec, xsOf(spec, of), of.bounds ?? []).filter((at) => at !== null);
  if (places.length === 0) return null;
  // Next to the axis there is no room below, so the arrow stands on it.
  const d = places.map(([x, y]) => boundPath(x, Math.min(y, frame.bottom - BOUND_HEIGHT))).join('');
  return (
    <path
      className="bounds"
      d={d}
      fill="none"
      stroke={of.color}
      strokeWidth={1.2}
      strokeOpacity={of.faint ? FAINT : undefined}
    />
  );
}

/** Where the drawn curve crosses x. */
function crossing(frame: Frame, spec: PlotSpec, curve: Series | Overlay, x: number): Place {
  const xs = xsOf(spec, curve);
  const i = bisectLeft(xs, x);
  const from = xs[i] === x ? i : Math.max(0, i - 1);
  const [a, b = a] = place(frame, spec, xs.slice(from, i + 1), curve.ys.slice(from, i + 1));
  if (!a || !b) return null;
  // Two values can be so close that they share a place.
  return a[0] === b[0] ? a : [frame.x(x), a[1] + ((b[1] - a[1]) * (frame.x(x) - a[0])) / (b[0] - a[0])];
}

function Hatching({ frame, spec, of }: CurveProps): ReactElement | null {
  if (!of.hatched?.length) return null;
  const stretches = of.hatched.map(([from, to]) => {
    const xs = [from, ...xsOf(spec, of).filter((x) => x > from && x < to), to];
    return linePath(xs.map((x) => crossing(frame, spec, of, x)));
  });
  return (
    <path
      className="hatch"
      d={stretches.join('')}
      fill="none"
      stroke={of.color}
      strokeOpacity={of.faint ? FAINT : undefined}
      {...HATCH}
    />
  );
}

function Marker({ frame, spec }: { frame: Frame; spec: PlotSpec }): ReactElement | null {
  const { marker, xs, series } = spec;
  if (!marker || marker.x < xs[0] || marker.x > xs.at(-1)!) return null;
  const x = frame.x(marker.x);
  if (!Number.isFinite(x)) return null;
  const anchor = x > frame.right - 36 ? 'end' : x < frame.left + 36 ? 'start' : 'middle';
  return (
    <g className="marker">
      <path d={`M${x},${frame.top - 3}V${frame.bottom}`} />
      <text x={x} y={frame.top - 8} textAnchor={anchor}>
        {marker.label}
      </text>
      {/* Between two points a dot only follows the line, and fades unless its own point comes. */}
      <g className={xs.includes(marker.x) ? undefined : 'between'}>
        {series.toReversed().map((one) => {
          const at =
            !(one.hidden || one.bars || one.area || one.faint) && crossing(frame, spec, one, marker.x);
          return at && <circle key={one.id} cx={x} cy={at[1]} r={3.5} fill={one.color} />;
        })}
      </g>
    </g>
  );
}

/** Labels stand beside the plot, clear of the curves. Each gives way to a later one, and to a curve's. */
function Guides({
  frame,
  spec: { guides = [] },
  labels,
}: {
  frame: Frame;
  spec: PlotSpec;
  labels: EndLabel[];
}): ReactElement[] {
  return guides.map(({ y, label, color = 'var(--muted)' }, i) => {
    const at = frame.y(y) || 0;
    const taken = [
      ...guides.slice(i + 1).map((other) => frame.y(other.y)),
      ...labels.map((one) => one.height),
    ];
    const crowded = taken.some((height) => Math.abs(height - at) < 11);
    return (
      <g key={i} className="guide">
        <path d={`M${frame.left},${at}H${frame.right}`} stroke={color} strokeDasharray={GUIDE_DASH} />
        <text x={frame.right + 4} y={at + 4} fill={color}>
          {!crowded && label}
        </text>
      </g>
    );
  });
}

function OverlayMarks({
  frame,
  spec,
  overlay,
}: {
  frame: Frame;
  spec: PlotSpec;
  overlay: Overlay;
}): ReactElement {
  return (
    <>
      <path
        className={overlay.stale ? 'stale-curve' : overlay.intervals ? 'intervals' : 'ghost'}
        d={overlayPath(frame, spec, overlay)}
        fill="none"
        stroke={overlay.color}
        strokeWidth={overlay.intervals ? 1.5 : 2}
        strokeDasharray={overlay.dash}
        strokeOpacity={overlay.faint ? FAINT : undefined}
      />
      {!overlay.intervals && <Band frame={frame} spec={spec} of={overlay} />}
      <Bounds frame={frame} spec={spec} of={overlay} />
      <Hatching frame={frame} spec={spec} of={overlay} />
    </>
  );
}

function SeriesMarks({
  frame,
  spec,
  series,
}: {
  frame: Frame;
  spec: PlotSpec;
  series: Series;
}): ReactElement {
  const { id, color, dash, ys } = series;
  if (series.bars) return <path className="bars" d={barsPath(frame, spec, series)} fill={color} />;
  const places = place(frame, spec, spec.xs, ys);
  if (series.area)
    return (
      <>
        {' '}
        <path className={`area area-${id}`} d={areaPath(places, floorOf(frame, spec, series))} fill={color} />
        <Hatching frame={frame} spec={spec} of={series} />
      </>
    );
  return (
    <g className={`series series-${id}`}>
      <path
        d={linePath(places)}
        fill="none"
        stroke={color}
        strokeWidth={2}
        strokeDasharray={dash}
        strokeOpacity={series.faint ? FAINT : undefined}
        strokeLinejoin="round"
      />
      <Band frame={frame} spec={spec} of={series} />
      <Bounds frame={frame} spec={spec} of={series} />
      <Hatching frame={frame} spec={spec} of={series} />
      {/* A point with no neighbour makes no line. */}
      {places.map(
        (at, i) =>
          at &&
          !places[i - 1] &&
          !places[i + 1] && <circle key={i} cx={at[0]} cy={at[1]} r={2} fill={color} />,
      )}
    </g>
  );
}

/** `spec` has its areas stacked. */
export function Marks({ frame, spec }: { frame: Frame; spec: PlotSpec }): ReactElement {
  const labels = placeEndLabels(frame, spec);
  const draw = (areas: boolean): ReactElement[] =>
    spec.series
      .filter((one) => !one.hidden && !!one.area === areas)
      .reverse()
      .map((one) => <SeriesMarks key={one.id} frame={frame} spec={spec} series={one} />);
  return (
    <g pointerEvents="none">
      {draw(true)}
      <Guides frame={frame} spec={spec} labels={labels} />
      {spec.overlays?.map(
        (one) => !one.intervals && <OverlayMarks key={one.id} frame={frame} spec={spec} overlay={one} />,
      )}
      {draw(false)}
      <EndLabels labels={labels} />
      <Marker frame={frame} spec={spec} />
      {spec.overlays?.map(
        (one) => one.intervals && <OverlayMarks key={one.id} frame={frame} spec={spec} overlay={one} />,
      )}
    </g>
  );
}
