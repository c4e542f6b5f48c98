import type { ReactElement } from 'react';
import { carriersLike, FREQUENCY_RANGES, spacingsOf } from '../../radio/carrier/carriers.ts';
import { withBandwidth, withDuplex, withTuning } from '../../scenario/cell-edits.ts';
import { serviceName } from '../../scenario/describe.ts';
import { withParameter } from '../../scenario/edits.ts';
import type { Study } from '../../scenario/scenario.ts';
import { carrierPrbs, type ScenarioCell, usableShare } from '../../scenario/systems.ts';
import { editCell, useScenario } from '../../state/store.ts';
import { Checkbox, Select } from '../controls/choices.tsx';
import { formatPercent, formatShort } from '../format.ts';
import { editAndTell } from '../system/edit-and-tell.ts';
import { CellField } from './CellField.tsx';
import { editRadio } from './edit-radio.ts';
import { type CellFacts, useCellFacts } from './use-built-cell.ts';

const RANGE_LABELS = { FR1: 'FR1, to 7 GHz', FR2: 'FR2, mmWave', LTE: 'LTE' };

/** Rounding up to whole PRBs gets a warning where it adds more than this to a service's need. */
const NOTABLE_EXCESS = 0.2;

/** The service to whose need whole PRBs add most, if that is notable. */
function roundingWarning({
  system: { services },
  facts,
}: NonNullable<CellFacts['shown']>): string | undefined {
  const excesses = facts.services.map(({ roundingExcess }) => roundingExcess);
  const most = Math.max(...excesses);
  if (most <= NOTABLE_EXCESS) return undefined;
  const whose = serviceName(services, excesses.indexOf(most));
  const effect =
    most < 1
      ? `adds ${formatPercent(most, 2)} to the need of ${whose}`
      : `multiplies the need of ${whose} by ${formatShort(1 + most, 2)}`;
  return `Rounding up to whole PRBs ${effect}. A scheduler shares them in time.`;
}

function editCarrier(change: (study: Study<ScenarioCell>) => Study<ScenarioCell>): void {
  editAndTell(change, 'Carrier');
}

export function CarrierPanel(): ReactElement {
  const system = useScenario((scenario) => scenario.cell.system);
  const { radio, capacity } = system;
  const prbs = carrierPrbs(radio);
  const { shown } = useCellFacts();
  const warning = shown && !radio.timeSharing && roundingWarning(shown);
  return (
    <section aria-label="Carrier">
      <h2>Carrier</h2>
      <div className="fields carrier">
        <Select
          label="Frequency range"
          options={FREQUENCY_RANGES.map((range) => [range, RANGE_LABELS[range]])}
          value={radio.range}
          onChange={(range) => editCarrier((study) => withTuning(study, { range }))}
        />
        <Select
          label="Subcarrier spacing"
          options={spacingsOf(radio.range).map((spacing) => [spacing, `${spacing / 1000} kHz`])}
          value={radio.subcarrierSpacing}
          onChange={(subcarrierSpacing) => editCarrier((study) => withTuning(study, { subcarrierSpacing }))}
        />
        <Select
          label="Bandwidth"
          options={carriersLike(radio).map((one) => [
            one.bandwidth,
            `${one.bandwidth} MHz, ${one.prbs} PRBs`,
          ])}
          value={radio.bandwidth}
          onChange={(bandwidth) => editCarrier((study) => withBandwidth(study, bandwidth))}
        />
        <CellField name="capacity" />
        <Select
          label="Duplex"
          options={[
            ['TDD', 'TDD'],
            ['FDD', 'FDD'],
            ['typed', 'Typed share'],
          ]}
          value={radio.duplex}
          onChange={(duplex) => editCell((study) => withDuplex(study, duplex))}
        />
        {radio.duplex !== 'FDD' && (
          <CellField key={radio.duplex} name={radio.duplex === 'TDD' ? 'downlinkShare' : 'usableShare'} />
        )}
      </div>
      {capacity !== null && (
        <div className="row">
          <p className={capacity > prbs ? 'beyond-range' : 'hint'}>
            The carrier has {capacity > prbs && 'only '}
            {prbs} PRBs.
          </p>
          <button
            className="quiet"
            onClick={() => editCell((study) => withParameter(study, { parameter: 'capacity' }, prbs))}
          >
            Use the carrier’s
          </button>
        </div>
      )}
      <div className="row sharing">
        <Checkbox
          label="Share PRBs in time"
          value={radio.timeSharing}
          onChange={(timeSharing) => editRadio({ timeSharing })}
        />
        {radio.duplex !== 'typed' && (
          <p className="hint" title="What control overhead and the uplink leave for data.">
            Usable share <b>{formatShort(usableShare(radio), 3)}</b>
          </p>
        )}
      </div>
      {!radio.timeSharing && <p className="hint">Each session holds whole PRBs: the paper’s assumption.</p>}
      {warning && (
        <div className="callout warning" role="status">
          <p>{warning}</p>
        </div>
      )}
    </section>
  );
}
