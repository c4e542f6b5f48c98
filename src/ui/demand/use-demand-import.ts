import { type DOMAttributes, useState } from 'react';
import { FILE_TOO_LARGE_MESSAGE, MAX_FILE_BYTES } from '../../import/limits.ts';
import type { Demand } from '../../model/system/demand.ts';
import { withService } from '../../scenario/edits.ts';
import { chosenService } from '../../scenario/scenario.ts';
import { currentScenario, load, useScenario } from '../../state/store.ts';
import { isTextField } from '../app/shortcuts.ts';

interface Report {
  tone: 'info' | 'error';
  lines: string[];
  /** The report goes when this demand does. */
  demand: Demand;
}

interface DemandImport {
  report?: Report;
  setReport(tone: Report['tone'], lines: string[]): void;
  /** Both resolve to the cause if the data is refused. */
  readFile(file: File): Promise<string | undefined>;
  readText(text: string): Promise<string | undefined>;
  dragging: boolean;
  /** For the element that takes drops and pastes. */
  handlers: DOMAttributes<HTMLElement>;
}

/** Reads a demand from a file or text in a worker, and keeps what there is to say about it. */
export function useDemandImport(): DemandImport {
  const demand = useScenario((scenario) => chosenService(scenario).demand);
  const [report, store] = useState<Report>();
  const [dragging, setDragging] = useState(false);

  function setReport(tone: Report['tone'], lines: string[]): void {
    store({ tone, lines, demand: chosenService(currentScenario()).demand });
  }

  async function read(source: Blob, name: string): Promise<string | undefined> {
    function refuse(cause: string): string {
      setReport('error', [`${name} was not read.`, cause, 'The demand is unchanged.']);
      return cause;
    }
    if (source.size > MAX_FILE_BYTES) return refuse(FILE_TOO_LARGE_MESSAGE);
    const buffer = await source.arrayBuffer().catch(() => undefined);
    if (!buffer) return refuse('It could not be opened as a file.');
    setReport('info', [`${name} is being read…`]);
    try {
      const { demand: next, notes } = await (
        await import('../../import/read-demand.ts')
      ).readDemand(new Uint8Array(buffer));
      load((scenario) => withService(scenario, { demand: next }));
      const rows = next.kind === 'table' ? next.entries.length : 0;
      const found = rows === 0 ? 'a geometric demand' : `${rows} demand ${rows === 1 ? 'size' : 'sizes'}`;
      setReport('info', [`${name} gave ${found}.`, ...notes]);
      return undefined;
    } catch (error) {
      return refuse((error as Error).message);
    }
  }

  const readFile = (file: File): Promise<string | undefined> => read(file, `“${file.name}”`);
  const readText = (text: string): Promise<string | undefined> => read(new Blob([text]), 'The pasted text');

  const handlers: DOMAttributes<HTMLElement> = {
    onDragOver(event) {
      event.preventDefault();
      setDragging(true);
    },
    onDragLeave: () => setDragging(false),
    onDrop(event) {
      event.preventDefault();
      setDragging(false);
      const [file] = event.dataTransfer.files;
      void (file ? readFile(file) : readText(event.dataTransfer.getData('text/plain')));
    },
    onPaste(event) {
      const text = event.clipboardData.getData('text/plain');
      // A single value belongs to the field that it is pasted into.
      const several = /[\t\n;:]|,.*,/.test(text.trim());
      if ((event.target as Element).closest('dialog') || (isTextField(event.target) && !several)) return;
      event.preventDefault();
      const [file] = event.clipboardData.files;
      void (file && !text ? readFile(file) : readText(text));
    },
  };

  return {
    report: report?.demand === demand ? report : undefined,
    setReport,
    readFile,
    readText,
    dragging,
    handlers,
  };
}
