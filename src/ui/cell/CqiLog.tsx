import type { ReactElement } from 'react';
import type { Radio } from '../../scenario/systems.ts';
import { useStore } from '../../state/store.ts';
import { saveScenarioFile } from '../app/scenario-file.ts';
import { formatCounted } from '../format.ts';
import { editRadio } from './edit-radio.ts';

/** The log that the scenario holds. It travels in links and files even while another source is chosen. */
export function CqiLog({
  radio: { log, source },
  problem,
}: {
  radio: Radio;
  problem?: string;
}): ReactElement | null {
  const tooLong = useStore((state) => state.tooLongForLink);
  if (!log) return null;
  return (
    <>
      <div className="row">
        <p className={problem ? 'problem' : 'note'}>
          {problem ?? `The log has ${formatCounted(log.length - 1, 'change')} of CQI.`}
        </p>
        <button onClick={() => editRadio({ log: undefined, source: source === 'log' ? 'counts' : source })}>
          Remove the log
        </button>
      </div>
      {tooLong && (
        <div className="callout warning screen-only" role="status">
          <p>This log is too long for a link or a bookmark. A file keeps the whole scenario.</p>
          <button onClick={saveScenarioFile}>Save with the log</button>
        </div>
      )}
    </>
  );
}
