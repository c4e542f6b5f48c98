import { type ReactElement, useMemo } from 'react';
import { useStudy } from '../../state/store.ts';
import { PlotFigure } from '../charts/PlotFigure.tsx';
import { type Chart, chartCaption, chartSpec, chartTable, chartTitle } from './chart.ts';

interface Props {
  chart: Chart;
  stale: boolean;
  busy: boolean;
}

export function SearchChart({ chart, stale, busy }: Props): ReactElement {
  const seed = useStudy((study) => study.simulation.seed);
  const spec = useMemo(() => chartSpec(chart), [chart]);
  const ended = chart.verdict && chart.verdict.standing !== 'provisional';
  return (
    <PlotFigure
      {...{ spec, stale, busy }}
      gaps={ended ? chart.gaps : 'The search has not ended.'}
      title={chartTitle(chart)}
      height={340}
      narrowHeight={260}
      caption={() => chartCaption(chart, seed)}
      table={() => chartTable(chart, seed)}
    />
  );
}
