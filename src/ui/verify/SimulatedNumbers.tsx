import type { ReactElement } from 'react';
import { LOSSES } from '../../model/dimensioning/goal.ts';
import type { Estimate } from '../../model/simulation/estimates.ts';
import { type Metric, METRIC_NAMES } from '../../model/system/metrics.ts';
import { METRICS, PARAMETERS } from '../../scenario/labels.ts';
import { metricOf, type View } from '../../scenario/scenario.ts';
import { TableCard } from '../charts/TableCard.tsx';
import { formatChange, formatNumber, formatShort, relativeChange } from '../format.ts';
import { DOUBTS } from '../results/intervals.ts';
import { chainLabel, chainValue } from '../results/picture.ts';
import { gapsOf, type Run, runTable, subjectsOf } from './simulated.ts';

function Cells({
  estimate: { mean, halfWidth, doubt },
  exact,
}: {
  estimate: Estimate;
  exact?: number;
}): ReactElement {
  const change = relativeChange(mean, exact);
  const outside = exact !== undefined && Math.abs(mean - exact) > halfWidth;
  return (
    <>
      <td>{exact === undefined ? '—' : formatNumber(exact)}</td>
      {doubt ? (
        <td colSpan={2} className="note">
          {DOUBTS[doubt]}
        </td>
      ) : (
        <>
          <td>
            {halfWidth === 0
              ? `exactly ${formatShort(mean)}`
              : `${formatNumber(mean)} ± ${formatNumber(halfWidth, 2)}`}
          </td>
          <td>
            {change === null ? '—' : formatChange(change, 2)}
            <span className="mark">{outside && halfWidth > 0 && '*'}</span>
          </td>
        </>
      )}
    </>
  );
}

/** For one point, every metric; along a sweep, the two that are plotted. The CSV always has all. */
export function SimulatedNumbers({ run, view, busy }: { run: Run; view: View; busy: boolean }): ReactElement {
  const { job, mix, points, exact } = run;
  const subjects = subjectsOf(mix);
  const three = [chainLabel(run.estimate), 'Simulated', 'Difference'];
  const { symbol } = PARAMETERS[job.target.parameter];
  const single = job.values.length === 1;
  const plotted = LOSSES.map((loss) => metricOf(loss, view));
  const rows: { label: string; index: number; metrics: Metric[] }[] = single
    ? METRIC_NAMES.map((name) => ({ label: METRICS[name].label, index: 0, metrics: [name] }))
    : points.map((_, index) => ({ label: formatShort(job.values[index], 6), index, metrics: plotted }));
  const heads = single ? three : [...three, ...three];
  return (
    <TableCard
      title="Simulated numbers"
      table={() => runTable(run)}
      busy={busy}
      gaps={gapsOf(run)}
      note={`* The ${chainValue(run.estimate)} lies outside the interval.`}
    >
      <thead>
        {!single && (
          <tr>
            <td />
            {plotted.map((name) => (
              <th key={name} colSpan={3}>
                {METRICS[name].label}
              </th>
            ))}
          </tr>
        )}
        <tr>
          <th scope="col" className="words">
            {single ? `At ${symbol} = ${formatShort(job.values[0], 6)}` : symbol}
          </th>
          {heads.map((head, column) => (
            <th key={column} scope="col">
              {head}
            </th>
          ))}
        </tr>
      </thead>
      {subjects.map(({ name: subject, of }, k) => (
        <tbody key={k}>
          {subjects.length > 1 && (
            <tr>
              <th scope="rowgroup" colSpan={1 + heads.length} className="words subject">
                {subject}
              </th>
            </tr>
          )}
          {rows.map(({ label, index, metrics }) => {
            const chain = exact[index]?.exact;
            return (
              <tr key={label}>
                <th scope="row" className="words">
                  {label}
                </th>
                {metrics.map((name) => (
                  <Cells
                    key={name}
                    estimate={of(points[index].estimates)[name]}
                    exact={chain && of(chain)[name]}
                  />
                ))}
              </tr>
            );
          })}
        </tbody>
      ))}
    </TableCard>
  );
}
