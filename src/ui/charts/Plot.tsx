/**
 * A recharts chart in two layers. The axes and the grid render only when their scales change. The curves
 * reach the chart through a context: passing them as data to Line components costs about 25 ms an update,
 * too much to follow a slider. Line and Tooltip would also add 24 kB of gzipped script to the first load.
 */
import { createContext, memo, type ReactElement, type ReactNode, use } from 'react';
import {
  CartesianGrid,
  LineChart,
  XAxis,
  type XAxisProps,
  type XAxisTickContentProps,
  YAxis,
  type YAxisProps,
  type YAxisTickContentProps,
  ZIndexLayer,
} from 'recharts';
import { sameData } from '../../scenario/same-data.ts';
import { type Scale, xScale, yScale } from './axes.ts';
import { Cursor } from './Cursor.tsx';
import { endLabelRoom } from './EndLabels.tsx';
import { type Box, type Frame, frameOf } from './frame.ts';
import { Marks } from './Marks.tsx';
import type { PlotSpec, Size } from './spec.ts';
import { stackAreas } from './stack.ts';

/** Between recharts' layers for the grid and for the axes. */
const MARKS_LAYER = 450;
/** A chart that is lower than this has no axis titles. */
const COMPACT_HEIGHT = 160;

const Drawn = createContext<ReactNode>(null);

function LiveMarks(): ReactNode {
  return use(Drawn);
}

/** Plain text: recharts' own label measures each word in the page, and takes no colour from the theme. */
function Tick({
  x,
  y,
  textAnchor,
  verticalAnchor,
  payload,
  tickFormatter,
}: XAxisTickContentProps | YAxisTickContentProps): ReactElement {
  // A font's own raised digits are too small to read at this size.
  const [base, exponent] = (tickFormatter?.(payload.value, 0) ?? '').split(/([⁻⁰¹²³⁴-⁹]+)$/);
  return (
    <text className="tick" x={x} y={Number(y) + (verticalAnchor === 'start' ? 8 : 4)} textAnchor={textAnchor}>
      {base}
      {exponent && (
        <tspan dy={-5} fontSize={9.5}>
          {exponent.normalize('NFKC')}
        </tspan>
      )}
    </text>
  );
}

function axisProps({ log, domain, ticks, labels }: Scale): Partial<XAxisProps & YAxisProps> {
  return {
    type: 'number',
    scale: log ? 'log' : 'linear',
    domain,
    ticks,
    tickFormatter: (tick: number) => labels[ticks.indexOf(tick)] ?? '',
    niceTicks: 'none',
    interval: 0,
    allowDataOverflow: true,
    tickSize: 4,
    tick: Tick,
  };
}

interface AxesProps extends Size {
  name: string;
  x: Scale;
  y: Scale;
  titles: [x: string, y: string];
  box: Box;
}

const Axes = memo(function Axes({ name, x, y, titles, box, width, height }: AxesProps): ReactElement {
  const margin = { top: box.top, right: width - box.right, bottom: 0, left: 0 };
  // Without data, recharts draws no ticks along x.
  return (
    <LineChart
      data={x.domain.map((end) => ({ end }))}
      width={width}
      height={height}
      margin={margin}
      aria-label={name}
    >
      <CartesianGrid vertical={false} horizontalValues={y.ticks} />
      <XAxis {...axisProps(x)} dataKey="end" tickMargin={4} height={height - box.bottom} />
      <YAxis {...axisProps(y)} axisLine={false} tickLine={false} width={box.left} />
      {height >= COMPACT_HEIGHT && (
        <g className="axis-titles" textAnchor="middle">
          <text x={(box.left + box.right) / 2} y={height - 5}>
            {titles[0]}
          </text>
          <text transform={`translate(12,${(box.top + box.bottom) / 2}) rotate(-90)`}>{titles[1]}</text>
        </g>
      )}
      <ZIndexLayer zIndex={MARKS_LAYER}>
        <LiveMarks />
      </ZIndexLayer>
    </LineChart>
  );
}, sameData);

/** What the axes and the labels beside the plot leave of a chart. */
function plotBox(spec: PlotSpec, y: Scale, { width, height }: Size): Box {
  const ticks = 12 + 6.6 * Math.max(3, ...y.labels.map((label) => label.length));
  if (height < COMPACT_HEIGHT) return { left: ticks, right: width - 8, top: 8, bottom: height - 22 };
  const guides = (spec.guides ?? []).map((guide) => 7 + 7 * guide.label.length);
  const gutter = Math.max(14, endLabelRoom(spec), ...guides);
  return { left: ticks + 22, right: width - gutter, top: 22, bottom: height - 42 };
}

export interface PlotProps extends Size {
  spec: PlotSpec;
  name: string;
  /** Called with the nearest of the xs on a click, and with the keyboard's point on Enter. */
  onPick?(x: number): void;
  /** Draws more on top of the marks. Its spec has the areas stacked. */
  above?(frame: Frame, spec: PlotSpec): ReactNode;
}

export const Plot = memo(function Plot({ spec, name, onPick, above, ...size }: PlotProps): ReactElement {
  const stacked = stackAreas(spec);
  const y = yScale(stacked, size);
  const box = plotBox(spec, y, size);
  const x = xScale(spec, { ...size, width: size.width - endLabelRoom(spec) });
  const frame = frameOf(box, x, y);
  const marks = (
    <>
      <Marks frame={frame} spec={stacked} />
      {above?.(frame, stacked)}
    </>
  );
  return (
    <Cursor spec={spec} frame={frame} onPick={onPick}>
      <Drawn value={marks}>
        <Axes {...size} {...{ name, x, y, box }} titles={[spec.x.label, spec.y.label]} />
      </Drawn>
    </Cursor>
  );
});
