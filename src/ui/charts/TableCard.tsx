import { type ReactElement, type ReactNode, useId } from 'react';
import { type Content, ExportButtons } from '../export/ExportButtons.tsx';

type Props = Content & { stale?: boolean; note?: ReactNode; children: ReactNode };

/** A table of results with its heading and CSV button. `children` are the table's head and body. */
export function TableCard({ stale, note, children, ...content }: Props): ReactElement {
  const titleId = useId();
  return (
    <div className="card table-card">
      <div className="card-head">
        <h2 id={titleId}>{content.title}</h2>
        <ExportButtons content={content} titleId={titleId} />
      </div>
      <div
        className={stale ? 'scroller stale' : 'scroller'}
        tabIndex={0}
        role="group"
        aria-labelledby={titleId}
      >
        <table className="numbers" aria-labelledby={titleId}>
          {children}
        </table>
      </div>
      {note && <p className="note">{note}</p>}
    </div>
  );
}
