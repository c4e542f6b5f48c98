import { type ReactElement, useState } from 'react';
import { sumOf } from '../../model/numerics/sums.ts';
import { CQI_COUNT_RANGE } from '../../radio/carrier/cqi-tables.ts';
import type { Radio } from '../../scenario/systems.ts';
import { Select } from '../controls/choices.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { editRadio } from './edit-radio.ts';

/** The user's own counts of CQI 1–15, on any scale, and of one rank at a time if they came by rank. */
export function CqiCounts({ radio, problem }: { radio: Radio; problem?: string }): ReactElement {
  const { counts, countsByRank } = radio;
  const [chosen, choose] = useState(0);
  const rows = countsByRank ?? [counts];
  const row = Math.min(chosen, rows.length - 1);

  function setCount(cqi: number, value: number, gestureId: string): void {
    const next = rows.with(row, rows[row].with(cqi, value));
    const totals = counts.map((_, i) =>
      Math.min(
        CQI_COUNT_RANGE.max,
        sumOf(next, (one) => one[i]),
      ),
    );
    editRadio({ counts: totals, countsByRank: countsByRank && next }, gestureId);
  }

  return (
    <div className="stack">
      {countsByRank && (
        <div className="row ranks">
          <Select<number>
            label="Reports at"
            options={rows.map((_, i) => [i, `Rank ${i + 1}`])}
            value={row}
            onChange={choose}
          />
          <button onClick={() => editRadio({ countsByRank: undefined })}>Add up the ranks</button>
        </div>
      )}
      <div className="counts" role="group" aria-label="Reports by CQI" key={row}>
        {rows[row].map((count, i) => (
          <NumberField
            key={i}
            label={`CQI ${i + 1}`}
            value={count}
            range={CQI_COUNT_RANGE}
            onChange={(value, gestureId) => setCount(i, value, gestureId)}
          />
        ))}
      </div>
      {problem && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
      <p className="hint">
        How often each CQI was reported, on any scale.
        {countsByRank && ' A report’s rank stands in for the cell’s layers.'}
      </p>
    </div>
  );
}
