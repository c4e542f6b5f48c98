import type { ReactElement } from 'react';
import { scriptFor } from '../../scenario/script.ts';
import { peek, POOL_SIZE } from '../../state/results.ts';
import { useScenario } from '../../state/store.ts';
import { CopyButton } from '../controls/CopyButton.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { download } from '../export/download.ts';
import { runsOf } from './runs.ts';

export default function ScriptDialog({ onClose }: { onClose(): void }): ReactElement {
  const scenario = useScenario((all) => all);
  const script = scriptFor(scenario, runsOf(scenario, POOL_SIZE, peek));
  return (
    <Dialog title="Reproduce this result" onClose={onClose}>
      <p className="note">
        The <code>rels-calculator</code> package is the code that this page runs. It is not on the npm
        registry: run <code>npm ci && npm pack</code> in a clone of its repository, and{' '}
        <code>npm install</code> the <code>.tgz</code> file in your own folder. Then run{' '}
        <code>node script.mjs</code> there.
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
