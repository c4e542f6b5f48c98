import { expect, test } from 'vitest';
import { PARAMETER_RANGES } from '../model/system/parameters.ts';
import { readNumber, writeNumber } from './typed-number.ts';

const { signalRate: rate, capacity: count } = PARAMETER_RANGES;

test.each([
  ['0,33', rate, 0.33],
  ['0,333', rate, 0.333],
  [' 1 / 30 ', rate, 1 / 30],
  ['2e-3', rate, 0.002],
  ['1,5E2', rate, 150],
  ['.5', rate, 0.5],
  ['-0', rate, 0],
  ['1,000', count, 1000],
  ['3 300', count, 3300],
  ['1e3', count, 1000],
])('reads %j', (text, range, value) => {
  expect(readNumber(text, range)).toEqual({ value });
});

test.each([
  ['', rate, /Signal rate must be 0 or a number/],
  ['1/0', rate, /not “1\/0”/],
  ['1/2/3', rate, /not “1\/2\/3”/],
  ['0x10', rate, /not “0x10”/],
  ['1e', rate, /not “1e”/],
  ['1 2', rate, /not “1 2”/],
  ['1,500', rate, /two ways. Write 1500 or 1.5/],
  ['2.000', count, /two ways. Write 2000 or 2/],
  ['2.5', count, /Capacity must be a whole number from 1 to 10,000/],
  ['10001', count, /10,000/],
])('refuses %j', (text, range, problem) => {
  expect(readNumber(text, range).problem).toMatch(problem);
});

test('reads a per cent sign where it belongs', () => {
  const percent = { label: 'Limit', min: 0, max: 100 };
  expect(readNumber('2%', percent, true)).toEqual({ value: 2 });
  expect(readNumber('0,5 %', percent, true)).toEqual({ value: 0.5 });
  expect(readNumber('75%', { label: 'Share', min: 0, max: 1 })).toEqual({ value: 0.75 });
  expect(readNumber('2%', rate).problem).toMatch(/not “2%”/);
});

test('writes values the short way', () => {
  expect([1 / 30, 0.25, Math.PI, 2e-7, 4294967295].map(writeNumber)).toEqual([
    '1/30',
    '0.25',
    '3.14159',
    '2e-7',
    '4294967295',
  ]);
});

test('a whole number keeps every digit, as a limit and in a field, unless it is round', () => {
  const problem = (max) => readNumber('x', { label: 'Seed', min: 0, max, integer: true }).problem;
  expect(problem(2 ** 32 - 1)).toContain('from 0 to 4,294,967,295,');
  expect(problem(2 ** 53 - 1)).toContain('to 9,007,199,254,740,991,');
  expect(problem(1e12)).toContain('to 1e12,');
  expect([123456789012, 1e12].map(writeNumber)).toEqual(['123456789012', '1e12']);
});
