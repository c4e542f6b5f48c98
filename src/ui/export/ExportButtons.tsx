import type { ReactElement } from 'react';
import { isUnloaded } from '../../compute/unloaded.ts';
import type { Table } from '../../scenario/csv.ts';
import { notify } from '../../state/notices.ts';
import { currentScenario } from '../../state/store.ts';
import { download } from './download.ts';
import type { Chart } from './sheet.tsx';

export interface Content {
  title: string;
  table(): Omit<Table, 'title'>;
  /** Still being computed. Nothing is exported until it is whole. */
  busy?: boolean;
  /** What is missing from the final result, which every export then states. */
  gaps?: string;
}

interface Props {
  content: Content;
  picture?: Chart & { caption(): string };
  titleId: string;
  compact?: boolean;
}

type Format = 'PNG' | 'SVG' | 'CSV';

/** Reads the content before the first await, so that the file holds what was on screen at the click. */
async function render(format: Format, { content, picture }: Props): Promise<Blob> {
  const { title } = currentScenario();
  if (format === 'CSV' || !picture) {
    const table = { ...content.table(), title: title ? `${title}: ${content.title}` : content.title };
    if (content.gaps) table.parameters.push(['Incomplete', content.gaps]);
    const { tableToCsv } = await import('../../scenario/csv.ts');
    return new Blob([tableToCsv(table)], { type: 'text/csv;charset=utf-8' });
  }
  const caption = [picture.caption(), ...(content.gaps ? [`Incomplete: ${content.gaps}`] : [])];
  const headings = [title, content.title].filter((text) => text.trim());
  const { renderPicture } = await import('./picture.ts');
  return renderPicture({ headings, charts: [picture], caption }, format);
}

export function ExportButtons(props: Props): ReactElement {
  const { content, picture, titleId, compact } = props;
  const formats: Format[] = picture ? ['PNG', 'SVG', 'CSV'] : ['CSV'];

  async function save(format: Format): Promise<void> {
    try {
      download(await render(format, props), content.title, format.toLowerCase());
    } catch (error) {
      // A part that failed to load has a notice of its own.
      if (isUnloaded(error)) return;
      notify({
        topic: 'export',
        tone: 'error',
        text: `The ${format} file could not be made. ${String(error)}`,
      });
    }
  }

  return (
    <div className="exports">
      {formats.map((format, i) => (
        <button
          key={format}
          className="quiet"
          aria-label={compact ? `${content.title} as ${format}` : `Export ${format}`}
          aria-describedby={compact ? undefined : titleId}
          aria-disabled={content.busy}
          title={content.busy ? 'Available once the result is complete' : undefined}
          onClick={content.busy ? undefined : () => save(format)}
        >
          {i === 0 && !compact && <span>Export </span>}
          {format}
        </button>
      ))}
    </div>
  );
}
