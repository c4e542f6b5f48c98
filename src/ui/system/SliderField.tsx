import { bisectCenter } from 'd3-array';
import { type CSSProperties, memo, type ReactElement, use, useId, useMemo, useState } from 'react';
import { writeNumber } from '../../import/typed-number.ts';
import type { ParameterInfo } from '../../scenario/labels.ts';
import { endGesture } from '../../state/store.ts';
import { GestureContext } from '../controls/gestures.ts';
import { NumberInput } from '../controls/NumberInput.tsx';
import { sliderStops, stretched } from './slider-stops.ts';

interface Props {
  info: ParameterInfo;
  value: number;
  onChange(value: number, gestureId: string): void;
}

export const SliderField = memo(function SliderField({ info, value, onChange }: Props): ReactElement {
  const id = useId();
  const { epoch } = use(GestureContext);
  // The ends only ever move outward, as a scale that shrank during a drag would move the thumb from under the pointer.
  const [held, hold] = useState({ ends: info.slider, epoch });
  const ends = stretched(held.epoch === epoch ? held.ends : info.slider, value, info);
  const stops = useMemo(() => sliderStops(ends, info, value), [ends, info, value]);
  const position = bisectCenter(stops, value);
  return (
    <div className="slider-field">
      <label htmlFor={id}>
        {info.label} <var>{info.symbol}</var>
      </label>
      <NumberInput id={id} hintId={`${id}-hint`} value={value} range={info} onChange={onChange} />
      <input
        type="range"
        aria-label={`Slider: ${info.label} ${info.symbol}`}
        aria-valuetext={writeNumber(value)}
        min={0}
        max={stops.length - 1}
        value={position}
        style={{ '--filled': `${(100 * position) / (stops.length - 1)}%` } as CSSProperties}
        onChange={({ target }) => {
          hold({ ends, epoch });
          onChange(stops[target.valueAsNumber], id);
        }}
        onPointerDown={endGesture}
        onKeyDown={({ repeat }) => repeat || endGesture()}
      />
      <p id={`${id}-hint`} className="hint">
        {info.hint}
      </p>
    </div>
  );
});
