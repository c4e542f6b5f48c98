import { describe, expect, it } from 'vitest';
import { expectDemand, expectRefusal } from '../fixtures/outcomes.ts';

const OBSERVED = [...Array(5).fill(2), ...Array(12).fill(5), ...Array(3).fill(12)] as number[];

describe('clean text, read without a note', () => {
  it.each(
    Object.entries({
      'a declared separator': 'sep=;\nUnits;P\n2;0,25\n5;0,6\n12;0,15',
      'old Mac line ends and Ctrl-Z': '2,0.25\r5,0.6\r12,0.15\r\x1a',
      'quoted decimal commas': '"2","0,25"\n"5", "0,6"\n"12","0,15"',
      'spaces and decimal commas': 'Resource units   Probability\n  2   0,25\n  5   0,6\n 12   0,15',
      'spaces before per cent signs': '2 25 %\n5 60 %\n12 15\u00a0%',
      'tabs that line up': '2\t\t0.25\n5\t\t0.6\n12\t0.15',
      Markdown:
        '## Demand\n\n| Units | Share |\n|--:|:-:|\n| 2 | .25 |\n| 5 | .6 |\n| 12 | .15 |\n| **Total** | 1 |',
      'a boxed table': '+---+---+\n| j | p |\n+---+---+\n| 2 | .25 |\n| 5 | .6 |\n| 12 | .15 |\n+---+---+',
      'pairs on lines': 'units: probability\n2: 0,25\n5 = 0,6\n12 -> 15%',
      'pairs with decimal commas': '2: 0,25, 5: 0,6; 12: 0,15',
      'pairs without spaces': '2:0.25,5:0.6,12:0.15',
      'pairs in brackets': '(2, 0.25), (5, 0.6), (12, 0.15)',
      'a probability function': 'P(X=2) = 0.25\nP(X=5) = 0.6\nP(X=12) = 0.15',
      'sizes with their unit': '2 PRBs,25%\n5 PRBs,60%\n12 PRBs,15%',
      'a header with a line break': '"Resource\nunits",p\n2,0.25\n5,0.6\n12,0.15',
      'comments among the rows': '% demand\n2,0.25\n# the usual, 5\n5,0.6\n// rare\n12,0.15',
      'a numbered header cell': '#,Units,Probability\n1,2,0.25\n2,5,0.6\n3,12,0.15',
      'an offset table': ';;;\n;Demand 2024;;\n;Units;Share;\n;2;0,25;\n;5;0,6;\n;12;0,15;',
      'names of classes': 'Class,Units,Share\nMin,2,0.25\nAverage,5,0.6\nMax,12,0.15',
      'swapped columns without a header': '0.25,2\n0.6,5\n0.15,12',
      'a printed data frame': '   units     p\n0      2  0.25\n1      5  0.60\n2     12  0.15',
      'three fixed decimals': '2.000 0.250\n5.000 0.600\n12.000 0.150',
      'full-width digits': '２，０．２５\n５，０．６\n１２，０．１５',
      'rows parted by spaces': 'Resource units 2 5 12\nProbability 0.25 0.6 0.15',
      'rows with a total': 'Table 6\nShare,0.25,0.6,0.15,1\nUnits,2,5,12,Total',
      'an unknown language': 'Velikost;Osuus\n2;0,25\n5;0,6\n12;0,15',
    }),
  )('%s', async (_, text) => {
    expect(await expectDemand(text)).toBe('');
  });
});

describe('text that needs a note', () => {
  it.each<[string, string, RegExp]>([
    ['percentages', 'Units,%\n2,25\n5,60\n12,15\nTotal,100%', /percentages/],
    ['quoted thousands', 'Units,n\n2,500\n5,"1,200"\n12,300', /“1,200” \(line 3\) as 1200/],
    ['German thousands', 'PRB;Anzahl\n2;500\n5;1.200\n12;300\nSumme;2.000', /as 1200/],
    ['other thousands marks', "2;500 000\n5;1'200'000\n12;3,00,000", /2,000,000/],
    ['both marks', '2;500,00\n5;1.200,00\n12;300,00', /2,000/],
    [
      'count, share and cumulative',
      'PRBs,%,Count,Cum. %\n2,25,500,25\n5,60,1200,85\n12,15,300,100',
      /“Count”/,
    ],
    ['a CQI column', 'CQI,PRBs,Probability\n15,2,0.25\n9,5,0.6\n4,12,0.15', /“PRBs”.*“Probability”/],
    ['an unnamed cumulative column', '2,0.25,0.25\n5,0.6,0.85\n12,0.15,1', /column 1.*column 2/],
    ['unnamed row numbers', '1,2,0.25\n2,5,0.6\n3,12,0.15', /column 2.*column 3/],
    ['a header in a comment', '# count size\n500 2\n1200 5\n300 12', /Scaled the counts/],
    ['counts first', 'Number of sessions,Number of PRBs\n500,2\n1200,5\n300,12', /Scaled the counts/],
    ['a load before the size', 'Load,Bandwidth\n5,2\n12,5\n3,12', /Scaled/],
    ['a load of PRBs', 'PRB load,Size\n0.5,2\n1.2,5\n0.3,12', /Scaled/],
    [
      'a wrapped vector of R',
      `> x\n [1] ${OBSERVED.slice(0, 12).join(' ')}\n[13] ${OBSERVED.slice(12).join(' ')}`,
      /Counted 20/,
    ],
    ['two vectors of R', '[1]  2  5 12\r\n[1] 0.25 0.60 0.15\r\n', /along its two rows/],
    ['a row of measures', 'Share,Units\n[%],-\n25,2\n60,5\n15,12', /Skipped line 2/],
    ['sums under both columns', '2,0.25\n5,0.6\n12,0.15\n19,1', /line 4, which holds the total/],
    ['a pandas series', ',0\n2,0.25\n5,0.6\n12,0.15', /column 1/],
    ['parameters above', 'Cell,17\nSessions,2000\n\nPRBs,Share\n2,.25\n5,.6\n12,.15', /Skipped line 1/],
    ['statistics and a remark below', '2,.25\n5,.6\n12,.15\nMean,5.3\nSource: drive test', /line 4.*1 more/],
    ['a total without a word', '2,500\n5,1200\n12,300\n,2000', /line 4, which holds the total/],
    ['Excel’s histogram', 'Bin,Frequency\n2,5\n5,12\n12,3\nMore,0', /Skipped line 5/],
    ['two unnamed rows', '2,5,12\n0.25,0.6,0.15', /along its two rows/],
    ['observations on a line', OBSERVED.join(', '), /Counted 20 observations of 3 sizes/],
    ['indexed observations', `,prbs\n${OBSERVED.map((size, i) => `${i},${size}`).join('\n')}`, /Counted 20/],
    [
      'a log',
      `time,ue,prbs,x\n${OBSERVED.map((n, i) => `10:${10 + i},${i},${n},3.5`).join('\n')}`,
      /“prbs” alone/,
    ],
    ['times and sizes', OBSERVED.map((size, i) => `10:${10 + i},${size}`).join('\n'), /Counted 20/],
  ])('%s', async (_, text, note) => {
    expect(await expectDemand(text)).toMatch(note);
  });

  it('reads two sizes along rows, and a single row', async () => {
    await expectDemand('2\t5\n0.25\t0.75', { 2: 0.25, 5: 0.75 });
    await expectDemand('Units,2,5\nCount,1,3', { 2: 0.25, 5: 0.75 });
    await expectDemand('[1] 2 5', { 2: 0.5, 5: 0.5 });
    await expectDemand('5,1', { 5: 1 });
  });
});

describe('text that is wrong or ambiguous', () => {
  it.each<[string, string, RegExp]>([
    ['a damaged first row', '2,O.25\n5,0.6\n12,0.15', /Line 1.*“O.25”/],
    ['a damaged first size', 'two,0.25\n5,0.6\n12,0.15', /Line 1.*“two”/],
    ['a damaged first observation', '2x\n5\n5', /Line 1.*“2x”/],
    ['a word in the first observation', 'prbs\nabout 2\n5\n5', /Line 2.*“about 2”/],
    ['mostly broken weights', '2;#REF!\n5;#REF!\n12;0,15', /Line 1.*“#REF!”/],
    ['mostly missing weights', '2;\n5;0,6\n12;\n13;', /Line 1.*empty/],
    ['rows joined by semicolons', '2,0.25;5,0.75', /Line 1/],
    ['an error that starts with #', 'Units,p\n2,0.25\n#N/A,0.6\n12,0.15', /Line 3.*“#N\/A”/],
    ['a column full of errors', 'Units,p\n2,#REF!\n5,#REF!', /Line 2.*“#REF!”/],
    ['an open last class', '2,0.25\n5,0.6\n12+,0.15', /Line 3.*“12\+”/],
    ['a class of the rest', '2,0.25\n5,0.6\nother,0.15', /Line 3.*“other”/],
    ['a range', '1-2,0.25\n5,0.6\n12,0.15', /Line 1.*“1-2”/],
    ['a cut last row', '2,0.25\n5,0.6\n12', /Line 3.*empty/],
    ['a bad pair', '2: 0.25\n5: abc\n12: 0.15', /Line 2.*“abc”/],
    ['negative units', '−2,0.5\n5,0.5', /Line 1.*“-2”/],
    ['an infinite weight', '2,1e999\n5,1', /Line 1.*“1e999”/],
    ['a doubtful mark', '2;500\n5;1.234\n12;300', /Line 2.*“1.234” could mean 1234 or 1.234/],
    ['unquoted thousands', '2,500\n5,1,200\n12,300', /Line 2.*“5,1,200” has more cells/],
    ['unquoted decimal commas', 'units,p\n2,0,25\n5,0,6\n12,0,15', /Line 2.*more cells/],
    ['unquoted decimal commas without a header', '2,0,25\n5,0,6\n12,0,15', /Line 1/],
    ['a lone column with decimal commas', '0,25\n0,6\n0,15', /column of units/],
    ['a lone column of counts', 'count\n500\n1200', /column of units/],
    ['a pandas index as the only sizes', ',p\n0,0.25\n1,0.75', /column of units/],
    ['CQI without units', 'CQI,Share\n1,0.25\n2,0.75', /column of units/],
    ['a missing per cent sign', '2,25%\n5,60\n12,15%', /Line 2.*no % sign/],
    ['a total that disagrees', '2,0.25\n5,0.6\nTotal,1', /Line 3.*“1”.*0.85/],
    [
      'two distributions',
      'Units,Share day,Share night\n2,0.25,0.5\n5,0.75,0.5',
      /“Share day” or “Share night”/,
    ],
    ['two tables', 'Units,p\n2,0.5\n5,0.5\n\nUnits,p\n2,0.1\n5,0.9', /Line 5.*second table/],
    ['only a cumulative column', 'Units,CDF\n2,0.25\n5,1', /“CDF” is cumulative/],
    ['unnamed cumulative values', '2,0.25\n5,0.85\n12,1', /Line 3.*cumulative/],
    ['an unclosed quote', '2,0.25\n5,"0.6\n12,0.15', /Line 2.*quotation mark/],
    ['an error after a two-line header', '"Resource\nunits",p\n2,0.25\n5,x', /Line 4.*“x”/],
    ['an error in a row of probabilities', 'Units,2,5,12\nShare,0.25,x,0.15', /Line 2.*“x”/],
    ['a header alone', 'Units,Probability\n', /no rows/],
  ])('%s', async (_, text, message) => {
    await expectRefusal(text, message);
  });
});
