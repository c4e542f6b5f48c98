import type { ReactElement } from 'react';
import type { Parameter } from '../../scenario/parameters.ts';
import { SliderField } from './SliderField.tsx';
import { useParameter } from './use-parameter.ts';

/** The slider of a shared parameter, or of one of the chosen service. */
export function ParameterField({ name, terse }: { name: Parameter; terse?: boolean }): ReactElement {
  const { service, ...field } = useParameter(name);
  return <SliderField key={service} terse={terse} {...field} />;
}
