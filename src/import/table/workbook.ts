import { strToU8, zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { quote, RelsError } from '../../model/error.ts';
import { MAX_TABLE_VALUES } from '../limits.ts';
import { refusal, tooLarge } from '../refusal.ts';
import { plainText } from './decode.ts';
import { SAVE_AS_ADVICE } from './file-kind.ts';
import { prepareSheet } from './sheet-xml.ts';
import type { Sheet, Value } from './table.ts';
import { listParts, type Part, unpack } from './unpack.ts';
import { isFilled } from './values.ts';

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
function repack(parts: Part[]): ArrayBuffer {
  const files: Record<string, Uint8Array> = {};
  let values = 0;
  // External links cache the cells of other workbooks.
  const needed = parts.filter(({ name }) => /\.(xml|rels)$/.test(name) && !name.includes('externalLink'));
  for (const [name, text] of unpack(needed)) {
    const { xml, area } = /<([^\s<>:]{1,100}:)?sheetData/.test(text)
      ? prepareSheet(text)
      : { xml: text, area: 0 };
    if ((values += area) > MAX_TABLE_VALUES) {
      throw tooLarge('The workbook’s cells span too large a range. Copy the table to a new workbook.');
    }
    files[name] = strToU8(xml);
  }
  return zipSync(files, { level: 0 }).buffer as ArrayBuffer;
}

function toValue(value: unknown): Value {
  if (typeof value === 'number') return value;
  if (value instanceof Date) {
    // The library rounds a fraction of a day down, which takes a millisecond off half of all round times.
    const time = new Date(value.getTime() + Number(value.getUTCMilliseconds() % 10 === 9));
    return time.toJSON()?.replace(/(\.000)?Z$/, '') ?? 'a date';
  }
  return plainText(String(value ?? '')).trim();
}

function toSheet(name: string, data: unknown[][]): Sheet {
  return {
    name,
    *rows() {
      for (const [index, row] of data.entries()) {
        const values = row.map(toValue);
        if (values.some(isFilled)) yield { values, position: index + 1 };
      }
    },
    place: (position) => `row ${position} of sheet ${quote(name)}`,
  };
}

/** The sheets that hold anything. */
export async function loadSheets(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const parts = listParts(bytes);
    checkIsWorkbook(parts.map(({ name }) => name));
    const sheets = await readXlsxFile(repack(parts));
    if (sheets.length > MOST_SHEETS) throw tooLarge(`The workbook has more than ${MOST_SHEETS} sheets.`);
    // Chart sheets have no data, and two names for one part are one sheet.
    return sheets
      .filter(({ data }, index) => data?.length && sheets.findIndex((other) => other.data === data) === index)
      .map(({ sheet, data }) => toSheet(sheet, data));
  } catch (error) {
    if (error instanceof RelsError) throw error;
    throw refusal(
      'The workbook is damaged or incomplete. Open it in a spreadsheet and save it again, or as CSV.',
    );
  }
}
