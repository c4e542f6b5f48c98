import { expect, test } from 'vitest';
import { decodeText } from './decode.ts';

test.each([
  ['Caf\xe9 \x96 Gr\xf6\xdfe, 5 \x80', 'Café – Größe, 5 €', 'windows-1252'],
  ['H\xe4\xe4\xf6y\xf6 \xe0 Orl\xe9ans', 'Hääöyö à Orléans', 'windows-1252'],
  [`${' '.repeat(5000)}\xd1\xee\xf2\xe0 17`, `${' '.repeat(5000)}Сота 17`, 'windows-1251'],
  ['Caf\xc3\xa9 \xc3\xa0 Orl\xc3\xa9ans\xeb.', 'Café à Orléans\ufffd.', 'utf-8'],
])('keeps the letters of a code page, and names its guess: %#', (bytes, text, codePage) => {
  expect(decodeText(Buffer.from(bytes, 'latin1'))).toEqual({ text, codePage });
});
