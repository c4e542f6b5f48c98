import type { ReactElement } from 'react';
import { isRetryable } from '../../compute/result-cache.ts';
import { Progress } from '../controls/Progress.tsx';
import { formatCounted, formatShort } from '../format.ts';
import { Failure } from '../results/Failure.tsx';
import { Answer } from './Answer.tsx';
import type { Findings } from './findings.ts';
import { Reason } from './Reason.tsx';
import type { PlanState } from './use-plan.ts';
import { Fold } from './Fold.tsx';

/** What the search or the simulation is doing, while it has not finished. */
function Work({ plan }: { plan: PlanState }): ReactElement | null {
  const { search, confirmation } = plan;
  const unfinished = [search, confirmation].find(
    (one) => one?.status === 'running' || one?.status === 'stopped',
  );
  if (!unfinished) return null;
  const [searching, running] = [unfinished === search, unfinished.status === 'running'];
  const trials = search?.output?.trials ?? [];
  const last = trials.length > 0 ? `, the last ${formatShort(trials.at(-1)!.value)}` : '';
  return (
    <div className="row work">
      {searching ? (
        <p>
          {running ? 'Searching' : 'Stopped without an answer'}: {formatCounted(trials.length, 'value')} tried
          {last}.
        </p>
      ) : (
        <p>
          {running ? 'Simulating' : 'Stopped'}{' '}
          <Progress label="Confirmation" done={confirmation!.output?.done ?? 0} />
        </p>
      )}
      <button onClick={running ? plan.stop : plan.restart}>
        {running ? 'Stop' : searching ? 'Search again' : 'Confirm again'}
      </button>
    </div>
  );
}

interface Props {
  plan: PlanState;
  findings?: Findings;
  busy: boolean;
}

export function AnswerCard({ plan, findings, busy }: Props): ReactElement {
  const { search, confirmation } = plan;
  // Where the simulation takes over from a chain that has failed, only its own failure leaves no answer.
  const last = confirmation ?? search;
  const undecided = confirmation?.output?.answer;
  return (
    <div className="card stack answer-card">
      <div className="answer stack" role="status" aria-busy={plan.busy && !findings}>
        {findings && <Answer findings={findings} />}
        {!findings && undecided?.value === null && <Reason {...undecided} />}
      </div>
      <Work plan={plan} />
      {findings && <Fold findings={findings} busy={busy} />}
      <Failure message={last?.error} retryable={isRetryable(last)} />
    </div>
  );
}
