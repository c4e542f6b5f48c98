import { expect, test } from 'vitest';
import { readCqiReport } from './read-counts.ts';

const readCqiCounts = (text) => readCqiReport(text).counts;

const COUNTS = [5, 0, 12, 30, 45, 60, 80, 120, 150, 140, 110, 90, 70, 50, 38];
const CQIS = COUNTS.map((_, i) => i + 1);
const pairs = (separator: string) => COUNTS.map((count, i) => `${i + 1}${separator}${count}`);

test.each([
  ['a row with commas', COUNTS.join(',')],
  ['a row with commas and spaces', `${COUNTS.join(', ')},`],
  ['a row with spaces', `  ${COUNTS.join('  ')} `],
  ['a spreadsheet row', `${COUNTS.join('\t')}\r\n`],
  ['a column with a header and a byte order mark', `\uFEFFReports\r\n${COUNTS.join('\r\n')}\r\n\r\n`],
  ['pairs', pairs(', ').join('\n')],
  ['pairs in any order under a header', ['"CQI";"count"', ...pairs(';').reverse()].join('\n')],
  [
    'labelled pairs',
    pairs(': ')
      .map((pair) => `CQI ${pair}`)
      .join('\n'),
  ],
  ['pairs with the count first', ['count,CQI', ...COUNTS.map((count, i) => `${count},${i + 1}`)].join('\n')],
  ['a row under its CQIs', `${CQIS.join('\t')}\n${COUNTS.join('\t')}`],
  ['a row under labels', `${CQIS.map((cqi) => `CQI ${cqi}`).join(' ')}\n${COUNTS.join(' ')}`],
])('reads %s', (_, text) => {
  expect(readCqiReport(text)).toEqual({ counts: COUNTS, notes: [] });
});

test.each([[[250, ...COUNTS].join(' ')], [['0,250', ...pairs(',')].join('\n')]])(
  'leaves out CQI 0, and says so: %#',
  (text) => {
    expect(readCqiCounts(text)).toEqual(COUNTS);
    expect(readCqiReport(text).notes).toEqual([expect.stringContaining('Its 20% of the reports')]);
  },
);

test('takes unlisted CQIs as 0, and says so', () => {
  expect(readCqiReport('2 0.25\n15 7.5e-1')).toEqual({
    counts: [0, 0.25, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0.75],
    notes: [expect.stringContaining('CQI 1, 3, 4,')],
  });
});

test.each([
  [' \n', 'nothing to read'],
  ['CQI, count', 'Line 1: there are no numbers'],
  [COUNTS.slice(1).join('\n'), 'Line 14: the list ends after 14 values'],
  [[1, 2, ...COUNTS].join(' '), 'Line 1: the list ends after 17 values'],
  ['1, 5\n\n2, many', 'Line 3: “many” is not a number'],
  ['1, 5\n2, -4', 'Line 2: a count must be a number from 0'],
  ['1, 5\n2, 1e999', 'Line 2: a count must be a number from 0'],
  ['1, 5\n16, 4', 'Line 2: a CQI must be a whole number from 0 to 15'],
  ['1, 5\n1, 4', 'Line 2: CQI 1 is listed twice'],
  ['1, 5\n2', 'Line 2: expected a CQI and its count'],
  ['1, 5, 7\n2, 4, 9', 'Line 1: 3 values are followed by more lines'],
  ['1\t1,200', 'Line 1: “1,200” is ambiguous'],
  [['1,200', ...COUNTS.slice(1)].join(', '), 'Line 1: some commas may be inside numbers'],
  [['1 050', ...COUNTS.slice(1)].join(' '), 'Line 1: “050” is ambiguous'],
  [['', ...COUNTS].join('\t'), 'Line 1: a value is missing'],
  [`${CQIS.join(' ')}\n1 2 3`, 'Line 2: 3 counts stand under 15 CQIs'],
  ['1, 0\n2, 0', 'above 0'],
])('refuses %j', (text, words) => {
  expect(() => readCqiCounts(text)).toThrow(
    expect.objectContaining({ name: 'RelsError', field: 'counts', message: expect.stringContaining(words) }),
  );
});
