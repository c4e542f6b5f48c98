import { type ReactElement, useEffect, useEffectEvent, useState } from 'react';
import { isUnloaded } from '../../compute/unloaded.ts';
import type { FigureOptions } from '../../scenario/figure.ts';
import { editPart, useScenario } from '../../state/store.ts';
import { Checkbox, Segmented } from '../controls/choices.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Remedy } from '../results/Remedy.tsx';
import { download } from './download.ts';
import { MM_PER_INCH } from './png.ts';
import { COLUMN_MM, drawFigure, type FigureSource, PRINT_DPI, renderFigure } from './print-figure.tsx';
import { imageAddress, type Sheet } from './sheet.tsx';
import './figure-dialog.css';

export interface ExportFigureProps extends Omit<FigureSource, 'title'> {
  /** Still being computed. Nothing is exported until it is whole. */
  busy?: boolean;
}

const MAX_LISTED = 12;

function sizeOf({ paper }: Sheet, format: FigureOptions['format']): string {
  const { width, height } = paper!;
  const pixels = Math.round((PRINT_DPI * width) / MM_PER_INCH).toLocaleString('en-US');
  const detail = format === 'png' ? `${pixels} pixels wide, ${PRINT_DPI} dpi` : 'vector';
  return `${width} × ${Math.round(height)} mm, ${detail}`;
}

function lacking(missing: string[]): string {
  const listed = missing.slice(0, MAX_LISTED).join(' ');
  const more = missing.length > MAX_LISTED ? ` and ${missing.length - MAX_LISTED} more` : '';
  return `The PDF’s font cannot set ${listed}${more}, so the file has □ in their place. PNG and SVG keep them.`;
}

export function FigureDialog({
  panels,
  busy,
  gaps,
  onClose,
}: ExportFigureProps & { onClose(): void }): ReactElement {
  const options = useScenario((scenario) => scenario.figure);
  const choose = (change: Partial<FigureOptions>): void => editPart('figure', change);
  const title = useScenario((scenario) => scenario.title);
  const { format, ...look } = options;
  const draw = (): Promise<Sheet> => drawFigure({ panels, title, gaps }, look);

  // The panels are new objects at every render of their owner, so what they hold decides when to draw again.
  const key = JSON.stringify([panels, panels.a.caption(), panels.b.caption(), title, gaps, look]);
  const [preview, setPreview] = useState<{ key: string; sheet: Sheet; address: string }>();
  const [message, setMessage] = useState<{
    about: string;
    tone: 'warning' | 'error';
    text: string;
    unloaded?: boolean;
  }>();
  const [saving, setSaving] = useState(false);
  const about = key + format;

  const fail = (what: string, error: unknown): void =>
    setMessage({
      about,
      tone: 'error',
      text: `${what} could not be made. ${error instanceof Error ? error.message : String(error)}`,
      unloaded: isUnloaded(error),
    });
  const refresh = useEffectEvent((signal: AbortSignal) =>
    draw().then(
      (sheet) => signal.aborted || setPreview({ key, sheet, address: imageAddress(sheet) }),
      (error) => fail('The preview', error),
    ),
  );
  useEffect(() => {
    const drawing = new AbortController();
    if (!busy) void refresh(drawing.signal);
    return () => drawing.abort();
  }, [key, busy]);

  const fresh = !busy && preview?.key === key;
  const name = format.toUpperCase();

  async function save(): Promise<void> {
    setSaving(true);
    setMessage(undefined);
    try {
      const { blob, missing } = await renderFigure(fresh ? preview.sheet : await draw(), format);
      download(blob, options.panels === 'both' ? 'figure' : `figure ${options.panels}`, format);
      if (missing?.length) setMessage({ about, tone: 'warning', text: lacking(missing) });
    } catch (error) {
      fail(`The ${name} file`, error);
    }
    setSaving(false);
  }

  return (
    <Dialog title="Export figure" className="figure-dialog" onClose={onClose}>
      <div className="toolbar">
        <Segmented
          label="Panels"
          options={[
            ['a', '(a)'],
            ['b', '(b)'],
            ['both', 'Both'],
          ]}
          value={options.panels}
          onChange={(to) => choose({ panels: to })}
        />
        <Segmented
          label="Width"
          options={[
            ['1', `One column, ${COLUMN_MM[1]} mm`],
            ['2', `Two columns, ${COLUMN_MM[2]} mm`],
          ]}
          value={String(options.columns)}
          onChange={(to) => choose({ columns: to === '1' ? 1 : 2 })}
        />
        <Segmented
          label="Ink"
          options={[
            ['colour', 'Colour'],
            ['grey', 'Grey'],
          ]}
          value={options.grey ? 'grey' : 'colour'}
          onChange={(to) => choose({ grey: to === 'grey' })}
        />
        <div className="control" role="group" aria-label="Show">
          <span className="control-label">Show</span>
          <div className="row">
            <Checkbox label="Title" value={options.title} onChange={(on) => choose({ title: on })} />
            <Checkbox label="Marker" value={options.marker} onChange={(on) => choose({ marker: on })} />
            <Checkbox label="Caption" value={options.caption} onChange={(on) => choose({ caption: on })} />
          </div>
        </div>
      </div>
      <div className="figure-preview" role="group" aria-label="Preview" aria-busy={!fresh}>
        {preview && (
          <img
            className={fresh ? undefined : 'stale'}
            src={preview.address}
            alt="The figure as it will be saved"
          />
        )}
      </div>
      {message?.about === about && (
        <div className={`callout ${message.tone}`} role="alert">
          <p>{message.text}</p>
        </div>
      )}
      {message?.about === about && message.unloaded && (
        <div className="callout" role="status">
          <Remedy />
        </div>
      )}
      <div className="row">
        <Segmented
          label="Format"
          hideLabel
          options={[
            ['png', 'PNG'],
            ['svg', 'SVG'],
            ['pdf', 'PDF'],
          ]}
          value={format}
          onChange={(to) => choose({ format: to })}
        />
        <p className="note" role="status">
          {busy ? 'Waiting for the curves…' : preview && sizeOf(preview.sheet, format)}
        </p>
        <button
          className="primary"
          aria-disabled={busy || saving}
          onClick={busy || saving ? undefined : save}
        >
          Download {name}
        </button>
      </div>
    </Dialog>
  );
}
