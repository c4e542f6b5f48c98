import type { ReactElement } from 'react';
import { withOptional } from '../../scenario/edits.ts';
import { type CellParameter, infoOf, isLeftOut } from '../../scenario/parameters.ts';
import { editCell, useScenario } from '../../state/store.ts';
import { Checkbox } from '../controls/choices.tsx';
import { CellField } from './CellField.tsx';

/** A number of the cell. One that can be left out has a switch, and its field only while it has a value. */
export function OptionalField({ name }: { name: CellParameter }): ReactElement {
  const target = { parameter: name };
  const { label, hint, optional } = useScenario(({ cell }) => infoOf(cell.system, target));
  const leftOut = useScenario(({ cell }) => isLeftOut(cell.system, target));
  if (!optional) return <CellField name={name} />;
  return (
    <div className="wide optional-field" title={hint}>
      <Checkbox
        label={`${label}: ${optional.none}`}
        value={leftOut}
        onChange={(none) => editCell((study) => withOptional(study, target, !none))}
      />
      {!leftOut && <CellField name={name} />}
    </div>
  );
}
