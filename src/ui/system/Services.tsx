import type { ReactElement } from 'react';
import { MAX_SERVICES } from '../../model/system/mix.ts';
import { withService } from '../../scenario/edits.ts';
import { MAX_NAME_LENGTH } from '../../scenario/scenario.ts';
import { withServiceDuplicated, withServiceRemoved } from '../../scenario/service-edits.ts';
import { chooseService, editStudy, endGesture, useServiceNames, useStudy } from '../../state/store.ts';
import { serviceColor } from '../results/styles.ts';

/** A service's name, which is plain text wherever it goes. */
export function NameInput({ index }: { index: number }): ReactElement {
  const name = useStudy(({ system }) => system.services[index]?.name ?? '');
  return (
    <input
      className="name"
      type="text"
      aria-label="Name of the service"
      placeholder={`Service ${index + 1}`}
      maxLength={MAX_NAME_LENGTH}
      value={name}
      onChange={({ target }) =>
        editStudy((study) => withService(study, { name: target.value }, index), `name-${index}`)
      }
      onBlur={endGesture}
    />
  );
}

export function ServiceDot({ index }: { index: number }): ReactElement {
  return <span className="dot" style={{ background: serviceColor(index) }} />;
}

/** One chip for each service, and what can be done with the chosen one. */
export function Services(): ReactElement | null {
  const names = useServiceNames();
  const chosen = useStudy((study) => study.service);
  if (names.length === 1) return null;
  return (
    <>
      <div className="chips" role="group" aria-label="Services">
        {names.map((name, service) => (
          <button
            key={service}
            aria-pressed={service === chosen}
            title={name}
            onClick={() => chooseService(service)}
          >
            <ServiceDot index={service} />
            <span>{name}</span>
          </button>
        ))}
      </div>
      <div className="service-tools">
        <NameInput index={chosen} />
        <button
          className="quiet"
          aria-disabled={names.length === MAX_SERVICES}
          onClick={() => editStudy(withServiceDuplicated)}
        >
          Duplicate
        </button>
        <button className="quiet" onClick={() => editStudy((study) => withServiceRemoved(study, chosen))}>
          Remove
        </button>
      </div>
    </>
  );
}
