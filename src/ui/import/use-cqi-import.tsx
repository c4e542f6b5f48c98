import { type ReactElement, useState } from 'react';
import { FileButton } from '../controls/FileButton.tsx';
import { PasteDialog } from '../controls/PasteDialog.tsx';
import { type Import, useImport } from './use-import.ts';
import './drop.css';

interface CqiImport {
  /** For the element that takes drops and pastes, which is outlined under a dragged file. */
  zone: Import['handlers'] & { 'data-dragging': boolean };
  /** The buttons, with the progress, the report and the dialogs. */
  controls: ReactElement;
}

/** Open, drop and paste for CQI counts and logs, whatever the cell's source is. */
export function useCqiImport(): CqiImport {
  const { report, readFile, readText, dragging, handlers, ui } = useImport('cqi', ({ cell }) => cell.counts);
  const [pasting, setPasting] = useState(false);
  const controls = (
    <>
      <div className="row screen-only">
        <FileButton multiple onFile={readFile}>
          Open CQI file
        </FileButton>
        <button onClick={() => setPasting(true)}>Paste counts</button>
        <span className="hint">or drop counts or logs here</span>
      </div>
      {report && !pasting && (
        <div className={`callout ${report.tone}`} role={report.tone === 'error' ? 'alert' : 'status'}>
          <p>{report.lines.join(' ')}</p>
        </div>
      )}
      {pasting && (
        <PasteDialog
          title="Paste CQI counts"
          hint="Fifteen counts in a row or a column, pairs of CQI and count, or a log with a column named CQI."
          onText={readText}
          onClose={() => setPasting(false)}
        />
      )}
      {ui}
    </>
  );
  return { zone: { ...handlers, 'data-dragging': dragging }, controls };
}
