import { quote } from '../model/error.ts';
import { sum } from '../model/numerics/sums.ts';
import { combine } from './cqi/combine.ts';
import { readTable } from './cqi/read-table.ts';
import { checkRowCount, type CqiOptions, type CqiReading, type Measurements } from './cqi/reading.ts';
import { FILE_TOO_LARGE, MAX_FILE_BYTES } from './limits.ts';
import { blame, ReadError, refusal, tooLarge } from './refusal.ts';
import { readBestSheet } from './table/choose-sheet.ts';
import { checkDepth, isObject, type JsonObject, jsonTable, unwrap } from './table/json-table.ts';
import { checkBytes, openFile } from './table/open-file.ts';
import type { OnProgress } from './table/text-rows.ts';

export type { CqiOptions, CqiReading };

function readJson(json: unknown, options: CqiOptions, notes: string[] = [], depth = 0): Measurements {
  checkDepth(depth);
  if (isObject(json) && json.format === 'rels-scenario')
    throw refusal('This is a scenario. Use Open at the top of the page.');
  const table = jsonTable(json);
  if (!table) return readJson(unwrap(json as JsonObject, 'CQI data', notes), options, notes, depth + 1);
  const found = readTable(table, options);
  return { ...found, notes: [...notes, ...found.notes] };
}

async function readFile(
  bytes: Uint8Array,
  options: CqiOptions,
  onProgress: OnProgress,
): Promise<Measurements> {
  const file = await openFile(bytes, onProgress);
  if ('json' in file) return readJson(file.json, options);
  return readBestSheet(file.sheets, { role: 'cqi', name: /cqi/i }, options.sheet, (table) =>
    readTable(table, options),
  );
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
        found.push(await readFile(file, own, report));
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
