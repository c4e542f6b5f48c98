/* eslint-disable no-control-regex -- file signatures contain control bytes */
import { refusal } from '../refusal.ts';

export const SAVE_AS_ADVICE = 'Save it as .xlsx or CSV, or copy the cells and paste them.';
const RETYPE_ADVICE = 'Paste or type the numbers, or open a CSV, JSON or .xlsx file.';

const UNREADABLE: [signature: RegExp, message: string][] = [
  [/^\xd0\xcf.\xe0/s, `This is an old .xls workbook, or one with a password. ${SAVE_AS_ADVICE}`],
  [/^%PDF-/, `This is a PDF, which cannot be read. ${RETYPE_ADVICE}`],
  [
    /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP|II\*\0|MM\0\*|BM.{4}\0{4}|\0{3}.ftyp)/s,
    `This is an image, which cannot be read. ${RETYPE_ADVICE}`,
  ],
  [
    /^(\x1f\x8b|7z\xbc\xaf|Rar!|\xfd7zXZ)/,
    'This is a compressed archive. Unpack it and open the file inside.',
  ],
  [/^\{\\rtf/, `This is a rich-text document. ${RETYPE_ADVICE}`],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table|svg)/i, `This is an HTML or XML page. ${SAVE_AS_ADVICE}`],
];

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8;
}

/** Refuses, by their first bytes, the formats that people try but that are not read. */
export function checkFileKind(bytes: Uint8Array): void {
  const start = String.fromCharCode(...bytes.subarray(0, 64));
  const match = UNREADABLE.find(([signature]) => signature.test(start));
  if (match) throw refusal(match[1]);
}
