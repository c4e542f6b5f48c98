import { describe, expect, test } from 'vitest';
import { partsOf, pictureOf } from '../../compute/curves.ts';
import { taskFor } from '../../compute/tasks.ts';
import { advanceInTurn } from '../../model/simulation/stream.ts';
import { finish } from '../../model/task.ts';
import { withValue } from '../../scenario/parameters.ts';
import { DEFAULT_SCENARIO, MID_BAND_CELL } from '../../scenario/presets.ts';
import { baselineOf, subjectOf } from '../../scenario/subject.ts';
import { describeTraffic, restsOn } from '../cell/rests-on.ts';
import { legendOf } from '../charts/spec.ts';
import { explorePanels } from '../explore/panels.ts';
import { styleForPrint } from '../export/print-style.ts';
import { poorlyCovered } from './coverage.ts';
import { headlineRows } from './figures.ts';
import { valueLines } from './series.ts';
import { sweepTable } from './sweep-table.ts';
import { gapsIn, whyNoEstimate } from './wording.ts';

const VIEW = { plot: 'losses', hidden: [], termination: 'termination', logAxis: false };

async function simulated(subject, maxEvents = 2000) {
  const parts = partsOf(subject, { workers: 1, plan: { seed: 1, precision: 0.01, maxEvents } });
  const results = [];
  for (const { job } of parts)
    results.push({ status: 'done', output: finish(await taskFor(job, advanceInTurn)) });
  return pictureOf(subject, parts, results);
}

function along(system, parameter, from, to, { family = null, paperModel = false } = {}) {
  const sweep = { parameter, service: 0, from, to, points: 2, log: false };
  return subjectOf({ system, sweep, family }, { seed: 1, paperModel });
}

function cell(radio = {}, service = {}) {
  return {
    ...MID_BAND_CELL,
    radio: { ...MID_BAND_CELL.radio, ...radio },
    services: [{ ...MID_BAND_CELL.services[0], ...service }],
  };
}

describe('poor coverage', () => {
  test.each([
    [[0, 0.01, 0.05, 0.02], []],
    [[0, 0.1, 0.2, 0.3], [[5, 30]]],
    [
      [0.15, 0.025, 0, 0.25],
      [
        [0, 8],
        [22, 30],
      ],
    ],
    [[0, undefined, 0.1, 0], [[10, 25]]],
  ])('along shares of %j reaches to where they cross 5%', (shares, stretches) => {
    const curve = shares.map((outOfCoverage) => ({ outOfCoverage }));
    expect(poorlyCovered([0, 10, 20, 30], curve)).toEqual(
      stretches.map((ends) => ends.map((end) => expect.closeTo(end))),
    );
  });

  test('is hatched on the curves that have it, with a key, and with its numbers in the table', async () => {
    const family = { parameter: 'transmitPower', service: 0, values: [0, 80], subject: null };
    const pictures = { picture: await simulated(along(cell(), 'radius', 20, 600, { family })), view: VIEW };
    for (const { spec } of Object.values(explorePanels(pictures))) {
      expect(spec.series.slice(0, 2).map(({ hatched }) => hatched.map(([, to]) => to))).toEqual([[600], []]);
      expect(spec.keys.map(({ label }) => label)).toContain('Over 5% out of coverage');
    }
    const { columns, rows } = sweepTable(pictures, ['values']);
    const shares = rows[1].filter((_, i) => columns[i].startsWith('Out of coverage'));
    expect(shares.map((share) => share > 0.05)).toEqual([true, false]);
  });

  test('of everybody ends the curve, and is no failure of the sweep', async () => {
    const picture = await simulated(
      along(cell({ transmitPower: 0 }), 'otherLosses', 0, 100, { paperModel: true }),
    );
    expect(picture.curves[0].map(({ simulated: run }) => !!run)).toEqual([true, false]);
    expect(gapsIn(picture)).toBeUndefined();
    expect(explorePanels({ picture, view: VIEW }).a.spec.note).toMatch(/covers nobody/);
  });
});

test.each([
  [273, ''],
  [274, 'The carrier has only 273 PRBs. Results beyond that need more spectrum.'],
])('curves up to %i PRBs on a carrier of 273 say “%s”', (most, note) => {
  const subject = along(
    cell({ range: 'FR1', bandwidth: 100, subcarrierSpacing: 30_000 }),
    'capacity',
    100,
    most,
  );
  const pictures = { picture: pictureOf(subject, [], []), view: VIEW };
  expect(explorePanels(pictures).a.spec.note).toBe(note);
  expect(Object.fromEntries(sweepTable(pictures, ['values']).parameters).Note ?? '').toBe(note);
});

test('the share of slowed sessions is plotted without an interval', async () => {
  // Two sessions in five report CQI 1, and the others CQI 15, where a few PRBs are enough.
  const counts = Array.from({ length: 15 }, (_, i) => ({ 0: 2, 14: 3 })[i] ?? 0);
  const picture = await simulated(
    along(cell({ source: 'counts', counts }, { maxPrbs: 9 }), 'maxPrbs', 9, 273),
  );
  const [line] = valueLines(picture, { ...VIEW, plot: 'slowed' });
  expect([line.ys, line.halfWidths]).toEqual([[expect.closeTo(0.4), 0], undefined]);
});

test('pre-emption is a share of the same customers as the termination that includes it', async () => {
  const { system: paper } = DEFAULT_SCENARIO.model;
  const demand = { kind: 'table', entries: [{ units: 1, probability: 1 }] };
  const low = { ...paper.services[0], arrivalRate: 1, serviceRate: 1, signalRate: 0, demand };
  const system = {
    ...paper,
    servers: 1,
    capacity: 1,
    services: [low, { ...low, name: 'High', priority: 1 }],
  };
  const picture = await simulated(along(system, 'load', 1, 2), 100_000);
  // The server is free a third of the time, and a customer of the low service is then pre-empted at even odds.
  for (const [termination, share] of [
    ['termination', 1 / 2],
    ['terminationOffered', 1 / 6],
  ]) {
    const [{ figures }] = headlineRows(system, termination, { ...picture, result: picture.curves[0][0] });
    const [line] = valueLines(picture, { ...VIEW, plot: 'preemption', termination });
    for (const mean of [figures[1].simulated.mean, figures[2].simulated.mean, line.ys[0]])
      expect(Math.abs(mean / share - 1)).toBeLessThan(0.05);
  }
});

test.each([
  [cell({ layout: 'network', secondLink: true }), 'crowdDensity', 'the second link'],
  [cell({}, { outageTolerance: 1 }), 'crowdDensity', 'the tolerance for outage'],
  [cell(), 'outageTolerance', 'the tolerance for outage'],
])('no estimate is drawn that would ignore an input (%#)', (system, parameter, what) => {
  const subject = along(system, parameter, 0, 1, { paperModel: true });
  expect(partsOf(subject, { workers: 1 }).map(({ job }) => job.kind)).toEqual(['simulation']);
  expect(whyNoEstimate([withValue(system, subject.sweep, 1)])).toContain(`it would ignore ${what}.`);
});

describe('a baseline in a figure for print', () => {
  function printed(system, pinned) {
    const subject = along(system, 'crowdDensity', 0.1, 1);
    const [picture, baseline] = [subject, baselineOf(pinned, subject)].map((one) => ({
      ...pictureOf(one, [], []),
      curves: [one.values.map(() => ({ simulated: { estimates } }))],
    }));
    const { a } = explorePanels({ picture, baseline, view: VIEW });
    return legendOf(styleForPrint([a.spec], { grey: true, marker: false })[0]).slice(0, -1);
  }
  const loss = { mean: 0.1, halfWidth: 0.01, reliable: true };
  const estimates = { services: Array(2).fill({ blocking: loss, termination: loss }) };
  const one = cell({ layout: 'network', crowdDensity: 0.5 });
  const two = cell({ layout: 'network', crowdDensity: 0.2, secondLink: true });

  test('has a look of its own, and is named by the one input in which it differs', () => {
    const legend = printed(two, one);
    expect(legend.map(({ label }) => label)).toEqual([
      'Blocking, two links',
      'Termination, two links',
      'Blocking, one link',
      'Termination, one link',
    ]);
    expect(legend.some(({ faint }) => faint)).toBe(false);
    for (const look of ['color', 'shape']) expect(legend[2][look]).not.toBe(legend[0][look]);
  });

  test('is the baseline where it differs in several, and stays faint where colour tells the services', () => {
    const far = withValue(one, { parameter: 'radius' }, 999);
    expect(printed(two, far).at(-1).label).toBe('Termination, baseline');
    const twice = (system) => ({
      ...system,
      services: [system.services[0], { ...system.services[0], name: 'B' }],
    });
    expect(printed(twice(two), twice(one)).at(-1)).toMatchObject({
      label: 'Baseline, one link',
      faint: true,
    });
  });
});

test('the line on what an answer rests on follows the cell', () => {
  expect(restsOn(cell({ uplinkLimit: undefined }, { maxPrbs: undefined }))).toMatch(
    /downlink only; sessions of a fixed bitrate; and a cell alone/,
  );
  expect(restsOn(cell({ layout: 'network', neighbourLoad: 0.3, uplinkLimit: 140 }, { maxPrbs: 9 }))).toMatch(
    /uplink as a limit.*most PRBs.*neighbours at a load of 30%/,
  );
  expect(restsOn(cell({ source: 'counts', layout: 'network', uplinkLimit: 140 }))).toMatch(
    /downlink only.*as it was measured/,
  );
});

test('a subscriber’s sessions are not told as those of the whole cell', () => {
  expect(describeTraffic(cell({}, { sources: 200, sessionsPerHour: 8 }))).toMatch(
    /^200 subscribers, each with 8 sessions an hour of .* while idle$/,
  );
});

test('a family’s percentage is named, so that it is not read as the loss', () => {
  const family = { parameter: 'indoorShare', service: 0, values: [50], subject: null };
  const [line] = valueLines(pictureOf(along(cell(), 'radius', 20, 600, { family }), [], []), VIEW);
  expect([line.label, line.endLabel]).toEqual(['Blocking, users indoors 50%', '50%']);
});

test('a point that was stopped before it had numbers counts as missing', () => {
  const subject = along(cell(), 'radius', 20, 600);
  const points = [{ simulated: {} }, { simulated: { doubt: 'too-short', finished: false } }];
  const picture = pictureOf(subject, partsOf(subject, { workers: 1 }), [
    { status: 'stopped', output: { points, done: 0 } },
  ]);
  expect(gapsIn(picture)).toMatch(/^No simulated value at 1 of the 2 swept points/);
});
