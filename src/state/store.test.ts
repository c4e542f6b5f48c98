import { beforeEach, expect, test } from 'vitest';
import { withService } from '../scenario/edits.ts';
import { DEFAULT_SCENARIO } from '../scenario/presets.ts';
import { chosenService } from '../scenario/scenario.ts';
import { currentScenario, editStudy, endGesture, navigate, redo, undo, useStore } from './store.ts';

const setRate = (arrivalRate, gesture) => editStudy((study) => withService(study, { arrivalRate }), gesture);
const rate = () => chosenService(currentScenario().model).arrivalRate;

beforeEach(() => useStore.setState(useStore.getInitialState()));

test('a gesture is one step, and the values that it passes through leave no trace', () => {
  for (const value of [1, 1000, 17]) setRate(value, 'drag');
  expect(currentScenario().model.sweep).toEqual(DEFAULT_SCENARIO.model.sweep);
  endGesture();
  setRate(18, 'drag');
  undo();
  expect(rate()).toBe(17);
  undo();
  expect(currentScenario()).toEqual(DEFAULT_SCENARIO);
  redo();
  redo();
  expect(rate()).toBe(18);
});

test('a gesture that ends where it began is no step', () => {
  for (const value of [21, 20]) setRate(value, 'drag');
  expect(useStore.getState().past).toEqual([]);
});

test('a new edit drops what could be redone', () => {
  setRate(16);
  undo();
  setRate(17);
  redo();
  expect(rate()).toBe(17);
});

test('undo stays in the open view', () => {
  setRate(16);
  navigate({ tab: 'plan' });
  undo();
  expect([rate(), currentScenario().view.tab]).toEqual([20, 'plan']);
});
