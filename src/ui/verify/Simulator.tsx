import { type ReactElement, useEffect } from 'react';
import { curveJob } from '../../compute/jobs.ts';
import { SEED_RANGE } from '../../model/simulation/limits.ts';
import { sameData } from '../../scenario/same-data.ts';
import { PRECISION_RANGE } from '../../scenario/scenario.ts';
import { isRetryable, peek, retry, stop, useJob } from '../../state/results.ts';
import { simulationJob, useRequestedSimulation } from '../../state/simulation.ts';
import { editPart, useScenario } from '../../state/store.ts';
import { Segmented } from '../controls/choices.tsx';
import { NumberField, PercentField } from '../controls/NumberField.tsx';
import { Progress } from '../controls/Progress.tsx';
import { CellNote } from '../results/CellNote.tsx';
import { Failure } from '../results/Failure.tsx';
import { isEstimate, subjectOf } from '../results/picture.ts';
import { Results } from '../results/Results.tsx';
import { gapsIn } from '../results/series.ts';
import { TerminationSwitch } from '../results/TerminationSwitch.tsx';
import { usePicture } from '../results/use-picture.ts';
import { describeRun, type Run } from './simulated.ts';
import { SimulatedNumbers } from './SimulatedNumbers.tsx';
import { SimulationCharts } from './SimulationCharts.tsx';

const WITHOUT_RESULTS: Record<string, string> = {
  none: 'Not run yet. A run ends when every interval is within the precision of its mean.',
  running: 'Starting…',
  stopped: 'Stopped before the first intervals.',
};

export function Simulator(): ReactElement {
  const scenario = useScenario((all) => all);
  const { scope, precision, seed } = scenario.simulation;
  const job = simulationJob(scenario);
  const requested = useRequestedSimulation((state) => sameData(state.job, job));
  // Leaving a run cancels it, and coming back must not start it unasked.
  useEffect(
    () => (requested ? () => useRequestedSimulation.setState({ job: undefined }) : undefined),
    [requested],
  );
  const kept = peek(job)?.status === 'done' || peek(job)?.status === 'stopped';
  const result = useJob(requested || kept ? job : undefined);
  const exact = useJob(result && curveJob(job.mix, job.target, job.values, ['exact']));
  const { picture, stale, current } = usePicture(false);

  const estimate = isEstimate(subjectOf({ ...scenario, family: null }));
  const running = result?.status === 'running';
  const run: Run | undefined = result?.output && {
    job,
    status: result.status,
    mix: scenario.mix,
    estimate,
    points: result.output.points,
    exact: exact?.output ?? [],
  };
  const busy = running || exact?.status === 'running' || !current.final;

  function start(): void {
    useRequestedSimulation.setState({ job });
    retry();
  }

  return (
    <Results busy={busy}>
      <p className="lead">
        Runs the real system, in which each customer holds its own units, and sets its 95% confidence
        intervals against the {estimate ? 'estimated' : 'exact'} curves.
      </p>
      <CellNote />
      <div className="toolbar">
        <Segmented
          label="Simulate"
          options={[
            ['point', 'Current point'],
            ['sweep', 'Along the sweep'],
          ]}
          value={scope}
          onChange={(to) => editPart('simulation', { scope: to })}
        />
        <PercentField
          label="Precision"
          range={PRECISION_RANGE}
          value={precision}
          onChange={(value, gestureId) => editPart('simulation', { precision: value }, gestureId)}
        />
        <NumberField
          label="Seed"
          range={{ ...SEED_RANGE, label: 'Seed' }}
          value={seed}
          onChange={(value, gestureId) => editPart('simulation', { seed: value }, gestureId)}
        />
        <button
          className={running ? 'run' : 'run primary'}
          aria-disabled={result?.status === 'done'}
          onClick={running ? () => stop(job) : start}
        >
          {running ? 'Stop' : result?.status === 'stopped' ? 'Resume' : 'Run simulation'}
        </button>
        <div className="toolbar-end">
          <TerminationSwitch />
        </div>
      </div>
      <div className="row">
        {(running || result?.status === 'stopped') && (
          <Progress label="Simulation" done={result.output?.done ?? 0} />
        )}
        <p className="note" role="status" aria-busy={running}>
          {run ? describeRun(run) : WITHOUT_RESULTS[result?.status ?? 'none']}
        </p>
      </div>
      <Failure
        message={result?.error ?? gapsIn(current, estimate)}
        retryable={(result?.error !== undefined && isRetryable(result)) || current.retryable}
      />
      <SimulationCharts {...{ picture, run, stale, busy }} view={scenario.view} />
      {run && <SimulatedNumbers run={run} view={scenario.view} busy={busy} />}
      <div className="card prose">
        <h2>Why a tight interval can miss the {estimate ? 'estimate' : 'exact curve'}</h2>
        <p>
          The chain knows how many units are in use but not who holds them. When a customer lets go, it draws
          the amount from the odds that would hold without signals.{' '}
          {estimate
            ? 'In a mix it also guesses which service the customer belongs to, and so forgets who is present. It tends to overstate losses, the more so the more services there are.'
            : 'With signals those odds shift a little, so the real system differs: by up to about a percent in the paper’s cases, and by more than three in some overloaded ones.'}{' '}
          A longer run shows that gap more clearly and does not close it. Besides, one 95% interval in twenty
          misses by chance.
        </p>
      </div>
    </Results>
  );
}
