import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readDemand } from '../../import/read-demand.ts';
import { RelsError } from '../../model/error.ts';
import { systems } from '../../model/fixtures/helpers.js';
import { DEFAULT_SCENARIO } from '../presets.ts';
import { solvable } from '../scenario.ts';
import { decodeFile, encodeFile } from './file.ts';
import { decodeLink, encodeLink, packFragment } from './link.ts';

const fixture = (name) => readFileSync(new URL(`./fixtures/${name}`, import.meta.url), 'utf8');
const link = fixture('v1-everything.link').trim();
const everything = decodeLink(link);

test.each(['v1-figure-4', 'v1-everything'])('%s opens whole, as a link and as a file', (name) => {
  const { format, version, ...stored } = JSON.parse(fixture(`${name}.json`));
  expect([format, version]).toEqual(['rels-scenario', 1]);
  expect(decodeFile(fixture(`${name}.json`))).toMatchObject(stored);
  expect(decodeLink(fixture(`${name}.link`).trim())).toMatchObject(stored);
});

describe('whatever is written is read back', () => {
  const scenarios = fc
    .record({
      title: fc.string({ unit: 'binary', maxLength: 100 }),
      system: systems(10_000),
      baseline: fc.option(systems(100)),
    })
    .map((change) => ({ ...everything, ...change }));

  test('as a link and as a file', () => {
    const property = fc.property(scenarios, (scenario) => {
      expect(decodeLink(encodeLink(scenario))).toEqual(scenario);
      expect(decodeFile(encodeFile(scenario))).toEqual(scenario);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test('the largest scenario fits into a link', () => {
    const entries = Array.from({ length: 1000 }, (_, i) => ({
      units: 1e9 - i,
      probability: Math.PI * 1e-300 * (i + 1),
    }));
    const system = { ...DEFAULT_SCENARIO.system, demand: { kind: 'table', entries } };
    const scenario = { ...everything, system, baseline: system };
    expect(decodeLink(encodeLink(scenario))).toEqual(scenario);
  });

  test('the demand reader takes the system’s demand from a file, not the baseline’s', async () => {
    const { demand } = await readDemand(new TextEncoder().encode(encodeFile(everything)));
    expect(demand.entries).toEqual(
      solvable(everything.system).demand.entries.toSorted((a, b) => a.units - b.units),
    );
  });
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

  test.each([
    [{ system: { ...everything.system, servers: 10_001 } }, /system\.servers.*1 to 10,000/],
    [{ sweep: { ...everything.sweep, points: 202 } }, /Points.*2 to 201/],
    [{ sweep: { ...everything.sweep, from: 300 } }, /start below its end/],
    [{ goal: undefined }, /“goal” is missing/],
    [{ cell: { ...everything.cell, bandwidth: 7 } }, /No standard carrier/],
    [{ baseline: { ...everything.system, demand: { kind: 'table', entries: [] } } }, /above 0/],
  ])('a wrong field: %#', (change, message) => {
    expect(() => decodeLink(encodeLink({ ...everything, ...change }))).toThrow(message);
  });

  test('a newer version', () => {
    expect(() => decodeLink('v2.whatever-it-holds')).toThrow(/newer version.*format 2/);
    expect(() => decodeFile('{"format":"rels-scenario","version":2}')).toThrow(/newer version/);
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
