import { describe, expect, it } from 'vitest';
import { expectDemand, expectRefusal, toBytes } from '../fixtures/outcomes.ts';
import { readDemand } from '../read-demand.ts';

const RECORDS =
  '[{"units":2,"probability":0.25},{"units":5,"probability":0.6},{"units":12,"probability":0.15}]';
const TABLE = `{"kind":"table","entries":${RECORDS}}`;

describe('JSON', () => {
  it.each(
    Object.entries({
      pairs: '[[2,0.25],[5,0.6],[12,0.15]]',
      'pairs with a header': '[["p","units"],[0.25,2],[0.6,5],[0.15,12]]',
      records: RECORDS,
      columns: '{"name":"cell 17","probabilities":[0.25,0.6,0.15],"demand":[2,5,12]}',
      'numbers as text': '{"2":"25%","5":"0,6","12":"0.15"}',
      'a fenced block': '```json\n[[2,0.25],[5,0.6],[12,0.15]]\n```',
      'a title with wide quotes': `{"title":"＂\u2028＼","demand":${TABLE}}`,
      'a Demand': TABLE,
      'a System': `{"servers":100,"capacity":100,"demand":${TABLE}}`,
      'a wrapper': '{"title":"x","distribution":{"2":0.25,"5":0.6,"12":0.15}}',
      'JSON Lines': '{"units":2,"p":0.25}\n{"units":5,"p":0.6}\n{"units":12,"p":0.15}\n',
      'a loose literal': "{2: 0.25, '5': 0.6, // rare\n 12: 0.15,}",
      'Python tuples': '[(2, 0.25), (5, 0.6), (12, 0.15)]',
      // As DataFrame.to_json writes them.
      'pandas columns': '{"units":{"0":2,"1":5,"2":12},"p":{"0":0.25,"1":0.6,"2":0.15}}',
      'pandas index': '{"0":{"units":2,"p":0.25},"1":{"units":5,"p":0.6},"2":{"units":12,"p":0.15}}',
      'pandas split': '{"columns":["units","p"],"index":[0,1,2],"data":[[2,0.25],[5,0.6],[12,0.15]]}',
    }),
  )('reads %s', async (_, text) => {
    expect(await expectDemand(text)).toBe('');
  });

  it.each<[string, string, RegExp]>([
    ['observations', '[2,2,2,2,2,5,5,5,5,5,5,5,5,5,5,5,5,12,12,12]', /Counted 20/],
    ['two lists', '[[2,5,12],[0.25,0.6,0.15]]', /two rows/],
    ['a split series', '{"name":"p","index":[2,5,12],"data":[0.25,0.6,0.15]}', /column 1/],
    [
      'pandas table',
      `{"schema":{"fields":[{"name":"units"}],"primaryKey":["index"]},"data":${RECORDS}}`,
      /“data”/,
    ],
  ])('reads %s with a note', async (_, text, note) => {
    expect(await expectDemand(text)).toMatch(note);
  });

  it('takes system.demand from a scenario, and scales its weights', async () => {
    const entries = [0.5, 0.5, 1].map((probability, index) => ({ units: index + 1, probability }));
    const other = { kind: 'geometric', p: 0.5 };
    const scenario = {
      format: 'rels-scenario',
      version: 1,
      demand: other,
      baseline: { system: { demand: other } },
      system: { servers: 10, demand: { kind: 'table', entries } },
    };
    expect(await expectDemand(JSON.stringify(scenario), { 1: 0.25, 2: 0.25, 3: 0.5 })).toMatch(/sum to 2/);
  });

  it('tells a map called demand from a column called demand', async () => {
    await expectDemand('{"demand":{"0":0.25,"1":0.75},"tags":["a"]}', { 0: 0.25, 1: 0.75 });
    await expectDemand('{"demand":{"0":2,"1":5},"p":{"0":0.25,"1":0.75}}', { 2: 0.25, 5: 0.75 });
  });

  it('keeps a geometric demand', async () => {
    const reading = await readDemand(toBytes('{"demand":{"kind":"geometric","p":0.3,"extra":1}}'));
    expect(reading).toEqual({ demand: { kind: 'geometric', p: 0.3 }, notes: [] });
  });

  it.each<[string, RegExp]>([
    ['{"2":0.5,\n"5":0.25,\n"2":0.25}', /Line 3.*“2” appears twice/],
    ['{"2":0.5,\n"5":0.25\n"7":0.25}', /Line 3.*not valid/],
    ['{"2":0.5,"5":null}', /Key “5”.*empty/],
    ['{"2":0.5,"many":0.5}', /Key “many”/],
    ['[{"units":2,"p":0.5},{"units":5,"p":-0.5}]', /Entry 2.*negative/],
    ['{"units":[2,5,12],"p":[0.5,0.5]}', /Entry 3.*empty/],
    ['{"2":NaN}', /Key “2”.*“NaN”/],
    ['[0.25,0.75]', /column of units/],
    ['{"kind":"geometric","p":2}', /Geometric parameter.*not 2/],
    ['{"kind":"table","entries":[]}', /no rows/],
    ['{"format":"rels-scenario","version":1}', /system.demand/],
    ['{"day":[[2,1]],"night":[[5,1]]}', /“day” or “night”/],
    ['{"servers":100}', /no demand/],
    ['['.repeat(200), /nested too deeply/],
    [`${'{"a":'.repeat(20)}1${'}'.repeat(20)}`, /nested too deeply/],
  ])('refuses %s', async (text, message) => {
    await expectRefusal(text, message);
  });
});
