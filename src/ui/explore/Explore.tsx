import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { isSystem } from '../../model/system/system.ts';
import { isExact } from '../../scenario/scenario.ts';
import { progressOf } from '../../state/curves.ts';
import { useScenario } from '../../state/store.ts';
import { ExportFigureButton } from '../export/ExportFigureButton.tsx';
import { CellNote } from '../results/CellNote.tsx';
import { Failure } from '../results/Failure.tsx';
import { Headline } from '../results/Headline.tsx';
import { chainValue, isEstimate } from '../results/picture.ts';
import { Results } from '../results/Results.tsx';
import { gapsIn } from '../results/series.ts';
import { useBaselinePicture, usePicture } from '../results/use-picture.ts';
import { usePoint } from '../results/use-point.ts';
import { Baseline } from './Baseline.tsx';
import { MixHeadline } from './MixHeadline.tsx';
import { Panels } from './Panels.tsx';
import { PlottedNumbers } from './PlottedNumbers.tsx';
import { Status } from './Status.tsx';
import { SweepBar } from './SweepBar.tsx';
import { useBackgroundSimulation } from './use-background-simulation.ts';
import { usePanels } from './use-panels.ts';
import './explore.css';

export function Explore(): ReactElement {
  const pinned = useScenario((scenario) => scenario.baseline);
  const view = useScenario(
    useShallow(({ view: { plot, termination, hidden, logAxis } }) => ({
      plot,
      termination,
      hidden,
      logAxis,
    })),
  );
  const { picture, stale, previous, mix, current } = usePicture();
  const point = usePoint(mix);
  const baseline = useBaselinePicture(pinned, picture);
  const baselineCurves = progressOf(baseline?.curves ?? []);
  const baselinePoint = usePoint(pinned);

  const drawing = !current.final || !baselineCurves.final;
  const busy = drawing || point.busy || baselinePoint.busy;
  const simulation = useBackgroundSimulation(mix, !busy);
  const estimate = isEstimate(picture);
  const baselineGaps = baselineCurves.failure && `Baseline: ${gapsIn(baselineCurves, isEstimate(baseline!))}`;
  const gaps = gapsIn(current, estimate) ?? baselineGaps;
  const display = { picture, baseline, view, stale, busy: drawing, gaps };
  const panels = usePanels(display, previous, stale ? undefined : simulation.estimates);

  return (
    <Results busy={busy}>
      {isSystem(mix) ? (
        <Headline point={point} baseline={baselinePoint} />
      ) : (
        <MixHeadline point={point} baseline={baselinePoint} simulation={simulation} />
      )}
      <CellNote />
      <Baseline drawn={!!baseline} />
      <SweepBar />
      <Failure
        message={
          gaps ?? (point.failure && `No ${chainValue(!isExact(mix))} at the current point. ${point.failure}`)
        }
        retryable={current.retryable || point.retryable || baselineCurves.retryable}
      />
      <Panels panels={panels} display={display} />
      <Status curves={current} estimate={estimate} point={point} busy={busy}>
        <ExportFigureButton panels={panels} busy={drawing} gaps={gaps} />
      </Status>
      <PlottedNumbers {...display} />
    </Results>
  );
}
