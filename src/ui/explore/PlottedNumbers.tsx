import { sort } from 'd3-array';
import { type ReactElement, useDeferredValue, useMemo } from 'react';
import { targetHeading } from '../../scenario/describe.ts';
import { infoOf, valueAt } from '../../scenario/parameters.ts';
import { TableCard } from '../charts/TableCard.tsx';
import { formatNumber, formatPercent, formatShort } from '../format.ts';
import { formatReading, isShare } from '../results/intervals.ts';
import type { Line } from '../results/series.ts';
import { type PanelKind, PANELS, panelsOf, type SweepDisplay, sweepTable } from '../results/sweep-table.ts';
import { worthOf } from '../results/wording.ts';

/** Solved probabilities are written as the paper writes them, and those beside a simulation as that is. */
function textAt(
  { readings, quantity }: Line,
  index: number,
  kind: PanelKind,
  simulated: boolean,
): string | undefined {
  const reading = readings[index];
  if (reading === undefined) return undefined;
  if (simulated || typeof reading === 'object') return formatReading(reading, isShare(quantity));
  if (kind === 'errors')
    return `${reading < 100 ? (100 * reading).toFixed(1) : formatNumber(100 * reading, 3)}%`;
  return quantity === 'utilisation' ? formatPercent(reading) : formatNumber(reading);
}

export function PlottedNumbers(display: SweepDisplay): ReactElement {
  const { view, stale, busy, gaps } = display;
  // While curves stream in, the charts go first and the table follows when there is time.
  const deferred = useDeferredValue(display.picture);
  const picture = busy ? deferred : display.picture;

  const content = useMemo(() => {
    const { system, sweep, values, marks = [], final, simulated } = picture;
    const lines = [...panelsOf(picture), 'coverage' as const].flatMap((kind) =>
      PANELS[kind].linesOf(picture, view).map((line) => ({ ...line, kind })),
    );
    const groups = [...new Set(lines.map(({ group }) => group))];
    const current = valueAt(system, sweep);
    // A mark keeps its row while its numbers are on their way.
    const rows = sort(new Set([...values, ...marks]));
    const { symbol } = infoOf(system, sweep);
    return (
      <>
        <thead>
          <tr>
            <th rowSpan={2} scope="col">
              {symbol ? <var>{symbol}</var> : targetHeading(system, sweep)}
            </th>
            {groups.map((group) => (
              <th key={group} colSpan={lines.filter((line) => line.group === group).length}>
                {group}
              </th>
            ))}
          </tr>
          <tr>
            {lines.map(({ column }, i) => (
              <th key={i} scope="col" className="name" title={column}>
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((value) => (
            <tr key={value} className={value === current ? 'current' : undefined}>
              <th scope="row">{formatShort(value, 8)}</th>
              {lines.map((line, column) => (
                <td key={column}>
                  {textAt(line, values.indexOf(value), line.kind, simulated) ?? (final ? '—' : '…')}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </>
    );
  }, [picture, view]);

  return (
    <TableCard
      title={`Plotted numbers${worthOf(picture)}`}
      table={() => sweepTable(display, panelsOf(display.picture))}
      stale={stale || picture !== display.picture}
      {...{ busy, gaps }}
    >
      {content}
    </TableCard>
  );
}
