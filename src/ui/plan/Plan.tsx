import { type ReactElement, type ReactNode, useId } from 'react';
import { Results } from '../results/Results.tsx';
import { StandingTag } from './Answer.tsx';
import { AnswerCard } from './AnswerCard.tsx';
import { CellBuilder } from './CellBuilder.tsx';
import { CellCharts, ChartedService } from './CellCharts.tsx';
import { SearchChart } from './SearchChart.tsx';
import { Sentence } from './Sentence.tsx';
import { TrafficForm } from './TrafficForm.tsx';
import { useAroundAnswer } from './use-around-answer.ts';
import { useAtAnswer } from './use-at-answer.ts';
import { useBuiltCell } from './use-built-cell.ts';
import { usePlan } from './use-plan.ts';
import { verdictOf } from './verdict.ts';
import './plan.css';

function Step({
  number,
  title,
  note,
  className,
  children,
}: {
  number: number;
  title: string;
  note?: string;
  className: string;
  children: ReactNode;
}): ReactElement {
  const id = useId();
  return (
    <section id={className} className={`stack ${className}`} aria-labelledby={id}>
      <div className="plan-heading">
        <h2 id={id}>
          <span aria-hidden>{number}</span> {title}
        </h2>
        {note && <p className="note">{note}</p>}
      </div>
      {children}
    </section>
  );
}

/** In the order of the work. Beside it, or on a narrow screen along its lower edge, the answer stays in sight. */
export default function Plan(): ReactElement {
  const plan = usePlan();
  const verdict = verdictOf(plan);
  const around = useAroundAnswer(plan);
  const atAnswer = useAtAnswer(plan.question, verdict?.value);
  const cell = useBuiltCell();
  const busy =
    plan.search.status === 'running' ||
    plan.confirmation?.status === 'running' ||
    around.busy ||
    atAnswer.busy;

  return (
    <div className="plan">
      <div className="plan-inputs">
        <Step
          number={1}
          title="Build a 5G NR cell"
          className="plan-cell"
          note="It gives the capacity, the demand and the signal rate."
        >
          <CellBuilder {...cell} />
        </Step>
        <Step
          number={2}
          title="Traffic and targets"
          className="plan-traffic"
          note="The time unit is the second."
        >
          <TrafficForm />
        </Step>
        <button
          className="answer-bar"
          aria-label="Go to the answer"
          onClick={() => document.getElementById('plan-answer')!.scrollIntoView()}
        >
          <span>
            {verdict ? (
              <Sentence verdict={verdict} />
            ) : plan.search.status === 'running' ? (
              'Searching…'
            ) : (
              'No answer.'
            )}
          </span>
          {verdict && <StandingTag standing={verdict.standing} />}
        </button>
      </div>
      <Results busy={busy}>
        <Step
          number={3}
          title="Meet a quality target"
          className="plan-answer"
          note={plan.question.cell ? undefined : 'For the parameters, not the cell.'}
        >
          <AnswerCard plan={plan} verdict={verdict} atAnswer={atAnswer.analysis} />
        </Step>
      </Results>
      <div className="plan-charts stack">
        {around.shown && <SearchChart search={around.shown} stale={around.stale} busy={busy} />}
        <ChartedService />
        {cell.shown && <CellCharts {...cell.shown} stale={!cell.fresh} />}
      </div>
    </div>
  );
}
