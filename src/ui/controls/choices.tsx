/** Controls for choosing one of a few things. */
import { type ReactElement, useId } from 'react';

interface Props<Value> {
  label: string;
  options: [value: Value, label: string][];
  value: Value;
  onChange(value: Value): void;
}

export function Segmented<Value extends string>(props: Props<Value> & { hideLabel?: boolean }): ReactElement {
  const { label, hideLabel, options, value, onChange } = props;
  const name = useId();
  return (
    <div className="control" role="radiogroup" aria-label={label}>
      {!hideLabel && <span className="control-label">{label}</span>}
      <div className="segmented">
        {options.map(([option, text]) => (
          <label key={option}>
            <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
            {text}
          </label>
        ))}
      </div>
    </div>
  );
}

export function Select<Value extends string | number>({
  label,
  options,
  value,
  onChange,
}: Props<Value>): ReactElement {
  const id = useId();
  return (
    <div className="control">
      <label className="control-label" htmlFor={id}>
        {label}
      </label>
      <select id={id} value={value} onChange={({ target }) => onChange(options[target.selectedIndex][0])}>
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

export function Checkbox({ label, value, onChange }: Omit<Props<boolean>, 'options'>): ReactElement {
  return (
    <label className="checkbox">
      <input type="checkbox" checked={value} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}
