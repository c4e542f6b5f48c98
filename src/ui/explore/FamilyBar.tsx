import type { ReactElement } from 'react';
import { METHOD_NAMES } from '../../model/system/methods.ts';
import type { Range } from '../../model/system/range.ts';
import { METHODS } from '../../scenario/labels.ts';
import { infoOf } from '../../scenario/parameters.ts';
import { type Family, MAX_FAMILY } from '../../scenario/scenario.ts';
import { subjectOf } from '../../scenario/subject.ts';
import { allowed } from '../../scenario/sweep.ts';
import { editStudy, useServiceNames, useStudy } from '../../state/store.ts';
import { Select } from '../controls/choices.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { NumberInput } from '../controls/NumberInput.tsx';

function change(fields: Partial<Family>, gestureId?: string): void {
  editStudy((study) => ({ ...study, family: study.family && { ...study.family, ...fields } }), gestureId);
}

/** The next value goes on in the same steps, or else falls between the last two. */
function nextValue({ values }: Family, range: Range): number {
  const [last, before = last / 2] = values.toReversed();
  const onward = allowed(range, last + (last - before || 1));
  return values.includes(onward) ? allowed(range, (last + before) / 2) : onward;
}

/** The values of the second parameter, and whose curves they give. */
export function FamilyBar({ family }: { family: Family }): ReactElement {
  const approximated = useStudy((study) => subjectOf(study, study.simulation).approximated);
  const names = useServiceNames();
  const { parameter, values, method, subject } = family;
  const info = useStudy(({ system }) => infoOf(system, family));
  return (
    <div className="toolbar family">
      <div className="control" role="group" aria-label="Values of the curves">
        <span className="control-label">
          {info.symbol ? (
            <>
              Values of <var>{info.symbol}</var>
            </>
          ) : (
            info.label + (info.unit ? `, ${info.unit}` : '')
          )}
        </span>
        <div className="row">
          {values.map((value, i) => (
            <div key={`${parameter}-${i}`} className="family-value">
              <NumberInput
                name={`Value ${i + 1}`}
                value={value}
                range={info}
                inPercent={info.unit === '%'}
                onChange={(next, gestureId) => change({ values: values.with(i, next) }, gestureId)}
              />
              <IconButton
                icon="close"
                label={`Remove value ${i + 1}`}
                disabled={values.length === 1}
                onClick={() => change({ values: values.toSpliced(i, 1) })}
              />
            </div>
          ))}
          {values.length < MAX_FAMILY && (
            <button onClick={() => change({ values: [...values, nextValue(family, info)] })}>
              Add value
            </button>
          )}
        </div>
      </div>
      {approximated && (
        <Select
          label="Method"
          options={METHOD_NAMES.map((one) => [one, METHODS[one].label])}
          value={method}
          onChange={(to) => change({ method: to })}
        />
      )}
      {names.length > 1 && (
        <Select
          label="Curves of"
          options={[[-1, 'All services'], ...names.entries()]}
          value={subject ?? -1}
          onChange={(to) => change({ subject: to < 0 ? null : to })}
        />
      )}
    </div>
  );
}
