import { type ReactElement, useId, useMemo } from 'react';
import { type Limit, LIMIT_RANGE } from '../../model/dimensioning/goal.ts';
import { tidy } from '../../model/numerics/tidy.ts';
import { MAX_SERVICES } from '../../model/system/mix.ts';
import type { MixParameter } from '../../model/system/parameters.ts';
import { shortLogWarning } from '../../radio/traffic/traffic.ts';
import { withBitrate } from '../../scenario/cell-edits.ts';
import { CELL_FIELDS } from '../../scenario/cell-fields.ts';
import { serviceName } from '../../scenario/describe.ts';
import { withParameter, withService } from '../../scenario/edits.ts';
import { PARAMETERS } from '../../scenario/labels.ts';
import { withServiceAdded, withServiceRemoved } from '../../scenario/service-edits.ts';
import { edit, useScenario } from '../../state/store.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { NumberField, PercentField } from '../controls/NumberField.tsx';
import { NameInput } from '../system/Services.tsx';
import { HOUR } from './wording.ts';

const { min, max } = PARAMETERS.arrivalRate;

function ServiceRow({ index }: { index: number }): ReactElement | null {
  const services = useScenario((scenario) => scenario.mix.services);
  const id = useId();
  if (index >= services.length) return null;
  const { bitrate, arrivalRate, serviceRate, limit } = services[index];
  const name = serviceName(services, index);
  const setRate = (parameter: MixParameter, value: number, gestureId: string): void =>
    edit((scenario) => withParameter(scenario, { parameter, service: index }, value), gestureId);
  const setLimit = (change: Partial<Limit>, gestureId: string): void =>
    edit((scenario) => withService(scenario, { limit: { ...limit, ...change } }, index), gestureId);

  return (
    <div className="service-row" role="group" aria-label={name}>
      <div className="control">
        <label className="control-label" htmlFor={id}>
          Name
        </label>
        <NameInput id={id} index={index} />
      </div>
      <NumberField
        label="Bitrate"
        unit="Mbit/s"
        range={CELL_FIELDS.bitrate}
        value={bitrate}
        onChange={(value, gestureId) => edit((scenario) => withBitrate(scenario, index, value), gestureId)}
      />
      <NumberField
        label="Mean duration"
        unit="s"
        range={{ label: 'Mean duration', min, max }}
        value={tidy(1 / serviceRate)}
        onChange={(seconds, gestureId) => setRate('serviceRate', 1 / seconds, gestureId)}
      />
      <NumberField
        label="Sessions an hour"
        range={{ label: 'Sessions an hour', min: 1e-8, max: 1e15 }}
        value={tidy(HOUR * arrivalRate)}
        onChange={(sessions, gestureId) => setRate('arrivalRate', sessions / HOUR, gestureId)}
      />
      <PercentField
        label="Blocking limit"
        range={LIMIT_RANGE}
        value={limit.maxBlocking}
        onChange={(maxBlocking, gestureId) => setLimit({ maxBlocking }, gestureId)}
      />
      <PercentField
        label="Termination limit"
        range={LIMIT_RANGE}
        value={limit.maxTermination}
        onChange={(maxTermination, gestureId) => setLimit({ maxTermination }, gestureId)}
      />
      {services.length > 1 && (
        <IconButton
          icon="close"
          label={`Remove ${name}`}
          onClick={() => edit((scenario) => withServiceRemoved(scenario, index))}
        />
      )}
    </div>
  );
}

/** The services in a planner's terms. These are the same numbers as λ and μ under Parameters. */
export function TrafficForm(): ReactElement {
  const services = useScenario((scenario) => scenario.mix.services);
  const cell = useScenario((scenario) => (scenario.cellInUse ? scenario.cell : undefined));
  const warning = useMemo(() => cell && shortLogWarning(cell, services), [cell, services]);
  return (
    <div className="card stack">
      <div className="service-rows">
        {services.map((_, index) => (
          <ServiceRow key={index} index={index} />
        ))}
      </div>
      <div className="row">
        <button aria-disabled={services.length === MAX_SERVICES} onClick={() => edit(withServiceAdded)}>
          Add a service
        </button>
        <span className="hint">
          Blocking is a share of all sessions, termination of those accepted.
          {!cell && ' The bitrate counts only with a cell in use.'}
        </span>
      </div>
      {warning && (
        <div className="callout warning" role="status">
          <p>{warning}</p>
        </div>
      )}
    </div>
  );
}
