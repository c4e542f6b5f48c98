import { type DOMAttributes, type ReactNode, useEffect, useRef, useState } from 'react';
import type { ReadRequest } from '../../compute/read-files.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { currentScenario, useScenario } from '../../state/store.ts';
import { isTextField } from '../app/shortcuts.ts';

export interface Report {
  tone: 'info' | 'error';
  lines: string[];
}

/** What a read has to show. */
export interface ImportView {
  report?: Report;
  /** Goes with the report. */
  offers?: ReactNode;
  /** The progress or a question, which stays whatever is edited meanwhile. */
  pending?: ReactNode;
}

export interface Import {
  report?: Report;
  setReport(tone: Report['tone'], lines: string[]): void;
  /** Both resolve to the cause if the data is refused and nothing is offered instead. */
  readFile(...files: Blob[]): Promise<string | undefined>;
  readText(text: string): Promise<string | undefined>;
  dragging: boolean;
  /** For the element that takes drops and pastes. */
  handlers: DOMAttributes<HTMLElement>;
  /** Progress, offers and dialogs, to be shown under the report. */
  ui: ReactNode;
}

/** A single value belongs to the field that it is pasted into. A row of counts has at least 15. */
const SEVERAL_VALUES = /[\t\n;:]|,.*,|^(\S+ +){14}/;

/** Open, drop and paste, for a demand or for CQI data. A report goes when the `subject` that it describes changes. */
export function useImport(kind: ReadRequest['kind'], subject: (scenario: Scenario) => unknown): Import {
  const current = useScenario(subject);
  const [view, setView] = useState<ImportView & { subject?: unknown }>({});
  const [dragging, setDragging] = useState(false);
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  const show = (next: ImportView): void => setView({ ...next, subject: subject(currentScenario()) });
  const setReport: Import['setReport'] = (tone, lines) => show({ report: { tone, lines } });

  /** One read at a time: a new one ends the last. */
  function begin(): AbortController {
    running.current?.abort();
    return (running.current = new AbortController());
  }

  async function readFile(...files: Blob[]): Promise<string | undefined> {
    const loaded = await import('./run-import.tsx').catch(() => undefined);
    if (loaded) return loaded.runImport({ kind, files, options: [] }, { begin, show });
    const cause = 'The reader could not be loaded. Check the connection, and reload the page.';
    setReport('error', [cause]);
    return cause;
  }
  const readText: Import['readText'] = (text) => readFile(new Blob([text]));

  const handlers: Import['handlers'] = {
    onDragOver(event) {
      event.preventDefault();
      setDragging(true);
    },
    onDragLeave: () => setDragging(false),
    onDrop(event) {
      event.preventDefault();
      setDragging(false);
      const { files } = event.dataTransfer;
      void (files.length > 0 ? readFile(...files) : readText(event.dataTransfer.getData('text/plain')));
    },
    onPaste(event) {
      const text = event.clipboardData.getData('text/plain');
      const { files } = event.clipboardData;
      const forField = isTextField(event.target) && !SEVERAL_VALUES.test(text.trim());
      if ((event.target as Element).closest('dialog') || forField) return;
      event.preventDefault();
      void (files.length > 0 && !text ? readFile(...files) : readText(text));
    },
  };

  const { report, offers } = view.subject === current ? view : ({} as ImportView);
  return { report, setReport, readFile, readText, dragging, handlers, ui: view.pending ?? offers };
}
