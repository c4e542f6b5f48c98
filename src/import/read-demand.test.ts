import { isUtf8 } from 'node:buffer';
import { describe, expect, it } from 'vitest';
import reference from './fixtures/demand-inputs.json' with { type: 'json' };
import { expectDemand, expectRefusal } from './fixtures/outcomes.ts';
import { DEMAND_TOO_LARGE, MAX_DEMAND_BYTES } from './limits.ts';

const REFERENCE_REFUSALS: Record<string, RegExp> = {
  'negative probability': /Line 2.*“-0.1” is negative/,
  'fractional units': /Line 2.*whole number.*“2.5”/,
  'a spreadsheet error among the numbers': /Line 3.*#DIV\/0!/,
  'an empty cell': /Line 3.*empty/,
  'probabilities without units': /column of units.*needed.*0 units or for 1/,
  'nothing but zeros': /No demand has any probability/,
  empty: /no rows/,
};

describe('reference files', () => {
  it.each(reference.cases)('$name', async ({ name, base64, expected, needsNote }) => {
    const bytes = Buffer.from(base64, 'base64');
    const isGuessed = !isUtf8(bytes) && !bytes.includes(0);
    if (!expected) await expectRefusal(bytes, REFERENCE_REFUSALS[name]);
    else
      expect((await expectDemand(bytes, expected as Record<number, number>)) !== '').toBe(
        needsNote || isGuessed,
      );
  });
});

describe('encodings', () => {
  const text = 'Größe;Anteil\r\n2;0,25\r\n5;0,6\r\n12;0,15\r\n';
  const utf32 = Uint32Array.from(`\ufeff${text}`, (letter) => letter.charCodeAt(0));
  it.each([
    ['Windows-1252', Buffer.from(text, 'latin1'), /read as windows-1252/],
    ['UTF-16 LE without a mark', Buffer.from(text, 'utf16le')],
    ['UTF-16 BE without a mark', Buffer.from(text, 'utf16le').swap16()],
    ['UTF-16 BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    [
      'Shift JIS',
      Buffer.from('\x8a\x6d\x97\xa6,\x8e\x91\x8c\xb9\n1/4,2\n3/5,5\n3/20,12', 'latin1'),
      /read as shift_jis/,
    ],
    ['UTF-32', new Uint8Array(utf32.buffer)],
  ])('%s', async (_, bytes, note = /^$/) => {
    expect(await expectDemand(bytes)).toMatch(note);
  });

  it('says that it guessed where it offers classes by garbled names', async () => {
    // “Voice” and “video” in Korean, in code page 949.
    const korean = 'Class,Units,Count\n\xc0\xbd\xbc\xba,1,6\n\xc0\xbd\xbc\xba,2,2\n\xbf\xb5\xbb\xf3,5,1';
    await expectRefusal(Buffer.from(korean, 'latin1'), /2 demands.*not valid Unicode.*save it as UTF-8/);
  });
});

describe('other kinds of file', () => {
  it.each([
    ['\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1', /old \.xls.*Save it as \.xlsx/],
    ['%PDF-1.7\n1 0 obj\n2 0 obj', /PDF.*Paste/],
    ['\x89PNG\r\n\x1a\n', /image.*Paste/],
    ['\xff\xd8\xff\xe0', /image/],
    ['\x1f\x8b\x08\x00', /archive.*Unpack/],
    ['\xd4\xc3\xb2\xa1\x02\0', /packet capture.*Export/],
    ['SQLite format 3\0', /SQLite.*Export/],
    ['<html><table><tr><td>2</td>', /HTML/],
    ['2,1\n\x01\x02', /not a text file/],
  ])('refuses %j', async (start, message) => {
    await expectRefusal(Buffer.from(start, 'latin1'), message);
  });
});

describe('limits', () => {
  it('refuses a file one byte over the limit', async () => {
    const error = await expectRefusal(new Uint8Array(MAX_DEMAND_BYTES + 1), /5 MB/);
    expect(error).toMatchObject({ kind: 'too-large', message: DEMAND_TOO_LARGE });
  });

  it('counts a file of observations at the limit', async () => {
    const notes = await expectDemand('100\n200\n200\n200\n'.repeat(MAX_DEMAND_BYTES / 16), {
      100: 0.25,
      200: 0.75,
    });
    expect(notes).toBe('Counted 1,310,720 observations of 2 sizes.');
  });

  it('takes 1,000 sizes and refuses 1,001', async () => {
    const sizes = Array.from({ length: 1000 }, (_, index) => index + 1);
    await expectDemand(sizes.join('\n'), Object.fromEntries(sizes.map((size) => [size, 0.001])));
    await expectRefusal([...sizes, 1001].join('\n'), /1,001 different sizes/);
    await expectRefusal([...sizes, 1001].map((size) => `${size},7`).join('\n'), /1,001 different sizes/);
  });
});

it('counts no statistics under a log as observations', async () => {
  const notes = await expectDemand('Time,PRBs\n10:00,2\n10:01,6\nCount,2\nMinimum,2\nAverage,4', {
    2: 0.5,
    6: 0.5,
  });
  expect(notes).toContain('Skipped 3 rows of statistics, from line 4.');
});
