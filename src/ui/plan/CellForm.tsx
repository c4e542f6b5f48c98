import { type ReactElement, type ReactNode, useState } from 'react';
import { carriersLike, FREQUENCY_RANGES, spacingsOf } from '../../radio/carrier/carriers.ts';
import { type CellField, INDOOR_SHARE_RANGE } from '../../radio/cell-ranges.ts';
import { cellWarnings } from '../../radio/cell-warnings.ts';
import { type Cell, type CellProblem, fieldsInUse } from '../../radio/cell.ts';
import { CQI_TABLES, type CqiTable } from '../../radio/carrier/cqi-tables.ts';
import { ENVIRONMENT_NAMES, ENVIRONMENTS } from '../../radio/channel/environments.ts';
import { retuned } from '../../scenario/cell-edits.ts';
import { CELL_FIELDS } from '../../scenario/cell-fields.ts';
import type { ScenarioCell } from '../../scenario/scenario.ts';
import { Segmented, Select } from '../controls/choices.tsx';
import { NumberField, PercentField } from '../controls/NumberField.tsx';
import { CqiCounts } from './CqiCounts.tsx';
import { CqiLog } from './CqiLog.tsx';
import { editCell } from './edit-cell.ts';

const RANGE_LABELS = { FR1: 'FR1, to 7 GHz', FR2: 'FR2, mmWave' };

interface Props {
  cell: ScenarioCell;
  problems: CellProblem[];
  /** The controls that read a measurement. */
  importer: ReactNode;
}

export function CellForm({ cell, problems, importer }: Props): ReactElement {
  const [unfolded, setUnfolded] = useState(false);
  const problemOf = (field: keyof Cell): string | undefined =>
    problems.find((one) => one.field === field)?.message;
  const used = fieldsInUse(cell).filter((name) => name !== 'bitrate');
  const warnings = cellWarnings({ ...cell, bitrate: 1 });
  const advanced = used.filter((name) => CELL_FIELDS[name].advanced);
  const basic = used.filter((name) => !advanced.includes(name));

  function field(name: Exclude<CellField, 'bitrate'>): ReactElement {
    const info = CELL_FIELDS[name];
    const warning = warnings.find((one) => one.field === name)?.message;
    return (
      <div key={name} className={warning && 'beyond-range'}>
        <NumberField
          label={info.label}
          unit={info.unit}
          hint={warning ?? info.hint}
          range={info}
          value={cell[name]}
          problem={problemOf(name)}
          onChange={(value, gestureId) => editCell({ [name]: value }, gestureId)}
        />
      </div>
    );
  }

  return (
    <>
      <div className="fields carrier">
        <Select
          label="Frequency range"
          options={FREQUENCY_RANGES.filter((range) => range !== 'LTE').map((range) => [
            range,
            RANGE_LABELS[range],
          ])}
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
      </div>
      <div className="cell-source">
        <Segmented
          label="Channel quality from"
          options={[
            ['geometry', 'Geometry'],
            ['counts', 'Counts'],
            ...(cell.log ? [['log', 'Log'] as ['log', string]] : []),
          ]}
          value={cell.source}
          onChange={(source) => editCell({ source })}
        />
        {importer}
      </div>
      {cell.source === 'geometry' && (
        <div className="fields">
          <Select
            label="Environment"
            options={ENVIRONMENT_NAMES.map((name) => [name, ENVIRONMENTS[name].name])}
            value={cell.environment}
            onChange={(environment) => editCell({ environment, ...ENVIRONMENTS[environment].usual })}
          />
          {basic.map(field)}
          <PercentField
            label="Users indoors"
            hint="Behind a low-loss wall."
            range={INDOOR_SHARE_RANGE}
            value={cell.indoorShare}
            onChange={(indoorShare, gestureId) => editCell({ indoorShare }, gestureId)}
          />
        </div>
      )}
      {cell.source === 'counts' && <CqiCounts counts={cell.counts} problem={problemOf('counts')} />}
      <CqiLog cell={cell} problem={problemOf('log')} />
      <details
        open={
          unfolded || advanced.some((name) => problemOf(name) || warnings.some((one) => one.field === name))
        }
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
          {cell.source === 'geometry' && (
            <Select
              label="Other carriers keep the"
              options={[
                ['density', 'Power density'],
                ['total', 'Total power'],
              ]}
              value={cell.comparePower}
              onChange={(comparePower) => editCell({ comparePower })}
            />
          )}
        </div>
      </details>
    </>
  );
}
