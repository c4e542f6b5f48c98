import type { ReactElement } from 'react';
import { curveJob, type CurvePoint } from '../../compute/jobs.ts';
import { isRetryable } from '../../compute/result-cache.ts';
import { setParameter } from '../../model/system/parameters.ts';
import { mixOf, systemOf } from '../../model/system/system.ts';
import { describeSystem, listSystem, targetName } from '../../scenario/describe.ts';
import { withPreset } from '../../scenario/presets.ts';
import { infoOf } from '../../scenario/parameters.ts';
import {
  PAPER_TABLES,
  type PaperRow,
  type PaperTable,
  PRINT_TOLERANCE,
} from '../../scenario/paper-tables.ts';
import { useJobs } from '../../state/results.ts';
import { load, navigate } from '../../state/store.ts';
import { TableCard } from '../charts/TableCard.tsx';
import { Failure } from '../results/Failure.tsx';
import { Results } from '../results/Results.tsx';

const JOBS = PAPER_TABLES.map(({ system, parameter, values }) =>
  curveJob(mixOf(system), { parameter }, values, ['exact', 'new']),
);

function rowLabel({ metric, method }: PaperRow): string {
  return `${metric === 'blocking' ? 'Blocking' : 'Termination'}, ${method}`;
}

function cellsOf({ rows, values }: PaperTable, points: CurvePoint[] = []): Comparison[][] {
  return rows.map((row) =>
    row.printed.map((printed, i) => {
      const computed = points[i]?.[row.method]?.overall[row.metric];
      const differs = computed !== undefined && Math.abs(computed - printed) > PRINT_TOLERANCE;
      return {
        label: rowLabel(row),
        value: values[i],
        printed,
        computed,
        differs,
        misprint: !!row.misprints?.includes(values[i]),
      };
    }),
  );
}

interface Comparison {
  label: string;
  value: number;
  printed: number;
  computed?: number;
  differs: boolean;
  misprint: boolean;
}

function loadCell({ system, parameter, values }: PaperTable, value: number): void {
  const sweep = {
    parameter,
    service: 0,
    from: values[0],
    to: values.at(-1)!,
    points: parameter === 'arrivalRate' ? 17 : 40,
    log: false,
  };
  load((scenario) =>
    withPreset(scenario, { system: systemOf(setParameter(mixOf(system), sweep, value)), sweep }),
  );
  navigate({ tab: 'explore' });
  // The pressed cell is about to go, and the keyboard with it.
  document.querySelector<HTMLElement>('[role=tab]')?.focus();
  scrollTo(0, 0);
}

function OneTable({ table, cells }: { table: PaperTable; cells: Comparison[][] }): ReactElement {
  const { number, system, parameter, values, explanation } = table;
  const mix = mixOf(system);
  const { symbol } = infoOf(mix, { parameter });
  return (
    <TableCard
      title={`Table ${number}`}
      busy={cells.flat().some((cell) => cell.computed === undefined)}
      note={
        <>
          {describeSystem(mix, [{ parameter }])}.{' '}
          {explanation && <span className="off">Misprint. {explanation}</span>}
        </>
      }
      table={() => ({
        parameters: listSystem(mix, [{ parameter }]),
        columns: [targetName(mix, { parameter }), 'Row', 'Printed', 'Computed', 'Note'],
        rows: cells
          .flat()
          .map((cell) => [
            cell.value,
            cell.label,
            cell.printed,
            cell.computed ?? null,
            cell.misprint ? 'misprint' : null,
          ]),
      })}
    >
      <thead>
        <tr>
          <th scope="col" className="words">
            {targetName(mix, { parameter })}
          </th>
          {values.map((value) => (
            <th key={value} scope="col">
              {value}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {cells.map((row) => (
          <tr key={row[0].label}>
            <th scope="row" className="words">
              {row[0].label}
            </th>
            {row.map(({ value, printed, computed, differs, misprint }) => (
              <td key={value} className="paper-cell">
                <button
                  className={differs ? 'differs' : undefined}
                  title={`Load ${symbol} = ${value}`}
                  onClick={() => loadCell(table, value)}
                >
                  {computed?.toFixed(5) ?? '…'}
                  <small>
                    {misprint ? 'misprint' : <span className="visually-hidden">printed</span>} {printed}
                  </small>
                </button>
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </TableCard>
  );
}

export function PaperTables(): ReactElement {
  const results = useJobs(JOBS);
  const tables = PAPER_TABLES.map((table, i) => cellsOf(table, results[i].output));
  const computed = tables.flat(2).filter((cell) => cell.computed !== undefined);
  return (
    <Results busy={results.some((result) => result.status === 'running')}>
      <p className="lead">
        The paper’s Tables 1–5, computed in this browser just now, each value above the printed one.{' '}
        <b>
          {computed.filter((cell) => !cell.differs).length} of {computed.length} agree
        </b>{' '}
        to within 0.0001. Termination is a share of all arrivals. Choose a cell to load it as a scenario.
      </p>
      <Failure
        message={results.find((result) => result.error)?.error}
        retryable={results.some(isRetryable)}
      />
      {PAPER_TABLES.map((table, i) => (
        <OneTable key={table.number} table={table} cells={tables[i]} />
      ))}
    </Results>
  );
}
