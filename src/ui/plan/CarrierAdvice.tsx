import type { ReactElement } from 'react';
import type { CarrierChoice } from '../../radio/traffic/dimension-cell.ts';
import { withBandwidth } from '../../scenario/cell-edits.ts';
import { editCell, useScenario } from '../../state/store.ts';
import { Reason } from './Reason.tsx';

/** The simulation's choice, once a cell's capacity is confirmed. */
export function CarrierAdvice({ choice }: { choice?: CarrierChoice }): ReactElement | null {
  const { radio, capacity } = useScenario((scenario) => scenario.cell.system);
  if (!choice) return null;
  if (!choice.narrowest) {
    return (
      <div className="callout warning">
        <Reason {...choice} />
      </div>
    );
  }
  const { bandwidth, prbs } = choice.narrowest;
  const other = bandwidth !== radio.bandwidth;
  const rule = radio.comparePower === 'total' ? ', at the same total power' : ', at the same power density';
  return (
    <div className="callout info">
      <p>
        The narrowest carrier that meets the goal is{' '}
        <b className="unbroken">
          {bandwidth} MHz ({prbs} PRBs)
        </b>
        {radio.source === 'geometry' && other && rule}.
        {choice.marginal && ' That is too close to be sure of.'}
      </p>
      {(other || capacity !== null) && (
        <button onClick={() => editCell((study) => withBandwidth(study, bandwidth))}>
          Use {bandwidth} MHz
        </button>
      )}
    </div>
  );
}
