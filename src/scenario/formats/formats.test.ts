import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readDemand } from '../../import/read-demand.ts';
import { RelsError } from '../../model/error.ts';
import { mixes } from '../../model/fixtures/helpers.js';
import { PARAMETER_NAMES } from '../../model/system/parameters.ts';
import { systemOf } from '../../model/system/system.ts';
import { CARRIERS } from '../../radio/carrier/carriers.ts';
import { CELL_FIELD_NAMES } from '../../radio/cell-ranges.ts';
import { cellStatus, withBitrate, withCell, withCellApplied } from '../cell-edits.ts';
import { CELL_FIELDS } from '../cell-fields.ts';
import { withParameter } from '../edits.ts';
import { PARAMETERS } from '../labels.ts';
import { DEFAULT_SCENARIO } from '../presets.ts';
import { sameData } from '../same-data.ts';
import { solvable } from '../scenario.ts';
import { decodeFile, encodeFile } from './file.ts';
import { decodeLink, encodeLink, packFragment } from './link.ts';
import { storedForm } from './versions.ts';

const fixture = (name) => readFileSync(new URL(`./fixtures/${name}`, import.meta.url), 'utf8');
const link = fixture('v1-everything.link').trim();
const everything = decodeLink(link);

const storedAs = (name) => {
  const { format, version, ...stored } = JSON.parse(fixture(`${name}.json`));
  expect([format, `v${version}`]).toEqual(['rels-scenario', name.slice(0, 2)]);
  return stored;
};
const opened = (name) => [decodeFile(fixture(`${name}.json`)), decodeLink(fixture(`${name}.link`).trim())];
const withDemand = (demand) => ({ ...everything.mix, services: [{ ...everything.mix.services[0], demand }] });

test.each(['v1-figure-4', 'v1-everything'])('%s opens whole, as a link and as a file', (name) => {
  for (const { mix, baseline, goal, cell, ...rest } of opened(name)) {
    const [{ bitrate, limit }] = mix.services;
    const vary = goal.vary === 'load' ? 'arrivalRate' : goal.vary;
    const asBefore = {
      ...rest,
      system: systemOf(mix),
      baseline: baseline && systemOf(baseline),
      goal: { vary, ...limit },
      cell: { ...cell, bitrate },
    };
    expect(asBefore).toMatchObject(storedAs(name));
    expect(cell.comparePower).toBe('total');
  }
});

test('v2-everything opens whole, as a link and as a file', () => {
  for (const scenario of opened('v2-everything'))
    expect(storedForm(scenario)).toMatchObject(storedAs('v2-everything'));
});

test('a version-1 cell keeps the system that it stored, until it is rebuilt', () => {
  const [stored] = opened('v1-cell');
  expect(systemOf(stored.mix)).toEqual(storedAs('v1-cell').system);
  expect(cellStatus(stored)).toBe('outdated');
  for (const rebuilt of [withCellApplied(stored), withCell(stored, { noiseFigure: 8 })])
    expect(cellStatus(rebuilt)).toBe('followed');
});

test('every range of the page is one that the present format can store', () => {
  const ends = (range) => [range.min, range.max];
  const scenarios = [
    ...[...PARAMETER_NAMES, 'guard', 'p'].flatMap((parameter) =>
      ends(PARAMETERS[parameter]).map((end) => withParameter(DEFAULT_SCENARIO, { parameter }, end)),
    ),
    ...CELL_FIELD_NAMES.flatMap((name) =>
      ends(CELL_FIELDS[name]).map((end) =>
        name === 'bitrate'
          ? withBitrate(DEFAULT_SCENARIO, 0, end)
          : withCell(DEFAULT_SCENARIO, { [name]: end }),
      ),
    ),
    ...CARRIERS.filter(({ range }) => range !== 'LTE').map(({ range, bandwidth, subcarrierSpacing }) =>
      withCell(DEFAULT_SCENARIO, { range, bandwidth, subcarrierSpacing }),
    ),
  ];
  for (const scenario of scenarios) expect(decodeLink(encodeLink(scenario))).toEqual(scenario);
});

describe('whatever is written is read back', () => {
  const text = (maxLength) => fc.string({ unit: 'binary', maxLength });
  const typed = (largest) =>
    fc.tuple(mixes(largest), fc.oneof(text(30), fc.constant('[\n 1, 2 ]'))).map(([mix, name]) => ({
      ...mix,
      unlimitedServers: false,
      services: mix.services.map((service) => ({ ...everything.mix.services[0], ...service, name })),
    }));
  const scenarios = fc
    .record({ title: text(100), mix: typed(10_000), baseline: fc.option(typed(100)) })
    .map((change) => ({ ...everything, ...change }));

  test('as a link and as a file', () => {
    const property = fc.property(scenarios, (scenario) => {
      expect(decodeLink(encodeLink(scenario))).toEqual(scenario);
      expect(decodeFile(encodeFile(scenario))).toEqual(scenario);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test('the largest scenario of one service fits into a link', () => {
    const entries = Array.from({ length: 1000 }, (_, i) => ({
      units: 1e9 - i,
      probability: Math.PI * 1e-300 * (i + 1),
    }));
    const mix = withDemand({ kind: 'table', entries });
    const scenario = { ...everything, mix, baseline: mix };
    expect(decodeLink(encodeLink(scenario))).toEqual(scenario);
  });

  test.each([20_000, 200_000])(
    'a log of %i changes is too long for a link, and fits into a file',
    (length) => {
      const log = Array.from({ length }, (_, i) => ({ cqi: (i * i) % 16, seconds: 1 + Math.sin(i) ** 2 }));
      const scenario = { ...everything, cell: { ...everything.cell, log } };
      expect(encodeLink(scenario)).toBeNull();
      expect(sameData(decodeFile(encodeFile(scenario)), scenario)).toBe(true);
    },
  );

  test('of a log, only the CQIs and the durations are written', () => {
    const scenario = {
      ...everything,
      cell: { ...everything.cell, log: [{ cqi: 7, seconds: 2, imsi: '001010123456789' }] },
    };
    expect(encodeFile(scenario)).not.toContain('001010123456789');
    expect(decodeLink(encodeLink(scenario)).cell.log).toEqual([{ cqi: 7, seconds: 2 }]);
  });

  test.each([encodeFile(everything), fixture('v1-everything.json')])(
    'the demand reader takes the system’s demand from a file, not the baseline’s: %#',
    async (file) => {
      const { demand } = await readDemand(new TextEncoder().encode(file));
      expect(demand.entries).toEqual(
        solvable(everything.mix).services[0].demand.entries.toSorted((a, b) => a.units - b.units),
      );
    },
  );
});

describe('a bad link is refused with its cause', () => {
  test('any letter changed, dropped or cut off', () => {
    for (let at = 0; at < link.length; at++) {
      const other = link[at] === 'a' ? 'b' : 'a';
      for (const mangled of [
        link.slice(0, at),
        link.slice(0, at) + link.slice(at + 1),
        link.slice(0, at) + other + link.slice(at + 1),
      ]) {
        expect(() => decodeLink(mangled)).toThrow(/link is damaged/);
      }
    }
  });

  test('arbitrary text, and arbitrary contents behind a right checksum', () => {
    const fragments = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.string().map(packFragment),
      fc.json().map(packFragment),
    );
    const property = fc.property(
      fragments,
      (fragment) => void expect(() => decodeLink(fragment)).toThrow(RelsError),
    );
    fc.assert(property, { seed: 2, numRuns: 1000 });
  });

  const first = storedAs('v1-everything');
  test.each([
    [{ system: { ...first.system, servers: 10_001 } }, /system\.servers.*1 to 10,000/],
    [{ sweep: { ...first.sweep, points: 202 } }, /Points.*2 to 201/],
    [{ sweep: { ...first.sweep, from: 300 } }, /start below its end/],
    [{ goal: undefined }, /“goal” is missing/],
    [{ cell: { ...first.cell, bandwidth: 7 } }, /No standard carrier/],
    [{ baseline: { ...first.system, demand: { kind: 'table', entries: [] } } }, /above 0/],
  ])('a wrong field in version 1: %#', (change, message) => {
    expect(() =>
      decodeLink(packFragment(JSON.stringify({ ...first, ...change })).replace(/^v\d+/, 'v1')),
    ).toThrow(message);
  });

  test.each([
    [{ mix: { ...everything.mix, services: Array(9).fill(everything.mix.services[0]) } }, /1 to 8 services/],
    [{ view: { ...everything.view, service: 1 } }, /refers to service 2, and has 1/],
    [
      { sweep: { ...everything.sweep, parameter: 'p', from: 0.1, to: 0.2 } },
      /p for a demand that is a table/,
    ],
    [
      { family: { parameter: 'guard', service: 0, values: [0.5], method: 'new', subject: null } },
      /Guard must be a whole number/,
    ],
    [{ cell: { ...everything.cell, log: [{ cqi: 16, seconds: 1 }] } }, /CQI must be.*0 to 15/],
    [{ figure: undefined }, /“figure” is missing/],
  ])('a wrong field in version 2: %#', (change, message) => {
    expect(() => decodeLink(encodeLink({ ...everything, ...change }))).toThrow(message);
  });

  test('a newer version', () => {
    expect(() => decodeLink('v3.whatever-it-holds')).toThrow(/newer version.*format 3/);
    expect(() => decodeFile('{"format":"rels-scenario","version":3}')).toThrow(/newer version/);
  });

  test('more than 256 kB once unpacked', () => {
    expect(() => decodeLink(packFragment(' '.repeat(5e6) + JSON.stringify(everything)))).toThrow(/256 kB/);
  });

  test('but punctuation that a message adds after it is harmless', () => {
    expect(decodeLink(`${link}).`)).toEqual(everything);
  });
});

test.each([
  ['units,p\n1,1', /not a scenario file/],
  ['null', /not a scenario file/],
  [encodeFile(everything).slice(0, 200), /file is damaged.*JSON/],
  ['{"format":"rels-scenario"}', /no valid version/],
])('a bad file is refused: %#', (text, message) => {
  expect(() => decodeFile(text)).toThrow(message);
});
