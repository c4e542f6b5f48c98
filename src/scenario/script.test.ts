import { describe, expect, test } from 'vitest';
import * as api from '../index.ts';
import mixes from '../model/fixtures/mixes.json';
import solved from '../model/fixtures/solved.json';
import { CELL_EXAMPLES } from '../radio/examples.ts';
import { withFamily, withService, withSweptParameter } from './edits.ts';
import { EXAMPLES } from './examples.ts';
import { DEFAULT_SCENARIO } from './presets.ts';
import { scriptFor } from './script.ts';

/** What a script prints, by the method of the console that it uses. It gets only what it imports. */
function run(scenario, view = {}, simulated) {
  const script = scriptFor({ ...scenario, view: { ...scenario.view, ...view } }, simulated);
  const printed = { log: [], dir: [], table: [] };
  const console = new Proxy({}, { get: (_, method) => (value) => printed[method].push(value) });
  new Function('api', 'console', script.replace(/^import (.*) from .*/, 'const $1 = api;'))(api, console);
  return printed;
}

const along = (scenario, target, from, to) => ({
  ...scenario,
  sweep: { ...withSweptParameter(scenario, target).sweep, from, to, points: 2 },
});

test.each([
  ['p', 0.2, 0.3],
  ['load', 1, 2],
])('a sweep of %s, with a curve for each γ', (parameter, from, to) => {
  const scenario = withFamily(along(DEFAULT_SCENARIO, { parameter }, from, to), {
    parameter: 'signalRate',
    service: 0,
  });
  const { table } = run({ ...scenario, family: { ...scenario.family, values: [1, 4] } });
  const reference = solved.cases.find(({ name }) => name === 'Figure 5, fastest signals');
  ['exact', 'new', 'old'].forEach((method, i) =>
    expect(table[3 + i][0].blocking).toBeCloseTo(reference[method].blocking, 6),
  );
});

describe('a mix', () => {
  const { mix, chain, real } = mixes.cases.find(({ name }) => name === 'small and far from the real system');
  const name = "'); throw 1; //\u2028</script>";
  const services = mix.services.map((service) => ({ ...DEFAULT_SCENARIO.mix.services[0], ...service, name }));
  const scenario = along({ ...DEFAULT_SCENARIO, mix: { ...mix, services } }, { parameter: 'guard' }, 0, 2);
  const runs = [[2, { seed: 1, events: 1e6, streams: 2 }]];

  test('in Explore, with its names as text', () => {
    const { log, dir, table } = run(scenario, {}, runs);
    expect(log).toEqual([name, name, 'All']);
    expect(dir[0].services[1].blocking).toBeCloseTo(chain[1].blocking, 5);
    expect(dir[1].services[1].blocking.mean).toBeCloseTo(real[1].blocking, 2);
    expect(table[1][1].termination).toBeCloseTo(chain[1].termination, 5);
  });

  test('in Verify', () => {
    const { table } = run(scenario, { tab: 'verify' }, runs);
    expect(table[0].blocking.mean).toBeCloseTo(real[0].blocking, 2);
    const { log } = run(scenario, { tab: 'verify', check: 'distributions' });
    expect(JSON.parse(log[0]).blockingBySize).toHaveLength(2);
  });

  test('in Plan', () => {
    const limited = (before, k, maxBlocking) =>
      withService(before, { limit: { maxBlocking, maxTermination: 1 } }, k);
    const asked = limited(limited(scenario, 0, real[0].blocking), 1, 1);
    const { dir } = run({ ...asked, goal: { vary: 'load' } }, { tab: 'plan' });
    expect(dir[0].value).toBeCloseTo(1, 1);
  });
});

test('a cell with a log is dimensioned by its replay', () => {
  const scenario = EXAMPLES.find(({ name }) => name === 'A made-up log').load(DEFAULT_SCENARIO);
  const lenient = withService(scenario, { limit: { maxBlocking: 0.2, maxTermination: 0.2 } });
  const { dir } = run(lenient, { tab: 'plan' });
  const { cell, traffic } = CELL_EXAMPLES.at(-1);
  const { value, estimate } = api.dimensionCell(cell, traffic, {
    limits: [lenient.mix.services[0].limit],
    seed: 1,
  });
  expect(dir[0]).toMatchObject({ value, estimate });
});
