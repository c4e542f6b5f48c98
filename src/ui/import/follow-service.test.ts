import { beforeEach, expect, test } from 'vitest';
import { withService } from '../../scenario/edits.ts';
import { DEFAULT_SCENARIO } from '../../scenario/presets.ts';
import { withClasses, withServiceAdded, withServiceRemoved } from '../../scenario/service-edits.ts';
import { chooseService, editModel, load, undo } from '../../state/store.ts';
import { followService } from './follow-service.ts';

const remove = (index) => editModel((study) => withServiceRemoved(study, index));
const rename = (index) => editModel((study) => withService(study, { name: 'video' }, index));
const loadModel = (change) => load((scenario) => ({ ...scenario, model: change(scenario.model) }));
const classes = ['a', 'b'].map((name) => ({ name, share: 1, demand: { kind: 'geometric', p: 0.5 } }));

beforeEach(() => {
  loadModel(() => withServiceAdded(withServiceAdded(DEFAULT_SCENARIO.model)));
  chooseService(1);
});

test.each([
  ['another is chosen', () => chooseService(0), 1],
  ['it is edited, and one is added', () => [rename(1), editModel(withServiceAdded)], 1],
  ['it is edited, and the one before it is removed', () => [rename(1), remove(0)], 0],
  ['one before it is removed, and another added', () => [remove(0), editModel(withServiceAdded)], 0],
  ['the one before it becomes two', () => loadModel((study) => withClasses(study, classes, 0)), 2],
  ['it is removed', () => remove(1), undefined],
  ['it is removed, and another added', () => [remove(1), editModel(withServiceAdded)], undefined],
  ['its removal is undone', () => [remove(1), undo()], 1],
  ['an edit of it is undone', () => [rename(1), undo()], 1],
  ['another scenario is opened', () => loadModel(() => withServiceAdded(DEFAULT_SCENARIO.model)), undefined],
])('the second of three services is followed when %s', (_, change, expected) => {
  const controller = new AbortController();
  const place = followService(1, controller.signal);
  change();
  expect(place()).toBe(expected);
  controller.abort();
});
