import { differences, targetName, uncapitalised } from '../../scenario/describe.ts';
import { hasTarget, type Target } from '../../scenario/parameters.ts';
import { type Study, studyOf } from '../../scenario/scenario.ts';
import type { ScenarioSystem } from '../../scenario/systems.ts';
import { listed } from '../../scenario/words.ts';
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
  const before = studyOf(currentScenario());
  editStudy((study) => change(study as Study<S>));
  const text = sideEffects(before, studyOf(currentScenario()), named, why);
  if (text) remark(text);
}

export function sideEffects(before: Study, after: Study, named?: Target | string, why = ''): string {
  const { system } = after;
  const own = typeof named === 'object' ? targetName(system, named) : named;
  const others = differences(before.system, system)
    // A setting that comes into use, or goes out of it, keeps its value.
    .filter(({ name, before: was, after: is }) => name !== own && was !== undefined && is !== 'none')
    .map(({ name, before: was, after: is }) => `${uncapitalised(name)} from ${was} to ${is}`);
  const nameOf = (target: Target): string => `“${targetName(before.system, target)}”`;
  const { sweep, family } = before;
  return [
    others.length > 0 && `This also changed ${listed(others)}. ${why}`.trim(),
    !hasTarget(system, sweep) && `${nameOf(sweep)} can no longer be swept, so the traffic is.`,
    family && !hasTarget(system, family) && `There is no longer one curve for each ${nameOf(family)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
