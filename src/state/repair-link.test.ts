import { expect, test } from 'vitest';
import { repairLink } from './repair-link.ts';

const SITE = 'https://example.org/a/b';

test.each([
  ['/%23v1.Ab-_.0123abcd', '/#v1.Ab-_.0123abcd'],
  ['/%23v2.Ab.0123abcd', '/#v2.Ab.0123abcd'],
  ['/%2523v12.Ab.0123abcd', '/#v12.Ab.0123abcd'],
  ['/index.html%23v1.Ab.0123abcd', '/index.html#v1.Ab.0123abcd'],
  ['%23v1.Ab.0123abcd', '#v1.Ab.0123abcd'],
  ['/?from=chat%23v1.Ab.0123abcd&more=1', '/?from=chat#v1.Ab.0123abcd'],
  ['/%23v1.Ab.0123abcd/?from=chat', '/#v1.Ab.0123abcd'],
  ['/%23v1.cut', '/#v1.cut'],
  ['/%23v1.Ab.0123abcd#v1.Later.0123abcd', '/#v1.Later.0123abcd'],
])('%s is repaired', (damaged, whole) => expect(repairLink(SITE + damaged)).toBe(SITE + whole));

test.each(['/', '/#v1.Ab.0123abcd', '/#/%23v1.Ab', '/paper.pdf', '/%23notes.pdf', '/draft%23v2.pdf'])(
  '%s is left alone',
  (path) => expect(repairLink(SITE + path)).toBeUndefined(),
);
