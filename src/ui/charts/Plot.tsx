/**
 * A recharts chart in two layers. The frame (axes, grid, tooltip) renders only when its scales change.
 * The curves reach it through a context and are drawn with recharts' Curve: passing them as chart data
 * to Line components costs about 25 ms an update, too much to follow a slider.
 */
import { createContext, memo, type ReactElement, use } from 'react';
import {
  CartesianGrid,
  Line,
  LineChart,
  Tooltip,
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
import { Marks } from './Marks.tsx';
import { Readout } from './Readout.tsx';
import type { PlotSpec, Size } from './spec.ts';

/** Between recharts' layers for the grid and for the axes. */
const MARKS_LAYER = 450;

const Spec = createContext<PlotSpec | null>(null);

function LiveMarks(): ReactElement {
  return <Marks spec={use(Spec)!} />;
}

function LiveReadout({ label }: { label?: number }): ReactElement {
  return <Readout spec={use(Spec)!} x={label} />;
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

interface FrameProps extends Size {
  name: string;
  xs: number[];
  x: Scale;
  y: Scale;
  titles: [x: string, y: string];
  /** Room for labels beside the plot. */
  gutter: number;
}

const Frame = memo(function Frame({
  name,
  xs,
  x,
  y,
  titles,
  gutter,
  width,
  height,
}: FrameProps): ReactElement {
  const compact = height < 160;
  const margin = { top: compact ? 8 : 22, right: compact ? 8 : gutter, bottom: 0, left: 0 };
  const yWidth = 12 + 6.6 * Math.max(3, ...y.labels.map((label) => label.length)) + (compact ? 0 : 22);
  const stops = xs.map((value) => ({ x: value, y: y.domain[0] }));
  return (
    <LineChart data={stops} width={width} height={height} margin={margin} aria-label={name}>
      <CartesianGrid vertical={false} horizontalValues={y.ticks} />
      <XAxis {...axisProps(x)} dataKey="x" tickMargin={4} height={compact ? 22 : 42} />
      <YAxis {...axisProps(y)} axisLine={false} tickLine={false} width={yWidth} />
      {!compact && (
        <g className="axis-titles" textAnchor="middle">
          <text x={(yWidth + width - margin.right) / 2} y={height - 5}>
            {titles[0]}
          </text>
          <text transform={`translate(12,${(height - 20) / 2}) rotate(-90)`}>{titles[1]}</text>
        </g>
      )}
      <Tooltip content={<LiveReadout />} isAnimationActive={false} />
      {/* Unseen: it gives the tooltip and the arrow keys their stops. */}
      <Line dataKey="y" stroke="none" dot={false} activeDot={false} isAnimationActive={false} />
      <ZIndexLayer zIndex={MARKS_LAYER}>
        <LiveMarks />
      </ZIndexLayer>
    </LineChart>
  );
}, sameData);

export const Plot = memo(function Plot({
  spec,
  name,
  ...size
}: Size & { spec: PlotSpec; name: string }): ReactElement {
  return (
    <Spec value={spec}>
      <Frame
        {...size}
        name={name}
        xs={spec.xs}
        x={xScale(spec, size)}
        y={yScale(spec, size)}
        titles={[spec.x.label, spec.y.label]}
        gutter={Math.max(14, ...(spec.guides ?? []).map((guide) => 7 + 7 * guide.label.length))}
      />
    </Spec>
  );
});
