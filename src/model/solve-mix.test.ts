import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { eliminate } from './chain/elimination.ts';
import { WorkBudget } from './chain/work-budget.ts';
import { decades, expectClose, expectMixClose, iterated, mixes, systems, table } from './fixtures/helpers.js';
import reference from './fixtures/mixes.json';
import { referenceMetrics, sizesOf } from './fixtures/reference-solver.js';
import { solve, solveMix, sweepMix } from './solve.ts';
import { MixSolver } from './mix-solver.ts';
import { PARAMETER_RANGES, readParameter, setParameter } from './system/parameters.ts';
import { finish } from './task.ts';

const named = (name) => reference.cases.find((c) => c.name === name).mix;
const anyAdmitted = ({ capacity, services }) =>
  services.some(({ demand, guard }) => sizesOf(demand, capacity).some(([size]) => size <= capacity - guard));
const threeServices = named('calls, video and games');

describe('reference mixes', () => {
  test.each(reference.cases)('$name', ({ mix, chain }) => {
    expectMixClose(solveMix(mix), { services: chain }, 1e-5);
    expectMixClose(iterated([mix]).metrics, { services: chain }, 1e-5);
  });

  test.each(reference.cases.slice(0, 6))('the reference solver of these tests: $name', ({ mix, chain }) => {
    expectMixClose(referenceMetrics(mix), { services: chain }, 1e-7);
  });

  test('overall figures count customers', () => {
    const { services } = threeServices;
    const { chain } = reference.cases.find((c) => c.mix === threeServices);
    const total = (term) => services.reduce((sum, service, k) => sum + term({ ...service, ...chain[k] }), 0);
    const terminated = total((s) => s.arrivalRate * s.terminationOffered);
    expectClose(
      solveMix(threeServices).overall,
      {
        blocking: total((s) => s.arrivalRate * s.blocking) / total((s) => s.arrivalRate),
        termination: terminated / total((s) => s.arrivalRate * (1 - s.blocking)),
        terminationOffered: terminated / total((s) => s.arrivalRate),
        signalLoss: terminated / total((s) => s.signalRate * s.meanCustomers),
        meanCustomers: total((s) => s.meanCustomers),
        meanOccupied: total((s) => s.meanOccupied),
      },
      1e-5,
    );
  });
});

// These run the iteration without its fallback, which would pass them by itself.
describe('properties', () => {
  const solvable = (largest, rates) => mixes(largest, rates).filter(anyAdmitted);
  const byIteration = (mix) => iterated([mix]).metrics;
  // Where a guard rules out a combination of customers, a weight goes to 0, and so may a metric. Two methods stop at
  // different points on that way, so such a metric has no relative error, only the absolute one of conservation.
  const expectSame = (mix, actual, expected) =>
    expectMixClose(actual, expected, 1e-5, mix.services.some(({ guard }) => guard > 0) ? 1e-6 : undefined);
  const wide = fc.oneof(decades(-1, 1), decades(-3, 3));

  test('the chain equals its written-out generator, by iteration and by elimination', () => {
    let compared = 0;
    const property = fc.property(solvable(7), (mix) => {
      const expected = referenceMetrics(mix);
      if (!expected) return;
      compared++;
      expectMixClose(byIteration(mix), expected, 1e-5);
      expectMixClose(finish(eliminate(mix)).metrics, expected, 1e-6);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
    expect(compared).toBeGreaterThan(110);
  });

  test('the iteration equals elimination, with rates up to a million apart', () => {
    const property = fc.property(solvable(30, wide), (mix) =>
      expectSame(mix, byIteration(mix), finish(eliminate(mix)).metrics),
    );
    fc.assert(property, { seed: 2, numRuns: 250 });
  });

  test('and does so at the end of a sweep', () => {
    const parameters = fc.constantFrom('load', 'capacity', 'guard', 'signalRate', 'serviceRate');
    const property = fc.property(solvable(30), parameters, (mix, parameter) => {
      const value = readParameter(mix, { parameter });
      const sweep = [5, 4, 3, 2, 1, 0].map((k) =>
        setParameter(
          mix,
          { parameter },
          PARAMETER_RANGES[parameter].integer ? value + k : value * (1 + 0.05 * k),
        ),
      );
      expectSame(mix, iterated(sweep.filter(anyAdmitted)).metrics, finish(eliminate(mix)).metrics);
    });
    fc.assert(property, { seed: 3, numRuns: 120 });
  });

  test('each service is conserved', () => {
    const property = fc.property(solvable(80), (mix) => {
      byIteration(mix).services.forEach(({ blocking, terminationOffered, meanCustomers }, k) => {
        const completed = (mix.services[k].serviceRate * meanCustomers) / mix.services[k].arrivalRate;
        expect(Math.abs(blocking + terminationOffered + completed - 1)).toBeLessThan(1e-6);
      });
    });
    fc.assert(property, { seed: 4, numRuns: 100 });
  });

  test('splitting a service into two alike changes nothing', () => {
    const property = fc.property(solvable(60), fc.integer({ min: 1, max: 99 }), (mix, percent) => {
      const [first, ...others] = mix.services;
      const part = (share) => ({ ...first, arrivalRate: (first.arrivalRate * share) / 100 });
      const whole = byIteration(mix);
      const split = byIteration({ ...mix, services: [part(percent), ...others, part(100 - percent)] });
      const { meanCustomers, meanOccupied, ...losses } = whole.services[0];
      const own = {
        ...losses,
        meanCustomers: (meanCustomers * percent) / 100,
        meanOccupied: (meanOccupied * percent) / 100,
      };
      expectSame(mix, split, { ...whole, services: whole.services.with(0, own) });
    });
    fc.assert(property, { seed: 5, numRuns: 80 });
  });

  test('the order of the services changes nothing', () => {
    const property = fc.property(solvable(60), (mix) => {
      const { services, overall } = byIteration({ ...mix, services: mix.services.toReversed() });
      expectSame(mix, { services: services.toReversed(), overall }, byIteration(mix));
    });
    fc.assert(property, { seed: 6, numRuns: 80 });
  });

  test('one service without a guard is the paper’s system', () => {
    const property = fc.property(systems(60), ({ servers, capacity, ...service }) => {
      const metrics = solve({ servers, capacity, ...service }, 'exact');
      expect(solveMix({ servers, capacity, services: [{ ...service, guard: 0 }] })).toEqual({
        services: [metrics],
        overall: metrics,
      });
    });
    fc.assert(property, { seed: 7, numRuns: 50 });
  });

  test('without signals and guards it is Kaufman–Roberts, in closed form and by iteration', () => {
    const service = fc.record({
      size: fc.integer({ min: 1, max: 12 }),
      arrivalRate: decades(-1, 1),
      serviceRate: decades(-1, 1),
    });
    const property = fc.property(
      fc.integer({ min: 12, max: 150 }),
      fc.array(service, { minLength: 1, maxLength: 8 }),
      (capacity, classes) => {
        const g = [1];
        for (let r = 1; r <= capacity; r++)
          g.push(
            classes.reduce(
              (sum, c) => sum + (c.arrivalRate / c.serviceRate) * c.size * (g[r - c.size] ?? 0),
              0,
            ) / r,
          );
        const total = (values) => values.reduce((sum, value) => sum + value);
        const services = classes.map(({ size, arrivalRate, serviceRate }) => {
          const meanCustomers = ((arrivalRate / serviceRate) * total(g.slice(0, -size))) / total(g);
          return {
            blocking: total(g.slice(-size)) / total(g),
            meanCustomers,
            meanOccupied: size * meanCustomers,
          };
        });
        const mix = {
          servers: 1000,
          capacity,
          services: classes.map(({ size, ...rates }) => ({
            ...rates,
            signalRate: 0,
            demand: table({ [size]: 1 }),
          })),
        };
        expectMixClose(solveMix(mix), { services }, 1e-9);
        expectMixClose(byIteration(mix), { services }, 1e-6);
      },
    );
    fc.assert(property, { seed: 8, numRuns: 60 });
  });
});

describe('edge cases', () => {
  const NOBODY = {
    blocking: 1,
    termination: 0,
    terminationOffered: 0,
    signalLoss: 0,
    meanCustomers: 0,
    meanOccupied: 0,
  };
  const [calls, video] = threeServices.services;

  test.each([{ guard: 106 }, { guard: 5000 }, { demand: table({ 107: 1 }) }])(
    'a service that is never admitted changes nothing: %j',
    (change) => {
      const { services } = solveMix({ ...threeServices, services: [{ ...video, ...change }, calls] });
      expect(services[0]).toEqual(NOBODY);
      expectClose(
        services[1],
        solve({ servers: 200, capacity: 106, ...calls, guard: undefined }, 'exact'),
        1e-6,
      );
      expect(solveMix({ ...threeServices, services: [{ ...video, ...change }] }).overall).toEqual(NOBODY);
    },
  );

  test('without signals a guard only lowers the capacity, however deep the overload', () => {
    const service = { ...video, arrivalRate: 3, signalRate: 0, guard: undefined };
    const { blocking, meanCustomers } = solve({ servers: 1000, capacity: 300, ...service }, 'exact');
    expectClose(
      iterated([{ servers: 1000, capacity: 1000, services: [{ ...service, guard: 700 }] }]).metrics.overall,
      { blocking, meanCustomers, signalLoss: 0 },
      1e-6,
    );
  });

  test('a mix that uses up its work budget is refused, with the cause and the way out', () => {
    // 1,200 Erlangs of 1 unit and 200 of 3 are 17 times the 106 units.
    const services = [
      { arrivalRate: 240, serviceRate: 0.2, signalRate: 1.65, demand: table({ 1: 1 }) },
      { arrivalRate: 4, serviceRate: 0.02, signalRate: 0.3, demand: table({ 2: 0.5, 4: 0.5 }), guard: 20 },
    ];
    const mix = { servers: 200, capacity: 106, services };
    const budget = new WorkBudget(mix, 0.005);
    const granted = budget.left;
    expect(() => finish(new MixSolver().chain(mix, { budget }))).toThrow(
      expect.objectContaining({
        kind: 'not-converged',
        message: expect.stringMatching(/work budget.*17 times the load.*simulateMix/),
      }),
    );
    expect(budget.left).toBeGreaterThan(-granted);
  });

  test('weights that do not settle give no number', () => {
    expect(() => finish(new MixSolver().chain(threeServices, { maxRounds: 2 }))).toThrow(
      expect.objectContaining({ kind: 'not-converged', message: expect.stringMatching(/weights/) }),
    );
  });
});

describe('refused input', () => {
  const changed = (change) => ({
    ...threeServices,
    services: threeServices.services.with(1, { ...threeServices.services[1], name: 'Video', ...change }),
  });

  test.each([
    [
      changed({ guard: -1 }),
      'services[1].guard',
      /Service 2 \(“Video”\): Guard \(guard\) must be a whole number.*not -1/,
    ],
    [changed({ guard: 1.5 }), 'services[1].guard', /Video.*guard.*not 1\.5/],
    [changed({ serviceRate: 0 }), 'services[1].serviceRate', /Video.*serviceRate/],
    [
      { ...threeServices, services: Array(9).fill(threeServices.services[0]) },
      'services',
      /1 to 8 services, not 9. Service 9/,
    ],
    [{ ...threeServices, services: [] }, 'services', /not 0/],
    [{ ...threeServices, services: [null] }, 'services[0]', /Service 1.*not null/],
    [{ ...threeServices, guard: 3 }, 'guard', /belongs to a service/],
  ])('%#', (mix, field, message) => {
    expect(() => solveMix(mix)).toThrow(
      expect.objectContaining({ field, message: expect.stringMatching(message) }),
    );
  });

  test('a sweep checks its target and values at once', () => {
    expect(() => sweepMix(threeServices, { parameter: 'guard' }, [1])).toThrow(
      /own guard.*0 to 2, not undefined/,
    );
    expect(() => sweepMix(threeServices, { parameter: 'p', service: 0 }, [0.5])).toThrow(
      /Service 1 has no p/,
    );
    expect(() => sweepMix(threeServices, { parameter: 'load' }, [1, '2'])).toThrow(/Load.*not “2”/);
    expect(() => sweepMix(threeServices, { parameter: 'guard', service: 2 }, [1, 0.5])).toThrow(
      /Service 3.*guard/,
    );
  });
});

test('a sweep of the load scales every arrival rate', () => {
  const halved = {
    ...threeServices,
    services: threeServices.services.map((one) => ({ ...one, arrivalRate: one.arrivalRate / 2 })),
  };
  const [, doubled] = sweepMix(halved, { parameter: 'load' }, [1, 2]);
  expectMixClose(doubled, { services: reference.cases.find((c) => c.mix === threeServices).chain }, 1e-5);
});

test('a sweep takes the mix as it was at the call', () => {
  const mix = structuredClone(threeServices);
  const results = sweepMix(mix, { parameter: 'servers' }, [mix.servers]);
  mix.services[0].demand.entries[0].units = 9;
  mix.services[1].arrivalRate *= 2;
  mix.services.pop();
  const { chain } = reference.cases.find((c) => c.mix === threeServices);
  expectMixClose([...results][0], { services: chain }, 1e-5);
});

test('weights settle where a guard all but shuts a service out of an overloaded link', () => {
  const service = (arrivalRate, serviceRate, size, guard) => ({
    arrivalRate,
    serviceRate,
    signalRate: 0,
    guard,
    demand: table({ [size]: 1 }),
  });
  const mix = {
    servers: 167,
    capacity: 168,
    services: [service(1.5, 0.052, 7, 0), service(4.8, 0.51, 6, 49), service(0.58, 0.077, 11, 0)],
  };
  expectMixClose(iterated([mix]).metrics, finish(eliminate(mix)).metrics, 1e-5);
});

test('the iteration does not come to rest on a swing between alternate states', () => {
  const services = [
    { arrivalRate: 13.49, serviceRate: 1, signalRate: 0, demand: table({ 0: 0.75, 4: 0.25 }), guard: 12 },
    { arrivalRate: 1, serviceRate: 0.537, signalRate: 0, demand: table({ 1: 0.946, 17: 0.054 }), guard: 0 },
  ];
  const mix = { servers: 7, capacity: 27, services };
  expectMixClose(iterated([mix]).metrics, finish(eliminate(mix)).metrics, 1e-6);
});

test('a rare state that shuts out a flood of arrivals is not cut', () => {
  const demand = table({ 1: 0.98124, 9: 0.01876 });
  const services = [{ arrivalRate: 1.24e9, serviceRate: 1, signalRate: 0.79, guard: 8, demand }];
  const mix = { servers: 9, capacity: 22, services };
  expectMixClose(solveMix(mix), referenceMetrics(mix), 1e-6);
});
