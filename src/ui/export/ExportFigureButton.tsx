import { type ComponentType, type ReactElement, useState } from 'react';
import { notify } from '../../state/notices.ts';
import type { Panel } from './print-figure.tsx';

export type { Panel };

export interface ExportFigureProps {
  panels: { a: Panel; b: Panel };
  /** Still being computed. Nothing is exported until it is whole. */
  busy?: boolean;
  /** What is missing from the final result, which the figure then states. */
  gaps?: string;
}

export function ExportFigureButton(props: ExportFigureProps): ReactElement {
  const [open, setOpen] = useState<{ Dialog: ComponentType<ExportFigureProps & { onClose(): void }> }>();

  // Not React's lazy: if the dialog fails to load, the view must stay.
  async function show(): Promise<void> {
    try {
      setOpen({ Dialog: (await import('./FigureDialog.tsx')).FigureDialog });
    } catch {
      notify({
        topic: 'export',
        tone: 'error',
        text: 'Export figure could not be loaded. Reload the page while online.',
      });
    }
  }

  return (
    <>
      <button aria-haspopup="dialog" onClick={show}>
        Export figure
      </button>
      {open && <open.Dialog {...props} onClose={() => setOpen(undefined)} />}
    </>
  );
}
