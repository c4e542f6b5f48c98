import { type ReactElement, useId } from 'react';
import { tidy } from '../../model/numerics/tidy.ts';
import { meanDemand } from '../../model/system/demand.ts';
import { type MixParameter, PARAMETER_RANGES } from '../../model/system/parameters.ts';
import { withParameter } from '../../scenario/edits.ts';
import { chosenService } from '../../scenario/scenario.ts';
import { editModel, useScenario } from '../../state/store.ts';
import { NumberInput } from '../controls/NumberInput.tsx';
import { formatShort } from '../format.ts';
import { ParameterField } from './ParameterField.tsx';
import { TrafficPanel } from './TrafficPanel.tsx';

/** A figure that follows from the rates is shown to this many digits, which its field has room for. */
const DIGITS = 4;

/** What follows from the chosen service's rates. The first two can be typed, and then set μ and λ. */
function Derived(): ReactElement {
  const { arrivalRate, serviceRate, signalRate, demand } = useScenario(({ model }) => chosenService(model));
  const service = useScenario((scenario) => scenario.model.service);
  const capacity = useScenario((scenario) => scenario.model.system.capacity);
  const id = useId();
  const erlangs = arrivalRate / serviceRate;
  const { min, max } = PARAMETER_RANGES.arrivalRate;
  const set = (parameter: MixParameter, value: number, gestureId: string): void =>
    editModel((study) => withParameter(study, { parameter, service }, value), gestureId);
  return (
    <div className="facts derived" key={service}>
      <div>
        <label htmlFor={`${id}-duration`}>Mean duration</label>
        <NumberInput
          id={`${id}-duration`}
          value={tidy(1 / serviceRate)}
          digits={DIGITS}
          range={{ label: 'Mean duration', min, max }}
          onChange={(duration, gestureId) => set('serviceRate', 1 / duration, gestureId)}
        />
      </div>
      <div>
        <label htmlFor={`${id}-erlangs`}>Offered Erlangs</label>
        <NumberInput
          id={`${id}-erlangs`}
          value={tidy(erlangs)}
          digits={DIGITS}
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

export function ModelTraffic(): ReactElement {
  return (
    <TrafficPanel derived={<Derived />}>
      <ParameterField name="arrivalRate" />
      <ParameterField name="serviceRate" />
      <ParameterField name="signalRate" />
    </TrafficPanel>
  );
}
