import { type ReactElement, useMemo } from 'react';
import { byDistance } from '../../radio/channel/by-distance.ts';
import type { Cell } from '../../radio/cell.ts';
import type { TrafficService } from '../../radio/traffic/traffic.ts';
import type { Table } from '../../scenario/csv.ts';
import { Figure, type FigureProps } from '../charts/Figure.tsx';
import { Plot } from '../charts/Plot.tsx';
import type { PlotSpec } from '../charts/spec.ts';

interface Props extends Pick<FigureProps, 'caption' | 'stale' | 'busy'> {
  cell: Cell;
  service: TrafficService;
  /** The service's name, where there are several. */
  owner?: string;
  parameters: Table['parameters'];
}

/** The share of the height that the PRBs take. The outage, on a scale of its own, stands below them. */
const UPPER_SHARE = 0.56;

/** The PRBs that a session needs, clear and blocked, and its odds of an outage, against the distance from the mast. */
export function DistanceChart({
  cell,
  service,
  owner,
  parameters,
  caption,
  stale,
  busy,
}: Props): ReactElement {
  const rings = useMemo(() => byDistance(cell, service), [cell, service]);
  const [prbs, outage] = useMemo((): PlotSpec[] => {
    const frame = { x: { label: 'Distance from the mast, m' }, xs: rings.map(({ distance }) => distance) };
    const clear = {
      id: 'clear',
      label: 'Path clear',
      color: 'var(--new)',
      ys: rings.map((ring) => ring.clearPrbs),
    };
    const blocked = {
      id: 'blocked',
      label: 'Path blocked',
      color: 'var(--old)',
      dash: '6 4',
      ys: rings.map((ring) => ring.blockedPrbs),
    };
    const lost = {
      id: 'outage',
      label: 'Outage during a session',
      color: 'var(--exact)',
      ys: rings.map((ring) => ring.outage),
    };
    return [
      { ...frame, y: { label: 'Mean PRBs needed' }, series: [clear, blocked] },
      { ...frame, y: { label: 'Odds of outage', percent: true }, series: [lost] },
    ];
  }, [rings]);
  const title = `A session${owner ? ` of ${owner}` : ''}, by distance from the mast`;

  return (
    <Figure
      {...{ title, caption, stale, busy }}
      height={400}
      legend={[...prbs.series, ...outage.series]}
      note="PRBs are means over the users who have a link."
      draw={({ width, height }) => {
        const upper = Math.round(UPPER_SHARE * height);
        return (
          <div className="stacked-plots">
            <Plot spec={prbs} name="PRBs needed" width={width} height={upper} />
            <Plot spec={outage} name="Odds of an outage" width={width} height={height - upper} />
          </div>
        );
      }}
      table={() => ({
        parameters,
        columns: ['Distance (m)', 'PRBs, path clear', 'PRBs, path blocked', 'Outage', 'Out of coverage'],
        rows: rings.map((ring) => [
          ring.distance,
          ring.clearPrbs,
          ring.blockedPrbs,
          ring.outage,
          ring.outOfCoverage,
        ]),
      })}
    />
  );
}
