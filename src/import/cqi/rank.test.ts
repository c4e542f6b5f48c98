import { describe, expect, it } from 'vitest';
import { MAX_LOG_ENTRIES } from '../../radio/channel/cqi-log.ts';
import { choicesOf, countsOf, refused, toBytes } from '../fixtures/outcomes.ts';
import { readCqi } from '../read-cqi.ts';
import { combine } from './combine.ts';

const read = (text, options?) => readCqi(toBytes(text), options);
const logOf = (...entries) => entries.map(([cqi, seconds, layers]) => ({ cqi, seconds, layers }));
const withRanks = (label, ranks) => `t,CQI,${label}\n${ranks.map((rank, i) => `${i},9,${rank}`).join('\n')}`;

describe('the rank of a log', () => {
  it.each([
    ['RI', [1, 2, 2, 4, 4]],
    ['Rank Indicator', ['Rank 1', 'Rank2', 'Rank2', 'Rank4', 'Rank4']],
    ['dl_ri', [0, 1, 1, 3, 3]],
    ['avgRank', [1.2, 1.8, 2.4, 3.6, 4]],
    ['ri', [1, 2, '-', 4, 255]],
  ])('is read from %s %j', async (label, ranks) => {
    const { log, counts, countsByRank } = await read(withRanks(label, ranks));
    expect(log).toEqual(logOf([9, 1, 1], [9, 2, 2], [9, 1, 4]));
    expect(countsByRank).toEqual([1, 2, 0, 2].map((count) => countsOf({ 9: count })));
    expect(counts).toEqual(countsOf({ 9: 5 }));
  });

  it.each([
    ['UL RI', [1, 2]],
    ['Rank 2 samples', [1, 2]],
    ['Rank', [17, 40]],
    ['RI', ['-', '-']],
    ['RI', [1, 2], { rank: null }],
  ])('is not read from %s %j', async (label, ranks, options?) => {
    const reading = await read(withRanks(label, ranks), options);
    expect(reading.log).toStrictEqual([{ cqi: 9, seconds: 1 }]);
    expect(reading).not.toHaveProperty('countsByRank');
  });

  it('is an index for a 0 beside a CQI, however late, but not for one beside none', async () => {
    const late = await read(withRanks('ri', [...Array(2500).fill(1), 0]));
    expect(late.log).toEqual(logOf([9, 2500, 2]));
    expect(late.notes[1]).toMatch(/“ri”.*index/);
    const { log } = await read('t,cqi,ri\n0,9,2\n1,0,0\n2,-,0\n3,9,\n4,9,2');
    expect(log).toEqual(logOf([9, 1, 2], [0, 1], [9, 1, 2]));
  });

  it('is kept for each user, also from a row without a CQI, and is unknown before the first', async () => {
    const text = 't,UE,cqi,ri\n0,a,9,2\n0,b,5,\n1,a,9,\n1,b,5,\n1.5,b,,3\n2,a,9,\n2,b,5,\n3,b,5,';
    const { log, countsByRank, notes } = await read(text);
    expect(log).toEqual(logOf([9, 2, 2], [5, 2], [5, 1, 3]));
    expect(countsByRank).toEqual([{ 5: 2 }, { 9: 3 }, { 5: 2 }].map(countsOf));
    expect(notes.join(' ')).toContain('before the first rank');
  });

  it('goes with the carrier of its CQI, and can be chosen', async () => {
    const text = 't,PCell RI,SCell RI,PCell CQI\n0,2,1,9\n1,2,1,9';
    expect(choicesOf(await refused(read(text, { ask: true }))).rank).toEqual(['PCell RI']);
    expect((await read(text)).log).toEqual(logOf([9, 1, 2]));
    expect((await read(text, { rank: 'SCell RI' })).log).toEqual(logOf([9, 1, 1]));
  });

  it('is left out, with a warning, if it alone makes the log too long', () => {
    const log = Array.from({ length: MAX_LOG_ENTRIES + 1 }, (_, i) => ({
      cqi: 9,
      seconds: 1,
      layers: 1 + (i % 2),
    }));
    const reading = combine([{ log, counts: [0, ...countsOf({ 9: 1 })], rows: 1, notes: [] }]);
    expect(reading.log).toEqual(logOf([9, log.length]));
    expect(reading.warnings).toEqual([expect.stringContaining('With the rank')]);
  });
});

describe('the rank of counts', () => {
  const BY_RANK = [
    { 7: 50, 9: 60 },
    { 7: 20, 9: 30 },
  ].map(countsOf);
  const FAMILIES = 'Rank1.CQI7,Rank1.CQI9,Rank2.CQI7,Rank2.CQI9\n50,60,20,30';

  it.each([
    FAMILIES,
    'pmCqiRank2Distr_7,pmCqiRank1Distr_7,pmCqiRank2Distr_9,pmCqiRank1Distr_9\n20,50,30,60',
    'CQI_7_RI0,CQI_9_RI0,CQI_7_RI1,CQI_9_RI1\n50,60,20,30',
    'Counter,Value\nRank1.CQI7,50\nRank1.CQI9,60\nRank2.CQI7,20\nRank2.CQI9,30',
    'Rank,CQI,Count\n1,7,50\n1,9,60\n2,7,20\n2,9,30',
  ])('is read from %j', async (text) => {
    expect(await read(text)).toMatchObject({ counts: countsOf({ 7: 70, 9: 90 }), countsByRank: BY_RANK });
  });

  it('can be narrowed to one rank', async () => {
    expect((await read(FAMILIES, { counters: 'Rank2.CQI#' })).countsByRank).toEqual([
      countsOf({}),
      BY_RANK[1],
    ]);
  });

  it('is summed over files, unless one has none', async () => {
    const withFile = (text) => readCqi([toBytes(FAMILIES), toBytes(text)]);
    expect((await withFile('CQI,RI\n7,3')).countsByRank).toEqual([...BY_RANK, countsOf({ 7: 1 })]);
    const { countsByRank, warnings } = await withFile('CQI,Count\n7,3');
    expect([countsByRank, warnings]).toEqual([undefined, [expect.stringContaining('Not every file')]]);
  });
});
