import { useCallback } from 'react';
import { withParameter } from '../../scenario/edits.ts';
import { infoOf, type ParameterInfo } from '../../scenario/labels.ts';
import { isShared, type Parameter, valueAt } from '../../scenario/parameters.ts';
import { editStudy, useStudy } from '../../state/store.ts';

interface Bound {
  info: ParameterInfo;
  service: number;
  value: number;
  onChange(value: number, gestureId: string): void;
}

/** A shared parameter of the system that the page is about, or one of its chosen service. */
export function useParameter(parameter: Parameter): Bound {
  const service = useStudy((study) => (isShared(parameter) ? 0 : study.service));
  const info = useStudy((study) => infoOf(study.system, { parameter, service }));
  const value = useStudy((study) => valueAt(study.system, { parameter, service }));
  const onChange = useCallback(
    (next: number, gestureId: string) =>
      editStudy((study) => withParameter(study, { parameter, service }, next), gestureId),
    [parameter, service],
  );
  return { info, service, value, onChange };
}
