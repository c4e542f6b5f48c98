import { differences, targetName, uncapitalised } from '../../scenario/describe.ts';
import type { Target } from '../../scenario/parameters.ts';
import { type Study, studyOf } from '../../scenario/scenario.ts';
import type { ScenarioSystem } from '../../scenario/systems.ts';
import { remark } from '../../state/notices.ts';
import { currentScenario, editStudy } from '../../state/store.ts';

/**
 * Edits the study that the page is about, and says what changed beside the input that the control names: a number,
 * or a setting by its name in the list of differences. `why` is a sentence that explains it.
 */
export function editAndTell<S extends ScenarioSystem = ScenarioSystem>(
  change: (study: Study<S>) => Study<S>,
  named?: Target | string,
  why = '',
): void {
  const before = studyOf(currentScenario()).system;
  editStudy((study) => change(study as Study<S>));
  const after = studyOf(currentScenario()).system;
  const own = typeof named === 'object' ? targetName(after, named) : named;
  const others = differences(before, after)
    .filter(({ name, before: was }) => name !== own && was !== undefined)
    .map(({ name, before: was, after: is }) => `${uncapitalised(name)} from ${was} to ${is}`);
  if (others.length > 0)
    remark(`This also changed ${new Intl.ListFormat('en').format(others)}. ${why}`.trim());
}
