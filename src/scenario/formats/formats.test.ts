import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readDemand } from '../../import/read-demand.ts';
import { RelsError } from '../../model/error.ts';
import { mixes } from '../../model/fixtures/helpers.js';
import { systemOf } from '../../model/system/system.ts';
import { cellMix } from '../../radio/build-cell.ts';
import { CARRIERS } from '../../radio/carrier/carriers.ts';
import { withDuplex, withLayout, withPerKm2, withRadio } from '../cell-edits.ts';
import { withOptional, withParameter, withSweptParameter } from '../edits.ts';
import { infoOf, possibleTargets } from '../parameters.ts';
import { allTargets } from '../fixtures/targets.js';
import { DEFAULT_SCENARIO } from '../presets.ts';
import { sameData } from '../same-data.ts';
import { cellOf, solvable, trafficOf } from '../systems.ts';
import { decodeFile, encodeFile } from './file.ts';
import { decodeLink, encodeLink, packFragment } from './link.ts';
import { loadOldVersions, storedForm } from './versions.ts';

await loadOldVersions();

const withSources = (study, given) =>
  withOptional(study, { parameter: 'sources', service: study.service }, given);
const fixture = (name) => readFileSync(new URL(`./fixtures/${name}`, import.meta.url), 'utf8');
const link = fixture('v1-everything.link').trim();
const everything = decodeLink(link);

const storedAs = (name) => {
  const { format, version, ...stored } = JSON.parse(fixture(`${name}.json`));
  expect([format, `v${version}`]).toEqual(['rels-scenario', name.slice(0, 2)]);
  return stored;
};
const opened = (name) => [decodeFile(fixture(`${name}.json`)), decodeLink(fixture(`${name}.link`).trim())];
const withModel = (change) => ({ ...everything, model: { ...everything.model, ...change } });
const withLog = (log) => ({ ...everything, cell: withRadio(everything.cell, { log }) });

/** What a scenario holds, put back in the places where version 2 had it. */
function asVersion2(scenario) {
  const { model, cell, view, ...rest } = storedForm(scenario);
  const { system, service, plot, hidden, goal, ...study } = model;
  const services = system.services.map((one, k) => ({ ...one, bitrate: cell.system.services[k].bitrate }));
  return {
    ...rest,
    ...study,
    mix: { ...system, services },
    view: { ...view, service, plot, hidden },
    goal: { vary: goal.parameter },
    cell: cell.system.radio,
  };
}

test.each(['v1-figure-4', 'v1-everything', 'v1-cell'])(
  '%s opens whole, as the model, from a link and a file',
  (name) => {
    const stored = storedAs(name);
    delete stored.cellInUse;
    for (const { mix, baseline, goal, cell, ...rest } of opened(name).map(asVersion2)) {
      const [{ bitrate, limit }] = mix.services;
      const vary = goal.vary === 'load' ? 'arrivalRate' : goal.vary;
      const asBefore = {
        ...rest,
        system: systemOf(mix),
        baseline: baseline && systemOf(baseline),
        goal: { vary, ...limit },
        cell: { ...cell, bitrate },
      };
      expect(asBefore).toMatchObject({ ...stored, active: 'model' });
      expect(cell.comparePower).toBe('total');
    }
  },
);

test.each([
  ['v2-everything', 'model'],
  ['v2-plan-of-cell', 'cell'],
])('%s opens whole, as the %s, from a link and a file', (name, active) => {
  const stored = storedAs(name);
  delete stored.cellInUse;
  // A baseline's bitrate bore on nothing.
  for (const service of stored.baseline?.services ?? []) delete service.bitrate;
  for (const scenario of opened(name)) expect(asVersion2(scenario)).toMatchObject({ ...stored, active });
});

test.each(['v3-everything', 'v4-everything'])('%s opens whole, as a link and as a file', (name) => {
  for (const scenario of opened(name)) expect(storedForm(scenario)).toEqual(storedAs(name));
});

describe('the cell of an old scenario', () => {
  const planned = storedAs('v2-plan-of-cell');
  const open = (version, data) => decodeFile(JSON.stringify({ format: 'rels-scenario', version, ...data }));
  const [first, ...others] = planned.mix.services;
  const withFirst = (change) => ({ mix: { ...planned.mix, services: [{ ...first, ...change }, ...others] } });

  test('gives the very mix that followed it', () => {
    const { system } = open(2, planned).cell;
    const rounded = (mix) =>
      JSON.parse(
        JSON.stringify(mix, (_, value) => (typeof value === 'number' ? +value.toPrecision(9) : value)),
      );
    expect(rounded(cellMix(cellOf(system.radio), trafficOf(system), system.capacity))).toMatchObject(
      rounded({
        ...planned.mix,
        unlimitedServers: undefined,
        services: planned.mix.services.map((one) => ({
          ...one,
          name: undefined,
          bitrate: undefined,
          limit: undefined,
        })),
      }),
    );
  });

  test.each([
    ['another view was open', { view: { ...planned.view, tab: 'explore' } }],
    ['it was not in use', { cellInUse: false }],
    ['a signal rate was typed over its own', withFirst({ signalRate: 0.5 })],
    ['the stored demand was not its own', withFirst({ demand: { kind: 'geometric', p: 0.5 } })],
    ['it was impossible', { cell: { ...planned.cell, antennaHeight: 1.6 } }],
  ])('stands beside the model if %s', (_, change) => {
    expect(open(2, { ...planned, ...change })).toMatchObject({
      active: 'model',
      cell: { system: { radio: { radius: 200 } } },
    });
  });

  test('so does one of version 1, whose demand has since been corrected', () => {
    const stored = storedAs('v1-cell');
    expect(open(1, { ...stored, view: { ...stored.view, tab: 'plan' } }).active).toBe('model');
  });

  test('does not take the paper’s traffic if it was never in use', () => {
    expect(opened('v1-figure-4')[0].cell.system.services).toMatchObject([
      { sessionsPerHour: 1080, duration: 60 },
    ]);
  });

  test.each([1e-12, 1e12])('can be stored again with rates of %d', (rate) => {
    const mix = { ...planned.mix, services: [{ ...first, arrivalRate: rate, serviceRate: rate }] };
    const scenario = open(2, { ...planned, mix });
    expect(decodeLink(encodeLink(scenario))).toEqual(scenario);
    expect(trafficOf(scenario.cell.system).services).toMatchObject([
      { arrivalRate: rate, serviceRate: rate },
    ]);
  });
});

test('every range of the page is one that the present format can store', () => {
  const { model, cell } = DEFAULT_SCENARIO;
  const atEnds = (study) =>
    allTargets(study.system).flatMap((target) => {
      const { min, max } = infoOf(study.system, target);
      const swept = withSweptParameter(study, target);
      return [
        ...(target.parameter === 'priority'
          ? []
          : [{ ...swept, sweep: { ...swept.sweep, from: min, to: max } }]),
        ...[min, max].map((end) => withParameter(study, target, end)),
      ];
    });
  const network = withLayout(cell, 'network');
  const cells = [
    ...[
      cell,
      withRadio(withDuplex(withSources(cell, true), 'typed'), { source: 'counts' }),
      withPerKm2(
        possibleTargets(network.system).reduce((study, target) => withOptional(study, target, true), network),
        true,
      ),
    ].flatMap(atEnds),
    ...CARRIERS.map(({ range, bandwidth, subcarrierSpacing }) =>
      withRadio(cell, { range, bandwidth, subcarrierSpacing }),
    ),
  ];
  for (const change of [
    ...atEnds(withSources(model, true)).map((one) => ({ model: one })),
    ...cells.map((one) => ({ cell: one })),
  ]) {
    const scenario = { ...DEFAULT_SCENARIO, ...change };
    expect(decodeLink(encodeLink(scenario))).toEqual(scenario);
  }
});

describe('whatever is written is read back', () => {
  const text = (maxLength) => fc.string({ unit: 'binary', maxLength });
  const typed = (largest) =>
    fc.tuple(mixes(largest), fc.oneof(text(30), fc.constant('[\n 1, 2 ]'))).map(([mix, name]) => ({
      ...mix,
      unlimitedServers: false,
      services: mix.services.map((service) => ({ ...everything.model.system.services[0], ...service, name })),
    }));
  const scenarios = fc
    .record({ title: text(100), system: typed(10_000), baseline: fc.option(typed(100)) })
    .map(({ title, ...change }) => ({ ...withModel(change), title }));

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
    const { system: before } = everything.model;
    const system = { ...before, services: [{ ...before.services[0], demand: { kind: 'table', entries } }] };
    const scenario = withModel({ system, baseline: system });
    expect(decodeLink(encodeLink(scenario))).toEqual(scenario);
  });

  test.each([20_000, 200_000])(
    'a log of %i changes is too long for a link, and fits into a file',
    (length) => {
      const log = Array.from({ length }, (_, i) => ({ cqi: (i * i) % 16, seconds: 1 + Math.sin(i) ** 2 }));
      const scenario = withLog(log);
      expect(encodeLink(scenario)).toBeNull();
      expect(sameData(decodeFile(encodeFile(scenario)), scenario)).toBe(true);
    },
  );

  test('of a log, only the CQIs and the durations are written', () => {
    const scenario = withLog([{ cqi: 7, seconds: 2, imsi: '001010123456789' }]);
    expect(encodeFile(scenario)).not.toContain('001010123456789');
    expect(decodeLink(encodeLink(scenario)).cell.system.radio.log).toEqual([{ cqi: 7, seconds: 2 }]);
  });

  test.each([encodeFile(everything), fixture('v1-everything.json')])(
    'the demand reader takes the system’s demand from a file, not the baseline’s: %#',
    async (file) => {
      const { demand } = await readDemand(new TextEncoder().encode(file));
      expect(demand.entries).toEqual(
        solvable(everything.model.system).services[0].demand.entries.toSorted((a, b) => a.units - b.units),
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

  const second = storedAs('v2-plan-of-cell');
  test.each([
    [{ mix: { ...second.mix, services: Array(9).fill(second.mix.services[0]) } }, /1 to 8 services/],
    [{ view: { ...second.view, service: 3 } }, /refers to service 4, and has 3/],
    [{ sweep: { ...second.sweep, parameter: 'p', from: 0.1, to: 0.2 } }, /p for a demand that is a table/],
    [
      { family: { parameter: 'guard', service: 0, values: [0.5], method: 'new', subject: null } },
      /Guard must be a whole number/,
    ],
    [{ cell: { ...second.cell, log: { cqi: [16], seconds: [1] } } }, /CQI must be.*0 to 15/],
    [{ figure: undefined }, /“figure” is missing/],
  ])('a wrong field in version 2: %#', (change, message) => {
    expect(() =>
      decodeLink(packFragment(JSON.stringify({ ...second, ...change })).replace(/^v\d+/, 'v2')),
    ).toThrow(message);
  });

  const { cell } = DEFAULT_SCENARIO;
  const radio = (change) => ({ system: { ...cell.system, radio: { ...cell.system.radio, ...change } } });
  test.each([
    [{ system: { ...cell.system, services: [] } }, /cell\.system\.services.*1 to 8 services/],
    [{ service: 1 }, /refers to service 2, and has 1/],
    [{ sweep: { ...cell.sweep, parameter: 'arrivalRate' } }, /cell\.sweep\.parameter/],
    [{ sweep: { ...cell.sweep, parameter: 'signalRate' } }, /signalRate, which its system does not have/],
    [{ sweep: { ...cell.sweep, parameter: 'indoorShare' } }, /Indoor share must be a number from 0 to 100/],
    [{ family: { ...cell.sweep, values: [9], method: 'new', subject: null } }, /one parameter twice/],
    [{ ...radio({ source: 'counts' }), plot: 'outage' }, /plots outage/],
    [radio({ range: 'LTE' }), /No standard carrier/],
    [radio({ wall: 'brick' }), /radio\.wall/],
    [radio({ timeSharing: undefined }), /timeSharing” is missing/],
  ])('a wrong field in versions 3 and 4: %#', (change, message) => {
    const link = encodeLink({ ...DEFAULT_SCENARIO, cell: { ...cell, ...change } });
    for (const version of ['v3', 'v4'])
      expect(() => decodeLink(link.replace('v4', version))).toThrow(message);
  });

  const service = (change) => ({
    system: { ...cell.system, services: [{ ...cell.system.services[0], ...change }] },
  });
  test.each([
    [radio({ layout: 'grid' }), /radio\.layout/],
    [radio({ neighbourLoad: 1.5 }), /neighbourLoad.*from 0 to 1/],
    [radio({ countsByRank: [[1, 2]] }), /countsByRank/],
    [radio({ log: [{ cqi: 3, seconds: 1, layers: 9 }] }), /rank must be.*0 to 8/],
    [service({ maxPrbs: 2.5 }), /maxPrbs.*whole number/],
    [service({ sources: 2.5 }), /Sources must be a whole number/],
    [{ system: { ...radio({ source: 'counts' }).system, perKm2: true } }, /no area/],
    [{ sweep: { ...cell.sweep, parameter: 'neighbourLoad', from: 0, to: 100 } }, /varies neighbourLoad/],
    [{ ...radio({ source: 'counts' }), goal: { parameter: 'radius', service: 0 } }, /varies radius/],
    [{ plot: 'slowed' }, /plots slowed/],
  ])('a wrong field in version 4: %#', (change, message) => {
    expect(() => decodeLink(encodeLink({ ...DEFAULT_SCENARIO, cell: { ...cell, ...change } }))).toThrow(
      message,
    );
  });

  test('a newer version', () => {
    expect(() => decodeLink('v5.whatever-it-holds')).toThrow(/newer version.*format 5/);
    expect(() => decodeFile('{"format":"rels-scenario","version":5}')).toThrow(/newer version/);
  });

  test('more than 256 kB once unpacked', () => {
    expect(() => decodeLink(packFragment(' '.repeat(5e6) + JSON.stringify(storedForm(everything))))).toThrow(
      /256 kB/,
    );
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
