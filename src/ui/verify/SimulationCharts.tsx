import type { ReactElement } from 'react';
import type { Picture } from '../../compute/curves.ts';
import { describeSystem } from '../../scenario/describe.ts';
import { PlotFigure } from '../charts/PlotFigure.tsx';
import type { Shown } from '../results/series.ts';
import { terminationMeaning } from '../results/styles.ts';
import { sweepTable } from '../results/sweep-table.ts';
import { describeRun, type Run, runTable, verificationSpecs } from './verification.ts';
import { chartTitles } from './wording.ts';

interface Props {
  picture: Picture;
  /** Of the picture's system. */
  run?: Run;
  view: Shown;
  stale: boolean;
  busy: boolean;
  gaps?: string;
}

export function SimulationCharts({ picture, run, view, stale, busy, gaps }: Props): ReactElement {
  const { system, sweep, chain } = picture;
  const { against, relative } = verificationSpecs(picture, run, view);
  const about = run ? ` Seed ${run.seed}. ${gaps ? '' : describeRun(run)}` : '';
  const shared = {
    stale,
    gaps,
    caption: () =>
      `${describeSystem(system, [sweep])}. Termination is ${terminationMeaning(system, view)}.${about}`,
    table: () => (run ? runTable(run) : sweepTable({ picture, view }, ['values'])),
  };
  if (!chain) return <PlotFigure {...shared} title="Simulation" spec={against} busy={busy || !run} />;
  const [first, second] = chartTitles(picture);
  return (
    <div className="columns">
      <PlotFigure {...shared} title={first} spec={against} busy={busy} />
      <PlotFigure {...shared} title={second} spec={relative} busy={busy || !run} />
    </div>
  );
}
