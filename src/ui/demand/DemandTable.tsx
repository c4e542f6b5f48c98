import { createColumnHelper, FlexRender, type Row, tableFeatures, useTable } from '@tanstack/react-table';
import { memo, type ReactElement, useRef } from 'react';
import { flushSync } from 'react-dom';
import { type DemandEntry, MAX_DEMAND_ROWS, UNITS_RANGE } from '../../model/system/demand.ts';
import { chosenService, DEMAND_WEIGHT_RANGE } from '../../scenario/scenario.ts';
import { currentScenario, useScenario } from '../../state/store.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { NumberInput } from '../controls/NumberInput.tsx';
import { setDemand } from './set-demand.ts';
import { TableNotes } from './TableNotes.tsx';

// A row's identity passes from each entry to the one that replaces it, so that its fields keep the focus.
const ids = new WeakMap<DemandEntry, string>();
let lastId = 0;

function idOf(entry: DemandEntry): string {
  if (!ids.has(entry)) ids.set(entry, String(++lastId));
  return ids.get(entry)!;
}

function currentEntries(): DemandEntry[] {
  const { demand } = chosenService(currentScenario().model);
  return demand.kind === 'table' ? demand.entries : [];
}

function change(index: number, fields: Partial<DemandEntry>, gestureId: string): void {
  const entries = currentEntries();
  const entry = { ...entries[index], ...fields };
  ids.set(entry, idOf(entries[index]));
  setDemand({ kind: 'table', entries: entries.with(index, entry) }, gestureId);
}

function remove(index: number): void {
  const body = document.activeElement?.closest('tbody');
  flushSync(() => setDemand({ kind: 'table', entries: currentEntries().toSpliced(index, 1) }));
  body?.rows[Math.min(index, body.rows.length - 1)].querySelector('button')?.focus();
}

/** Whether this row holds all the probability, and so must keep some. */
function useIsOnlyMass(index: number): boolean {
  return useScenario((scenario) => {
    const { demand } = chosenService(scenario.model);
    return (
      demand.kind === 'table' && !demand.entries.some((entry, i) => i !== index && entry.probability > 0)
    );
  });
}

function ProbabilityCell({ index, value }: { index: number; value: number }): ReactElement {
  const only = useIsOnlyMass(index);
  return (
    <NumberInput
      name={`Probability, row ${index + 1}`}
      value={value}
      range={DEMAND_WEIGHT_RANGE}
      clash={(next) => (only && next === 0 ? 'At least one probability must be above 0.' : undefined)}
      onChange={(probability, gestureId) => change(index, { probability }, gestureId)}
    />
  );
}

function DeleteCell({ index }: { index: number }): ReactElement {
  const only = useIsOnlyMass(index);
  return (
    <IconButton
      icon="close"
      label={`Delete row ${index + 1}`}
      disabled={only}
      onClick={() => remove(index)}
    />
  );
}

const features = tableFeatures({});
const helper = createColumnHelper<typeof features, DemandEntry>();
const columns = helper.columns([
  helper.accessor('units', {
    header: 'Units',
    cell: ({ row }) => (
      <NumberInput
        name={`Units, row ${row.index + 1}`}
        value={row.original.units}
        range={UNITS_RANGE}
        onChange={(units, gestureId) => change(row.index, { units }, gestureId)}
      />
    ),
  }),
  helper.accessor('probability', {
    header: 'Probability',
    cell: ({ row }) => <ProbabilityCell index={row.index} value={row.original.probability} />,
  }),
  helper.display({
    id: 'delete',
    header: () => <span className="visually-hidden">Delete</span>,
    cell: ({ row }) => <DeleteCell index={row.index} />,
  }),
]);

/** Of up to a thousand rows, a keystroke renders one. */
const TableRow = memo(
  function TableRow({ row }: { row: Row<typeof features, DemandEntry> }): ReactElement {
    return (
      <tr>
        {row.getAllCells().map((cell) => (
          <td key={cell.column.id}>
            <FlexRender cell={cell} />
          </td>
        ))}
      </tr>
    );
  },
  (a, b) => a.row.original === b.row.original && a.row.index === b.row.index,
);

export default function DemandTable({ entries }: { entries: DemandEntry[] }): ReactElement {
  const table = useTable({ features, columns, data: entries, getRowId: idOf });
  const body = useRef<HTMLTableSectionElement>(null);
  const full = entries.length >= MAX_DEMAND_ROWS;

  function fillAndEnterLast(rows: DemandEntry[]): void {
    flushSync(() => setDemand({ kind: 'table', entries: rows }));
    const field = body.current?.lastElementChild?.querySelector('input');
    field?.focus();
    field?.select();
  }

  function add(): void {
    const units = Math.min(UNITS_RANGE.max, Math.max(...entries.map((entry) => entry.units)) + 1);
    fillAndEnterLast([...entries, { units, probability: 0 }]);
  }

  /** A demand needs one row. */
  const clear = (): void => fillAndEnterLast([{ units: 1, probability: 1 }]);

  return (
    <>
      <div className="demand-table">
        <table aria-label="Demand table">
          <thead>
            {table.getHeaderGroups().map((group) => (
              <tr key={group.id}>
                {group.headers.map((header) => (
                  <th key={header.id} scope="col">
                    <FlexRender header={header} />
                  </th>
                ))}
              </tr>
            ))}
          </thead>
          <tbody ref={body}>
            {table.getRowModel().rows.map((row) => (
              <TableRow key={row.id} row={row} />
            ))}
          </tbody>
        </table>
      </div>
      <div className="row">
        <button disabled={full} onClick={add}>
          {full ? 'A table has at most 1,000 rows' : 'Add row'}
        </button>
        {entries.length > 1 && <button onClick={clear}>Clear</button>}
      </div>
      <TableNotes entries={entries} />
    </>
  );
}
