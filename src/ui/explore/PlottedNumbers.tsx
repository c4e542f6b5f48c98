import { type ReactElement, useDeferredValue, useMemo } from 'react';
import { readParameter } from '../../model/system/parameters.ts';
import { PARAMETERS } from '../../scenario/labels.ts';
import { TableCard } from '../charts/TableCard.tsx';
import { formatNumber, formatPercent, formatShort } from '../format.ts';
import { isEstimate } from '../results/picture.ts';
import { PANELS, panelsOf, type SweepDisplay, sweepTable } from '../results/sweep-table.ts';

function formatError(error: number): string {
  return `${error < 100 ? (100 * error).toFixed(1) : formatNumber(100 * error, 3)}%`;
}

export function PlottedNumbers(display: SweepDisplay): ReactElement {
  const { view, stale, busy, gaps } = display;
  // While curves stream in, the charts go first and the table follows when there is time.
  const deferred = useDeferredValue(display.picture);
  const picture = busy ? deferred : display.picture;

  const content = useMemo(() => {
    const { mix, sweep, curves } = picture;
    const lines = panelsOf(picture).flatMap((kind) => {
      const format =
        kind === 'errors'
          ? formatError
          : kind === 'shares' || view.plot === 'utilisation'
            ? formatPercent
            : formatNumber;
      return PANELS[kind].linesOf(picture, view).map((line) => ({ ...line, format }));
    });
    const groups = [...new Set(lines.map(({ group }) => group))];
    const missing = curves.every(({ final }) => final) ? '—' : '…';
    const current = readParameter(mix, sweep);
    return (
      <>
        <thead>
          <tr>
            <th rowSpan={2} scope="col">
              <var>{PARAMETERS[sweep.parameter].symbol}</var>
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
          {curves[0].values.map((value, i) => (
            <tr key={i} className={value === current ? 'current' : undefined}>
              <th scope="row">{formatShort(value, 8)}</th>
              {lines.map(({ ys, format }, column) => (
                <td key={column}>{ys[i] === null ? missing : format(ys[i])}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </>
    );
  }, [picture, view]);

  return (
    <TableCard
      title={isEstimate(picture) ? 'Plotted numbers, estimated' : 'Plotted numbers'}
      table={() => sweepTable(display, panelsOf(display.picture))}
      stale={stale || picture !== display.picture}
      {...{ busy, gaps }}
    >
      {content}
    </TableCard>
  );
}
