import { readBestSheet } from './choose-sheet.ts';
import { decodeText } from './decode.ts';
import { checkFileKind, isZip } from './file-kind.ts';
import { findTable } from './find-table.ts';
import { FILE_TOO_LARGE_MESSAGE, MAX_FILE_BYTES } from './limits.ts';
import { looksLikeJson } from './parse-json.ts';
import { readJson } from './read-json.ts';
import { readTable } from './read-table.ts';
import { refusal, tooLarge } from './refusal.ts';
import { splitText } from './split-text.ts';
import type { DemandReading } from './types.ts';

export type { DemandReading };

/**
 * Reads a demand distribution from the bytes of a text table, a JSON file or an .xlsx workbook.
 * A table comes back with rising sizes, and the notes say what was done to the data.
 * Rejects with a RelsError that names the place and the cause when the file is wrong or ambiguous.
 */
export async function readDemand(bytes: Uint8Array): Promise<DemandReading> {
  if (!ArrayBuffer.isView(bytes))
    throw refusal('The demand must be given as the bytes of a file, in a Uint8Array.');
  if (bytes.length > MAX_FILE_BYTES) throw tooLarge(FILE_TOO_LARGE_MESSAGE);
  if (isZip(bytes)) {
    // Most files are text, so the workbook libraries load only when they are needed.
    const { loadSheets } = await import('./workbook.ts');
    return readBestSheet(await loadSheets(bytes));
  }
  checkFileKind(bytes);
  const text = decodeText(bytes);
  return looksLikeJson(text) ? readJson(text) : readTable(findTable(splitText(text)));
}
