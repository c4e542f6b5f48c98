import type { ReactElement } from 'react';
import { plannedSystem } from '../../scenario/plan.ts';
import { hasChain } from '../../scenario/subject.ts';
import { solvable } from '../../scenario/systems.ts';
import { useJob } from '../../state/results.ts';
import { useStudy } from '../../state/store.ts';
import { Results } from '../results/Results.tsx';
import { AnswerCard } from './AnswerCard.tsx';
import { Limits } from './Limits.tsx';
import { SearchChart } from './SearchChart.tsx';
import { useAroundAnswer } from './use-around-answer.ts';
import { usePlan } from './use-plan.ts';
import './plan.css';

/** The limits, the answer and its chart, for the system in the sidebar. */
export default function Plan(): ReactElement {
  const study = useStudy((all) => all);
  const plan = usePlan();
  const around = useAroundAnswer(plan);
  const { verdict } = plan;
  const atAnswer =
    verdict?.value && verdict.standing !== 'provisional' && plannedSystem(study, verdict.value);
  const solved = useJob(
    atAnswer && hasChain(atAnswer) ? { kind: 'point', system: solvable(atAnswer) } : undefined,
  );
  const busy = plan.busy || around.busy || solved?.status === 'running';

  return (
    <Results busy={busy}>
      <Limits study={study} />
      <div className="plan">
        <AnswerCard {...{ plan, study }} solved={solved?.output} />
        {around.shown && <SearchChart shown={around.shown} stale={around.stale} busy={busy} />}
      </div>
    </Results>
  );
}
