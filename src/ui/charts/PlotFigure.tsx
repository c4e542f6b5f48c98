import type { ReactElement } from 'react';
import { noteOf } from './axes.ts';
import { Figure, type FigureProps } from './Figure.tsx';
import { Plot, type PlotProps } from './Plot.tsx';
import { legendOf } from './spec.ts';

type Props = Omit<FigureProps, 'draw' | 'legend' | 'note'> & Pick<PlotProps, 'spec' | 'onPick'>;

/** A figure of curves, areas or bars. */
export function PlotFigure({ spec, onPick, ...figure }: Props): ReactElement {
  return (
    <Figure
      {...figure}
      legend={legendOf(spec)}
      note={noteOf(spec)}
      draw={(size) => <Plot spec={spec} name={figure.title} onPick={onPick} {...size} />}
    />
  );
}
