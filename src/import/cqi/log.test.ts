import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { RelsError } from '../../model/error.ts';
import { MAX_LOG_ENTRIES } from '../../radio/channel/cqi-log.ts';
import { buildWorkbook } from '../fixtures/build-workbook.ts';
import { choicesOf, countsOf, refused, toBytes } from '../fixtures/outcomes.ts';
import { MAX_CQI_ROWS, MAX_FILE_BYTES } from '../limits.ts';
import { readCqi } from '../read-cqi.ts';

const SEED = 20250304;
const read = (text, options?) => readCqi(toBytes(text), options);
const logOf = (...pairs) => pairs.map(([cqi, seconds]) => ({ cqi, seconds }));
const table = (...rows) => rows.map((row) => [row].flat().join(',')).join('\n');

/** Four reports, at 0, 1, 3 and 4 seconds. */
const CQIS = [9, 12, 7, 7];
const LOG = logOf([9, 1], [12, 2], [7, 1]);
const timed = (label, times) => table([label, 'CQI'], ...times.map((time, i) => [time, CQIS[i]]));

describe('times', () => {
  it.each([
    [
      'Timestamp',
      ['2024.12.31_23.59.58', '2024.12.31_23.59.59', '2025.01.01_00.00.01', '2025.01.01_00.00.02'],
    ],
    [
      'when',
      [
        '2025-03-30T01:59:58.5+01:00',
        '2025-03-30T01:59:59.5+01:00',
        '2025-03-30T03:00:01.5+02:00',
        '2025-03-30T01:00:02.500Z',
      ],
    ],
    [
      'Time',
      ['3/14/2025 11:59:58 AM', '3/14/2025 11:59:59 AM', '3/14/2025 12:00:01 PM', '3/14/2025 12:00:02 PM'],
    ],
    ['Zeit', ['14.03.2025 23:59:58', '14.03.2025 23:59:59', '15.03.2025 00:00:01', '15.03.2025 00:00:02']],
    [
      'Time',
      ['14-Mar-2025 23:59:58', '14-Mar-2025 23:59:59', '15-Mar-2025 00:00:01', '15-Mar-2025 00:00:02'],
    ],
    ['Time', ['10:00:58.250', '10:00:59.250', '10:01:01.250', '10:01:02.250']],
    ['Time', [0, 1, 3, 4].map((second) => `4 Mar 2025 10:00:0${second} CET`)],
    ['Time', [0, 1, 3, 4].map((second) => `Tue Mar  4 10:00:0${second} 2025`)],
    ['Time', [0, 1, 3, 4].map((second) => `Tue Mar 04 2025 10:00:0${second} GMT+0100 (CET)`)],
    ['Time', [0, 1, 3, 4].map((second) => `2025-03-04-10:00:0${second}`)],
    ['Date', [0, 1, 3, 4].map((second) => `2025-03-04-10.00.0${second}.250`)],
    ['Date', [0, 1, 3, 4].map((second) => `04-Mar-2025 - 10:00:0${second}`)],
    ['Date', [0, 1, 3, 4].map((second) => `20250304-10:00:0${second}`)],
    ['Time', ['00:58.0', '00:59.0', '01:01.0', '01:02.0']],
    ['Time', [20250102100058, 20250102100059, 20250102100101, 20250102100102]],
    ['t', [0.1, 1.1, 3.1, 4.1]],
    ['Time (ms)', [0, 1000, 3000, 4000]],
    ['ts', [0, 1, 3, 4].map((second) => 1735689600.123 + second)],
    ['Timestamp', [0, 1, 3, 4].map((second) => 1735689600123 + 1000 * second)],
    ['time', [0, 1, 3, 4].map((second) => 1735689600123456 + 1e6 * second)],
  ])('reads %s %j', async (label, times) => {
    expect(await read(timed(label, times))).toMatchObject({
      counts: countsOf({ 7: 2, 9: 1, 12: 1 }),
      log: LOG,
    });
  });

  it('reads the dates of a workbook to the millisecond', async () => {
    const date = (second) => ({ attributes: 's="2"', content: `<v>${45659 + (36000 + second) / 86400}</v>` });
    const rows = [0, 1, 3, 4].map((second, i) => [date(second), CQIS[i]]);
    expect(
      (await read(buildWorkbook({ Notes: [['Cell', 17]], Drive: [['Time', 'CQI'], ...rows] }))).log,
    ).toEqual(LOG);
  });

  it('turns round a log that starts with its newest row', async () => {
    expect((await read(table('t,CQI', [4, 7], [3, 7], [1, 12], [0, 9]))).log).toEqual(LOG);
  });

  it('keeps a step of ten medians, and leaves out a longer one and a clock set back', async () => {
    const { log, notes } = await read(
      table('t,CQI', [0, 1], [1, 2], [11, 3], [12, 4], [23, 5], [24, 6], [5, 7], [6, 7]),
    );
    expect(log).toEqual(logOf([1, 1], [2, 10], [3, 1], [5, 1], [7, 1]));
    expect(notes.join(' ')).toMatch(/8 reports.*1 before a gap.*1 before a step back.*1 with no row/);
  });

  it.each([
    [table('t,CQI', [5, 7], [2, 7], [4, 9], [1, 9], [3, 12]), /out of order/],
    [table('t,CQI', [1, 7], [1, 7], [1, 7]), /stand still/],
    [table('RSRP,CQI', [-90, 7], [-80, 7]), /No column holds times/],
  ])('gives counts only without usable times: %#', async (text, note) => {
    const { log, notes } = await read(text);
    expect(log).toBeNull();
    expect(notes.join(' ')).toMatch(note);
  });
});

describe('reports', () => {
  it('says what it did', async () => {
    const text = table(
      'Timestamp,RNTI,dl_cqi',
      [0, 'a1', ''],
      [1, 'a1', 8.75],
      [1, 'b2', 0],
      [2, 'a1', 2147483647],
      [2, 'b2', 'NaN'],
      [3, 'a1', 4],
    );
    expect(await read(text)).toEqual({
      counts: countsOf({ 4: 1, 9: 1 }),
      log: logOf([9, 1], [0, 1]),
      choseColumns: true,
      notes: [
        'Took the CQI from “dl_cqi” and the time from “Timestamp”, in seconds.',
        'Took the 2 users or cells of “RNTI” one after another.',
        'Read 3 reports, which cover 2 s.',
        'Skipped 3 rows without a report.',
        'Rounded one averaged value to the nearest CQI.',
        'Counted, but given no time in the log: 1 with no row to follow.',
        'CQI 0 means no link. Its 33.3% of the reports are left out of the counts, and stay in the log.',
        expect.stringContaining('take the zeros as missing'),
      ],
      warnings: [expect.stringContaining('take the zeros as missing')],
      zeroShare: 1 / 3,
    });
  });

  it('leaves out the time under an empty cell, also where the log starts with hundreds of them', async () => {
    const stamp = (second) => new Date(1e12 + 1000 * second).toJSON();
    const rows = [...Array(400).fill(''), 9, '', 12, 12].map((cqi, i) => [stamp(i), cqi]);
    expect((await read(table('Timestamp,CQI', ...rows))).log).toEqual(logOf([9, 1], [12, 1]));
  });

  it('reads a console trace that repeats its header', async () => {
    const header = '      ------DL------|------UL------\n pci rnti  cqi  brate  (%) | pusch  brate  (%)\n';
    const line = (cqi) => `   1 4601  ${cqi}   6.9M   0% |  n/a   107k   0%\n`;
    const { counts } = await read(header + line(15) + line('n/a') + header + line(9) + line(15));
    expect(counts).toEqual(countsOf({ 9: 1, 15: 2 }));
  });

  it.each(['nicht verfügbar', 'k.A.', '#DIV/0!', '#DIV/0', '/0', 'NIL'])(
    'takes %s for a missing report',
    async (word) => {
      const { log, notes } = await read(table('t,CQI', [0, word], [1, 9], [2, word], [3, 7], [4, 7]));
      expect(log).toEqual(logOf([9, 1], [7, 1]));
      expect(notes).toContain('Skipped 2 rows without a report.');
    },
  );

  it('skips and names the messages in a console trace', async () => {
    const rows = [
      'rnti cqi ri mcs',
      '70 9 1 20',
      'RRC release of user 70 after 3 s',
      '70 not available 1 20',
      '70 7 1 20',
    ];
    const { counts, notes } = await read(table(...rows));
    expect(counts).toEqual(countsOf({ 7: 1, 9: 1 }));
    expect(notes.join(' ')).toMatch(/Skipped line 3 \(“RRC release.*one row without a report/);
  });

  it('takes zeros as missing if told to, and gives their share either way', async () => {
    const text = table('t,CQI', [0, 9], [1, 0], [2, 0], [3, 7], [4, 7]);
    expect(await read(text)).toMatchObject({ log: logOf([9, 1], [0, 2], [7, 1]), zeroShare: 0.4 });
    const { log, zeroShare, warnings, notes } = await read(text, { zeroAsMissing: true });
    expect([log, zeroShare, warnings]).toEqual([logOf([9, 1], [7, 1]), 0.4, undefined]);
    expect(notes).toContain('Took CQI 0, which is 40% of the reports, as no report.');
  });

  it.each([
    [timed('Time', ['10:00', '11:00', '12:00', '13:00']), /60 min apart.*one session.*hide its edge/],
    [table('t,CQI', [0, 9], [1, '-'], [2, '-']), /Most rows have no report/],
    [table('t,CQI', [0, 9], [1, 9], ['-', 7], ['-', 7]), /^50% of the reports have no time/],
    [
      table('t,Mode,CQI', [0, '5G NSA', 9], [1, 'LTE', 9], [2, 'HSPA+', 9], [3, 'NR', 9]),
      /^25% .* LTE and 50% from 5G/,
    ],
    [
      table('t,RAT,CQI', ...Array.from({ length: 2500 }, (_, t) => [t, t < 2000 ? '4G' : 'LTE+NR', 9])),
      /^80% .* LTE and 20%/,
    ],
  ])('warns of a log that may mislead: %#', async (text, warning) => {
    expect((await read(text)).warnings).toEqual([expect.stringMatching(warning)]);
  });

  it('skips one garbled row in a hundred, and refuses more', async () => {
    const text = (good) =>
      table('t,CQI', [0, 9], [1, 99], ...Array.from({ length: good - 1 }, (_, i) => [i + 2, 9]));
    expect((await read(text(99))).notes.join(' ')).toMatch(/Line 3.*“99”.*99 reports.*one garbled row/);
    expect((await refused(read(text(98)))).message).toMatch(/Line 3.*0 to 15, not “99”/);
  });

  it.each([
    ['t,Operator,CQI,State\n0,A,9,D\n1,A,7,9,D\n2,A,9,D', /Line 3.*another number of cells/],
    ['t,CQI\n0,9\nsoon,9\n2,9', /Line 3.*“soon” is not a time/],
    ['t,CQI,RI\n0,9,1\n1,9,1\nt,RI,CQI\n2,1,9', /Line 4.*other columns/],
    ['t,CQI\n0,0\n1,0', /“CQI” holds no report, nothing but CQI 0/],
    ['Time,CQI\n10:00:00,-\n10:00:01,-', /“CQI” holds no report/],
    [table('SINR', ...Array(15).fill(20)), /“SINR” cannot stand in/],
    ['Time,Good CQI (%)\n10:00,96\n11:00,91', /“Good CQI \(%\)” looks like the percentage/],
    ['Time,CQI\n10:00,96%\n11:00,91%', /“CQI” looks like the percentage/],
    ['GPS;10:00:00;4;50\nCQI;10:00:01;7;9;9\nGPS;10:00:02;4;50', /tool’s own format/],
    ['0.1 ue=1 cqi=9\n0.2 ue=1 cqi=7', /not a table/],
    ['{"cells":[{"id":1,"ues":[{"cqi":9}]}]}', /nested: the CQI lies inside “ues”/],
    ['t;CQI\n750;9\n1,000;9\n1,250;9', /could mean 1000 or 1/],
  ])('refuses %j', async (text, message) => {
    expect((await refused(read(text))).message).toMatch(message);
  });
});

describe('exports of drive tests and counters', () => {
  const at = (second) => new Date(1e12 + 1000 * second).toJSON();
  const rows = (count, row) => Array.from({ length: count }, (_, i) => row(i));

  it.each([1, -1])('lets no events cut a report short, but a lost report does: order %i', async (order) => {
    const events = (second) => rows(20, (i) => [at(second + i / 100), 'Handover', '']);
    const all = [0, 1, 2, 4, 5].flatMap((second) => [[at(second), '', 9 + second], ...events(second)]);
    const { log } = await read(table('Time,Event,CQI', ...(order > 0 ? all : all.reverse())));
    expect(log).toEqual(logOf([9, 1], [10, 1], [13, 1]));
  });

  it('takes events in a report’s second neither for lost reports nor for other users', async () => {
    const second = (t) => [
      [t, '', 9],
      [t, 'GPS', '-'],
      [t, 'Paging', '-'],
    ];
    const { log, warnings } = await read(table('t,Event,CQI', ...rows(20, second).flat()));
    expect([log, warnings]).toEqual([logOf([9, 19]), undefined]);
  });

  it('takes a report that is 1.5 steps late as on time, and no later one', async () => {
    const text = (late) => table('t,CQI', [0, 9], [1, 9], [2, 7], [2.25, ''], [2 + late, 9], [3 + late, 9]);
    expect((await read(text(1.5))).log).toEqual(logOf([9, 2], [7, 1.5], [9, 1]));
    expect((await read(text(1.6))).log).toEqual(logOf([9, 2], [7, 0.25], [9, 1]));
  });

  it('gives a time and a site that are written once to the rows under them', async () => {
    const period = (hour) => [
      [`1${hour}:00`, 'A', 1, 3],
      ['', '', 2, 5],
      ['', 'B', 1, 7],
      ['', '', 2, 9],
    ];
    const { log } = await read(table('Time,Site,Sector,CQI', ...[0, 1, 2].flatMap(period)));
    expect(log).toEqual(logOf(...[3, 5, 7, 9].map((cqi) => [cqi, 7200])));
  });

  it('does not give a report without a time that of the same user’s last one', async () => {
    expect((await read(table('t,CQI', [0, 9], ['', 3], [1, 7], [2, 7]))).log).toEqual(logOf([9, 1], [7, 1]));
  });

  it.each([
    ['a word', (i) => (i < 5 ? 'FDD,21,9' : 'LTE,FDD,12,9'), 'Duplex,PCI', /Line 7/],
    ['a number', (i) => (i < 5 ? '-90,3,9' : '1,-90,3,9'), 'RSRP,SINR', /Line 7/],
    ['a word, once they are padded', (i) => (i < 5 ? 'FDD,21,9,,' : 'LTE,FDD,12,9,'), 'Duplex,PCI', /Line 7/],
    ['a number, in most rows', (i) => (i < 2 ? '-90,3,9' : '1,-90,3,9'), 'RSRP,SINR', /Line 2/],
  ])('refuses short rows that gain %s', async (_, cells, labels, line) => {
    const text = table(`t,${labels},CQI,N1,N2`, ...rows(8, (i) => [i, cells(i)]));
    expect((await refused(read(text))).message).toMatch(new RegExp(`${line.source}.*shifts its columns`));
  });

  it('reads short rows whose numbers merely swing', async () => {
    const cells = ['-90,-11,12,9', '-120,-19,-5,9,1', '-90,-,n/a,9', '-43,-11,3,9,1,2', 'none,-11,3,9'];
    const text = table('t,RSRP,RSRQ,SINR,CQI,N1,N2', ...cells.map((row, i) => [i, row]));
    expect((await read(text)).log).toEqual(logOf([9, 4]));
  });

  it('reads short rows with a word of their own in place of a number', async () => {
    const text = table('t,Duplex,PCI,CQI,N1,N2', '0,FDD,21,9', '1,FDD,searching,9,4', '2,FDD,21,9');
    expect((await read(text)).log).toEqual(logOf([9, 2]));
  });

  const BLOCK = ['No. of values,4,4', 'Min,-99,7', 'Std. Dev.,3,2', 'Linear mean,-90,9', '95%,-80,12'];
  it.each([
    ['times', 'Time', at, BLOCK],
    ['seconds', 't', (second) => second, BLOCK],
    ['times, with a header of its own', 'Time', at, ['Statistic,RSRP,CQI', ...BLOCK]],
    ['names', 'Place', (second) => `Stop ${second}`, ['Average,-90,8.75', 'Max,-80,12', '5%-tile,-99,7']],
  ])('skips a block of statistics under %s', async (_, label, first, block) => {
    const reports = [0, 1, 3, 4].map((second, i) => [first(second), -90, CQIS[i]]);
    const { counts, notes } = await read(table(`${label},RSRP,CQI`, ...reports, ...block));
    expect(counts).toEqual(countsOf({ 7: 2, 9: 1, 12: 1 }));
    expect(notes.join(' ')).toMatch(/Skipped \d rows of statistics/);
  });

  it('skips statistics that are named in a last column of times', async () => {
    const reports = [0, 1, 3, 4].map((second, i) => [CQIS[i], -90, 5, at(second)]);
    expect((await read(table('CQI,RSRP,SINR,Time', ...reports, '4,4,4,Count', '7,-90,5,Min'))).log).toEqual(
      LOG,
    );
  });

  it('takes a name with its accent written apart for the same user', async () => {
    expect((await read(table('t,UE,CQI', [0, 'Zoë', 9], [1, 'Zoe\u0308', 9]))).log).toEqual(logOf([9, 1]));
  });

  it('keeps the reports that are merely called “Average”', async () => {
    const text = table('Grade,RSRP,CQI', ['Good', -80, 12], ['Average', -90, 9], ['Average', -90, 9]);
    expect((await read(text)).counts).toEqual(countsOf({ 9: 2, 12: 1 }));
  });

  it('takes the CQI beside a percentage of good ones', async () => {
    const text = table('t,CQI,Mean CQI', ...[0, 1, 3, 4].map((second, i) => [second, 96.5, CQIS[i]]));
    expect((await read(text)).log).toEqual(LOG);
  });

  it.each([
    ['Index,CQI', (i) => [i, 9]],
    ['Time,Index,CQI', (i) => [at(i), i, 9]],
    ['Time,UE index,CQI', (i) => [at(0), i, 9]],
  ])('does not take the 16 rows of %s for bins', async (header, row) => {
    expect((await read(table(header, ...rows(16, row)), { count: null })).counts).toEqual(
      countsOf({ 9: 16 }),
    );
  });
});

describe('questions', () => {
  const rows = (extra) => [0, 1, 3, 4].map((time, i) => [time, ...extra(i), CQIS[i]]);
  it.each(
    [
      [table('t,ul_cqi,dl_cqi', ...rows(() => [3])), 'cqi', ['ul_cqi', 'dl_cqi']],
      [table('t,cqi0,cqi1', ...rows(() => [3])), 'cqi', ['cqi0', 'cqi1']],
      [table('Time,slot,Active,Q', ...rows((i) => [i + 3, 1])), 'cqi', ['Q']],
      [table('Time,SINR,Layers,Quality', ...rows(() => [9, 2])), 'cqi', ['Quality']],
      [table('Time,RSRP,Quality', ...rows(() => [-90])), 'cqi', ['Quality']],
      [
        table('Elapsed,GPS time,CQI', ...rows((i) => [[10, 12, 14, 16][i]])),
        'time',
        ['Elapsed', 'GPS time'],
        'Elapsed',
      ],
      [table('t,Count,CQI', ...rows((i) => [i + 5])), 'count', ['Count'], null],
      [
        timed('time', [0, 1000, 3000, 4000]),
        'timeUnit',
        ['milliseconds', 'microseconds', 'nanoseconds', 'seconds'],
        'milliseconds',
      ],
      [
        timed(
          'time',
          [0, 1, 3, 4].map((second) => 45659 + second / 86400),
        ),
        'timeUnit',
        ['days', 'seconds'],
        'days',
      ],
    ].map(([text, option, candidates, answer = candidates.at(-1)]) => [option, candidates, text, answer]),
  )('asks for %s among %j', async (option, candidates, text, answer) => {
    const error = await refused(read(text));
    expect(choicesOf(error)[option]).toEqual(candidates);
    expect(error.question.rows).toEqual(
      text
        .split('\n')
        .slice(1)
        .map((line) => line.split(',')),
    );
    const { log } = await read(text, { [option]: answer });
    expect(log).toEqual(LOG.map(({ cqi, seconds }) => ({ cqi, seconds: expect.closeTo(seconds, 5) })));
  });

  it('asks again for a column that is not there', async () => {
    const error = await refused(read(timed('t', [0, 1, 3, 4]), { cqi: 'wbCqi' }));
    expect(error).toMatchObject({
      message: 'There is no column “wbCqi”.',
      question: { columns: ['t', 'CQI'] },
    });
  });
});

describe('several files', () => {
  const first = toBytes(timed('t', [0, 1, 3, 4]));

  it('sums their counts and joins their logs', async () => {
    const { counts, log } = await readCqi([first, toBytes(table('CQI,t', [7, 50], [3, 52], [3, 54]))]);
    expect([counts, log]).toEqual([
      countsOf({ 3: 2, 7: 3, 9: 1, 12: 1 }),
      logOf([9, 1], [12, 2], [7, 3], [3, 2]),
    ]);
    expect((await readCqi([toBytes('t,CQI\n0,-\n1,-'), first])).log).toEqual(LOG);
    expect((await readCqi([first, toBytes('CQI,Count\n7,10')])).log).toBeNull();
  });

  it('names the file that is in doubt, and takes options for each', async () => {
    const files = [first, toBytes(table('t,a_cqi,b_cqi', [0, 1, 2], [1, 1, 2]))];
    const error = await refused(readCqi(files, [{}, { name: 'b.csv' }]));
    expect(error).toMatchObject({ message: expect.stringMatching(/^“b.csv”: /), question: { file: 1 } });
    expect((await readCqi(files, [{}, { cqi: 'b_cqi' }])).log.at(-1)).toEqual({ cqi: 2, seconds: 1 });
  });
});

describe('limits', () => {
  const changing = (changes) =>
    `t,CQI\n${Array.from({ length: changes + 1 }, (_, i) => `${i},${1 + (i % 2)}`).join('\n')}`;

  it('takes 200,000 changes, with progress, and refuses one more', async () => {
    const shares = [];
    const { log } = await readCqi(toBytes(changing(MAX_LOG_ENTRIES)), {}, (share) => shares.push(share));
    expect(log).toHaveLength(MAX_LOG_ENTRIES);
    expect(shares.at(-1)).toBeCloseTo(1, 1);
    expect(await refused(read(changing(MAX_LOG_ENTRIES + 1)))).toMatchObject({ kind: 'too-large' });
  });

  it('refuses more than a million rows, and more than 50 MB together', async () => {
    expect((await refused(read(`CQI\n${'9\n'.repeat(MAX_CQI_ROWS + 1)}`))).message).toContain(
      '1,000,000 rows',
    );
    const half = new Uint8Array(MAX_FILE_BYTES / 2 + 1);
    expect((await refused(readCqi([half, half]))).message).toContain('50 MB');
  });
});

describe('properties', () => {
  const EXTRAS = [
    'Longitude',
    'RSRP',
    'SNR',
    'DL_bitrate',
    'State',
    'dl_n_samples',
    'tx_errors (%)',
    'Frequency',
    'CellID',
    'foo',
    'ul_mcs',
    'CQI table',
  ];
  const report = fc.record({
    step: fc.constantFrom(0, 1, 1, 1, 2, 60),
    user: fc.constantFrom('a', 'b'),
    cqi: fc.oneof({ weight: 6, arbitrary: fc.nat(15) }, fc.constantFrom('-', '', 8.75)),
    noise: fc.array(fc.oneof(fc.nat(15), fc.constantFrom('-', '', 'LTE', -97.5, 1200)), {
      minLength: 12,
      maxLength: 12,
    }),
  });

  it('shuffled and extra columns change nothing', async () => {
    const columns = fc
      .subarray(EXTRAS)
      .chain((extras) =>
        fc.shuffledSubarray(['Timestamp', 'IMSI', 'CQI', ...extras], { minLength: 3 + extras.length }),
      );
    const property = fc.asyncProperty(
      fc.array(report, { minLength: 2, maxLength: 30 }),
      columns,
      fc.constantFrom(',', ';', '\t'),
      async (reports, shuffled, separator) => {
        let time = 1735689600000;
        const start = [0, 0].map(() => ({ ...reports[0], step: 1, user: 'a', cqi: 9 }));
        const rows = [...start, ...reports].map(({ step, user, cqi, noise }) => ({
          ...Object.fromEntries(EXTRAS.map((name, i) => [name, noise[i]])),
          Timestamp: (time += 1000 * step),
          IMSI: user,
          CQI: cqi,
        }));
        const write = (names) =>
          [names, ...rows.map((row) => names.map((name) => row[name]))]
            .map((row) => row.join(separator))
            .join('\n');
        const { counts, log } = await read(write(['Timestamp', 'IMSI', 'CQI']));
        expect(counts[8]).toBe(rows.filter(({ CQI }) => CQI === 9 || CQI === 8.75).length);
        expect(await read(write(shuffled))).toMatchObject({ counts, log });
      },
    );
    await fc.assert(property, { seed: SEED, numRuns: 200 });
  });

  const PIECES = [
    ...'0179,,;\t\n\n\n "-.:[]{}',
    'CQI',
    'CQI_7',
    'cqi0',
    'Time',
    'Count',
    'rnti',
    '10:00:01',
    '1e999',
    'Total',
    'NaN',
  ];
  const pieces = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 40, size: 'max' });
  it.each([
    ['arbitrary bytes', fc.uint8Array({ maxLength: 200 })],
    ['arbitrary JSON', fc.json().map(toBytes)],
    ['table-like text', pieces.map(toBytes)],
    ['anything under a header', pieces.map((text) => toBytes(`Time,CQI\n0,9\n${text}`))],
  ])('%s give a valid reading or a RelsError', async (_, inputs) => {
    const property = fc.asyncProperty(inputs, async (bytes) => {
      const outcome = await readCqi(bytes).catch((error) => error);
      if (outcome instanceof Error) return void expect(outcome, outcome.stack).toBeInstanceOf(RelsError);
      expect(outcome.counts.every((count) => count >= 0 && count < Infinity)).toBe(true);
      expect(
        (outcome.log ?? []).every(
          ({ cqi, seconds }) => cqi >= 0 && cqi <= 15 && seconds > 0 && seconds < Infinity,
        ),
      ).toBe(true);
    });
    await fc.assert(property, { seed: SEED, numRuns: 400 });
  });
});
