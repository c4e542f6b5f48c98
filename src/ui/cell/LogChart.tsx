import { type ReactElement, useMemo } from 'react';
import { tidy } from '../../model/numerics/tidy.ts';
import { type LogEntry, logSeconds } from '../../radio/channel/cqi-log.ts';
import { CQI_COUNT } from '../../radio/carrier/cqi-tables.ts';
import type { FigureProps } from '../charts/Figure.tsx';
import { PlotFigure } from '../charts/PlotFigure.tsx';
import type { PlotSpec } from '../charts/spec.ts';

/** The log is drawn in this many equal stretches of time, however long it is. */
const STRETCHES = 300;

/** The mean and the lowest CQI of each stretch. The lowest keeps a short outage from being averaged away. */
function stretchesOf(log: LogEntry[], length: number): { mean: number; lowest: number }[] {
  const stretches = Array.from({ length: STRETCHES }, () => ({ mean: 0, lowest: CQI_COUNT }));
  let start = 0;
  for (const { cqi, seconds } of log) {
    const end = start + seconds / length;
    for (let i = Math.floor(start); i < Math.min(STRETCHES, end); i++) {
      stretches[i].mean += cqi * (Math.min(end, i + 1) - Math.max(start, i));
      stretches[i].lowest = Math.min(stretches[i].lowest, cqi);
    }
    start = end;
  }
  return stretches;
}

export function LogChart({
  log,
  ...figure
}: { log: LogEntry[] } & Pick<FigureProps, 'caption' | 'stale' | 'busy'>): ReactElement {
  const spec = useMemo((): PlotSpec => {
    const seconds = logSeconds(log);
    const [size, unit] = seconds < 300 ? [1, 's'] : seconds < 18_000 ? [60, 'min'] : [3600, 'h'];
    const stretches = stretchesOf(log, seconds / STRETCHES);
    return {
      x: { label: `Time, ${unit}` },
      y: { label: 'CQI', integer: true, spans: [CQI_COUNT] },
      xs: stretches.map((_, i) => tidy(((i + 0.5) * seconds) / STRETCHES / size, 5)),
      series: [
        {
          id: 'mean',
          label: 'Mean CQI',
          color: 'var(--new)',
          ys: stretches.map(({ mean }) => tidy(mean, 4)),
        },
        { id: 'lowest', label: 'Lowest CQI', color: 'var(--old)', ys: stretches.map(({ lowest }) => lowest) },
      ],
    };
  }, [log]);
  return (
    <PlotFigure
      {...figure}
      title="CQI over time"
      height={400}
      narrowHeight={240}
      spec={spec}
      table={() => {
        const ranked = log.some(({ layers }) => layers);
        return {
          parameters: [],
          columns: ranked ? ['CQI', 'Seconds', 'Rank'] : ['CQI', 'Seconds'],
          rows: log.map(({ cqi, seconds, layers = null }) =>
            ranked ? [cqi, seconds, layers] : [cqi, seconds],
          ),
        };
      }}
    />
  );
}
