import type { ReactElement } from 'react';
import { meanDemand, normalise, sumsToOne, totalProbability } from '../../model/system/demand.ts';
import { chosenService } from '../../scenario/scenario.ts';
import { useScenario } from '../../state/store.ts';
import { formatPercent, formatShort } from '../format.ts';
import { setDemand } from './set-demand.ts';

/** The mean and the sum, and whatever about the table the user should know. */
export function DemandSummary(): ReactElement {
  const demand = useScenario((scenario) => chosenService(scenario.model).demand);
  const capacity = useScenario((scenario) => scenario.model.system.capacity);
  const entries = demand.kind === 'table' ? demand.entries : [];
  const sum = demand.kind === 'table' ? totalProbability(entries) : 1;
  const tooLarge = totalProbability(entries.filter((entry) => entry.units > capacity)) / sum;
  const repeats = new Set(entries.map((entry) => entry.units)).size < entries.length;
  return (
    <>
      <dl className="facts">
        <div>
          <dt>Mean units</dt>
          <dd>{formatShort(meanDemand(demand, capacity))}</dd>
        </div>
        <div>
          <dt>Sum</dt>
          <dd>{formatShort(sum, 6)}</dd>
        </div>
      </dl>
      {demand.kind === 'table' && !sumsToOne(entries) && (
        <div className="callout warning" role="status">
          <p>The rows sum to {formatShort(sum, 10)}, so they are scaled to 1 for the computation.</p>
          <button onClick={() => setDemand({ kind: 'table', entries: normalise(entries) })}>Normalise</button>
        </div>
      )}
      {tooLarge > 0 && (
        <div className="callout warning" role="status">
          <p>
            {formatPercent(tooLarge)} of demands exceed the capacity of {capacity}. They never fit, so they
            always block or terminate.
          </p>
        </div>
      )}
      {repeats && <p className="hint">Rows with the same units are added together.</p>}
    </>
  );
}
