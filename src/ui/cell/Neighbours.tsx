import type { ReactElement } from 'react';
import { inNetwork } from '../../radio/inputs.ts';
import { withLayout } from '../../scenario/cell-edits.ts';
import { type CellParameter, parametersIn } from '../../scenario/parameters.ts';
import type { ScenarioCell } from '../../scenario/systems.ts';
import { useScenario } from '../../state/store.ts';
import { Checkbox, Segmented } from '../controls/choices.tsx';
import { editAndTell } from '../system/edit-and-tell.ts';
import { editRadio } from './edit-radio.ts';
import { OptionalField } from './OptionalField.tsx';

const WHY_MARGINS_MOVE = 'In a cell alone, these stand in for the neighbours’ interference.';

/** The layout, and what a network adds to a cell. Of that, a cell alone has only the uplink's limit. */
export function Neighbours(): ReactElement {
  const system = useScenario((scenario) => scenario.cell.system);
  const network = inNetwork(system.radio);
  return (
    <>
      <div className="row layout">
        <Segmented
          label="Layout"
          hideLabel
          options={[
            ['network', 'In a network'],
            ['alone', 'Alone'],
          ]}
          value={network ? 'network' : 'alone'}
          onChange={(layout) =>
            editAndTell<ScenarioCell>((study) => withLayout(study, layout), 'Layout', WHY_MARGINS_MOVE)
          }
        />
        {network && (
          <Checkbox
            label="Second link"
            value={!!system.radio.secondLink}
            onChange={(on) => editRadio({ secondLink: on || undefined })}
          />
        )}
      </div>
      <details className="neighbours">
        <summary>{network ? 'Neighbours, antenna and uplink' : 'Uplink'}</summary>
        {(parametersIn(system, 'neighbours') as CellParameter[]).map((name) => (
          <OptionalField key={name} name={name} />
        ))}
      </details>
    </>
  );
}
