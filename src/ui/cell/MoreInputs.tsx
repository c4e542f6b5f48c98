import { type ReactElement, useState } from 'react';
import { CQI_TABLES, cqiTablesOf } from '../../radio/carrier/cqi-tables.ts';
import { usesField } from '../../radio/inputs.ts';
import { withUnlimitedServers } from '../../scenario/edits.ts';
import { type CellParameter, parametersIn } from '../../scenario/parameters.ts';
import { editCell, useScenario } from '../../state/store.ts';
import { Checkbox, Select } from '../controls/choices.tsx';
import { CellField, remarksOn } from './CellField.tsx';
import { editRadio } from './edit-radio.ts';
import { useCellProblems } from './use-built-cell.ts';

/** The inputs that are rarely changed. They unfold by themselves when something is wrong with one. */
export function MoreInputs(): ReactElement {
  const system = useScenario((scenario) => scenario.cell.system);
  const { radio, unlimitedServers } = system;
  const checked = useCellProblems();
  const [unfolded, setUnfolded] = useState(false);
  const names = parametersIn(system, undefined) as CellParameter[];
  const remarked = [...names, 'cqiTable' as const].some((name) =>
    Object.values(remarksOn(checked, name)).some(Boolean),
  );
  const { problem } = remarksOn(checked, 'cqiTable');
  return (
    <details open={unfolded || remarked} onToggle={({ currentTarget }) => setUnfolded(currentTarget.open)}>
      <summary>More inputs</summary>
      <div className="fields">
        {!unlimitedServers && <CellField name="servers" />}
        <Checkbox
          label="No session limit"
          value={unlimitedServers}
          onChange={(value) => editCell((study) => withUnlimitedServers(study, value))}
        />
        <div className="wide">
          <Select
            label="CQI table"
            options={cqiTablesOf(radio.range).map((table) => [table, CQI_TABLES[table].label])}
            value={radio.cqiTable}
            onChange={(cqiTable) => editRadio({ cqiTable })}
          />
          {problem && <p className="problem">{problem}</p>}
        </div>
        {names.map((name) => (
          <CellField key={name} name={name} />
        ))}
        {usesField(radio, 'comparePower') && (
          <Select
            label="Other carriers keep the"
            options={[
              ['density', 'Power density'],
              ['total', 'Total power'],
            ]}
            value={radio.comparePower}
            onChange={(comparePower) => editRadio({ comparePower })}
          />
        )}
      </div>
    </details>
  );
}
