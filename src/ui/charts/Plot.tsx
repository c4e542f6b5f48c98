import { memo, type ReactElement } from 'react';
import { CartesianGrid, Line, LineChart, Tooltip, XAxis, YAxis, ZIndexLayer } from 'recharts';
import { formatNumber, formatPercent, formatShort } from '../format.ts';
import { drawable, xScale, yScale } from './axes.ts';
import { Marks } from './Marks.tsx';
import type { PlotSpec, Size } from './spec.ts';
import { Swatch } from './Swatch.tsx';

/** Between recharts' layers for curves and for axes. */
const MARKS_LAYER = 450;
const MARGIN = { top: 22, right: 14, bottom: 0, left: 0 };
const LABELLED_MARGIN = { ...MARGIN, right: 28 };
const COMPACT_MARGIN = { top: 8, right: 6, bottom: 0, left: 0 };
const ACTIVE_DOT = { r: 3.5, strokeWidth: 0 };

function Readout({ spec, label }: { spec: PlotSpec; label?: number }): ReactElement | null {
  const index = spec.xs.indexOf(label!);
  if (index < 0) return null;
  return (
    <div className="tooltip" role="status">
      <strong>
        {spec.x.label}: {formatShort(spec.xs[index], 6)}
      </strong>
      {spec.series.map(({ ys, ...one }) => {
        const value = ys[index];
        if (one.hidden || value === null) return null;
        return (
          <p key={one.id}>
            <Swatch {...one} />
            {one.label}
            <span>{spec.y.percent ? formatPercent(value) : formatNumber(value)}</span>
          </p>
        );
      })}
    </div>
  );
}

type Props = Size & { spec: PlotSpec; name: string };

export const Plot = memo(function Plot({ spec, name, width, height }: Props): ReactElement {
  const compact = height < 160;
  const labelled = spec.guides?.some((guide) => guide.beside);
  const margin = compact ? COMPACT_MARGIN : labelled ? LABELLED_MARGIN : MARGIN;
  const x = xScale(spec, { width, height });
  const y = yScale(spec, { width, height });
  const shown = spec.series.filter((one) => !one.hidden);
  const data = spec.xs.map((value, i) => ({
    x: value,
    ...Object.fromEntries(shown.map(({ id, ys }) => [id, drawable(ys[i], spec.y) ? ys[i] : null])),
  }));
  const yWidth = 12 + 6.6 * Math.max(3, ...y.ticks.map((tick) => y.format(tick).length)) + (compact ? 0 : 22);

  return (
    <LineChart data={data} width={width} height={height} margin={margin} aria-label={name}>
      <CartesianGrid vertical={false} horizontalValues={y.ticks} />
      <XAxis
        dataKey="x"
        type="number"
        scale={spec.x.log ? 'log' : 'linear'}
        domain={x.domain}
        ticks={x.ticks}
        tickFormatter={x.format}
        interval={0}
        allowDataOverflow
        tickSize={4}
        tickMargin={4}
        height={compact ? 22 : 42}
      />
      <YAxis
        type="number"
        scale={spec.y.log ? 'log' : 'linear'}
        domain={y.domain}
        ticks={y.ticks}
        tickFormatter={y.format}
        interval={0}
        allowDataOverflow
        axisLine={false}
        tickLine={false}
        tickSize={4}
        width={yWidth}
      />
      {!compact && (
        <g className="axis-titles" textAnchor="middle">
          <text x={(yWidth + width - margin.right) / 2} y={height - 5}>
            {spec.x.label}
          </text>
          <text transform={`translate(12,${(height - 20) / 2}) rotate(-90)`}>{spec.y.label}</text>
        </g>
      )}
      <Tooltip content={<Readout spec={spec} />} isAnimationActive={false} filterNull={false} />
      {shown.toReversed().map(({ id, label, color, dash, bars }) => (
        <Line
          key={id}
          className={`series-${id}`}
          dataKey={id}
          name={label}
          // Bars are drawn by Marks. Their line is only there to drive the tooltip.
          stroke={bars ? 'none' : color}
          strokeWidth={2}
          strokeDasharray={dash}
          dot={false}
          activeDot={bars ? false : ACTIVE_DOT}
          isAnimationActive={false}
        />
      ))}
      <ZIndexLayer zIndex={MARKS_LAYER}>
        <Marks spec={spec} />
      </ZIndexLayer>
    </LineChart>
  );
});
