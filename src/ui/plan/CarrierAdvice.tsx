import type { ReactElement } from 'react';
import type { Found } from '../../model/dimensioning/goal.ts';
import { smallestCarrier } from '../../radio/carriers.ts';
import type { Cell } from '../../radio/cell.ts';
import { useScenario } from '../../state/store.ts';
import { formatPercent } from '../format.ts';
import { editCell } from './edit-cell.ts';
import type { CarrierCheck } from './use-carrier-check.ts';

/** The demand holds for one subcarrier spacing, so a cell in use narrows the choice to its own. */
function byCount({ value, largerValuesThatFail }: Found, cell: Cell | undefined): string {
  const carrier = smallestCarrier(value, cell);
  const among = cell ? ` in ${cell.range} at ${cell.subcarrierSpacing / 1000} kHz` : '';
  if (!carrier) return `No single standard carrier${among} has that many PRBs.`;
  const kind = cell ? '' : ` at ${carrier.subcarrierSpacing / 1000} kHz in ${carrier.range}`;
  const caveat = largerValuesThatFail.includes(carrier.prbs) ? ' But that very capacity fails the goal.' : '';
  return `The smallest standard carrier${among} with that many is ${carrier.bandwidth} MHz${kind} (${carrier.prbs} PRBs).${caveat}`;
}

export function CarrierAdvice({
  answer,
  check: { narrowest },
}: {
  answer: Found;
  check: CarrierCheck;
}): ReactElement {
  const cell = useScenario((scenario) => (scenario.cellInUse ? scenario.cell : undefined));
  return (
    <>
      <p>{byCount(answer, cell)}</p>
      {narrowest !== undefined && (
        <div className="callout info">
          <p>
            Noise, and so the demand, changes with the bandwidth. Allowing for that,{' '}
            {narrowest ? (
              <>
                the narrowest carrier that meets the goal is{' '}
                <b>
                  {narrowest.carrier.bandwidth} MHz ({narrowest.carrier.prbs} PRBs)
                </b>
                , with {formatPercent(narrowest.metrics.blocking)} blocking and{' '}
                {formatPercent(narrowest.metrics.termination)} termination.
              </>
            ) : (
              'no carrier at this spacing meets the goal.'
            )}
          </p>
          {narrowest && narrowest.carrier.bandwidth !== cell?.bandwidth && (
            <button onClick={() => editCell({ bandwidth: narrowest.carrier.bandwidth })}>
              Use {narrowest.carrier.bandwidth} MHz
            </button>
          )}
        </div>
      )}
    </>
  );
}
