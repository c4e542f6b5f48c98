import { ReadError, refusal } from '../refusal.ts';
import { type Noted, readBestSheet, type Reader } from './choose-sheet.ts';
import { decodeText } from './decode.ts';
import { checkFileKind } from './file-kind.ts';
import { readJson } from './json-table.ts';
import { looksLikeJson, parseJson } from './parse-json.ts';
import type { OnProgress } from './table.ts';
import { textSheet } from './text-rows.ts';

/** An array as NumPy prints it: brackets, and no commas. */
const NUMPY_ARRAY = /^\s*\[[-+\d.e\s[\]]*\]\s*$/;
/** R starts each line of a vector with the index of its first number. */
const R_VECTOR = /^ *\[1\] [-+\d.eNA" ]+(?:\r?\n *\[(?!1\])\d+\] [-+\d.eNA" ]+)*$/gm;

/** The text with each array that NumPy or R printed, and perhaps wrapped, as a row. Two numbers are no pair. */
function unwrapArrays(text: string): string {
  if (NUMPY_ARRAY.test(text) && /[\d.]\s+[-\d]/.test(text))
    return text.replace(/\s+/g, ' ').replaceAll('[', '').replaceAll(']', '\n');
  const rows = text.replace(R_VECTOR, (vector) => vector.replace(/\s*\[\d+\]/g, ''));
  return rows === text ? text : rows.replace(/^\s*(\S+) +(\S+)\s*$/, '$1\n$2');
}

export function checkBytes(bytes: unknown): void {
  if (!ArrayBuffer.isView(bytes)) throw refusal('A file must be given as its bytes, in a Uint8Array.');
}

/** Gives a reader the table that the bytes of a text, a workbook or a JSON file hold. */
export async function readFile<Reading extends Noted>(
  bytes: Uint8Array,
  reader: Reader<Reading>,
  onProgress?: OnProgress,
): Promise<Reading> {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8) {
    // Most files are text, so the workbook libraries load only when they are needed.
    const { loadSheets } = await import('../workbook/workbook.ts');
    return readBestSheet(loadSheets(bytes, onProgress), reader);
  }
  checkFileKind(bytes);
  const { text: written, codePage } = decodeText(bytes);
  const guess = `The text is not valid Unicode, and was read as ${codePage}. If a name looks wrong, save it as UTF-8.`;
  const text = unwrapArrays(written);
  try {
    const reading = looksLikeJson(text)
      ? readJson(parseJson(text), reader)
      : readBestSheet([textSheet(text, onProgress)], reader);
    return codePage ? { ...reading, notes: [guess, ...reading.notes] } : reading;
  } catch (error) {
    if (codePage && error instanceof ReadError) error.message += ` ${guess}`;
    throw error;
  }
}
