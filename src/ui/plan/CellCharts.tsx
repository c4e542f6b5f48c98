import { memo, type ReactElement } from 'react';
import { demandEntries } from '../../model/system/demand.ts';
import type { BuiltCell } from '../../radio/build-cell.ts';
import { CELL_FIELDS } from '../../scenario/cell-fields.ts';
import { type Cell, fieldsInUse } from '../../radio/cell.ts';
import type { Table } from '../../scenario/csv.ts';
import { PlotFigure } from '../charts/PlotFigure.tsx';
import { barSpec } from '../charts/spec.ts';
import { formatPercent } from '../format.ts';

function listCell(cell: Cell): Table['parameters'] {
  return [
    ['Carrier', `${cell.range} ${cell.bandwidth} MHz at ${cell.subcarrierSpacing / 1000} kHz`],
    ['CQI table', cell.cqiTable],
    ...fieldsInUse(cell).map((name): [string, number] => {
      const { label, unit } = CELL_FIELDS[name];
      return [unit ? `${label} (${unit})` : label, cell[name]];
    }),
  ];
}

/** The two steps from channel quality to demand. */
export const CellCharts = memo(function CellCharts(props: {
  cell: Cell;
  built: BuiltCell;
  stale: boolean;
}): ReactElement {
  const { cell, built, stale } = props;
  const cqis = built.cqiShares.map((_, i) => i + 1);
  const entries = demandEntries(built.demand, built.capacity);
  const parameters = listCell(cell);
  const coverage =
    cell.source === 'geometry' ? ` Out of coverage: ${formatPercent(built.outOfCoverage, 2)}.` : '';
  const caption = (): string => `${parameters.map((pair) => pair.join(' ')).join('; ')}.${coverage}`;
  const shared = { height: 190, caption, stale, busy: stale };
  const share = { label: 'Share of covered users', percent: true };
  return (
    <div className="columns">
      <PlotFigure
        {...shared}
        title="Channel quality"
        spec={barSpec('CQI', share, cqis, built.cqiShares)}
        table={() => ({
          parameters: [...parameters, ['Share out of coverage', built.outOfCoverage]],
          columns: ['CQI', 'Share', 'PRBs'],
          rows: cqis.map((cqi, i) => [cqi, built.cqiShares[i], built.prbsByCqi[i]]),
        })}
      />
      <PlotFigure
        {...shared}
        title="PRBs that a session needs"
        spec={barSpec(
          'PRBs',
          share,
          entries.map((entry) => entry.units),
          entries.map((entry) => entry.probability),
        )}
        table={() => ({
          parameters,
          columns: ['PRBs', 'Probability'],
          rows: entries.map(({ units, probability }) => [units, probability]),
        })}
      />
    </div>
  );
});
