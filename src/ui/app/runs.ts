import {
  BUDGETS,
  checksOf,
  type Division,
  type Part,
  type PartResult,
  partsOf,
  type Picture,
  pictureOf,
  planFor,
} from '../../compute/curves.ts';
import { type Scenario, showingOf, studyOf } from '../../scenario/scenario.ts';
import type { Run } from '../../scenario/script.ts';
import { type Subject, subjectOf } from '../../scenario/subject.ts';
import { verificationOf } from '../verify/verification.ts';

/** The points that the open view has simulated so far, for a script to repeat. */
export function runsOf(
  scenario: Scenario,
  workers: number,
  resultOf: (job: Part['job']) => PartResult | undefined,
): Run[] {
  function soFar(subject: Subject, plan?: Division['plan']): Picture {
    const parts = partsOf(subject, { workers, plan });
    return pictureOf(
      subject,
      parts,
      parts.map(({ job }) => resultOf(job) ?? { status: 'running' }),
    );
  }
  function simulated(): Picture {
    const study = studyOf(scenario);
    if (showingOf(scenario) === 'simulation') {
      const { subject, plan } = verificationOf(study);
      return soFar(subject, plan);
    }
    const picture = soFar(subjectOf(study, study.simulation));
    const checks = checksOf(picture);
    return checks ? soFar(checks, planFor(checks, BUDGETS.checks)) : picture;
  }
  const { curves, family, values } = simulated();
  return curves.flatMap((curve, k) =>
    curve.flatMap(({ simulated: run }, i): Run[] =>
      run
        ? [
            [
              family?.values[k] ?? null,
              values[i],
              { seed: run.seed, events: run.events, streams: run.streams },
            ],
          ]
        : [],
    ),
  );
}
