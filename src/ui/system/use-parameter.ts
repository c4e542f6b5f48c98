import { useCallback } from 'react';
import type { ParameterInfo } from '../../scenario/descriptors/descriptor.ts';
import { withParameter } from '../../scenario/edits.ts';
import { infoOf, isShared, type Parameter, valueAt } from '../../scenario/parameters.ts';
import { editStudy, useStudy } from '../../state/store.ts';

interface Bound {
  info: ParameterInfo;
  service: number;
  value: number;
  warning?: string;
  onChange(value: number, gestureId: string): void;
}

/** A shared parameter of the system that the page is about, or one of its chosen service. */
export function useParameter(parameter: Parameter): Bound {
  const service = useStudy((study) => (isShared(parameter) ? 0 : study.service));
  const info = useStudy((study) => infoOf(study.system, { parameter, service }));
  const value = useStudy((study) => valueAt(study.system, { parameter, service }));
  const warning = useStudy(({ system }) =>
    infoOf(system, { parameter, service })?.warning?.(system, service),
  );
  const onChange = useCallback(
    (next: number, gestureId: string) =>
      editStudy((study) => withParameter(study, { parameter, service }, next), gestureId),
    [parameter, service],
  );
  return { info, service, value, warning, onChange };
}
