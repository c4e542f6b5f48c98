import type { ReactElement } from 'react';
import { DEFAULT_SCENARIO } from '../../scenario/presets.ts';
import { saveToAddressBar } from '../../state/address-bar.ts';
import { useScenario, useStore } from '../../state/store.ts';

/** Stands in for the whole page, so that no other scenario can be taken for the sender's. */
export function LinkError({ message }: { message: string }): ReactElement {
  const untouched = useScenario((scenario) => scenario === DEFAULT_SCENARIO);
  function leave(): void {
    useStore.setState({ linkError: null });
    saveToAddressBar();
  }
  return (
    <main className="dead-end card">
      <div role="alert">
        <h1>The link could not be opened</h1>
        <p>{message}</p>
      </div>
      <p className="note">Ask the sender for the whole link, or for the scenario as a file.</p>
      <button className="primary" onClick={leave}>
        {untouched ? 'Start from Figure 4 instead' : 'Back to my scenario'}
      </button>
    </main>
  );
}
