import { type ReactElement, useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { partsOf, type Picture } from '../../compute/curves.ts';
import { keyOf } from '../../compute/job-key.ts';
import { isRetryable } from '../../compute/result-cache.ts';
import { SEED_RANGE } from '../../model/simulation/limits.ts';
import { sameTarget } from '../../scenario/parameters.ts';
import { PRECISION_RANGE } from '../../scenario/scenario.ts';
import { isCell } from '../../scenario/systems.ts';
import { useCurves } from '../../state/curves.ts';
import { useKeptJob } from '../../state/kept-job.ts';
import { peek, retry, stop } from '../../state/results.ts';
import { editStudyPart, useScenario, useStudy } from '../../state/store.ts';
import { Segmented } from '../controls/choices.tsx';
import { NumberField, PercentField } from '../controls/NumberField.tsx';
import { Progress } from '../controls/Progress.tsx';
import { Failure } from '../results/Failure.tsx';
import { Results } from '../results/Results.tsx';
import { type Shown, shownOf } from '../results/series.ts';
import { TerminationSwitch } from '../results/TerminationSwitch.tsx';
import { usePicture } from '../results/use-picture.ts';
import { gapsIn } from '../results/wording.ts';
import { requestRun } from './requested-run.ts';
import { SimulatedNumbers } from './SimulatedNumbers.tsx';
import { SimulationCharts } from './SimulationCharts.tsx';
import { chainOnly, describeRun, verificationOf } from './verification.ts';
import { causeOfGap, leadOf } from './wording.ts';

const WITHOUT_RESULTS: Record<string, string> = {
  none: 'Not run yet. A run ends when every interval is within the precision of its mean.',
  running: 'Starting…',
  stopped: 'Stopped before the first intervals.',
};

function WhyTheyDiffer({ picture }: { picture: Picture }): ReactElement {
  return (
    <div className="card prose">
      <h2>Why a tight interval can miss the {picture.chain === 'exact' ? 'exact curve' : 'estimate'}</h2>
      <p>
        {causeOfGap(picture)} A longer run shows such a gap more clearly and does not close it. Besides, one
        95% interval in twenty misses by chance, and as the points share their random numbers, adjacent ones
        tend to miss together.
      </p>
    </div>
  );
}

export function Simulator(): ReactElement {
  const study = useStudy(useShallow(({ system, sweep, simulation }) => ({ system, sweep, simulation })));
  const { scope, precision, seed } = study.simulation;
  const view: Shown = { ...useScenario(useShallow(shownOf)), plot: 'losses', hidden: [] };
  const { subject, plan } = useMemo(() => verificationOf(study), [study]);
  const [{ job }] = partsOf(subject, { workers: 1, plan });

  // A run that an edit has cancelled must not start again unasked.
  const requested = useKeptJob((started) => started && keyOf(started)) === keyOf(job);
  const kept = peek(job)?.status === 'done' || peek(job)?.status === 'stopped';
  const held = useCurves(requested || kept ? subject : undefined, { plan });
  const result = held?.results[0];
  const { picture, stale, current } = usePicture(chainOnly);

  const running = result?.status === 'running';
  const run = held && result?.output && { ...held, precision };
  const drawn =
    !stale && picture.system === study.system && sameTarget(picture.sweep, study.sweep) ? run : undefined;
  const busy = held?.final === false || !current.final;
  const failure = result?.error ?? (result?.status === 'done' ? gapsIn(held!) : undefined) ?? gapsIn(current);
  const gaps = run && result.status === 'stopped' ? describeRun(run) : failure;

  function start(): void {
    requestRun();
    retry();
  }

  /** Let go of, so that resuming another view's work does not resume this too. */
  function pause(): void {
    stop(job);
    useKeptJob.setState(undefined, true);
  }

  return (
    <Results busy={busy}>
      <p className="lead">{leadOf(current)}</p>
      <div className="toolbar">
        <Segmented
          label="Simulate"
          options={[
            ['point', 'Current point'],
            ['sweep', 'Along the sweep'],
          ]}
          value={scope}
          onChange={(to) => editStudyPart('simulation', { scope: to })}
        />
        <PercentField
          label="Precision"
          range={PRECISION_RANGE}
          value={precision}
          onChange={(value, gestureId) => editStudyPart('simulation', { precision: value }, gestureId)}
        />
        <NumberField
          label="Seed"
          range={{ ...SEED_RANGE, label: 'Seed' }}
          value={seed}
          onChange={(value, gestureId) => editStudyPart('simulation', { seed: value }, gestureId)}
        />
        <button
          className={running ? 'run' : 'run primary'}
          aria-disabled={result?.status === 'done'}
          onClick={running ? pause : start}
        >
          {running ? 'Stop' : result?.status === 'stopped' ? 'Resume' : 'Run simulation'}
        </button>
        {!isCell(study.system) && (
          <div className="toolbar-end">
            <TerminationSwitch />
          </div>
        )}
      </div>
      <div className="row">
        {(running || result?.status === 'stopped') && <Progress label="Simulation" done={held!.done} />}
        <p className="note" role="status" aria-busy={running}>
          {run ? describeRun(run) : WITHOUT_RESULTS[result?.status ?? 'none']}
        </p>
      </div>
      <Failure
        message={failure}
        retryable={(result?.error !== undefined && isRetryable(result)) || current.results.some(isRetryable)}
      />
      <SimulationCharts {...{ picture, view, stale, busy, gaps }} run={drawn} />
      {run && <SimulatedNumbers {...{ run, view, busy, gaps }} />}
      {current.chain && <WhyTheyDiffer picture={current} />}
    </Results>
  );
}
