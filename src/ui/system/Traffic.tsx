import { type ReactElement, use, useId, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { tidy } from '../../model/numerics/tidy.ts';
import { meanDemand } from '../../model/system/demand.ts';
import { MAX_SERVICES } from '../../model/system/mix.ts';
import type { MixParameter } from '../../model/system/parameters.ts';
import { withParameter } from '../../scenario/edits.ts';
import { PARAMETERS } from '../../scenario/labels.ts';
import { chosenService } from '../../scenario/scenario.ts';
import { withServiceAdded } from '../../scenario/service-edits.ts';
import { edit, useScenario } from '../../state/store.ts';
import { GestureContext } from '../controls/gestures.ts';
import { NumberInput } from '../controls/NumberInput.tsx';
import { formatShort } from '../format.ts';
import { ParameterField } from './ParameterField.tsx';
import { Services } from './Services.tsx';

/** What follows from the chosen service's rates. The first two can be typed, and then set μ and λ. */
function Derived(): ReactElement {
  const { arrivalRate, serviceRate, signalRate, demand } = useScenario(chosenService);
  const service = useScenario((scenario) => scenario.view.service);
  const capacity = useScenario((scenario) => scenario.mix.capacity);
  const id = useId();
  const erlangs = arrivalRate / serviceRate;
  const { min, max } = PARAMETERS.arrivalRate;
  const set = (parameter: MixParameter, value: number, gestureId: string): void =>
    edit((scenario) => withParameter(scenario, { parameter, service }, value), gestureId);
  return (
    <div className="facts derived" key={service}>
      <div>
        <label htmlFor={`${id}-duration`}>Mean duration</label>
        <NumberInput
          id={`${id}-duration`}
          value={tidy(1 / serviceRate)}
          range={{ label: 'Mean duration', min, max }}
          onChange={(duration, gestureId) => set('serviceRate', 1 / duration, gestureId)}
        />
      </div>
      <div>
        <label htmlFor={`${id}-erlangs`}>Offered Erlangs</label>
        <NumberInput
          id={`${id}-erlangs`}
          value={tidy(erlangs)}
          range={{
            label: 'Offered Erlangs',
            min: tidy((2 * min) / serviceRate, 1),
            max: tidy(max / serviceRate / 2, 1),
          }}
          onChange={(value, gestureId) => set('arrivalRate', tidy(value * serviceRate, 15), gestureId)}
        />
      </div>
      <div>
        <span>Signals a customer</span>
        <b>{formatShort(signalRate / serviceRate, 3)}</b>
      </div>
      <div>
        <span>Load on R</span>
        <b>{formatShort((100 * erlangs * meanDemand(demand, capacity)) / capacity, 3)}%</b>
      </div>
    </div>
  );
}

export function TrafficPanel(): ReactElement {
  const full = useScenario((scenario) => scenario.mix.services.length === MAX_SERVICES);
  const guarded = useScenario(
    ({ mix, sweep }) => sweep.parameter === 'guard' || mix.services.some(({ guard }) => guard > 0),
  );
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
          <button className="quiet" title={PARAMETERS.guard.hint} onClick={addGuard}>
            Add guard
          </button>
        )}
        <button
          className="quiet"
          aria-disabled={full}
          title={full ? `A mix has at most ${MAX_SERVICES} services.` : undefined}
          onClick={() => edit(withServiceAdded)}
        >
          Add service
        </button>
      </div>
      <Services />
      <ParameterField name="arrivalRate" />
      <ParameterField name="serviceRate" />
      <ParameterField name="signalRate" />
      {showGuard && (
        <div ref={guard}>
          <ParameterField name="guard" />
        </div>
      )}
      <Derived />
    </section>
  );
}
