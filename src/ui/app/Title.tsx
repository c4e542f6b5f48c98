import { type ReactElement, useEffect } from 'react';
import { describeSystem } from '../../scenario/describe.ts';
import { MAX_TITLE_LENGTH, showingOf } from '../../scenario/scenario.ts';
import { edit, endGesture, useScenario, useStudy } from '../../state/store.ts';

/** The scenario's title: a field on screen, and a heading with the parameters on paper. */
export function Title(): ReactElement {
  const title = useScenario((scenario) => scenario.title);
  const system = useStudy((study) => study.system);
  const aboutSystem = useScenario((scenario) => !['model', 'paper'].includes(showingOf(scenario)));
  useEffect(() => {
    document.title = title.trim() ? `${title} – ReLS Calculator` : 'ReLS Calculator';
  }, [title]);
  return (
    <>
      <input
        className="title"
        type="text"
        aria-label="Scenario title"
        placeholder="Untitled scenario"
        maxLength={MAX_TITLE_LENGTH}
        value={title}
        onChange={({ target }) => edit((scenario) => ({ ...scenario, title: target.value }), 'title')}
        onBlur={endGesture}
      />
      <p className="print-only">
        <strong>{title}</strong> {aboutSystem && describeSystem(system)}
      </p>
    </>
  );
}
