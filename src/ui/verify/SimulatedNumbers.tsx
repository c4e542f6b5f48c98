import type { ReactElement } from 'react';
import { describeValue, targetHeading } from '../../scenario/describe.ts';
import { metricInfo, type Quantity } from '../../scenario/labels.ts';
import { infoOf } from '../../scenario/parameters.ts';
import { TableCard } from '../charts/TableCard.tsx';
import { formatChange, formatNumber, formatShort, relativeChange } from '../format.ts';
import { DOUBTS, type Reading } from '../results/intervals.ts';
import type { Shown } from '../results/series.ts';
import { chainNames } from '../results/wording.ts';
import { compared, measuredIn, type Run, runTable, subjectsOf } from './verification.ts';

function Simulated({ simulated }: { simulated: Reading }): ReactElement {
  if (typeof simulated !== 'object') return <td>—</td>;
  const { mean, halfWidth, doubt } = simulated;
  if (doubt) return <td className="note">{DOUBTS[doubt]}</td>;
  if (halfWidth === 0) return <td>exactly {formatShort(mean)}</td>;
  return <td>{`${formatNumber(mean)} ± ${formatNumber(halfWidth, 2)}`}</td>;
}

/** The chain's value, the simulated one, and their difference. */
function Compared({ chain, simulated }: ReturnType<typeof compared>): ReactElement {
  const sound = typeof simulated === 'object' && !simulated.doubt ? simulated : undefined;
  const change = relativeChange(sound?.mean, chain);
  const outside = chain !== undefined && !!sound?.halfWidth && Math.abs(sound.mean - chain) > sound.halfWidth;
  return (
    <>
      <td>{chain === undefined ? '—' : formatNumber(chain)}</td>
      <Simulated simulated={simulated} />
      <td>
        {change === null ? '—' : formatChange(change, 2)}
        <span className="mark">{outside && '*'}</span>
      </td>
    </>
  );
}

interface Props {
  run: Run;
  view: Shown;
  busy: boolean;
  gaps?: string;
}

/** For one point, every metric; along a sweep, the two that are plotted. The CSV always has all. */
export function SimulatedNumbers({ run, view, busy, gaps }: Props): ReactElement {
  const { system, sweep, values } = run;
  const subjects = subjectsOf(run);
  const Cells = run.chain ? Compared : Simulated;
  const columns = run.chain ? [chainNames(run).label, 'Simulated', 'Difference'] : ['Simulated'];
  const single = values.length === 1;
  const plotted: Quantity[] = ['blocking', view.termination];
  const rows = single
    ? measuredIn(run).map((name) => ({ label: metricInfo(name, system).label, index: 0, quantities: [name] }))
    : values.map((value, index) => ({ label: formatShort(value, 6), index, quantities: plotted }));
  const heads = single ? columns : [...columns, ...columns];
  return (
    <TableCard
      title="Simulated numbers"
      table={() => runTable(run)}
      {...{ busy, gaps }}
      note={run.chain && `* The ${chainNames(run).value} lies outside the interval.`}
    >
      <thead>
        {!single && (
          <tr>
            <td />
            {plotted.map((name) => (
              <th key={name} colSpan={columns.length}>
                {metricInfo(name, system).label}
              </th>
            ))}
          </tr>
        )}
        <tr>
          <th scope="col" className="words">
            {single
              ? `At ${describeValue(system, sweep, values[0])}`
              : (infoOf(system, sweep).symbol ?? targetHeading(system, sweep))}
          </th>
          {heads.map((head, column) => (
            <th key={column} scope="col">
              {head}
            </th>
          ))}
        </tr>
      </thead>
      {subjects.map(({ name: subject, service }, k) => (
        <tbody key={k}>
          {subjects.length > 1 && (
            <tr>
              <th scope="rowgroup" colSpan={1 + heads.length} className="words subject">
                {subject}
              </th>
            </tr>
          )}
          {rows.map(({ label, index, quantities }, row) => (
            <tr key={row}>
              <th scope="row" className="words">
                {label}
              </th>
              {quantities.map((quantity) => (
                <Cells key={quantity} {...compared(run, index, quantity, service)} />
              ))}
            </tr>
          ))}
        </tbody>
      ))}
    </TableCard>
  );
}
