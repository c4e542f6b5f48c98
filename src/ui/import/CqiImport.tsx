import { type ReactElement, useState } from 'react';
import { FileButton } from '../controls/FileButton.tsx';
import { PasteDialog } from '../controls/PasteDialog.tsx';
import { startRead } from './reads.ts';
import { ReadStatus } from './ReadStatus.tsx';

/** The buttons that read CQI counts and logs, whatever the cell's source is, and what the last read has to show. */
export function CqiImport(): ReactElement {
  const [pasting, setPasting] = useState(false);
  return (
    <>
      <div className="row screen-only">
        <FileButton multiple onFile={(...files) => startRead('cqi', files)}>
          Open CQI file
        </FileButton>
        <button onClick={() => setPasting(true)}>Paste counts</button>
        <span className="hint">or drop one</span>
      </div>
      {pasting && (
        <PasteDialog
          title="Paste CQI counts"
          hint="Fifteen counts in a row or a column, pairs of CQI and count, or a log with a column named CQI."
          onText={(text) => startRead('cqi', [new Blob([text])])}
          onClose={() => setPasting(false)}
        />
      )}
      <ReadStatus kind="cqi" />
    </>
  );
}
