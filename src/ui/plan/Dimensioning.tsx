import { type ReactElement, useMemo } from 'react';
import { curveJob, type JobOf } from '../../compute/jobs.ts';
import { LIMIT_RANGE } from '../../model/dimensioning/goal.ts';
import { solvable } from '../../scenario/scenario.ts';
import { retry, stop, useJob } from '../../state/results.ts';
import { editPart, useScenario } from '../../state/store.ts';
import { useLast } from '../../state/use-last.ts';
import { Segmented } from '../controls/choices.tsx';
import { PercentField } from '../controls/NumberField.tsx';
import { formatCounted, formatShort } from '../format.ts';
import { Failure } from '../results/Failure.tsx';
import { Results } from '../results/Results.tsx';
import { Answer } from './Answer.tsx';
import { type Search, SearchChart, valuesAround } from './SearchChart.tsx';
import { useCarrierCheck } from './use-carrier-check.ts';

export function Dimensioning(): ReactElement {
  const system = useScenario((scenario) => scenario.system);
  const goal = useScenario((scenario) => scenario.goal);
  // The varied parameter is blanked, so that applying the answer does not start the search again.
  const job: JobOf<'dimension'> = {
    kind: 'dimension',
    system: { ...solvable(system), [goal.vary]: 1 },
    goal,
  };
  const result = useJob(job)!;
  const { trials, answer } = result.output ?? {};
  const values = useMemo(() => (answer?.value ? valuesAround(goal, answer) : undefined), [goal, answer]);
  const curve = useJob(values && curveJob(job.system, goal.vary, values, ['exact']));

  const check = useCarrierCheck();

  const searching = result.status === 'running';
  const busy = searching || curve?.status === 'running' || check.busy;
  const fresh = useMemo((): Search | undefined => {
    if (!trials) return undefined;
    if (values && curve?.status === 'done') {
      return {
        system,
        goal,
        answer,
        points: values.map((value, i) => ({ value, metrics: curve.output![i].exact })),
      };
    }
    return {
      system,
      goal,
      answer,
      points: trials
        .map(({ value, metrics }) => ({ value, metrics: metrics.overall }))
        .sort((a, b) => a.value - b.value),
      rough: true,
    };
  }, [system, goal, trials, answer, values, curve]);
  const last = useLast(fresh);
  const shown = searching ? last : fresh;

  return (
    <Results busy={busy}>
      <div className="answer-columns">
        <div className="card stack">
          <div className="toolbar printed">
            <Segmented
              label="Find the"
              options={[
                ['capacity', 'Least capacity'],
                ['servers', 'Fewest servers'],
                ['arrivalRate', 'Most traffic'],
              ]}
              value={goal.vary}
              onChange={(vary) => editPart('goal', { vary })}
            />
          </div>
          <div className="toolbar printed">
            <PercentField
              label="Blocking limit"
              hint="Of all arrivals."
              range={LIMIT_RANGE}
              value={goal.maxBlocking}
              onChange={(maxBlocking, gestureId) => editPart('goal', { maxBlocking }, gestureId)}
            />
            <PercentField
              label="Termination limit"
              hint="Of accepted customers."
              range={LIMIT_RANGE}
              value={goal.maxTermination}
              onChange={(maxTermination, gestureId) => editPart('goal', { maxTermination }, gestureId)}
            />
          </div>
          <div className="answer stack" role="status" aria-busy={searching}>
            {answer && <Answer goal={goal} answer={answer} check={check} />}
            {(searching || result.status === 'stopped') && (
              <div className="row">
                <p>
                  {searching ? 'Searching' : 'Stopped without an answer'}:{' '}
                  {formatCounted(trials?.length ?? 0, 'value')} tried
                  {trials?.length ? `, the last ${formatShort(trials.at(-1)!.value)}` : ''}.
                </p>
                <button onClick={searching ? () => stop(job) : retry}>
                  {searching ? 'Stop' : 'Search again'}
                </button>
              </div>
            )}
          </div>
          <Failure message={result.error ?? curve?.error} retryable />
        </div>
        {shown && shown.points.length > 1 && <SearchChart search={shown} stale={!fresh} busy={busy} />}
      </div>
    </Results>
  );
}
