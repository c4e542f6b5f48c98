import type { ReactElement } from 'react';
import { differences } from '../../scenario/describe.ts';
import { edit, useScenario } from '../../state/store.ts';

/** What differs from the pinned baseline. */
export function Baseline(): ReactElement | null {
  const baseline = useScenario((scenario) => scenario.baseline);
  const system = useScenario((scenario) => scenario.system);
  if (!baseline) return null;
  const changes = differences(baseline, system);
  return (
    <div className="callout info baseline" role="group" aria-label="Baseline">
      {changes.length === 0 ? (
        <p>Pinned. Change a parameter, and these curves stay as faint lines.</p>
      ) : (
        <ul>
          <li>Against the baseline:</li>
          {changes.map(({ name, before, after }) => (
            <li key={name}>
              {name} {before} → <b>{after}</b>
            </li>
          ))}
        </ul>
      )}
      <button onClick={() => edit((scenario) => ({ ...scenario, baseline: null }))}>Unpin</button>
    </div>
  );
}
