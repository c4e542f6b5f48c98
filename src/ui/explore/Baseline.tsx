import type { ReactElement } from 'react';
import { differences } from '../../scenario/describe.ts';
import { edit, useScenario } from '../../state/store.ts';

/** What differs from the pinned baseline. */
export function Baseline({ drawn }: { drawn: boolean }): ReactElement | null {
  const baseline = useScenario((scenario) => scenario.baseline);
  const mix = useScenario((scenario) => scenario.mix);
  if (!baseline) return null;
  const changes = differences(baseline, mix);
  return (
    <div className="callout info baseline" role="group" aria-label="Baseline">
      {changes.length === 0 ? (
        <p>Pinned. Change a parameter, and these curves stay as faint lines.</p>
      ) : (
        <ul>
          <li>Against the baseline:</li>
          {changes.map(({ name, before, after }, i) => (
            <li key={i}>
              {name} {before && `${before} → `}
              <b>{after}</b>
            </li>
          ))}
          {!drawn && <li>It has no curves here, as it lacks a parameter that is varied.</li>}
        </ul>
      )}
      <button onClick={() => edit((scenario) => ({ ...scenario, baseline: null }))}>Unpin</button>
    </div>
  );
}
