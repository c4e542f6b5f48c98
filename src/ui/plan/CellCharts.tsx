import { memo, type ReactElement } from 'react';
import { demandEntries } from '../../model/system/demand.ts';
import { type Cell, fieldsInUse } from '../../radio/cell.ts';
import { DEFAULT_ENVIRONMENT, ENVIRONMENTS } from '../../radio/channel/environments.ts';
import { CELL_FIELDS } from '../../scenario/cell-fields.ts';
import type { Table } from '../../scenario/csv.ts';
import { navigate, useScenario, useServiceNames } from '../../state/store.ts';
import { PlotFigure } from '../charts/PlotFigure.tsx';
import { barSpec } from '../charts/spec.ts';
import { Select } from '../controls/choices.tsx';
import { formatPercent } from '../format.ts';
import { DistanceChart } from './DistanceChart.tsx';
import { LogChart } from './LogChart.tsx';
import type { CellView } from './use-built-cell.ts';

function listCell(cell: Cell): Table['parameters'] {
  const { environment = DEFAULT_ENVIRONMENT, indoorShare = 0 } = cell;
  const place: Table['parameters'] = [
    ['Environment', ENVIRONMENTS[environment].name],
    ['Indoor share', indoorShare],
  ];
  return [
    ['Carrier', `${cell.range} ${cell.bandwidth} MHz at ${cell.subcarrierSpacing / 1000} kHz`],
    ['CQI table', cell.cqiTable],
    ...(cell.source === 'geometry' ? place : []),
    ...fieldsInUse(cell).map((name): [string, number] => {
      const { label, unit } = CELL_FIELDS[name];
      return [unit ? `${label} (${unit})` : label, cell[name]];
    }),
  ];
}

/** The charts are of the chosen service, whose chips may be out of sight here. */
export function ChartedService(): ReactElement | null {
  const names = useServiceNames();
  const chosen = useScenario((scenario) => scenario.view.service);
  if (names.length === 1) return null;
  return (
    <div className="toolbar">
      <Select
        label="Charts of the cell for"
        options={[...names.entries()]}
        value={chosen}
        onChange={(service) => navigate({ service })}
      />
    </div>
  );
}

/** What the cell asks of its sessions: by distance or over time, and in all. */
export const CellCharts = memo(function CellCharts({
  stale,
  ...view
}: CellView & { stale: boolean }): ReactElement {
  const { cell, built, owner } = view;
  const cqis = built.cqiShares.map((_, i) => i + 1);
  const entries = demandEntries(built.demand, built.capacity);
  const parameters = listCell(cell);
  const coverage =
    cell.source === 'geometry' ? ` Out of coverage: ${formatPercent(built.outOfCoverage, 2)}.` : '';
  const caption = (): string => `${parameters.map((pair) => pair.join(' ')).join('; ')}.${coverage}`;
  const shared = { caption, stale, busy: stale };
  const share = { label: cell.source === 'log' ? 'Share of the time' : 'Share of sessions', percent: true };

  return (
    <>
      {cell.source === 'geometry' && <DistanceChart {...view} {...shared} parameters={parameters} />}
      {cell.source === 'log' && <LogChart log={cell.log!} {...shared} />}
      <div className="columns">
        <PlotFigure
          {...shared}
          height={190}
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
          height={190}
          title={`PRBs that a session${owner ? ` of ${owner}` : ''} needs`}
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
    </>
  );
});
