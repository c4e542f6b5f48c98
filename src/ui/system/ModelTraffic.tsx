import { type ReactElement, useId } from 'react';
import { tidy } from '../../model/numerics/tidy.ts';
import { meanDemand } from '../../model/system/demand.ts';
import { PARAMETER_RANGES } from '../../model/system/parameters.ts';
import { withParameter, withSystem } from '../../scenario/edits.ts';
import { chosenService } from '../../scenario/scenario.ts';
import { erlangsOf, offering } from '../../scenario/systems.ts';
import { editModel, useScenario } from '../../state/store.ts';
import { NumberInput } from '../controls/NumberInput.tsx';
import { formatShort } from '../format.ts';
import { ParameterField } from './ParameterField.tsx';
import { TrafficPanel } from './TrafficPanel.tsx';

/** A figure that follows from the rates is shown to this many digits, which its field has room for. */
const DIGITS = 4;

/** What follows from the chosen service's rates. The first two can be typed, and then set μ and λ. */
function Derived(): ReactElement {
  const own = useScenario(({ model }) => chosenService(model));
  const { serviceRate, signalRate, demand, sources } = own;
  const service = useScenario((scenario) => scenario.model.service);
  const capacity = useScenario((scenario) => scenario.model.system.capacity);
  const id = useId();
  const erlangs = erlangsOf(own);
  const { min, max } = PARAMETER_RANGES.arrivalRate;
  // Sources offer fewer Erlangs than they number, however soon they try again.
  const [least, most] = [2 * min, max / 2].map((arrivalRate) => erlangsOf({ ...own, arrivalRate }));
  return (
    <div className="facts derived" key={service}>
      <div>
        <label htmlFor={`${id}-duration`}>Mean duration</label>
        <NumberInput
          id={`${id}-duration`}
          value={tidy(1 / serviceRate)}
          digits={DIGITS}
          range={{ label: 'Mean duration', min, max }}
          onChange={(duration, gestureId) =>
            editModel(
              (study) => withParameter(study, { parameter: 'serviceRate', service }, 1 / duration),
              gestureId,
            )
          }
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
            min: tidy(least, 1),
            max: sources === undefined ? tidy(most, 1) : tidy(0.999 * most, 3),
          }}
          onChange={(value, gestureId) =>
            editModel((study) => withSystem(study, offering(study.system, service, value)), gestureId)
          }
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
