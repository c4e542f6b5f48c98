import type { CqiOptions, CqiReading } from '../import/cqi/reading.ts';
import type { DemandOptions, DemandReading } from '../import/demand/reading.ts';
import { DEMAND_TOO_LARGE, FILE_TOO_LARGE, MAX_FILE_BYTES } from '../import/limits.ts';
import type { ReadError } from '../import/refusal.ts';
import { neverStarted } from './unloaded.ts';

export interface ReadRequest {
  kind: 'demand' | 'cqi';
  files: Blob[];
  /** For each file. */
  options: (DemandOptions & CqiOptions)[];
}

/** A ReadError as plain data. */
export type Refusal = Pick<ReadError, 'message' | 'kind' | 'question' | 'classes' | 'holdsCqi'> & {
  /** The reader's code could not be loaded, so the file is not to blame. */
  unloaded?: boolean;
};
export type ReadOutcome = { reading: DemandReading | CqiReading } | { refusal: Refusal };
export type ReadMessage = ReadOutcome | { progress: number };

/**
 * Reads files in a worker that lives for this read alone, so that ending it stops the work at once and gives all its
 * memory back. Resolves to undefined if the signal aborts.
 */
export async function readFiles(
  request: ReadRequest,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<ReadOutcome | undefined> {
  if (signal.aborted) return undefined;
  if (request.files.reduce((total, { size }) => total + size, 0) > MAX_FILE_BYTES) {
    return {
      refusal: { kind: 'too-large', message: request.kind === 'demand' ? DEMAND_TOO_LARGE : FILE_TOO_LARGE },
    };
  }
  const worker = new Worker(new URL('./import-worker.ts', import.meta.url), { type: 'module' });
  return new Promise<ReadOutcome | undefined>((resolve) => {
    signal.addEventListener('abort', () => resolve(undefined));
    worker.onmessage = ({ data }: MessageEvent<ReadMessage>) => {
      if (!('progress' in data)) resolve(data);
      else if (!signal.aborted) onProgress(data.progress);
    };
    worker.onerror = worker.onmessageerror = (event: Event) => {
      event.preventDefault();
      resolve({
        refusal: { kind: 'input', message: 'The reader could not run.', unloaded: neverStarted(event) },
      });
    };
    worker.postMessage(request);
  }).finally(() => worker.terminate());
}
