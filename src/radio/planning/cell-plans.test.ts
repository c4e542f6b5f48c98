import { describe, expect, test } from 'vitest';
import { DEFAULT_CELL } from '../cell.ts';
import edge from '../fixtures/cell-edge.json';
import plans from '../fixtures/cell-plans.json';
import continuity from '../fixtures/continuity.json';
import network from '../fixtures/network.json';
import { dimensionCell } from '../traffic/dimension-cell.ts';
import { surveyCell } from '../traffic/survey.ts';

const CASES = [plans, edge, network, continuity].flatMap(({ cases }) => cases);
const named = (name) => CASES.find((one) => one.name === name);

const USUAL = { seed: 1, limits: [{ maxBlocking: 0.01, maxTermination: 0.02 }] };
/** Large losses take short runs. */
const LOOSE = { seed: 1, limits: [{ maxBlocking: 0.1, maxTermination: 0.2 }] };
const NONE = { seed: 1, limits: [{ maxBlocking: 1, maxTermination: 1 }] };
const street = named('street sites 200 m apart');
const withService = (traffic, change) => ({ ...traffic, services: [{ ...traffic.services[0], ...change }] });

// The benchmark holds every reference, the slower ones too.
const PLANS = CASES.filter(({ goal, name }) => goal && name !== 'a town: traffic sets the radius');

test.each(PLANS)('$name', ({ cell, traffic, goal, value, binds }) => {
  const answer = dimensionCell(cell, traffic, { ...goal, seed: 1 });
  const tolerance = { transmitPower: 0.5, crowdDensity: 0.1 * value }[goal.vary] ?? 0.03 * value;
  expect(Math.abs(answer.value - value)).toBeLessThanOrEqual(tolerance);
  expect(['blocking', 'termination'].includes(binds) ? ['blocking', 'termination'] : [binds]).toContain(
    answer.binding.limit,
  );
  expect(answer.readings.filter(({ estimate, max }) => estimate.mean > max)).toEqual([]);
  expect([answer.range[0] <= answer.value, answer.value <= answer.range[1], answer.estimate]).toEqual([
    true,
    true,
    null,
  ]);
  if (goal.vary === 'radius') expect(answer.coverageRadius > answer.value).toBe(binds !== 'coverage');
});

test.each(['rural LTE, limited by its uplink', 'a short log'])('the least capacity of “%s”', (name) => {
  const { cell, traffic, least } = named(name);
  const { value, estimate } = dimensionCell(cell, traffic, USUAL);
  expect(Math.abs(value - least)).toBeLessThanOrEqual(Math.max(1, 0.03 * least));
  // The chain too has the neighbours' load that holds at each capacity.
  expect(Math.abs(estimate / least - 1)).toBeLessThan(0.05);
});

test('with a second link, the fewest sessions at once are those that the termination needs', () => {
  const { cell, traffic } = named('two links');
  const goal = { seed: 1, vary: 'servers', limits: [{ maxBlocking: 0.1, maxTermination: 0.05 }] };
  const { value, binding, bottleneck, estimate } = dimensionCell(cell, traffic, goal);
  // By the references, 28 block 3.6% and terminate 6.4%, and 1,000 terminate 1.3%.
  expect([value > 28, binding.limit, bottleneck, estimate]).toEqual([true, 'termination', 'servers', null]);
});

test('with no limit but on coverage, a macro cell alone reaches 1,133 m', () => {
  const macro = {
    environment: 'UMa',
    antennaHeight: 25,
    transmitPower: 46,
    antennaGain: 25,
    noiseFigure: 7,
    crowdDensity: 0,
  };
  const answer = dimensionCell({ ...DEFAULT_CELL, ...macro }, street.traffic, { ...NONE, vary: 'radius' });
  expect(Math.abs(answer.value / 1133 - 1)).toBeLessThan(0.006);
  expect(answer).toMatchObject({ binding: { limit: 'coverage' }, coverageRadius: answer.value });
  expect([answer.siteArea, answer.siteDistance]).toEqual([
    expect.closeTo(Math.PI * 1.133 ** 2, 1),
    undefined,
  ]);
});

test('a cell that is too small for its downtilt finds the far end of the stretch above it', () => {
  const goal = { ...LOOSE, vary: 'radius' };
  const { value, trials, siteDistance } = dimensionCell({ ...street.cell, radius: 40 }, street.traffic, goal);
  // At 115 m the reference needs 164 of the 273 PRBs.
  expect([trials[0].meetsGoal, value > 115]).toEqual([false, true]);
  expect(siteDistance).toBeCloseTo(Math.sqrt(3) * value, 6);
});

test('a cell that covers nobody is a trial that fails, even without a limit on coverage', () => {
  const goal = { ...NONE, vary: 'transmitPower', maxOutOfCoverage: 1 };
  const { value, binding } = dimensionCell(
    { ...DEFAULT_CELL, transmitPower: -30, otherLosses: 40 },
    street.traffic,
    goal,
  );
  const covered = (transmitPower) =>
    surveyCell({ ...DEFAULT_CELL, transmitPower, otherLosses: 40 }, street.traffic).covered;
  expect([binding.limit, covered(value), covered(value - 0.1)]).toEqual(['coverage', true, false]);
});

test('subscribers by area are answered by area', () => {
  const cell = { ...DEFAULT_CELL, crowdDensity: 0 };
  const traffic = withService(street.traffic, { arrivalRate: 1 / 600, sources: 10 });
  const goal = { ...LOOSE, vary: 'sources', capacity: 40 };
  const [own, byArea] = [false, true].map(
    (perKm2) => dimensionCell(cell, { ...traffic, perKm2 }, goal).value,
  );
  expect(byArea * Math.PI * 0.4 ** 2).toBeCloseTo(own, 1);
});

test.each([
  ['load', { arrivalRate: 8 }, 100],
  ['sources', { arrivalRate: 1e-12, sources: 500 }, 10],
  ['radius', { arrivalRate: 1e-12, sources: 1e6 }, 100],
])(
  'a search for the %s by area stops where the cell’s own traffic would leave its range',
  (vary, change, radius) => {
    const cell = { ...DEFAULT_CELL, radius, transmitPower: 80, crowdDensity: 0 };
    const traffic = { ...withService(street.traffic, change), servers: 1, perKm2: true };
    const { value, binding } = dimensionCell(cell, traffic, { ...NONE, vary, maxOutOfCoverage: 0.5 });
    expect([value > 0, binding]).toEqual([true, null]);
  },
);

describe('no answer names the limit that cannot be met, and what would help', () => {
  const changes = ({ remedies }) => remedies.map(({ to, change }) => `${to} ${change}`);

  test('where interference rules, more power buys nothing', () => {
    const answer = dimensionCell(street.cell, street.traffic, {
      ...USUAL,
      vary: 'transmitPower',
      capacity: 100,
    });
    expect(answer).toMatchObject({
      value: null,
      cause: 'no-answer',
      bottleneck: 'capacity',
      interferenceLimited: true,
    });
    expect(changes(answer)).toEqual(expect.arrayContaining(['more capacity', 'less load', 'less bitrate']));
    expect(dimensionCell(DEFAULT_CELL, street.traffic, LOOSE).interferenceLimited).toBe(false);
  });

  test('no capacity covers users whom the uplink loses', () => {
    const { cell, traffic } = named('a cell alone, limited by its uplink');
    const answer = dimensionCell(cell, traffic, { ...USUAL, maxOutOfCoverage: 0.05 });
    expect(answer.unmet).toMatchObject({
      limit: 'coverage',
      max: 0.05,
      estimate: { mean: expect.closeTo(0.256, 2) },
    });
    expect(changes(answer)).toEqual(['less radius', 'more uplinkLimit']);
  });

  test('no capacity cures an outage, but a tolerance does', () => {
    const goal = { seed: 1, limits: [{ ...LOOSE.limits[0], maxOutage: 0.002 }] };
    const answer = dimensionCell(DEFAULT_CELL, street.traffic, goal);
    expect([answer.unmet.limit, changes(answer)]).toEqual([
      'outage',
      expect.arrayContaining(['more outageTolerance']),
    ]);
    const tolerant = dimensionCell(DEFAULT_CELL, withService(street.traffic, { outageTolerance: 3 }), goal);
    expect(tolerant).toMatchObject({ binding: { limit: 'blocking' }, estimate: null });
  });
});

test('a measured channel has a bitrate to plan, but no radius', () => {
  const cell = { ...DEFAULT_CELL, source: 'log', log: [{ cqi: 9, seconds: 1e5 }] };
  const traffic = withService(street.traffic, { arrivalRate: 20, serviceRate: 1 });
  const { value } = dimensionCell(cell, traffic, {
    vary: 'bitrate',
    capacity: 100,
    seed: 1,
    limits: [{ maxBlocking: 0.06, maxTermination: 1 }],
  });
  // Erlang B: 20 Erlangs need 25 lines for 6% blocking, so a session may hold 4 of the 100 PRBs.
  const prbsAt = (bitrate) => surveyCell(cell, withService(traffic, { bitrate })).services[0].meanPrbs;
  expect([prbsAt(value), prbsAt(1.006 * value)]).toEqual([4, 5]);
  expect(() => dimensionCell(cell, traffic, { ...USUAL, vary: 'radius' })).toThrow(
    expect.objectContaining({ field: 'vary' }),
  );
});

test('the limit that cannot be met is not traded for another', () => {
  // At a bitrate so high that blocking keeps the exposed users out, the outage falls.
  const { cell, traffic } = named('28 GHz, one link');
  const limits = [{ maxBlocking: 0.1, maxTermination: 1, maxOutage: 0.01 }];
  const { value, unmet, reason } = dimensionCell(cell, traffic, { seed: 1, vary: 'bitrate', limits });
  expect([value, unmet.limit], reason).toEqual([null, 'outage']);
});
