import { bisectCenter } from 'd3-array';
import { type CSSProperties, memo, type ReactElement, use, useId, useMemo, useState } from 'react';
import { writeNumber } from '../../import/typed-number.ts';
import type { ParameterInfo } from '../../scenario/descriptors/descriptor.ts';
import { endGesture } from '../../state/store.ts';
import { GestureContext } from '../controls/gestures.ts';
import { NumberInput } from '../controls/NumberInput.tsx';
import { sliderStops, stretched } from './slider-stops.ts';

interface Props {
  info: ParameterInfo;
  value: number;
  /** With its hint as a tooltip, to take less room. */
  terse?: boolean;
  problem?: string;
  warning?: string;
  onChange(value: number, gestureId: string): void;
}

export const SliderField = memo(function SliderField({
  info,
  value,
  terse,
  problem,
  warning,
  onChange,
}: Props): ReactElement {
  const id = useId();
  const { epoch } = use(GestureContext);
  // The ends only ever move outward, as a scale that shrank during a drag would move the thumb from under the pointer.
  const { label, symbol, unit, hint, slider: usual = [info.min, info.max] } = info;
  const [held, hold] = useState({ ends: usual, epoch, info });
  const ends = stretched(held.epoch === epoch && held.info === info ? held.ends : usual, value, info);
  const [low, high] = ends;
  const stops = useMemo(() => sliderStops([low, high], info, value), [low, high, info, value]);
  const position = bisectCenter(stops, value);
  return (
    <div className={terse ? 'slider-field terse' : 'slider-field'} title={terse ? hint : undefined}>
      <label htmlFor={id}>
        {label}
        {symbol ? (
          <>
            {' '}
            <var>{symbol}</var>
          </>
        ) : (
          unit && <span className="unit">, {unit}</span>
        )}
      </label>
      <NumberInput
        id={id}
        hintId={`${id}-hint`}
        value={value}
        range={info}
        inPercent={unit === '%'}
        problem={problem}
        onChange={onChange}
      />
      <input
        type="range"
        aria-label={`Slider: ${label} ${symbol ?? unit ?? ''}`.trim()}
        aria-valuetext={writeNumber(value)}
        min={0}
        max={stops.length - 1}
        value={position}
        style={{ '--filled': `${(100 * position) / (stops.length - 1)}%` } as CSSProperties}
        onChange={({ target }) => {
          hold({ ends, epoch, info });
          onChange(stops[target.valueAsNumber], id);
        }}
        onPointerDown={endGesture}
        onKeyDown={({ repeat }) => repeat || endGesture()}
      />
      <p id={`${id}-hint`} className="hint">
        {hint}
      </p>
      {warning && (
        <p className="beyond-range" role="status">
          {warning}
        </p>
      )}
    </div>
  );
});
