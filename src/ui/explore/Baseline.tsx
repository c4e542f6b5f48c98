import type { ReactElement } from 'react';
import { differences } from '../../scenario/describe.ts';
import type { Subject } from '../../scenario/subject.ts';
import { editStudy, useStudy } from '../../state/store.ts';

/** What differs from the pinned baseline. */
export function Baseline({ drawn, whyNot }: { drawn?: Subject; whyNot?: string }): ReactElement | null {
  const baseline = useStudy((study) => study.baseline);
  const system = useStudy((study) => study.system);
  if (!baseline) return null;
  const changes = differences(baseline, system);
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
          {whyNot && <li>It has no curves here, as {whyNot}.</li>}
          {drawn?.converted && <li>Its curves are drawn at the same offered load.</li>}
        </ul>
      )}
      <button onClick={() => editStudy((study) => ({ ...study, baseline: null }))}>Unpin</button>
    </div>
  );
}
