import type { ReactElement } from 'react';
import { formatNumber, formatPercent, formatShort } from '../format.ts';
import type { PlotSpec } from './spec.ts';
import { Swatch } from './Swatch.tsx';

/** The tooltip: every visible series' value at one x. */
export function Readout({ spec, index }: { spec: PlotSpec; index: number }): ReactElement | null {
  if (spec.series.length === 0) return null;
  const format = spec.y.percent ? formatPercent : formatNumber;
  return (
    <div className="tooltip" role="status">
      <strong>
        {spec.x.label}: {formatShort(spec.xs[index], 6)}
      </strong>
      {spec.series.map(({ ys, halfWidths, bounds, ...one }) => {
        const [value, halfWidth, bound] = [ys[index], halfWidths?.[index], bounds?.[index]];
        if (one.hidden || (value === null && !bound)) return null;
        return (
          <p key={one.id}>
            <Swatch {...one} />
            <span>{one.label}</span>
            <b>
              {value === null ? `below ${format(bound!, 2)}` : format(value)}
              {halfWidth ? ` ± ${format(halfWidth, 2)}` : ''}
            </b>
          </p>
        );
      })}
    </div>
  );
}
