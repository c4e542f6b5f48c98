import type { ReactElement } from 'react';
import { useScenario } from '../../state/store.ts';
import { type ReadKind, useReads } from './reads.ts';

export function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

/** The progress, the question or the report of the last read of a kind. It may come and go while the read goes on. */
export function ReadStatus({ kind }: { kind: ReadKind }): ReactElement {
  const { report, offers, pending, holds } = useReads((reads) => reads[kind]);
  const current = useScenario((scenario) => holds?.(scenario) ?? true);
  return (
    <>
      {report && current && (
        <div
          className={`callout ${report.tone}`}
          role={report.tone === 'error' ? 'alert' : 'status'}
          key={report.lines[0]}
          ref={reveal}
        >
          <p>{report.lines.join(' ')}</p>
        </div>
      )}
      {current &&
        report?.warnings?.map((warning) => (
          <div className="callout warning" role="alert" key={warning}>
            <p>{warning}</p>
          </div>
        ))}
      {pending ?? (current && offers)}
    </>
  );
}
