import type { ReactElement } from 'react';
import type { Scenario } from '../../scenario/scenario.ts';
import { scriptFor, type SimulatedPoints } from '../../scenario/script.ts';
import { peek } from '../../state/results.ts';
import { backgroundJob, simulationJob } from '../../state/simulation.ts';
import { useScenario } from '../../state/store.ts';
import { CopyButton } from '../controls/CopyButton.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { download } from '../export/download.ts';

function simulatedPoints(scenario: Scenario): SimulatedPoints | undefined {
  const { view, mix, simulation } = scenario;
  const verifying = view.tab === 'verify' && view.check === 'simulation';
  const job = verifying ? simulationJob(scenario) : backgroundJob(mix, simulation.seed);
  return peek(job)?.output?.points.map(({ seed, events, streams }, i) => [
    job.values[i],
    { seed, events, streams },
  ]);
}

export default function ScriptDialog({ onClose }: { onClose(): void }): ReactElement {
  const scenario = useScenario((all) => all);
  const script = scriptFor(scenario, simulatedPoints(scenario));
  return (
    <Dialog title="Reproduce this result" onClose={onClose}>
      <p className="note">
        The <code>rels-calculator</code> package is the code that this page runs. Install it as its README
        says, and run this with Node.
      </p>
      <textarea className="code" aria-label="Script text" readOnly rows={18} value={script} />
      <div className="row">
        <CopyButton className="primary" label="Copy script" text={() => script} />
        <button onClick={() => download(new Blob([script], { type: 'text/javascript' }), 'script', 'mjs')}>
          Download script
        </button>
      </div>
    </Dialog>
  );
}
