import type { ReactElement } from 'react';
import { editPart, useScenario } from '../../state/store.ts';
import { Segmented } from '../controls/choices.tsx';

export function TerminationSwitch(): ReactElement {
  const value = useScenario((scenario) => scenario.view.termination);
  return (
    <Segmented
      label="Termination as a share of"
      options={[
        ['terminationOffered', 'All arrivals'],
        ['termination', 'Accepted'],
      ]}
      value={value}
      onChange={(termination) => editPart('view', { termination })}
    />
  );
}
