/* eslint-disable no-control-regex -- file signatures contain control bytes */
import { quote } from '../../model/error.ts';
import { type ReadError, refusal } from '../refusal.ts';

const SAVE = 'Save it as .xlsx or CSV, or copy the cells and paste them.';
const RETYPE = 'Paste or type the numbers, or open a CSV, JSON or .xlsx file.';
const UNPACK = 'Unpack it and open the file inside.';
const EXPORT = 'Export the values as CSV, with a header and a row for each.';
export const NO_TABLE = `This is not a table, but lines of text such as a program’s messages. ${EXPORT}`;

export function ownFormat(firstLine: string): string {
  const start = quote(firstLine.replace(/[#",;\s]+/g, ' ').trim());
  return `This is not a table, but a tool’s own format with many kinds of record, which starts ${start}. ${EXPORT}`;
}

const SIGNATURES: [start: RegExp, message: string][] = [
  [/^\xd0\xcf.\xe0/s, `an old .xls workbook, or one with a password. ${SAVE}`],
  [/^%PDF-/, `a PDF, which cannot be read. ${RETYPE}`],
  [
    /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP|II\*\0|MM\0\*|BM.{4}\0{4}|\0{3}.ftyp)/s,
    `an image. ${RETYPE}`,
  ],
  [/^(\x1f\x8b|7z\xbc\xaf|Rar!|\xfd7zXZ|BZh\d1AY|\x28\xb5\x2f\xfd)/, `a compressed archive. ${UNPACK}`],
  [/^\{\\rtf/, `a rich-text document. ${RETYPE}`],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table|svg)/i, `an HTML or XML page. ${SAVE}`],
  [/^version \d\s+run /, `an OMNeT++ result file, not a table. ${EXPORT}`],
  [/^([\xd4\x4d][\xc3\x3c]\xb2\xa1|\n\r\r\n.{4}M<\+\x1a)/s, `a packet capture, not a table. ${EXPORT}`],
  [
    /^(PAR1\x15|SQLite format|MATLAB \d.\d MAT|\x89HDF|\x93NUMPY)/,
    `Parquet, SQLite, MAT, HDF5 or NumPy data. ${EXPORT}`,
  ],
];

/** Refuses, by their first bytes, the formats that people try but that are not read. */
export function checkFileKind(bytes: Uint8Array): void {
  const start = String.fromCharCode(...bytes.subarray(0, 64));
  const match = SIGNATURES.find(([signature]) => signature.test(start));
  if (match) throw refusal(`This is ${match[1]}`);
}

/** Why a zip archive with these parts, of which `main` is the main one, is no .xlsx workbook. */
export function notWorkbook(paths: string[], main = ''): ReadError {
  if (paths.includes('content.xml')) return refusal(`This is an OpenDocument file (.ods). ${SAVE}`);
  if (main.endsWith('.bin')) return refusal(`This is a binary workbook (.xlsb). ${SAVE}`);
  if (paths.includes('[content_types].xml')) return refusal(`This is a document, not a workbook. ${RETYPE}`);
  return refusal(`This is a zip archive, not an .xlsx workbook. ${UNPACK}`);
}
