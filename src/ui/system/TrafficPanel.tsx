import { type ReactElement, type ReactNode, use, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { MAX_SERVICES } from '../../model/system/mix.ts';
import { infoOf } from '../../scenario/labels.ts';
import { withServiceAdded } from '../../scenario/service-edits.ts';
import { editStudy, useStudy } from '../../state/store.ts';
import { GestureContext } from '../controls/gestures.ts';
import { ParameterField } from './ParameterField.tsx';
import { Services } from './Services.tsx';

interface Props {
  /** The chosen service's own sliders. */
  children: ReactNode;
  /** What follows from them. */
  derived: ReactNode;
  terse?: boolean;
}

/** The services of either system. */
export function TrafficPanel({ children, derived, terse }: Props): ReactElement {
  const full = useStudy(({ system }) => system.services.length === MAX_SERVICES);
  const guarded = useStudy(
    ({ system, sweep }) => sweep.parameter === 'guard' || system.services.some(({ guard }) => guard > 0),
  );
  const hint = useStudy(({ system }) => infoOf(system, { parameter: 'guard' }).hint);
  const { epoch } = use(GestureContext);
  // Once shown, the slider stays while it is dragged back to 0.
  const [wantedIn, setWantedIn] = useState<number>();
  if (guarded && wantedIn !== epoch) setWantedIn(epoch);
  const showGuard = wantedIn === epoch;
  const guard = useRef<HTMLDivElement>(null);

  function addGuard(): void {
    flushSync(() => setWantedIn(epoch));
    guard.current!.querySelector<HTMLElement>('[type=range]')!.focus();
  }

  return (
    <section aria-label="Traffic">
      <div className="section-head">
        <h2>Traffic</h2>
        {!showGuard && (
          <button className="quiet" title={hint} onClick={addGuard}>
            Add guard
          </button>
        )}
        <button
          className="quiet"
          aria-disabled={full}
          title={full ? `There can be at most ${MAX_SERVICES} services.` : undefined}
          onClick={() => editStudy(withServiceAdded)}
        >
          Add service
        </button>
      </div>
      <Services />
      {children}
      {showGuard && (
        <div ref={guard}>
          <ParameterField name="guard" terse={terse} />
        </div>
      )}
      {derived}
    </section>
  );
}
