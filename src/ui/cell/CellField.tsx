import type { ReactElement } from 'react';
import { cellWarnings } from '../../radio/cell-warnings.ts';
import type { Cell } from '../../radio/cell.ts';
import type { CellParameter } from '../../scenario/parameters.ts';
import { NumberField } from '../controls/NumberField.tsx';
import { useParameter } from '../system/use-parameter.ts';
import { SliderField } from '../system/SliderField.tsx';
import { type CheckedCell, useCellProblems } from './use-built-cell.ts';

/** What makes the cell impossible in a field, or else takes it beyond its standard. */
export function remarksOn(
  { cell, problems }: CheckedCell,
  field: keyof Cell | CellParameter,
): { problem?: string; warning?: string } {
  const [problem, warning] = [problems, cellWarnings(cell)].map(
    (all) => all.find((one) => one.field === field)?.message,
  );
  return { problem, warning };
}

/** One number of the cell, or of its chosen service. */
export function CellField({ name, slider }: { name: CellParameter; slider?: boolean }): ReactElement {
  const { info, service, warning: own, ...input } = useParameter(name);
  const { problem, warning = own } = remarksOn(useCellProblems(), name);
  if (slider) return <SliderField key={service} terse {...{ info, problem, warning }} {...input} />;
  return (
    <div className="cell-field" title={info.hint}>
      <NumberField
        key={service}
        label={info.label}
        unit={info.unit}
        range={info}
        problem={problem}
        {...input}
      />
      {warning && <p className="beyond-range">{warning}</p>}
    </div>
  );
}
