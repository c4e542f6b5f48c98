import { beforeEach, expect, test } from 'vitest';
import { remark, useNotices } from './notices.ts';
import { edit, endGesture, navigate, undo, useStore } from './store.ts';

const rename = (title) => edit((scenario) => ({ ...scenario, title }), 'title');

beforeEach(() => useStore.setState(useStore.getInitialState()));

test.each([
  ['stays when the gesture ends', endGesture, 1],
  ['stays during a look at another tab', () => navigate({ tab: 'plan' }), 1],
  ['goes with the next edit', () => rename('b'), 0],
  ['goes when its edit is undone', undo, 0],
])('a remark %s', (_, act, left) => {
  rename('a');
  remark('The mast is now 25 m.');
  act();
  expect(useNotices.getState()).toHaveLength(left);
});
