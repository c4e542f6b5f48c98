import { expect, test } from 'vitest';
import { choicesOf, refused, secondsOf, toBytes } from '../fixtures/outcomes.ts';
import { readCqi } from '../read-cqi.ts';

const read = (rows, options?) => readCqi(toBytes(rows.join('\n')), options);
const range = (count) => [...Array(count).keys()];
/** A row for each of `users` at each of `times` seconds. */
const turns = (times, users, row) =>
  range(times).flatMap((t) => range(users).map((user) => [t, ...row(user, t)]));
/** Looks random, from 0 to `below` − 1. */
const noise = (i, below) => Math.floor(((1e4 * Math.abs(Math.sin(i + 1))) % 1) * below);

test('finds the pair of columns that names 18 cells, among counters that differ as well', async () => {
  const rows = turns(11, 18, (k, t) => [
    `N${k % 6}`,
    Math.floor(k / 6),
    noise(18 * t + k, 1e6),
    4.1 + (k % 3),
  ]);
  const { log, notes } = await read(['t,Site,Sector,Sessions,CQI', ...rows]);
  expect(secondsOf(log)).toEqual({ 4: 60, 5: 60, 6: 60 });
  expect(notes.join(' ')).toMatch(
    /18 users or cells of “Site” and “Sector”.*198 reports.*: 18 with no row to follow/,
  );
});

test('asks about columns in a language that it does not know, and takes a pair or none as the answer', async () => {
  const rows = ['t,Asema,Lohko,CQI', ...turns(5, 4, (k) => [k >> 1, k & 1, 4.1 + k])];
  expect(choicesOf(await refused(read(rows)))).toEqual({ user: ['Asema + Lohko'] });
  expect(secondsOf((await read(rows, { user: 'Asema + Lohko' })).log)).toEqual({ 4: 4, 5: 4, 6: 4, 7: 4 });
  const { log, warnings } = await read(rows, { user: null });
  expect(secondsOf(log)).toEqual({ 7: 4 });
  expect(warnings).toEqual([expect.stringMatching(/^75% of the reports share their time/)]);
});

test('notices a second cell that joins late, and only for a while', async () => {
  const alone = range(2500).map((t) => [t - 2500, 'A', 9]);
  const { log } = await read(['t,Cell,CQI', ...alone, ...turns(301, 2, (k) => ['AB'[k], 9 - 5 * k])]);
  expect(secondsOf(log)).toEqual({ 4: 300, 9: 2800 });
});

test('tells more cells apart than the first rows show', async () => {
  const { log } = await read(['t,Cell,CQI', ...turns(13, 2500, (k) => [`c${k}`, 4 + (k % 2)])]);
  expect(secondsOf(log)).toEqual({ 4: 15_000, 5: 15_000 });
});

test('asks about two phones that also repeat some seconds', async () => {
  const rows = turns(41, 2, (k) => [['left', 'right'][k], 4 + k]).flatMap((row) =>
    row[0] % 4 === 1 ? [row, row] : [row],
  );
  expect(choicesOf(await refused(read(['t,Phone,CQI', ...rows])))).toEqual({ user: ['Phone'] });
});

test('leaves a drive test alone that repeats some seconds, whatever else it logs', async () => {
  const rows = range(601).map((i) => [i - Math.floor(i / 5), i, noise(i, 3), noise(2 * i, 100), i >> 7, 9]);
  const { log, warnings, notes } = await read(['t,Sample ID,Mode,Queue,CellID,CQI', ...rows]);
  expect([log, warnings]).toEqual([[{ cqi: 9, seconds: 480 }], undefined]);
  expect(notes.join(' ')).toMatch(/601 reports.*: 120 with the same time as the next row, 1 with no row/);
});
