import { type ReactElement, useId } from 'react';
import { tidy } from '../../model/numerics/tidy.ts';
import type { Range } from '../../model/system/range.ts';
import { NumberInput, type NumberInputProps } from './NumberInput.tsx';

type Props = NumberInputProps & { label: string; unit?: string; hint?: string };

/** A number input under its label. */
export function NumberField({ label, unit, hint, ...input }: Props): ReactElement {
  const id = useId();
  return (
    <div className="control">
      <label className="control-label" htmlFor={id}>
        {unit ? `${label}, ${unit}` : label}
      </label>
      <NumberInput id={id} hintId={hint && `${id}-hint`} inPercent={unit === '%'} {...input} />
      {hint && (
        <p id={`${id}-hint`} className="hint">
          {hint}
        </p>
      )}
    </div>
  );
}

/** A share that is typed as a percentage. */
export function PercentField({
  value,
  range,
  onChange,
  ...rest
}: Omit<Props, 'range'> & { range: Omit<Range, 'label'> }): ReactElement {
  return (
    <NumberField
      {...rest}
      unit="%"
      value={tidy(100 * value)}
      range={{ label: `${rest.label}, in percent,`, min: tidy(100 * range.min), max: tidy(100 * range.max) }}
      onChange={(percent, gestureId) => onChange(tidy(percent / 100), gestureId)}
    />
  );
}
