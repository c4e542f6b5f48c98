import { strToU8, zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { RelsError } from '../model/error.ts';
import type { Sheet } from './choose-sheet.ts';
import { plainText } from './decode.ts';
import { SAVE_AS_ADVICE } from './file-kind.ts';
import { MAX_CELLS } from './limits.ts';
import { refusal, tooLarge } from './refusal.ts';
import { countSheetCells, prepareSheet } from './sheet-xml.ts';
import type { Cell } from './types.ts';
import { listParts, unpackXml } from './unpack.ts';

const MOST_SHEETS = 200;

function checkIsWorkbook(names: string[]): void {
  if (names.includes('xl/workbook.xml')) return;
  if (names.includes('content.xml')) throw refusal(`This is an OpenDocument file (.ods). ${SAVE_AS_ADVICE}`);
  if (names.includes('xl/workbook.bin'))
    throw refusal(`This is a binary workbook (.xlsb). ${SAVE_AS_ADVICE}`);
  throw refusal(
    'This is a zip archive or a document, not an .xlsx workbook. Save the table as .xlsx or CSV.',
  );
}

/** The library gets a new, uncompressed archive, so it sees only what has been measured. */
function repack(parts: Map<string, string>): ArrayBuffer {
  const files: Record<string, Uint8Array> = {};
  let cells = 0;
  for (const [name, original] of parts) {
    // These parts cache cells of other workbooks.
    if (name.includes('externalLink')) continue;
    const isSheet = /<([^\s<>:]{1,100}:)?sheetData/.test(original);
    const xml = isSheet ? prepareSheet(original) : original;
    if (isSheet && (cells += countSheetCells(xml)) > MAX_CELLS) {
      throw tooLarge('The workbook’s cells span too large a range. Copy the demand to a new workbook.');
    }
    files[name] = strToU8(xml);
  }
  return zipSync(files, { level: 0 }).buffer as ArrayBuffer;
}

function toCell(value: unknown): Cell {
  if (typeof value === 'number') return value;
  if (value instanceof Date) return value.toJSON()?.slice(0, 10) ?? 'a date';
  return plainText(String(value ?? '')).trim();
}

export async function loadSheets(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    checkIsWorkbook(listParts(bytes));
    const sheets = await readXlsxFile(repack(unpackXml(bytes)));
    if (sheets.length > MOST_SHEETS) throw tooLarge(`The workbook has more than ${MOST_SHEETS} sheets.`);
    // Chart sheets have no data, and two names for one part are one sheet.
    return sheets
      .filter(({ data }, index) => data && sheets.findIndex((other) => other.data === data) === index)
      .map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(toCell)) }));
  } catch (error) {
    if (error instanceof RelsError) throw error;
    throw refusal(
      'The workbook is damaged or incomplete. Open it in a spreadsheet and save it again, or as CSV.',
    );
  }
}
