import { type ReactElement, useMemo } from 'react';
import type { Table } from '../../scenario/csv.ts';
import type { FigureProps } from '../charts/Figure.tsx';
import { PlotFigure } from '../charts/PlotFigure.tsx';
import type { PlotSpec } from '../charts/spec.ts';

interface Props extends Pick<FigureProps, 'caption' | 'stale' | 'busy' | 'height'> {
  /** dB, from the 0th to the 100th. */
  percentiles: number[];
  parameters: Table['parameters'];
}

function decibels(value: number): string {
  return `${value.toFixed(1).replace('-', '−')} dB`;
}

/** The share of the users below each SINR, as a network's calibration is drawn. */
export function SinrChart({ percentiles, parameters, ...figure }: Props): ReactElement {
  const spec = useMemo((): PlotSpec => {
    // The very least and greatest are single users, who would only stretch the axis.
    const xs = percentiles.slice(1, -1);
    const label = 'Share of users below';
    return {
      x: { label: 'SINR, dB' },
      y: { label, percent: true, spans: [1] },
      xs,
      series: [{ id: 'sinr', label, color: 'var(--new)', ys: xs.map((_, i) => (i + 1) / 100) }],
      marker: { x: percentiles[50], label: `median ${decibels(percentiles[50])}` },
      note: `On a clear path. The worst 5% are below ${decibels(percentiles[5])}.`,
    };
  }, [percentiles]);
  return (
    <PlotFigure
      {...figure}
      title="Distribution of the SINR"
      spec={spec}
      table={() => ({
        parameters,
        columns: ['Percentile', 'SINR (dB)'],
        rows: percentiles.map((sinr, percentile) => [percentile, sinr]),
      })}
    />
  );
}
