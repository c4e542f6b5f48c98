import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { decodeLink } from '../scenario/formats/link.ts';
import { loadOldVersions } from '../scenario/formats/versions.ts';
import { repairLink } from './repair-link.ts';

await loadOldVersions();

const SITE = 'https://example.org/a/b';

test.each([
  ['/%23v1.Ab-_.0123abcd', '/#v1.Ab-_.0123abcd'],
  ['/%23v2.Ab.0123abcd', '/#v2.Ab.0123abcd'],
  ['/%2523v12.Ab.0123abcd', '/#v12.Ab.0123abcd'],
  ['/index.html%23v1.Ab.0123abcd', '/index.html#v1.Ab.0123abcd'],
  ['%23v1.Ab.0123abcd', '#v1.Ab.0123abcd'],
  ['%23v1.Ab.0123abcd_%3E', '#v1.Ab.0123abcd_%3E'],
  ['/?from=chat%23v1.Ab.0123abcd&more=1', '/?from=chat#v1.Ab.0123abcd'],
  ['/%23v1.Ab.0123abcd/?from=chat', '/#v1.Ab.0123abcd'],
  ['/%23v1.cut', '/#v1.cut'],
  ['/%23v1.Ab.0123abcd#v1.Later.0123abcd', '/#v1.Later.0123abcd'],
])('%s is repaired', (damaged, whole) => expect(repairLink(SITE + damaged)).toBe(SITE + whole));

test.each(['/', '/#v1.Ab.0123abcd', '/#/%23v1.Ab', '/paper.pdf', '/%23notes.pdf', '/draft%23v2.pdf'])(
  '%s is left alone',
  (path) => expect(repairLink(SITE + path)).toBeUndefined(),
);

const link = readFileSync(
  new URL('../scenario/formats/fixtures/v1-everything.link', import.meta.url),
  'utf8',
).trim();

test.each([
  '_',
  '__',
  '_.',
  '*_',
  '~~',
  ').',
  '>',
  '"',
  '`',
  '”',
  '…',
  ' ',
  '\u200b',
  '|the%20plan>',
  '?from=chat',
  '’s',
])('a link followed by “%s” opens, as the browser hands it over', (marks) =>
  expect(decodeLink(new URL(`${SITE}#${link}${marks}`).hash.slice(1))).toEqual(decodeLink(link)),
);

test('marks before a link are passed over too, but a longer checksum is damage', () => {
  for (const marks of ['_', '#', '%20']) expect(decodeLink(marks + link + marks)).toEqual(decodeLink(link));
  expect(() => decodeLink(`${link}0`)).toThrow('cut short or changed');
  expect(() => decodeLink(`${link.slice(0, -1)}_`)).toThrow('cut short or changed');
});
