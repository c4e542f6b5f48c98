import { describe, expect, test } from 'vitest';
import { sweep } from '../model/solve.ts';
import { PAPER_TABLES } from './paper-tables.ts';
import { PRESETS, scenarioMix } from './presets.ts';
import { sweepValues } from './sweep.ts';

/** What the misprinted cells should read, by table and swept value, from an independent computation. */
const CORRECTED = { '2 21': 0.1563, '2 22': 0.1657, '2 23': 0.1746, '5 1.5': 0.0398 };

test('all 180 cells of Tables 1–5', () => {
  const misprints = [];
  let cells = 0;
  for (const { number, system, parameter, values, rows } of PAPER_TABLES) {
    for (const row of rows) {
      [...sweep(system, parameter, values, row.method)].forEach((metrics, i) => {
        const cell = `${number} ${values[i]}`;
        const misprinted = row.misprints?.includes(values[i]);
        const expected = misprinted ? CORRECTED[cell] : row.printed[i];
        expect(Math.abs(metrics[row.metric] - expected), `${cell} ${row.metric}`).toBeLessThanOrEqual(1e-4);
        if (Math.abs(metrics[row.metric] - row.printed[i]) > 1e-4) misprints.push(cell);
        cells++;
      });
    }
  }
  expect(cells).toBe(180);
  expect(misprints).toEqual(Object.keys(CORRECTED));
});

function figure(number) {
  const { system, sweep: range } = PRESETS.find((preset) => preset.name === `Figure ${number}`);
  const curve = (method, metric) =>
    [...sweep(system, range.parameter, sweepValues(scenarioMix(system), range), method)].map(
      (m) => m[metric],
    );
  const errors = (method, metric) => {
    const exact = curve('exact', metric);
    return curve(method, metric).map((value, i) => 100 * Math.abs(value / exact[i] - 1));
  };
  return {
    blocking: curve('exact', 'blocking'),
    termination: curve('exact', 'terminationOffered'),
    worstNew: Math.max(...errors('new', 'blocking'), ...errors('new', 'terminationOffered')),
    oldBlocking: errors('old', 'blocking'),
    oldTermination: errors('old', 'terminationOffered'),
  };
}

const rising = (values) => values.every((value, i) => i === 0 || value > values[i - 1]);

describe('what the paper says of its figures', () => {
  test('Figure 4: new below 7%; old blocking from about 5% to about 15%, old termination over 25%', () => {
    const { worstNew, oldBlocking, oldTermination } = figure(4);
    expect(worstNew).toBeLessThan(7);
    expect(rising(oldBlocking)).toBe(true);
    expect(Math.abs(oldBlocking[0] - 5)).toBeLessThan(1);
    expect(Math.abs(oldBlocking.at(-1) - 15)).toBeLessThan(1);
    expect(Math.min(...oldTermination)).toBeGreaterThan(25);
  });

  test('Figure 5: blocking falls as termination rises; new at most 5%; old worse than in Figure 4', () => {
    const { blocking, termination, worstNew, oldTermination } = figure(5);
    expect([rising(blocking.toReversed()), rising(termination), rising(oldTermination)]).toEqual([
      true,
      true,
      true,
    ]);
    expect(worstNew).toBeLessThanOrEqual(5);
    expect(oldTermination.at(-1)).toBeGreaterThan(Math.max(...figure(4).oldTermination));
  });

  test('Figure 6: new at most 10%; old blocking above 10%, old termination never below 30%', () => {
    const { worstNew, oldBlocking, oldTermination } = figure(6);
    expect(worstNew).toBeLessThanOrEqual(10);
    expect(Math.min(...oldBlocking)).toBeGreaterThan(10);
    expect(Math.min(...oldTermination)).toBeGreaterThanOrEqual(30);
  });

  test('Figure 7: new below 5%', () => {
    expect(figure(7).worstNew).toBeLessThan(5);
  });
});
