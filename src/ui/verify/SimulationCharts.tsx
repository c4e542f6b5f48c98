import type { ReactElement } from 'react';
import { LOSSES } from '../../model/dimensioning/goal.ts';
import { readParameter } from '../../model/system/parameters.ts';
import { describeMix, sameTarget } from '../../scenario/describe.ts';
import { metricOf, type View } from '../../scenario/scenario.ts';
import { PlotFigure } from '../charts/PlotFigure.tsx';
import type { Overlay, PlotSpec } from '../charts/spec.ts';
import { relativeChange } from '../format.ts';
import { errorBars } from '../results/intervals.ts';
import { isEstimate, type Picture } from '../results/picture.ts';
import { gapsIn, valueLines } from '../results/series.ts';
import {
  LOSS_COLORS,
  LOSS_DASHES,
  LOSS_LABELS,
  markerAt,
  serviceColor,
  SIMULATED_KEY,
  sweepAxis,
  terminationMeaning,
} from '../results/styles.ts';
import { sweepTable } from '../results/sweep-table.ts';
import { describeRun, gapsOf, type Run, runTable } from './simulated.ts';

interface Props {
  picture: Picture;
  run?: Run;
  view: View;
  stale: boolean;
  busy: boolean;
}

/** For each loss and service: its intervals, and the same relative to the chain, where even a tight one can be seen. */
function barsOf({ job, mix, points, exact }: Run, view: View): { plain: Overlay; relative: Overlay }[] {
  const several = mix.services.length > 1;
  return LOSSES.flatMap((loss) =>
    mix.services.map((_, k) => {
      const metric = metricOf(loss, view);
      const color = several ? serviceColor(k) : SIMULATED_KEY.color;
      const plain = errorBars(
        `${loss}-${k}`,
        color,
        job.values,
        points.map((point) => point.estimates.services[k][metric]),
      );
      const references = job.values.map((_, i) => exact[i]?.exact?.services[k][metric]);
      const relative = {
        ...plain,
        ...(several ? { dash: LOSS_DASHES[loss] && '2 2' } : { color: LOSS_COLORS[loss] }),
        ys: plain.ys.map((mean, i) => relativeChange(mean ?? undefined, references[i])),
        halfWidths: plain.halfWidths!.map((halfWidth, i) => halfWidth / (references[i] || 1)),
      };
      return { plain, relative };
    }),
  );
}

export function SimulationCharts({ picture, run: latest, view: chosen, stale, busy }: Props): ReactElement {
  const { mix, sweep, curves } = picture;
  const view: View = { ...chosen, plot: 'losses', hidden: [] };
  const run = stale || !latest || !sameTarget(latest.job.target, sweep) ? undefined : latest;
  const bars = run ? barsOf(run, view) : [];
  const several = mix.services.length > 1;
  const chain = isEstimate(picture) ? 'estimate' : 'exact';
  const series = valueLines(picture, view).filter((line) => line.slow);
  const frame = {
    x: sweepAxis(mix, sweep),
    xs: curves[0].values,
    marker: markerAt(sweep.parameter, readParameter(mix, sweep)),
  };
  const against: PlotSpec = {
    ...frame,
    y: { label: 'Probability', log: view.logAxis },
    series,
    overlays: bars.map(({ plain }) => plain),
    keys: [several ? { ...SIMULATED_KEY, color: 'var(--exact)' } : SIMULATED_KEY],
  };
  const relative: PlotSpec = {
    ...frame,
    y: { label: `Simulated ÷ ${chain} − 1`, percent: true, spans: [-0.01, 0.01] },
    series: [],
    overlays: bars.map((one) => one.relative),
    guides: [{ y: 0, label: '' }],
    keys: several
      ? series.map(({ id, label, color, dash }) => ({
          id,
          label,
          color,
          dash: dash && '2 2',
          intervals: true,
        }))
      : LOSSES.map((loss) => ({
          id: loss,
          label: LOSS_LABELS[loss],
          color: LOSS_COLORS[loss],
          intervals: true,
        })),
  };

  const about = run ? ` Seed ${run.job.seed}. ${gapsOf(run) ? '' : describeRun(run)}` : '';
  const shared = {
    stale,
    gaps: gapsOf(run) ?? gapsIn(curves[0], isEstimate(picture)),
    caption: () => `${describeMix(mix, [sweep])}. Termination is ${terminationMeaning(view)}.${about}`,
    table: () => (run ? runTable(run) : sweepTable({ picture, view, stale, busy }, ['values'])),
  };
  return (
    <div className="columns">
      <PlotFigure
        {...shared}
        title={`Simulation and ${chain === 'exact' ? chain : 'estimated'} curves`}
        spec={against}
        busy={busy}
      />
      <PlotFigure {...shared} title={`Simulation relative to ${chain}`} spec={relative} busy={busy || !run} />
    </div>
  );
}
