import type { ReactElement } from 'react';
import { Figure, type FigureProps } from './Figure.tsx';
import { Plot } from './Plot.tsx';
import type { PlotSpec } from './spec.ts';

/** A figure of curves or bars. */
export function PlotFigure({
  spec,
  ...figure
}: Omit<FigureProps, 'draw' | 'legend'> & { spec: PlotSpec }): ReactElement {
  return (
    <Figure
      {...figure}
      legend={[...spec.series, ...(spec.keys ?? [])]}
      draw={(size) => <Plot spec={spec} name={figure.title} {...size} />}
    />
  );
}
