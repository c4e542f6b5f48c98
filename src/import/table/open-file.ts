import { refusal } from '../refusal.ts';
import { decodeText } from './decode.ts';
import { checkFileKind, isZip } from './file-kind.ts';
import { looksLikeJson, parseJson } from './parse-json.ts';
import type { Sheet } from './table.ts';
import { type OnProgress, textSheet } from './text-rows.ts';

/** An array as NumPy prints it: brackets, and no commas. */
const NUMPY_ARRAY = /^\s*\[[-+\d.e\s[\]]*\]\s*$/;

export function checkBytes(bytes: unknown): void {
  if (!ArrayBuffer.isView(bytes)) throw refusal('A file must be given as its bytes, in a Uint8Array.');
}

/** What the bytes of a text, a workbook or a JSON file hold. */
export async function openFile(
  bytes: Uint8Array,
  onProgress?: OnProgress,
): Promise<{ sheets: Sheet[] } | { json: unknown }> {
  if (isZip(bytes)) {
    // Most files are text, so the workbook libraries load only when they are needed.
    const { loadSheets } = await import('./workbook.ts');
    return { sheets: await loadSheets(bytes) };
  }
  checkFileKind(bytes);
  const { text } = decodeText(bytes);
  if (NUMPY_ARRAY.test(text) && /[\d.]\s+[-\d]/.test(text)) {
    // A long row is wrapped, so only its bracket ends it.
    return { sheets: [textSheet(text.replace(/\s+/g, ' ').replaceAll('[', '').replaceAll(']', '\n'))] };
  }
  return looksLikeJson(text) ? { json: parseJson(text) } : { sheets: [textSheet(text, onProgress)] };
}
