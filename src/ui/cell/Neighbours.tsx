import type { ReactElement } from 'react';
import { inNetwork } from '../../radio/inputs.ts';
import { type CellParameter, parametersIn } from '../../scenario/parameters.ts';
import { useScenario } from '../../state/store.ts';
import { Checkbox } from '../controls/choices.tsx';
import { editRadio } from './edit-radio.ts';
import { OptionalField } from './OptionalField.tsx';

/** What a network adds to a cell. Of it, a cell alone has only the uplink's limit. */
export function Neighbours(): ReactElement {
  const system = useScenario((scenario) => scenario.cell.system);
  const network = inNetwork(system.radio);
  return (
    <>
      {network && (
        <Checkbox
          label="Second link, to another site"
          value={!!system.radio.secondLink}
          onChange={(on) => editRadio({ secondLink: on || undefined })}
        />
      )}
      <details>
        <summary>{network ? 'Neighbours, antenna and uplink' : 'Uplink'}</summary>
        <div className="fields">
          {(parametersIn(system, 'neighbours') as CellParameter[]).map((name) => (
            <OptionalField key={name} name={name} />
          ))}
        </div>
      </details>
    </>
  );
}
