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
  pointSimulation,
} from '../../compute/curves.ts';
import type { SimulatedCurve } from '../../compute/jobs.ts';
import type { SimulatedPoint } from '../../model/simulation/to-precision.ts';
import { type Scenario, showingOf, studyOf } from '../../scenario/scenario.ts';
import type { Run, Simulated } from '../../scenario/script.ts';
import { marked, type Subject, subjectOf } from '../../scenario/subject.ts';
import { verificationOf } from '../verify/verification.ts';

function optionsOf({ seed, events, streams }: SimulatedPoint): Run[2] {
  return { seed, events, streams };
}

/** The points that the open view has simulated so far, for a script to repeat. */
export function runsOf(
  scenario: Scenario,
  workers: number,
  resultOf: (job: Part['job']) => PartResult | undefined,
): Simulated {
  const study = studyOf(scenario);
  function soFar(subject: Subject, plan?: Division['plan']): Picture {
    const parts = partsOf(subject, { workers, plan });
    return pictureOf(
      subject,
      parts,
      parts.map(({ job }) => resultOf(job) ?? { status: 'running' }),
    );
  }
  function simulated(): Picture {
    if (showingOf(scenario) === 'simulation') {
      const { subject, plan } = verificationOf(study);
      return soFar(subject, plan);
    }
    const picture = soFar(marked(subjectOf(study, study.simulation)));
    const checks = checksOf(picture);
    return checks ? soFar(checks, planFor(checks, BUDGETS.checks)) : picture;
  }
  const { curves, family, values } = simulated();
  const runs = curves.flatMap((curve, k) =>
    curve.flatMap(({ simulated: run }, i): Run[] =>
      run ? [[family?.values[k] ?? null, values[i], optionsOf(run)]] : [],
    ),
  );
  const { output } = resultOf(pointSimulation(study.system, study.simulation.seed)) ?? {};
  const own = (output as SimulatedCurve | undefined)?.points[0].simulated;
  return { runs, headline: own && optionsOf(own) };
}
