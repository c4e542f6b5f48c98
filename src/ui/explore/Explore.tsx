import { type ReactElement, useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { useCurves } from '../../state/curves.ts';
import { useScenario } from '../../state/store.ts';
import { Failure } from '../results/Failure.tsx';
import { Headline } from '../results/Headline.tsx';
import { Results } from '../results/Results.tsx';
import { gapsIn } from '../results/series.ts';
import { usePicture } from '../results/use-picture.ts';
import { usePoint } from '../results/use-point.ts';
import { Baseline } from './Baseline.tsx';
import { Panels } from './Panels.tsx';
import { PlottedNumbers } from './PlottedNumbers.tsx';
import { Status } from './Status.tsx';
import { SweepBar } from './SweepBar.tsx';
import './explore.css';

export function Explore(): ReactElement {
  const baseline = useScenario((scenario) => scenario.baseline);
  const view = useScenario(
    useShallow(({ view: { termination, hidden, logAxis } }) => ({ termination, hidden, logAxis })),
  );
  const { picture, stale, previous, system, current } = usePicture();
  const point = usePoint(system);
  const baselineCurves = useCurves(baseline, picture.sweep.parameter, picture.curves.values);
  const baselinePoint = usePoint(baseline);
  const pinned = useMemo(
    () => (baseline ? { system: baseline, curves: baselineCurves } : undefined),
    [baseline, baselineCurves],
  );

  const drawing = !current.final || !baselineCurves.final;
  const busy = drawing || point.busy || baselinePoint.busy;
  const baselineGaps = baselineCurves.failure && `Baseline: ${gapsIn(baselineCurves)}`;
  const gaps = gapsIn(current) ?? baselineGaps;
  const shared = { picture, baseline: pinned, view, stale, busy: drawing, gaps };

  return (
    <Results busy={busy}>
      <Headline point={point} baseline={baselinePoint} />
      <Baseline />
      <SweepBar />
      <Failure
        message={gaps ?? (point.failure && `No exact value at the current point. ${point.failure}`)}
        retryable={current.retryable || point.retryable || baselineCurves.retryable}
      />
      <Panels {...shared} previous={previous} />
      <Status curves={current} point={point} busy={busy} />
      <PlottedNumbers {...shared} />
    </Results>
  );
}
