import type { ReactElement } from 'react';
import { CQI_COUNT_RANGE } from '../../radio/carrier/cqi-tables.ts';
import { NumberField } from '../controls/NumberField.tsx';
import { editRadio } from './edit-radio.ts';

/** The user's own counts of CQI 1–15, on any scale. */
export function CqiCounts({ counts, problem }: { counts: number[]; problem?: string }): ReactElement {
  return (
    <div className="stack">
      <div className="counts" role="group" aria-label="Reports by CQI">
        {counts.map((count, i) => (
          <NumberField
            key={i}
            label={`CQI ${i + 1}`}
            value={count}
            range={CQI_COUNT_RANGE}
            onChange={(value, gestureId) => editRadio({ counts: counts.with(i, value) }, gestureId)}
          />
        ))}
      </div>
      {problem && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
      <p className="hint">How often each CQI was reported, on any scale.</p>
    </div>
  );
}
