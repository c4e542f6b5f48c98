import { expect, test } from 'vitest';
import { buildWorkbook } from '../fixtures/build-workbook.ts';
import { choicesOf, countsOf, refused, toBytes } from '../fixtures/outcomes.ts';
import { readCqi } from '../read-cqi.ts';

const read = (text, options?) => readCqi(toBytes(text), options);

const COUNTS = [5, 0, 12, 30, 45, 60, 80, 120, 150, 140, 110, 90, 70, 50, 38];
const CQIS = COUNTS.map((_, i) => i + 1);
const pairs = (separator: string) => COUNTS.map((count, i) => `${i + 1}${separator}${count}`);
const labels = (pattern: string) => CQIS.map((cqi) => pattern.replace('#', String(cqi)));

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
  ['a row under labels', `${labels('CQI #').join(' ')}\n${COUNTS.join(' ')}`],
  [
    'counters in text order',
    labels('pmRadioUeRepCqiDistr_#')
      .map((name, i) => `${name},${COUNTS[i]}`)
      .sort()
      .join('\n'),
  ],
  ['counters with other numbers in their names', `${labels('N.CQI.CODE0.#.256QAM')}\n${COUNTS}`],
  ['pairs with a total', ['CQI,Reports', ...pairs(','), 'Total,1000'].join('\n')],
  ['a JSON object', JSON.stringify(Object.fromEntries(COUNTS.map((count, i) => [i + 1, count])))],
  [
    'JSON counters',
    JSON.stringify({ data: Object.fromEntries(COUNTS.map((count, i) => [`cqi${i + 1}`, count])) }),
  ],
  ['a workbook', buildWorkbook({ Data: [['CQI', 'Count'], ...COUNTS.map((count, i) => [i + 1, count])] })],
])('reads %s', async (_, text) => {
  expect(await read(text)).toEqual({ counts: COUNTS, log: null, notes: [] });
});

test.each([[[250, ...COUNTS].join(' ')], [['0,250', ...pairs(',')].join('\n')]])(
  'leaves out CQI 0, and says so: %#',
  async (text) => {
    expect(await read(text)).toMatchObject({
      counts: COUNTS,
      notes: [expect.stringContaining('Its 20% of the reports')],
    });
  },
);

test('takes unlisted CQIs as 0, and says so', async () => {
  expect(await read('2 0.25\n15 7.5e-1')).toMatchObject({
    counts: countsOf({ 2: 0.25, 15: 0.75 }),
    notes: [expect.stringContaining('CQI 1, 3, 4,')],
  });
});

test.each([
  [
    'counters beside their average',
    `Cell,Average CQI,${labels('CQI#')}\nA,9.1,${COUNTS}\nB,9.1,${COUNTS}\nC,-,${CQIS.map(() => 'NIL')}`,
  ],
  ['a pivot table', `Cell,${CQIS}\nA,${COUNTS}\nB,${COUNTS}`],
  [
    'stacked cells',
    ['Cell,CQI,Count', ...['A', 'B'].flatMap((cell) => pairs(',').map((pair) => `${cell},${pair}`))].join(
      '\n',
    ),
  ],
  [
    'stacked periods',
    [
      'Time,CQI,Count',
      ...['10:00', '11:00'].flatMap((time) => pairs(',').map((pair) => `${time},${pair}`)),
    ].join('\n'),
  ],
])('sums %s', async (_, text) => {
  const { counts, log, notes } = await read(text);
  expect([counts, log]).toEqual([COUNTS.map((count) => 2 * count), null]);
  expect(notes.join(' ')).toContain('Summed');
});

const LIST = [0, ...COUNTS];
test.each([
  ['a list in a cell, between semicolons', `Time;Cell;pmCqiDistr\n10:00;A;${LIST}\n11:00;A;NIL`],
  ['a list of 15 in brackets', `Cell,CQI histogram\nA,"[${COUNTS.join(', ')}]"`],
  ['a list with spaces, beside the average', `Cell,Mean CQI,CqiDistr\nA,9.1,${LIST.join(' ')}`],
  ['a list in JSON', JSON.stringify([{ cell: 1, cqiDistr: LIST.join(';') }])],
  [
    'a list in a workbook',
    buildWorkbook({
      Data: [
        ['Cell', 'pmCqiDistr'],
        ['A', LIST.join()],
      ],
    }),
  ],
  [
    'bins without the empty ones',
    `Cell,Bin,CQI\n${CQIS.filter((cqi) => cqi !== 2)
      .map((cqi) => `A,${cqi},${COUNTS[cqi - 1]}`)
      .join('\n')}`,
  ],
  [
    'bins beside a longer counter',
    `Index,pmSinrDistr,pmCqiDistr\n${[...LIST, '', ''].map((count, i) => `${i},4,${count}`).join('\n')}`,
  ],
  ['names after their ids', `${CQIS.map((cqi) => `C37342${4600 + 3 * cqi}:CQI ${cqi}`)}\n${COUNTS}`],
  [
    'rows of names with their ids',
    CQIS.map((cqi) => `L.CQI.DL.${cqi} [${1526727396 + cqi}];${COUNTS[cqi - 1]}`).join('\n'),
  ],
  [
    'counters above their statistics',
    `Cell,${labels('CQI#')}\nMax Square,${COUNTS}\nMaximum,${COUNTS}\nAverage,${COUNTS}`,
  ],
  ['counters without a value', `Cell,${labels('CQI#')}\nA,${COUNTS}\nB,${CQIS.map(() => '/0')}`],
])('reads %s', async (_, text) => {
  expect(await read(text)).toMatchObject({ counts: COUNTS, log: null });
});

test('reads a list or bins for each rank', async () => {
  const labels = 'pmCqiRank1Distr;pmCqiRank2Distr';
  const twice = LIST.map((count) => 2 * count);
  const bins = LIST.map((count, i) => `A;${i};${count};${twice[i]}`);
  for (const text of [`Cell;${labels}\nA;${LIST};${twice}`, [`Cell;Bin;${labels}`, ...bins].join('\n')])
    expect((await read(text)).countsByRank).toEqual([COUNTS, twice.slice(1)]);
});

test.each([
  ['CQI,Cell A,Cell B\n7,1,5\n9,3,2', 'count', ['Cell A', 'Cell B'], { 7: 5, 9: 2 }],
  [
    'CQI_A_7,CQI_A_9,CQI_A_12,CQI_B_7,CQI_B_9,CQI_B_12\n50,60,70,20,30,40',
    'counters',
    ['CQI_A_#', 'CQI_B_#'],
    { 7: 20, 9: 30, 12: 40 },
  ],
  ['Site,CQI,Value\nA,7,1\nA,8,2\nA,9,3\nB,7,4\nB,8,5\nB,9,6', 'count', ['Value'], { 7: 5, 8: 7, 9: 9 }],
  [buildWorkbook({ Day: [['CQI'], [7]], Night: [['CQI'], [9]] }), 'sheet', ['Day', 'Night'], { 9: 1 }],
])('asks, and takes the answer: %#', async (text, option, candidates, expected) => {
  expect(choicesOf(await refused(read(text)))[option]).toEqual(candidates);
  expect((await read(text, { [option]: candidates.at(-1) })).counts).toEqual(countsOf(expected));
});

test.each([
  [' \n', /no rows of numbers/],
  ['CQI, count', /no rows of numbers/],
  [COUNTS.slice(1).join('\n'), /Line 14: the list ends after 14 values/],
  [[1, 2, ...COUNTS].join(' '), /Line 1: the list ends after 17 values/],
  [[...COUNTS, 1000].join('\n'), /Line 16.*sum of the others/],
  ['1, 5\n\n2, many', /Line 3.*“many”, which is not a number/],
  ['1, 5\n2, -4', /Line 2: the count “-4” is negative/],
  ['1, 5\n2, 1e999', /Line 2.*“1e999”/],
  ['1, 50\n16, 40', /Line 2: a CQI must be a whole number from 0 to 15/],
  ['1, 5\n16, 4', /could be in column 1 or column 2/],
  ['1, 5\n1, 4', /could be (in )?column 1 or column 2/],
  ['1, 5\n2', /Line 2.*empty/],
  ['1, 5, 7\n4, 2, 9\n3, 3, 3', /No column is named CQI/],
  ['7;500\n9;1.234', /Line 2.*could mean 1234 or 1.234/],
  [['1,200', ...COUNTS.slice(1)].join(', '), /Line 1: some separators may be inside numbers/],
  [['1 050', ...COUNTS.slice(1)].join(' '), /Line 1: some separators may be inside numbers/],
  [['', ...COUNTS].join('\t'), /Line 1: a value is missing/],
  [[7, '', ...COUNTS.slice(1)].join(','), /Line 1: a value is missing/],
  [`${CQIS.join(' ')}\n1 2 3`, /Line 2.*empty/],
  ['CQI_7,CQI_9,CQI_16\n50,60,70', /“CQI_16”/],
  ['CQI_7,CQI_9,CQI_15\n0.2,0.7,1', /cumulative/],
  [`Cell;CqiDistr\nA;${LIST}\nB;${LIST.slice(2)}`, /Line 3.*not a list of 15 or 16/],
  ['1, 0\n2, 0', /above 0/],
])('refuses %j', async (text, message) => {
  expect(await refused(read(text))).toMatchObject({
    name: 'RelsError',
    field: 'cqi',
    message: expect.stringMatching(message),
  });
});

test('says which CQIs none of the files lists, and whether it chose among columns', async () => {
  const [low, high] = [pairs(',').slice(0, 9), pairs(',').slice(8, 13)].map((rows) =>
    toBytes(rows.join('\n')),
  );
  const both = await readCqi([low, high]);
  expect(both.notes).toEqual(['Not listed, and taken as 0: CQI 14, 15.']);
  expect(both.choseColumns).toBeUndefined();
  expect((await read('CQI,Count,RSRP\n7,50,-90\n9,20,-80')).choseColumns).toBe(true);
});
