import { type ReactElement, useState } from 'react';
import { carriersLike, FREQUENCY_RANGES, spacingsOf } from '../../radio/carriers.ts';
import type { CellField } from '../../radio/cell-ranges.ts';
import { type Cell, type CellProblem, fieldsInUse } from '../../radio/cell.ts';
import { CQI_TABLES, type CqiTable } from '../../radio/cqi-tables.ts';
import { retuned } from '../../scenario/cell-edits.ts';
import { CELL_FIELDS } from '../../scenario/cell-fields.ts';
import { Segmented, Select } from '../controls/choices.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { CqiCounts } from './CqiCounts.tsx';
import { editCell } from './edit-cell.ts';

const RANGE_LABELS = { FR1: 'FR1, to 7 GHz', FR2: 'FR2, mmWave' };

export function CellForm({ cell, problems }: { cell: Cell; problems: CellProblem[] }): ReactElement {
  const [unfolded, setUnfolded] = useState(false);
  const problemOf = (field: keyof Cell): string | undefined =>
    problems.find((one) => one.field === field)?.message;
  const used = fieldsInUse(cell);
  const advanced = used.filter((name) => CELL_FIELDS[name].advanced);
  const basic = (service: boolean): CellField[] =>
    used.filter((name) => !advanced.includes(name) && (CELL_FIELDS[name].group === 'service') === service);

  function field(name: CellField): ReactElement {
    const info = CELL_FIELDS[name];
    return (
      <NumberField
        key={name}
        label={info.label}
        unit={info.unit}
        hint={info.hint}
        range={info}
        value={cell[name]}
        problem={problemOf(name)}
        onChange={(value, gestureId) => editCell({ [name]: value }, gestureId)}
      />
    );
  }

  return (
    <>
      <div className="fields">
        <Select
          label="Frequency range"
          options={FREQUENCY_RANGES.map((range) => [range, RANGE_LABELS[range]])}
          value={cell.range}
          onChange={(range) => editCell(retuned(cell, { range }))}
        />
        <Select
          label="Subcarrier spacing"
          options={spacingsOf(cell.range).map((spacing) => [spacing, `${spacing / 1000} kHz`])}
          value={cell.subcarrierSpacing}
          onChange={(subcarrierSpacing) => editCell(retuned(cell, { subcarrierSpacing }))}
        />
        <Select
          label="Bandwidth"
          options={carriersLike(cell).map(({ bandwidth, prbs }) => [
            bandwidth,
            `${bandwidth} MHz, ${prbs} PRBs`,
          ])}
          value={cell.bandwidth}
          onChange={(bandwidth) => editCell({ bandwidth })}
        />
        {basic(true).map(field)}
        <Segmented
          label="Channel quality from"
          options={[
            ['geometry', 'Geometry'],
            ['counts', 'Counts'],
          ]}
          value={cell.source}
          onChange={(source) => editCell({ source })}
        />
      </div>
      {cell.source === 'geometry' ? (
        <div className="fields">{basic(false).map(field)}</div>
      ) : (
        <CqiCounts counts={cell.counts} problem={problemOf('counts')} />
      )}
      <details
        open={unfolded || advanced.some(problemOf)}
        onToggle={({ currentTarget }) => setUnfolded(currentTarget.open)}
      >
        <summary>More inputs</summary>
        <div className="fields">
          <Select
            label="CQI table"
            options={([1, 2, 3] as CqiTable[]).map((table) => [table, CQI_TABLES[table].label])}
            value={cell.cqiTable}
            onChange={(cqiTable) => editCell({ cqiTable })}
          />
          {advanced.map(field)}
        </div>
      </details>
    </>
  );
}
