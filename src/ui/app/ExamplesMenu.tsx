import { type ReactElement, useState } from 'react';
import type { Example } from '../../scenario/examples.ts';
import type { Edit } from '../../state/store.ts';
import { Menu } from '../controls/Menu.tsx';

/** The examples beside the paper's figures. They bring the radio code with them, so they load when asked for. */
export function ExamplesMenu({ onChoose }: { onChoose(change: Edit): void }): ReactElement {
  const [examples, setExamples] = useState<Example[] | 'failed'>([]);

  function fetchExamples(): void {
    import('../../scenario/examples.ts').then(
      (module) => setExamples(module.EXAMPLES),
      () => setExamples('failed'),
    );
  }

  return (
    <Menu className="examples" label="Examples" onOpen={fetchExamples}>
      {examples === 'failed' ? (
        <p className="note">The examples could not be loaded.</p>
      ) : (
        examples.map(({ name, description, load }, i) => (
          <button
            key={name}
            className="quiet"
            aria-label={name}
            aria-describedby={`example-${i}`}
            onClick={() => onChoose(load)}
          >
            {name}
            <small id={`example-${i}`}>{description}</small>
          </button>
        ))
      )}
    </Menu>
  );
}
