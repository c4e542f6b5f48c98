import { type ReactElement, useMemo } from 'react';
import { offeredErlangs } from '../../model/system/mix.ts';
import { ownTraffic } from '../../radio/area.ts';
import { usesField } from '../../radio/inputs.ts';
import { shortLogWarning } from '../../radio/traffic/traffic.ts';
import { withPerKm2 } from '../../scenario/cell-edits.ts';
import { trafficOf, withRates } from '../../scenario/systems.ts';
import { editCell, useScenario } from '../../state/store.ts';
import { Checkbox } from '../controls/choices.tsx';
import { formatShort } from '../format.ts';
import { TrafficPanel } from '../system/TrafficPanel.tsx';
import { CellField } from './CellField.tsx';
import { useCellFacts } from './use-built-cell.ts';

/** The services in a planner's units. */
export function CellTraffic(): ReactElement {
  const system = useScenario((scenario) => scenario.cell.system);
  const chosen = useScenario(({ cell }) => cell.service);
  const { radio, services, perKm2 = false } = system;
  const { shown, stale } = useCellFacts();
  const meanPrbs = shown?.facts.services[chosen]?.meanPrbs;
  const warning = useMemo(
    () =>
      shortLogWarning(
        radio,
        services.map((one) => withRates(one)),
      ),
    [radio, services],
  );
  return (
    <TrafficPanel
      terse
      scope={
        usesField(radio, 'perKm2') && (
          <Checkbox
            label="Traffic per km²"
            value={perKm2}
            onChange={(value) => editCell((study) => withPerKm2(study, value))}
          />
        )
      }
      derived={
        <>
          <dl className="facts">
            <div>
              <dt>{perKm2 ? 'Erlangs in the cell' : 'Offered Erlangs'}</dt>
              <dd>
                {formatShort(offeredErlangs([ownTraffic(radio, trafficOf(system)).services[chosen]]), 3)}
              </dd>
            </div>
            <div title="The mean, as it starts.">
              <dt>PRBs a session</dt>
              <dd className={stale ? 'stale' : undefined}>{meanPrbs ? formatShort(meanPrbs, 3) : '—'}</dd>
            </div>
          </dl>
          {warning && (
            <div className="callout warning" role="status">
              <p>{warning}</p>
            </div>
          )}
        </>
      }
    >
      <CellField slider name="sessionsPerHour" />
      <CellField slider name="bitrate" />
      <CellField slider name="duration" />
      {usesField(radio, 'signalRate') && (
        <>
          <CellField slider name="signalRate" />
          <p className="hint">
            Counts do not say how often a session’s CQI changes. At 0 it never does, and none is terminated.
          </p>
        </>
      )}
    </TrafficPanel>
  );
}
