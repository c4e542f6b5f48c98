import { expect, test } from 'vitest';
import { pictureOf } from '../../compute/curves.ts';
import { withFamily } from '../../scenario/edits.ts';
import { DEFAULT_SCENARIO } from '../../scenario/presets.ts';
import { subjectOf } from '../../scenario/subject.ts';
import { shownOf } from '../results/series.ts';
import { explorePanels } from './panels.ts';

test.each([
  ['exact', 'Probability', 'Error of the new approximation'],
  ['old', 'Probability, old approximation', 'Error of the old approximation'],
])('without titles, the axes of a family by the %s method say what they show', (method, a, b) => {
  const study = withFamily(DEFAULT_SCENARIO.model, { parameter: 'signalRate', service: 0 });
  const subject = subjectOf({ ...study, family: { ...study.family, method } }, { seed: 1 });
  const panels = explorePanels({ picture: pictureOf(subject, [], []), view: shownOf(DEFAULT_SCENARIO) });
  expect([panels.a.spec.y.label, panels.b.spec.y.label]).toEqual([a, b]);
});
