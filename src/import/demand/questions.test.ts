import { describe, expect, it } from 'vitest';
import { choicesOf, expectDemand, refused, toBytes, USUAL } from '../fixtures/outcomes.ts';
import { readDemand } from '../read-demand.ts';

const read = (text, options?) => readDemand(toBytes(text), options);
const tableOf = (byUnits) => ({
  kind: 'table',
  entries: Object.entries(byUnits).map(([units, probability]) => ({ units: Number(units), probability })),
});
const OBSERVED = { 4: 2 / 3, 8: 1 / 3 };

describe('columns', () => {
  it.each([
    ['time,tbSize,nprb\n0.1,900,4\n0.2,900,4\n0.3,1800,8'],
    ['time,PRBs,PRB usage (%),Frequency\n0.1,4,50,3500\n0.2,4,25,3500\n0.3,8,25,700'],
    ['PRBs,Cell load\n4,50\n4,25\n8,25\n4,9\n4,30\n8,70'],
    ['time,PRBs,queue\n0.1,4,50\n0.1,4,25\n0.3,8,25'],
  ])('counts the rows of the log %j', async (text) => {
    await expectDemand(text, OBSERVED);
  });

  it.each([
    ['time,tbSize\n0.1,4\n0.2,4\n0.3,8', { units: [] }, { units: 'tbSize' }, OBSERVED],
    ['CellId,SINR,Grant\n1,3.5,4\n1,4.5,4\n1,2.5,8', { units: [] }, { units: 'Grant' }, OBSERVED],
    ['t,dl_prb,ul_prb\n0,4,1\n1,4,1\n2,8,1', { units: ['dl_prb', 'ul_prb'] }, { units: 'dl_prb' }, OBSERVED],
    ['t,PRBs,Count\n0,4,7\n1,4,8\n2,8,9', { weights: ['Count'] }, { weights: null }, OBSERVED],
    ['Kuorma,Leveys\n5,2\n12,5\n3,12', { units: ['Kuorma', 'Leveys'] }, { units: 'Leveys' }, USUAL],
    ['60,5\n25,2\n15,12', { units: ['column 1', 'column 2'] }, { units: 'column 2' }, USUAL],
    ['     15 12\n     25 2\n     60 5', { units: ['column 1', 'column 2'] }, { units: 'column 2' }, USUAL],
    [
      'Units,Busy,Quiet\n2,50,1\n5,120,1\n12,30,1',
      { weights: ['Busy', 'Quiet'] },
      { weights: 'Busy' },
      USUAL,
    ],
  ])('asks about %j, and takes the answer', async (text, choices, answer, expected) => {
    const error = await refused(read(text));
    expect(choicesOf(error)).toMatchObject(choices);
    expect(structuredClone(error.question).rows).toHaveLength(3);
    await expectDemand(text, expected, answer);
  });

  it('asks about a clear table if told to', async () => {
    const error = await refused(read('PRBs,Share\n2,1', { ask: true }));
    expect(choicesOf(error)).toEqual({ units: ['PRBs'], weights: ['Share'], classes: [] });
  });

  it.each([
    'Timestamp,Speed,CQI\n10:00:01,3,9',
    'CQI_7,CQI_8,CQI_9\n5,6,7',
    'CQI 7: 5\nCQI 9: 6',
    'cqi\n 7 9 12\n120 560 80',
  ])('knows %j for CQI data', async (text) => {
    expect(await refused(read(text))).toMatchObject({ holdsCqi: true, field: 'demand' });
  });
});

describe('classes', () => {
  const CLASSES = [
    { name: 'calls', demand: tableOf({ 1: 0.75, 2: 0.25 }), share: 0.8 },
    { name: 'video', demand: tableOf({ 5: 0.5, 12: 0.5 }), share: 0.2 },
  ];
  const COUNTS = 'Service,Units,Sessions\ncalls,1,600\n,2,200\nvideo,5,100\n,12,100';

  it('refuses several, and gives them with their shares', async () => {
    const error = await refused(read(COUNTS));
    expect(error.classes).toEqual(CLASSES);
    expect(choicesOf(error)).toEqual({ only: ['calls', 'video'] });
    await expectDemand(COUNTS, { 5: 0.5, 12: 0.5 }, { only: 'video' });
    await expectDemand(COUNTS, { 1: 0.6, 2: 0.2, 5: 0.1, 12: 0.1 }, { classes: null });
  });

  it('finds them without a header', async () => {
    const { classes } = await refused(read('calls,1,0.75\ncalls,2,0.25\nvideo,5,0.5\nvideo,12,0.5'));
    expect(classes).toEqual(CLASSES.map((one) => ({ ...one, share: 0.5 })));
  });

  it('merges classes that are one distribution together, and says so', async () => {
    const { demand, classes, notes } = await read(
      'Class,Units,p\ncalls,1,0.75\ncalls,2,0.125\nvideo,5,0.125',
    );
    expect(demand).toEqual(tableOf({ 1: 0.75, 2: 0.125, 5: 0.125 }));
    expect(classes.map(({ share }) => share)).toEqual([0.875, 0.125]);
    expect(notes).toEqual(['Merged the 2 classes of “Class”.']);
  });

  it('takes the services of a scenario as classes, and ignores its baseline', async () => {
    const services = CLASSES.map(({ name, demand, share }) => ({ name, demand, arrivalRate: 10 * share }));
    const file = (some) =>
      JSON.stringify({
        format: 'rels-scenario',
        version: 2,
        baseline: { mix: { services } },
        mix: { services: some },
      });
    expect((await refused(read(file(services)))).classes).toEqual(CLASSES);
    expect(await read(file(services.slice(1)))).toEqual({ demand: CLASSES[1].demand, notes: [] });
  });
});
