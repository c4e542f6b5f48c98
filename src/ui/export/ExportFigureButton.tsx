import { type ComponentType, type ReactElement, useState } from 'react';
import type { ExportFigureProps } from './FigureDialog.tsx';

export type { Panel } from './print-figure.tsx';

export function ExportFigureButton(props: ExportFigureProps): ReactElement {
  const [open, setOpen] = useState<{ Dialog: ComponentType<ExportFigureProps & { onClose(): void }> }>();

  // Not React's lazy: if the dialog fails to load, the view must stay, and a notice tells of it.
  async function show(): Promise<void> {
    const loaded = await import('./FigureDialog.tsx').catch(() => undefined);
    if (loaded) setOpen({ Dialog: loaded.FigureDialog });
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
