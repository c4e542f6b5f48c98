import type { ReactElement } from 'react';
import { type DemandEntry, normalise, sumsToOne, totalProbability } from '../../model/system/demand.ts';
import { useScenario } from '../../state/store.ts';
import { formatPercent, formatShort } from '../format.ts';
import { setDemand } from './set-demand.ts';

/** Whatever about the table the user should know. It stands below the rows, which must not move while one is edited. */
export function TableNotes({ entries }: { entries: DemandEntry[] }): ReactElement {
  const capacity = useScenario((scenario) => scenario.model.system.capacity);
  const sum = totalProbability(entries);
  const tooLarge = totalProbability(entries.filter((entry) => entry.units > capacity)) / sum;
  const repeats = new Set(entries.map((entry) => entry.units)).size < entries.length;
  return (
    <>
      {sumsToOne(entries) ? (
        <div className="callout demand-sum">
          <p>The rows sum to 1. Counts on any scale would do too.</p>
        </div>
      ) : (
        <div className="callout demand-sum warning" role="status">
          <p>The rows sum to {formatShort(sum, 10)}, so they are scaled to 1.</p>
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
