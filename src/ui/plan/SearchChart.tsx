import { type ReactElement, useMemo } from 'react';
import { PlotFigure } from '../charts/PlotFigure.tsx';
import { captionOf } from '../results/sweep-table.ts';
import { gapsIn, worthOf } from '../results/wording.ts';
import { answerSpec, answerTable } from './around-answer.ts';
import type { AroundAnswer } from './use-around-answer.ts';

const ROUGH = 'These values are solved only as exactly as the search needed.';

export function SearchChart({
  shown,
  stale,
  busy,
}: {
  shown: AroundAnswer;
  stale: boolean;
  busy: boolean;
}): ReactElement {
  const { picture, answer, rough } = shown;
  const spec = useMemo(() => answerSpec(shown, shown.answer), [shown]);
  return (
    <PlotFigure
      {...{ spec, stale, busy }}
      gaps={answer === undefined ? 'The search has not ended.' : gapsIn(picture)}
      title={`${rough ? 'Values tried' : 'Around the answer'}${worthOf(picture)}`}
      height={340}
      narrowHeight={260}
      caption={() => `${captionOf(shown)}${rough ? ` ${ROUGH}` : ''}`}
      table={() => {
        const table = answerTable(shown, answer);
        return rough ? { ...table, parameters: [...table.parameters, ['Note', ROUGH]] } : table;
      }}
    />
  );
}
