import { currentScenario, navigate } from '../../state/store.ts';
import { READ_KINDS, startRead } from '../import/reads.ts';
import { openScenarioFile } from './scenario-file.ts';

/** A scenario file names its format within this many bytes. */
const HEAD_BYTES = 200;

async function take(files: File[]): Promise<void> {
  const head = await files[0]
    .slice(0, HEAD_BYTES)
    .text()
    .catch(() => '');
  if (files.length === 1 && head.includes('rels-scenario')) return openScenarioFile(files[0]);
  const { active, view } = currentScenario();
  if (view.tab === 'model') navigate({ tab: 'explore' });
  await startRead(READ_KINDS[active], files, { orOtherKind: true });
}

/**
 * Files that no part of the page has taken are a scenario, or data for the system in view, unless they turn out to be
 * for the other. Gives a function that ends this.
 */
export function takeDroppedFiles(): () => void {
  const listening = new AbortController();
  const hasFiles = (event: DragEvent): boolean => !!event.dataTransfer?.types.includes('Files');
  addEventListener('dragover', (event) => hasFiles(event) && event.preventDefault(), listening);
  addEventListener(
    'drop',
    (event) => {
      if (event.defaultPrevented || !event.dataTransfer?.files.length) return;
      event.preventDefault();
      void take([...event.dataTransfer.files]);
    },
    listening,
  );
  return () => listening.abort();
}
