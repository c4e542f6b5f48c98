import { quote } from '../model/error.ts';
import { sum } from '../model/numerics/sums.ts';
import { combine } from './cqi/combine.ts';
import { readTable } from './cqi/read-table.ts';
import { checkRowCount, type CqiOptions, type CqiReading, type Measurements } from './cqi/reading.ts';
import { FILE_TOO_LARGE, MAX_FILE_BYTES } from './limits.ts';
import { blame, ReadError, refusal, tooLarge } from './refusal.ts';
import type { Reader } from './table/choose-sheet.ts';
import { checkBytes, readFile } from './table/open-file.ts';
import type { OnProgress } from './table/table.ts';

export type { CqiOptions, CqiReading };

function cqiReader(options: CqiOptions): Reader<Measurements> {
  function readOwn({ format }: Record<string, unknown>): undefined {
    if (format === 'rels-scenario') throw refusal('This is a scenario. Use Open at the top of the page.');
  }
  return { ...options, role: 'cqi', name: 'CQI', read: (table) => readTable(table, options), readOwn };
}

/**
 * Reads CQI counts or a log of CQI reports from the bytes of a text table, a JSON file or an .xlsx workbook.
 * Several files are summed, and their logs joined; `options` is then for all, or a list with those of each.
 * Rejects with a ReadError that names the place and the cause, or asks a question that `options` answer.
 */
export async function readCqi(
  bytes: Uint8Array | Uint8Array[],
  options?: CqiOptions | CqiOptions[],
  onProgress?: OnProgress,
): Promise<CqiReading> {
  try {
    const files = Array.isArray(bytes) && bytes.length > 0 ? bytes : [bytes as Uint8Array];
    files.forEach(checkBytes);
    const total = sum(files.map(({ length }) => length));
    if (total > MAX_FILE_BYTES) throw tooLarge(FILE_TOO_LARGE);

    const found: Measurements[] = [];
    let done = 0;
    for (const [index, file] of files.entries()) {
      const own = { ...(Array.isArray(options) ? options[index] : options) };
      const report = (share: number): void => {
        if (typeof onProgress === 'function') onProgress((done + share * file.length) / total);
      };
      try {
        found.push(await readFile(file, cqiReader(own), report));
      } catch (error) {
        if (error instanceof ReadError && files.length > 1) {
          error.message = `${own.name === undefined ? `File ${index + 1}` : quote(own.name)}: ${error.message}`;
          if (error.question) error.question.file = index;
        }
        throw error;
      }
      checkRowCount(sum(found.map(({ rows }) => rows)));
      done += file.length;
    }
    return combine(found);
  } catch (error) {
    throw blame('cqi', error);
  }
}
