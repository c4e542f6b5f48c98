import { type ReactElement, useMemo } from 'react';
import { sumOf } from '../../model/numerics/sums.ts';
import { shortLogWarning } from '../../radio/traffic/traffic.ts';
import { chosenService } from '../../scenario/scenario.ts';
import { erlangsOf, withRates } from '../../scenario/systems.ts';
import { useScenario } from '../../state/store.ts';
import { formatShort } from '../format.ts';
import { TrafficPanel } from '../system/TrafficPanel.tsx';
import { CellField } from './CellField.tsx';
import { useBuiltCell } from './use-built-cell.ts';

/** The services in a planner's units. */
export function CellTraffic(): ReactElement {
  const { radio, services } = useScenario((scenario) => scenario.cell.system);
  const chosen = useScenario(({ cell }) => chosenService(cell));
  const { built } = useBuiltCell();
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
      derived={
        <>
          <dl className="facts">
            <div>
              <dt>Offered Erlangs</dt>
              <dd>{formatShort(erlangsOf(chosen), 3)}</dd>
            </div>
            <div title="The mean, as it starts.">
              <dt>PRBs a session</dt>
              <dd>
                {built
                  ? formatShort(
                      sumOf(built.demandInPrbs, ({ prbs, probability }) => prbs * probability),
                      3,
                    )
                  : '—'}
              </dd>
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
      {radio.source === 'counts' && (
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
