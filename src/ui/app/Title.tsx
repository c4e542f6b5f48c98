import { type ReactElement, useEffect } from 'react';
import { describeMix } from '../../scenario/describe.ts';
import { MAX_TITLE_LENGTH } from '../../scenario/scenario.ts';
import { edit, endGesture, useScenario } from '../../state/store.ts';

/** The scenario's title: a field on screen, and a heading with the parameters on paper. */
export function Title(): ReactElement {
  const title = useScenario((scenario) => scenario.title);
  const mix = useScenario((scenario) => scenario.mix);
  const aboutSystem = useScenario(
    ({ view }) => view.tab !== 'model' && !(view.tab === 'verify' && view.check === 'paper'),
  );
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
        <strong>{title}</strong> {aboutSystem && describeMix(mix)}
      </p>
    </>
  );
}
