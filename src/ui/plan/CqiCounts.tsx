import { type ClipboardEvent, type ReactElement, useState } from 'react';
import { type CqiReport, readCqiReport } from '../../import/read-counts.ts';
import { RelsError } from '../../model/error.ts';
import { CQI_COUNT_RANGE } from '../../radio/cqi-tables.ts';
import { NumberField } from '../controls/NumberField.tsx';
import { PasteDialog } from '../controls/PasteDialog.tsx';
import { editCell } from './edit-cell.ts';

/** The user's own counts of CQI 1–15, typed or pasted. */
export function CqiCounts({ counts, problem }: { counts: number[]; problem?: string }): ReactElement {
  const [pasting, setPasting] = useState(false);
  const [report, setReport] = useState<CqiReport & { refusal?: string }>();
  const said = report?.counts === counts ? report : undefined;

  function read(text: string): string | undefined {
    try {
      const found = readCqiReport(text);
      editCell({ counts: found.counts });
      setReport(found);
      return undefined;
    } catch (error) {
      if (!(error instanceof RelsError)) throw error;
      setReport({ counts, notes: [], refusal: error.message });
      return error.message;
    }
  }

  function onPaste(event: ClipboardEvent): void {
    const text = event.clipboardData.getData('text/plain');
    if (!/[\s;]|,.*,/.test(text.trim())) return;
    event.preventDefault();
    read(text);
  }

  return (
    <div className="stack">
      <div className="counts" role="group" aria-label="Reports by CQI" onPaste={onPaste}>
        {counts.map((count, i) => (
          <NumberField
            key={i}
            label={`CQI ${i + 1}`}
            value={count}
            range={CQI_COUNT_RANGE}
            onChange={(value, gestureId) => editCell({ counts: counts.with(i, value) }, gestureId)}
          />
        ))}
      </div>
      {(said?.refusal ?? problem) && !pasting && (
        <p className="problem" role="alert">
          {said?.refusal ?? problem}
        </p>
      )}
      <div className="row">
        <button onClick={() => setPasting(true)}>Paste counts</button>
        <span className="hint" role="status">
          {said?.notes.join(' ') || 'How often each CQI was reported, on any scale.'}
        </span>
      </div>
      {pasting && (
        <PasteDialog
          title="Paste CQI counts"
          hint="Fifteen counts in a row or a column, or pairs of CQI and count."
          onText={read}
          onClose={() => setPasting(false)}
        />
      )}
    </div>
  );
}
