import { type ReactElement, useId } from 'react';
import { uncapitalised } from '../../scenario/describe.ts';
import { withOptional } from '../../scenario/edits.ts';
import { type CellParameter, infoOf, isLeftOut } from '../../scenario/parameters.ts';
import { useScenario } from '../../state/store.ts';
import { editAndTell } from '../system/edit-and-tell.ts';
import { CellField } from './CellField.tsx';

/** A number of the cell on a line of its own. One that can be left out has a switch, and says what that means. */
export function OptionalField({ name }: { name: CellParameter }): ReactElement {
  const id = useId();
  const target = { parameter: name };
  const { label, hint, optional } = useScenario(({ cell }) => infoOf(cell.system, target));
  const leftOut = useScenario(({ cell }) => isLeftOut(cell.system, target));
  return (
    <div className="optional-field" title={hint}>
      {optional && (
        <span className="checkbox">
          <input
            id={id}
            type="checkbox"
            aria-label={`Set the ${uncapitalised(label)}`}
            checked={!leftOut}
            onChange={() => editAndTell((study) => withOptional(study, target, leftOut), target)}
          />
        </span>
      )}
      {leftOut ? (
        <label className="left-out" htmlFor={id}>
          <span className="control-label">{label}</span> <span className="hint">{optional!.none}</span>
        </label>
      ) : (
        <CellField name={name} />
      )}
    </div>
  );
}
