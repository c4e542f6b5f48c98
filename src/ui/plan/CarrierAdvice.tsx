import type { ReactElement } from 'react';
import { smallestCarrier } from '../../radio/carrier/carriers.ts';
import type { CarrierChoice } from '../../radio/traffic/dimension-cell.ts';
import { withBandwidth } from '../../scenario/cell-edits.ts';
import type { ScenarioCell } from '../../scenario/scenario.ts';
import { edit, useScenario } from '../../state/store.ts';
import { Reason } from './Reason.tsx';

/** The demand holds for one subcarrier spacing, so a cell in use narrows the choice to its own. */
function byCount(value: number, failing: number[], cell: ScenarioCell | undefined): string {
  const carrier = smallestCarrier(value, cell);
  const among = cell ? ` in ${cell.range} at ${cell.subcarrierSpacing / 1000} kHz` : '';
  if (!carrier) return `No single standard carrier${among} has that many PRBs.`;
  const kind = cell ? '' : ` at ${carrier.subcarrierSpacing / 1000} kHz in ${carrier.range}`;
  const caveat = failing.includes(carrier.prbs) ? ' But that very capacity fails the goal.' : '';
  return `The smallest standard carrier${among} with that many is ${carrier.bandwidth} MHz${kind} (${carrier.prbs} PRBs).${caveat}`;
}

interface Props {
  value: number;
  /** Larger capacities that fail the goal. */
  failing: number[];
  /** The simulation's choice, once a cell's answer is confirmed. */
  choice?: CarrierChoice;
}

export function CarrierAdvice({ value, failing, choice }: Props): ReactElement {
  const cell = useScenario((scenario) => (scenario.cellInUse ? scenario.cell : undefined));
  if (!choice || !cell) return <p>{byCount(value, failing, cell)}</p>;
  if (!choice.narrowest) {
    return (
      <div className="callout warning">
        <Reason text={choice.reason} />
      </div>
    );
  }
  const { bandwidth, prbs } = choice.narrowest;
  const rule = cell.comparePower === 'total' ? ', at the same total power' : ', at the same power density';
  return (
    <div className="callout info">
      <p>
        The narrowest carrier that meets the goal is{' '}
        <b className="unbroken">
          {bandwidth} MHz ({prbs} PRBs)
        </b>
        {cell.source === 'geometry' && bandwidth !== cell.bandwidth && rule}.
        {choice.marginal && ' That is too close to be sure of.'}
      </p>
      {bandwidth !== cell.bandwidth && (
        <button onClick={() => edit((scenario) => withBandwidth(scenario, bandwidth))}>
          Use {bandwidth} MHz
        </button>
      )}
    </div>
  );
}
