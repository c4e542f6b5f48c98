import { type ReactElement, useDeferredValue, useMemo } from 'react';
import { METHODS, METRICS, PARAMETERS } from '../../scenario/labels.ts';
import { TableCard } from '../charts/TableCard.tsx';
import { formatNumber, formatShort } from '../format.ts';
import { errorSeries, probabilitySeries } from '../results/series.ts';
import { type SweepDisplay, sweepTable } from '../results/sweep-table.ts';

export function PlottedNumbers(display: SweepDisplay): ReactElement {
  const { view, stale, busy, gaps } = display;
  // While curves stream in, the charts go first and the table follows when there is time.
  const deferred = useDeferredValue(display.picture);
  const picture = busy ? deferred : display.picture;

  const content = useMemo(() => {
    const { system, sweep, curves } = picture;
    const probabilities = probabilitySeries(curves, view);
    const errors = errorSeries(curves, view);
    const missing = curves.final ? '—' : '…';
    return (
      <>
        <thead>
          <tr>
            <th rowSpan={2} scope="col">
              <var>{PARAMETERS[sweep.parameter].symbol}</var>
            </th>
            <th colSpan={3}>Blocking</th>
            <th colSpan={3}>{METRICS[view.termination].label}</th>
            <th colSpan={2}>Error in blocking</th>
            <th colSpan={2}>Error in termination</th>
          </tr>
          <tr>
            {[...probabilities, ...errors].map(({ method }, column) => (
              <th key={column} scope="col">
                {METHODS[method].label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {curves.values.map((value, i) => (
            <tr key={i} className={value === system[sweep.parameter] ? 'current' : undefined}>
              <th scope="row">{formatShort(value, 8)}</th>
              {probabilities.map(({ id, ys }) => (
                <td key={id}>{ys[i] === null ? missing : formatNumber(ys[i])}</td>
              ))}
              {errors.map(({ id, ys }) => (
                <td key={id}>
                  {ys[i] === null
                    ? missing
                    : `${ys[i] < 100 ? (100 * ys[i]).toFixed(1) : formatNumber(100 * ys[i], 3)}%`}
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
      title="Plotted numbers"
      table={() => sweepTable(display, ['probability', 'error'])}
      stale={stale || picture !== display.picture}
      {...{ busy, gaps }}
    >
      {content}
    </TableCard>
  );
}
