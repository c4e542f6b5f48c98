import { type ReactElement, useCallback } from 'react';
import { isShared, type MixParameter, readParameter } from '../../model/system/parameters.ts';
import { withParameter } from '../../scenario/edits.ts';
import { PARAMETERS } from '../../scenario/labels.ts';
import { edit, useScenario } from '../../state/store.ts';
import { SliderField } from './SliderField.tsx';

/** The slider of a shared parameter, or of one of the chosen service. */
export function ParameterField({ name }: { name: MixParameter }): ReactElement {
  const service = useScenario((scenario) => (isShared(name) ? 0 : scenario.view.service));
  const value = useScenario((scenario) => readParameter(scenario.mix, { parameter: name, service }));
  const onChange = useCallback(
    (next: number, gestureId: string) =>
      edit((scenario) => withParameter(scenario, { parameter: name, service }, next), gestureId),
    [name, service],
  );
  return <SliderField key={service} info={PARAMETERS[name]} value={value} onChange={onChange} />;
}
