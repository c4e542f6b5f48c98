import { currentScenario } from '../../state/store.ts';
import { fileName } from './file-name.ts';

/** Saves a file that is named after the scenario and the subject. */
export function download(blob: Blob, subject: string, extension: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(blob);
  link.download = fileName(currentScenario().title, subject, extension);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
