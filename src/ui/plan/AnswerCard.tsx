import type { ReactElement } from 'react';
import type { MixAnalysis } from '../../model/analyse.ts';
import { isRetryable } from '../../state/results.ts';
import { editPart } from '../../state/store.ts';
import { Segmented } from '../controls/choices.tsx';
import { Progress } from '../controls/Progress.tsx';
import { formatCounted, formatShort } from '../format.ts';
import { Failure } from '../results/Failure.tsx';
import { Answer } from './Answer.tsx';
import type { PlanState } from './use-plan.ts';
import type { Verdict } from './verdict.ts';

/** What the search or the simulation is doing, while it has not finished. */
function Work({ plan }: { plan: PlanState }): ReactElement | null {
  const { search, confirmation } = plan;
  const searching = search.status !== 'done';
  const { status } = searching ? search : (confirmation ?? search);
  if (status !== 'running' && status !== 'stopped') return null;
  const running = status === 'running';
  const trials = search.output?.trials ?? [];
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
  verdict?: Verdict;
  atAnswer?: MixAnalysis;
}

export function AnswerCard({ plan, verdict, atAnswer }: Props): ReactElement {
  const { search, confirmation, question } = plan;
  const failed = [search, confirmation].find((result) => result?.error);
  return (
    <div className="card stack">
      <Segmented
        label="Find the"
        options={[
          ['capacity', 'Least capacity'],
          ['servers', 'Fewest servers'],
          ['load', 'Most traffic'],
        ]}
        value={question.goal.vary}
        onChange={(vary) => editPart('goal', { vary })}
      />
      <Work plan={plan} />
      <div className="answer stack" role="status" aria-busy={search.status === 'running'}>
        {verdict && <Answer {...{ plan, verdict, atAnswer }} />}
      </div>
      <Failure message={failed?.error} retryable={isRetryable(failed)} />
    </div>
  );
}
