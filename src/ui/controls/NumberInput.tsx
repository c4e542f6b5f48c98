import { type KeyboardEvent, type ReactElement, use, useEffect, useId, useState } from 'react';
import { readNumber, writeNumber } from '../../import/typed-number.ts';
import { tidy } from '../../model/numerics/tidy.ts';
import type { Range } from '../../model/system/range.ts';
import { GestureContext, historyStep } from './gestures.ts';

export interface NumberInputProps {
  id?: string;
  /** The accessible name, where no label element gives one. */
  name?: string;
  hintId?: string;
  value: number;
  range: Range;
  /** Where the value is derived and the field narrow: the digits to show, besides those before the point. */
  digits?: number;
  /** The field is marked %, so the sign may be typed too. */
  inPercent?: boolean;
  /** What is wrong with a value that is in range but clashes with another field. */
  clash?(value: number): string | undefined;
  /** A problem that the stored value has. */
  problem?: string;
  onChange(value: number, gestureId: string): void;
}

/** What the user typed, shown for as long as the scenario holds the value that went with it. */
interface Draft {
  text: string;
  value: number;
  /** The value before the typing began. */
  original: number;
  epoch: number;
  owner: string;
}

function rounded(value: number, digits: number): number {
  return value >= 10 ** digits && value < 1e6 ? Math.round(value) : tidy(value, digits);
}

/** A number field, followed by its error message if it has one. Each valid keystroke takes effect. */
export function NumberInput(props: NumberInputProps): ReactElement {
  const { id, name, hintId, value, range, digits, inPercent, clash, onChange } = props;
  const ownId = useId();
  const { epoch, owner, end: endGesture, cancel: cancelGesture } = use(GestureContext);
  const [stored, setDraft] = useState<Draft>();
  const draft =
    stored?.value === value && stored.epoch === epoch && stored.owner === owner ? stored : undefined;
  if (stored && !draft) setDraft(undefined);

  function accept(text: string): number | string {
    const reading = readNumber(text, range, inPercent);
    return reading.problem ?? clash?.(reading.value) ?? reading.value;
  }
  const typed = draft ? accept(draft.text) : value;
  const problem = typeof typed === 'string' ? `${typed} Still using ${writeNumber(value)}.` : props.problem;

  // A value that clashed takes effect once the other field has made room for it.
  const unblocked = clash && typeof typed === 'number' && typed !== value ? typed : undefined;
  useEffect(() => {
    if (unblocked !== undefined) onChange(unblocked, ownId);
  }, [unblocked, onChange, ownId]);

  function onText(text: string): void {
    const accepted = accept(text);
    setDraft({
      text,
      value: typeof accepted === 'number' ? accepted : value,
      original: draft?.original ?? value,
      epoch,
      owner,
    });
    if (typeof accepted === 'number') onChange(accepted, ownId);
  }

  /** A refused “20000” must not leave behind the 2000 that it passed through. */
  function finish(): void {
    if (typeof typed === 'number') setDraft(undefined);
    else if (draft && cancelGesture(ownId)) setDraft({ ...draft, value: draft.original });
    endGesture();
  }

  function escape(): void {
    cancelGesture(ownId);
    setDraft(undefined);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter') finish();
    if (event.key === 'Escape') escape();
    // Text that has changed no value is no step of the history, and must not cost the step before it.
    if (draft?.original === value && historyStep(event.nativeEvent) === 'undo') {
      event.preventDefault();
      escape();
    }
  }

  const shown = writeNumber(digits ? rounded(value, digits) : value);
  return (
    <>
      <input
        id={id}
        className="number"
        type="text"
        inputMode={range.integer && range.min >= 0 ? 'numeric' : 'text'}
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={false}
        aria-label={name}
        aria-invalid={problem !== undefined}
        aria-describedby={problem ? ownId : hintId}
        value={draft?.text ?? shown}
        style={digits ? { minWidth: `calc(${(draft?.text ?? shown).length}ch + 8px)` } : undefined}
        onChange={({ target }) => onText(target.value)}
        onBlur={finish}
        onKeyDown={onKeyDown}
      />
      {problem && (
        <p id={ownId} className="problem" role="alert">
          {problem}
        </p>
      )}
    </>
  );
}
