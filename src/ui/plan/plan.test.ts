/** Plan with the workers' own tasks: what it says, and what comes of following it. */
import { describe, expect, test } from 'vitest';
import { partsOf, pictureOf } from '../../compute/curves.ts';
import { taskFor } from '../../compute/tasks.ts';
import * as api from '../../index.ts';
import { advanceInTurn } from '../../model/simulation/stream.ts';
import { finish } from '../../model/task.ts';
import { withRadio } from '../../scenario/cell-edits.ts';
import { withParameter, withService, withUnlimitedServers } from '../../scenario/edits.ts';
import { EXAMPLES } from '../../scenario/examples.ts';
import { planScript } from '../../scenario/plan-script.ts';
import { goalsOf, limitIn, limitsOf, planQuestion } from '../../scenario/plan.ts';
import { DEFAULT_SCENARIO } from '../../scenario/presets.ts';
import { studyOf } from '../../scenario/scenario.ts';
import { withServiceAdded } from '../../scenario/service-edits.ts';
import { capacityOf, cellOf, trafficOf } from '../../scenario/systems.ts';
import { actionOf, fixedTrafficOf } from './advice.ts';
import { planView } from './fixtures/plan-view.js';

async function resultOf(job) {
  return job && { status: 'done', output: finish(await taskFor(structuredClone(job), advanceInTurn)) };
}

async function solvedCurve(subject) {
  const parts = subject && partsOf(subject, { workers: 1 });
  return parts && pictureOf(subject, parts, await Promise.all(parts.map(({ job }) => resultOf(job))));
}

const plan = (study) => planView(study, resultOf, solvedCurve);
const example = (name) => studyOf(EXAMPLES.find((one) => one.name === name).load(DEFAULT_SCENARIO));
const seeking = (study, parameter, more) => ({ ...study, goal: { parameter, service: 0, ...more } });
const set = (study, values) =>
  Object.entries(values).reduce(
    (next, [parameter, value]) => withParameter(next, { parameter }, value),
    study,
  );

/** Loose limits take few events. */
function limited(study, limit = {}) {
  const loose = { maxBlocking: 0.1, maxTermination: 0.1, ...limit };
  return study.system.services.reduce((next, _, k) => withService(next, { limit: loose }, k), study);
}

/** A run of its own, of the cell as it stands. */
function simulated({ system }) {
  const options = { seed: 99, events: 1e6, capacity: capacityOf(system) };
  return api.simulateCell(cellOf(system.radio), trafficOf(system), options).services[0];
}

function logged(study) {
  const { imports, lines } = planScript(study);
  const numbers = [];
  const console = { dir() {}, log: (number) => numbers.push(number) };
  new Function('console', ...imports, lines.join('\n'))(console, ...imports.map((name) => api[name]));
  return numbers;
}

const { model } = DEFAULT_SCENARIO;
const video = limited(example('100 MHz mid-band cell'));
const log = limited(example('A made-up log'));

describe.each([
  ['the paper’s capacity', set(model, { arrivalRate: 5 }), /^You need ([\d,]+) resource units\.$/],
  [
    'the paper’s arrivals',
    seeking(model, 'load'),
    /up to ([\d.]+) arrivals per time unit, or [\d.]+ Erlangs\.$/,
  ],
  ['a mix’s load', seeking(limited(withServiceAdded(model)), 'load'), /up to ([\d.]+) times this traffic/],
  ['a cell’s sessions', seeking(video, 'load'), /^The cell can take up to ([\d,]+) sessions an hour, or/],
  ['a cell’s power', seeking(video, 'transmitPower'), /^The cell needs ([\d.]+) dBm\.$/],
  [
    'an area’s sites',
    seeking(video, 'radius', { area: 20 }),
    /^An area of 20 km² needs (\d+) sites, with a radius of up to (\d+) m\.$/,
  ],
])('%s', (_, study, sentence) => {
  test('has one value in the headline, the chart, the files and the script', async () => {
    const { verdict, card, chart } = await plan(study);
    const numbers = card.sentence
      .match(sentence)
      .slice(1)
      .map((text) => Number(text.replace(',', '')));
    expect(logged(study)).toEqual(numbers);
    expect(chart.spec.marker.x).toBe(numbers.at(-1));
    expect(card.working.rows.map((row) => row[2])).toEqual(expect.arrayContaining(numbers));

    const row = chart.table.rows.find(([value]) => value === verdict.value);
    for (const { label, reading, max } of card.figures.filter((figure) => figure.max < 1)) {
      const share = reading.mean ?? reading;
      expect(share, label).toBeLessThanOrEqual(max);
      expect(row, label).toContainEqual(expect.closeTo(share, 6));
    }
  });
});

test('a cell alone is a disc, and where coverage decides the chart is of coverage', async () => {
  const { card, chart, verdict } = await plan(seeking(video, 'radius', { area: 20, maxOutOfCoverage: 0.01 }));
  expect(card.sentence).toContain(`${Math.ceil(20e6 / (Math.PI * verdict.value ** 2))} sites`);
  expect(card.explanation).toBe('Decided by the coverage limit. More spectrum would save no sites.');
  expect(chart.spec.series.map(({ label }) => label)).toEqual(['Out of coverage']);
  expect(chart.spec.guides).toMatchObject([{ y: 0.01 }]);
});

test.each([
  ['the paper’s model', limited(set(model, { servers: 10 })), /the 10 servers run out/, /the units run out/],
  ['a cell', set(video, { servers: 10 }), /reaches its 10 sessions at once/, /the PRBs run out/],
])('%s says when its servers decide, and offers to lift their limit', async (_, system, before, after) => {
  const study = seeking(system, 'load');
  const capped = await plan(study);
  expect(capped.card.explanation).toMatch(before);
  const lifted = capped.card.wayOut.edit(study);
  const free = await plan(lifted);
  expect(free.card.explanation).toMatch(after);
  expect(free.card.wayOut).toBeUndefined();
  expect(free.verdict.value).toBeGreaterThan(1.5 * capped.verdict.value);
  expect(withUnlimitedServers(lifted, false).system.servers).toBe(10);
});

describe('Apply', () => {
  test('chooses the advised carrier, whole and at the power that it states', async () => {
    const study = set(withRadio(video, { bandwidth: 20, transmitPower: 37 }), { capacity: 40 });
    const { action } = (await plan(study)).card;
    const applied = action.offer.edit(study);
    const { capacity, radio } = applied.system;
    expect(capacity).toBeNull();
    expect(radio.transmitPower).toBeCloseTo(37 + 10 * Math.log10(radio.bandwidth / 20), 1);
    expect(action.text).toMatch(new RegExp(`is ${radio.bandwidth} MHz .* at ${radio.transmitPower} dBm`));
    const { blocking, termination } = simulated(applied);
    expect(Math.max(blocking.mean, termination.mean)).toBeLessThan(0.1);
  });

  test.each([
    [[105, 106], 'density', 40, /is 40 MHz \(106 PRBs\) at 40.02 dBm\.$/],
    [
      [106, 107],
      'density',
      45,
      /is 40 MHz .* too close to be sure of, so take 45 MHz \(119 PRBs\) at 40.53 dBm\.$/,
    ],
    [[106, 107], 'total', 40, /is 40 MHz \(106 PRBs\) at 44 dBm\. That is too close to be sure of\.$/],
  ])(
    'takes a carrier that holds all of the range %j, at the same %s',
    (range, comparePower, bandwidth, text) => {
      const study = withRadio(video, { comparePower });
      const carrier = {
        narrowest: { bandwidth: 40, prbs: 106 },
        marginal: range[1] > 106,
        transmitPower: 40,
      };
      const action = actionOf({ study, verdict: { value: 106, range, carrier } });
      expect(action.text).toMatch(text);
      expect(action.offer.edit(study).system.radio.bandwidth).toBe(bandwidth);
    },
  );

  test('says so where no carrier is wide enough, and Plan offers the radius instead', async () => {
    const study = set(withRadio(video, { range: 'LTE', subcarrierSpacing: 15_000, bandwidth: 20 }), {
      sessionsPerHour: 2000,
    });
    const { verdict, card } = await plan(study);
    expect(card.action.text).toBe(`Sets ${verdict.range[1]} PRBs, which no single carrier has.`);
    expect(card.noCarrier.offer.edit(study).goal.parameter).toBe('radius');
  });

  test('otherwise takes the safe end of the range, and is then done', async () => {
    const study = seeking(video, 'bitrate');
    const { verdict, card } = await plan(study);
    expect(card.action.applied).toBe(false);
    const applied = card.action.offer.edit(study);
    expect(applied.system.services[0].bitrate).toBe(verdict.range[0]);
    expect((await plan(applied)).card.action.applied).toBe(true);
  });
});

test('sites are not counted at a fixed traffic for each cell without a word', () => {
  const study = seeking(video, 'radius', { area: 20 });
  expect(fixedTrafficOf({ study: fixedTrafficOf({ study }).offer.edit(study) })).toBeUndefined();
  expect(fixedTrafficOf({ study: seeking(video, 'radius') })).toBeUndefined();
});

test.each([
  [{}, 'load', 'Sets 166 sessions an hour per km².'],
  [{ sources: 200 }, 'load', 'Sets 166 sessions an hour per idle subscriber.'],
  [{ sources: 200 }, 'sources', 'Sets 166 subscribers per km².'],
  [{}, 'radius', 'Sets 166 m.'],
])('Apply says what its number is given for, with %j and the %s', (service, parameter, text) => {
  const study = seeking(withService(example('A town on LTE'), service), parameter);
  expect(actionOf({ study, verdict: { value: 166 } }).text).toBe(text);
});

describe('a few large demands', () => {
  const town = limited(example('A town on LTE'), { maxBlocking: 0.03 });
  const unlimited = withService(withRadio(town, { layout: 'alone' }), { maxPrbs: undefined });

  test('are named, and the limit that is offered lets the cell carry more', async () => {
    const study = seeking(unlimited, 'load');
    const before = await plan(study);
    expect(before.card.largeDemands.text).toContain('more than 25 PRBs');
    const after = await plan(before.card.largeDemands.offer.edit(study));
    expect(after.verdict.value).toBeGreaterThan(1.3 * before.verdict.value);
    expect(after.card.largeDemands).toBeUndefined();
  });

  test('do not decide where the limit can bear to lose them all', async () => {
    expect(
      (await plan(seeking(limited(unlimited, { maxBlocking: 0.2 }), 'load'))).card.largeDemands,
    ).toBeUndefined();
  });

  test('are offered no limit that would slow too many', async () => {
    const { largeDemands } = (
      await plan(seeking(limited(unlimited, { maxBlocking: 0.03, maxSlowed: 0.001 }), 'load'))
    ).card;
    expect(largeDemands).toEqual({ text: expect.stringContaining('A few large demands') });
  });
});

test('a large outage is warned of, and as a limit that cannot be met it has its cause and remedies', async () => {
  const crowd = example('28 GHz cell in a crowd');
  expect((await plan(limited(crowd))).card.warnings).toEqual([
    expect.stringMatching(/^[\d.]+% of the sessions lose their link.*The crowd causes the outage/),
  ]);
  const { card } = await plan(limited(crowd, { maxOutage: 0.01 }));
  expect(card.sentence).toBe('No value meets this goal.');
  expect(card.explanation).toMatch(/The crowd causes.*What would help: a thinner crowd/);
});

test('a tolerance for outage gets no estimate that ignores it, and a short log its warning', async () => {
  const { card } = await plan(set(log, { outageTolerance: 1, duration: 120, sessionsPerHour: 300 }));
  expect(card.working.rows.filter(([part]) => part === 'Note')).toEqual([]);
  expect(card.warnings).toContainEqual(expect.stringContaining('too little for sessions that last'));
});

test('an answer on more PRBs than the carrier has says so', async () => {
  const { card } = await plan(seeking(set(video, { capacity: 300, servers: 10 }), 'load'));
  expect(card.warnings).toEqual([expect.stringMatching(/only 273 PRBs/)]);
});

test('a measured channel is offered no geometry, and a limit counts only where it applies', () => {
  const found = (study) => goalsOf(study.system).map(({ parameter }) => parameter);
  expect(found(model)).toEqual(['capacity', 'servers', 'load']);
  expect(found(log)).toEqual([...found(model), 'bitrate']);
  expect(found(video)).toEqual([...found(model), 'radius', 'transmitPower', 'bitrate', 'crowdDensity']);

  const typed = seeking(limited(video, { maxOutage: 0.01, maxSlowed: 0.2 }), 'capacity', {
    maxOutOfCoverage: 0.03,
  });
  expect(planQuestion(withRadio(typed, { source: 'counts' })).goal).toEqual({
    vary: 'capacity',
    limits: [{ maxBlocking: 0.1, maxTermination: 0.1 }],
  });
  expect(limitsOf(set(video, { maxPrbs: 25 }).system, 0)).toContain('slowed');
  expect([video, seeking(video, 'radius')].map((study) => limitIn(study, 'coverage'))).toEqual([1, 0.05]);
});
