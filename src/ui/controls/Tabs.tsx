import type { KeyboardEvent, ReactElement } from 'react';

interface Props<Value extends string> {
  label: string;
  /** The id of the element that shows the chosen tab. */
  panel: string;
  className?: string;
  options: Record<Value, string>;
  value: Value;
  onChange(value: Value): void;
}

export function Tabs<Value extends string>(props: Props<Value>): ReactElement {
  const { label, panel, className = 'tabs', options, value, onChange } = props;
  const values = Object.keys(options) as Value[];

  function onKeyDown(event: KeyboardEvent): void {
    const at = values.indexOf(value);
    const target = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const index = (target + values.length) % values.length;
    onChange(values[index]);
    (event.currentTarget.children[index] as HTMLElement).focus();
  }

  return (
    <div className={className} role="tablist" aria-label={label} onKeyDown={onKeyDown}>
      {values.map((option) => (
        <button
          key={option}
          role="tab"
          aria-selected={option === value}
          aria-controls={panel}
          tabIndex={option === value ? 0 : -1}
          onClick={() => onChange(option)}
        >
          {options[option]}
        </button>
      ))}
    </div>
  );
}
