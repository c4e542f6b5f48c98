import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { RelsError } from '../model/error.ts';
import { checkDemand, type DemandEntry } from '../model/system/demand.ts';
import { tableToCsv } from '../scenario/csv.ts';
import { buildWorkbook } from './fixtures/build-workbook.ts';
import reference from './fixtures/demand-inputs.json' with { type: 'json' };
import { expectRefusal, toBytes } from './fixtures/outcomes.ts';
import { readDemand } from './read-demand.ts';

const SEED = 20240607;

const tables = fc
  .uniqueArray(
    fc.tuple(
      fc.oneof(fc.nat(20), fc.nat(1e9)),
      fc.oneof(fc.nat(3), fc.double({ min: 0, max: 1, noNaN: true })),
    ),
    {
      selector: ([units]) => units,
      minLength: 1,
      maxLength: 12,
    },
  )
  .filter((rows) => rows.some(([, weight]) => weight > 1e-6))
  .map((rows): DemandEntry[] => {
    const total = rows.reduce((sum, [, weight]) => sum + weight, 0);
    return rows.sort(([a], [b]) => a - b).map(([units, weight]) => ({ units, probability: weight / total }));
  });

const PIECES = [
  ...'0125,,;;\t\n\n\r "\'#%=+-@.:|{}[]/\0',
  'Units',
  'p',
  'Total',
  'sep=;',
  '0.5',
  'e9',
  '#N/A',
  'null',
];
const awkwardText = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 40, size: 'max' }),
);

async function expectDemandOrRefusal(bytes: Uint8Array): Promise<void> {
  const outcome = await readDemand(bytes).catch((error: Error) => error);
  if (outcome instanceof Error) expect(outcome, outcome.stack).toBeInstanceOf(RelsError);
  else expect(() => checkDemand(outcome.demand)).not.toThrow();
}

function mutationsOf(files: Uint8Array[]): fc.Arbitrary<Uint8Array> {
  const edit = fc.tuple(fc.nat(), fc.nat(1), fc.uint8Array({ maxLength: 1, max: 127 }));
  return fc
    .tuple(fc.constantFrom(...files), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([file, edits]) => {
      const bytes = [...file];
      for (const [position, removed, added] of edits)
        bytes.splice(position % bytes.length, removed, ...added);
      return Uint8Array.from(bytes);
    });
}

describe('what the app writes', () => {
  it('reads back from CSV bit for bit, under any title', async () => {
    const property = fc.asyncProperty(tables, awkwardText, awkwardText, async (entries, title, remark) => {
      const csv = tableToCsv({
        title,
        parameters: [
          ['Servers N', 100],
          ['Arrival rate λ', 19.5],
          [remark, remark],
        ],
        columns: ['Units', 'Probability'],
        rows: entries.map(({ units, probability }) => [units, probability]),
      });
      expect(await readDemand(toBytes(csv))).toEqual({ demand: { kind: 'table', entries }, notes: [] });
    });
    await fc.assert(property, { seed: SEED, numRuns: 400 });
  });

  it('reads back from a scenario file bit for bit', async () => {
    const property = fc.asyncProperty(tables, awkwardText, async (entries, title) => {
      const demand = { kind: 'table', entries };
      const file = JSON.stringify(
        { format: 'rels-scenario', version: 1, title, system: { demand } },
        null,
        2,
      );
      expect(await readDemand(toBytes(file))).toEqual({ demand, notes: [] });
    });
    await fc.assert(property, { seed: SEED, numRuns: 300 });
  });

  it.each([
    [['Arrival rate λ', 'Blocking (exact)', 'Blocking (new)']],
    [['Servers N', 'Blocking (exact)']],
    [['Capacity R', 'Termination probability']],
    [['Occupied units', 'Probability']],
    [['λ', 'Exact', 'New']],
    [['Customers', 'Probability']],
  ])('is refused if it is the result table %j', async (columns) => {
    const rows = [
      [15, 0.25, 0.25],
      [16, 0.75, 0.75],
    ].map((row) => row.slice(0, columns.length));
    const csv = tableToCsv({ title: 'Units,Probability', parameters: [['Servers N', 100]], columns, rows });
    await expectRefusal(csv, /table of results|column of units/);
  });
});

describe('a damaged cell', () => {
  it('is reported with its line, wherever it stands', async () => {
    const property = fc.asyncProperty(
      tables.filter((entries) => entries.length > 2),
      fc.constantFrom(',', ';', '\t', '|'),
      fc.boolean(),
      fc.tuple(fc.nat(), fc.nat(1), fc.constantFrom('', 'x', '#N/A', '-1', '1O', 'NaN')),
      async (entries, separator, hasHeader, [position, column, damage]) => {
        const rows = entries.map(({ units, probability }) => [units, probability].map(String));
        const row = position % rows.length;
        rows[row][column] = damage;
        if (hasHeader) rows.unshift(['Units', 'Probability']);
        const text = rows.map((cells) => cells.join(separator)).join('\n');
        await expectRefusal(text, new RegExp(`^Line ${row + (hasHeader ? 2 : 1)}:`));
      },
    );
    await fc.assert(property, { seed: SEED, numRuns: 400 });
  });
});

describe('any input gives a valid demand or a RelsError', () => {
  const json = [
    '{"units":[2,5],"p":[0.5,0.5]}',
    '[[2,1],[5,3]]',
    '{"columns":["j","p"],"index":[0],"data":[[2,1]]}',
  ];
  const texts = [...reference.cases.map(({ base64 }) => Buffer.from(base64, 'base64')), ...json.map(toBytes)];
  const rows = [
    ['Units', 'Share'],
    [2, 0.25],
    [5, 0.75],
  ];
  const workbook = (level: 0 | 1): Uint8Array => buildWorkbook({ Data: rows }, level);
  const overwritten = fc.tuple(fc.constantFrom(workbook(0), workbook(1)), fc.nat(), fc.nat(255));

  it.each<[string, fc.Arbitrary<Uint8Array>, number]>([
    ['arbitrary bytes', fc.uint8Array({ maxLength: 200 }), 500],
    ['table-like text', awkwardText.map(toBytes), 1000],
    ['arbitrary JSON', fc.json().map(toBytes), 500],
    ['mutated text files', mutationsOf(texts), 1000],
    ['mutated workbooks', overwritten.map(([zip, at, byte]) => zip.with(at % zip.length, byte)), 400],
  ])('%s', async (_, inputs, numRuns) => {
    await fc.assert(fc.asyncProperty(inputs, expectDemandOrRefusal), { seed: SEED, numRuns });
  });
});
