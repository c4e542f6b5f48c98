/** What Verify says of each system. */
import { isOutranked } from '../../model/system/mix.ts';
import { endsOf, type Subject } from '../../scenario/subject.ts';
import { type Kind, kindOf, type ScenarioSystem } from '../../scenario/systems.ts';
import { wordsOf } from '../../scenario/words.ts';
import { whyNoEstimate } from '../results/wording.ts';

interface Wording {
  /** What the simulation runs. */
  runs: string;
  /** What it is set against. */
  against(subject: Subject): string;
  /** Why the two differ, however long the run. */
  gap(subject: Subject): string;
  titles(subject: Subject): [against: string, relative: string];
}

function chainGap({ approximated, chain }: Subject): string {
  if (approximated)
    return 'With signals those odds shift a little, so the real system differs: by up to about a percent in the paper’s cases, and by more than three in some overloaded ones.';
  if (chain === 'exact') return 'In this system that leaves nothing out.';
  return 'In a mix it also guesses which service the customer belongs to, and so forgets who is present. It is typically off by a few percent, but with guards and very unequal services it can be several times too low, or twice too high.';
}

const WORDING: Record<Kind, Wording> = {
  model: {
    runs: 'Runs the real system, in which each customer holds its own units',
    against: ({ chain }) => `the ${chain === 'exact' ? chain : 'estimated'} curves`,
    gap: (subject) =>
      `The chain knows how many units are in use but not who holds them. When a customer lets go, it draws the amount from the odds that would hold without signals. ${chainGap(subject)}`,
    titles: ({ chain }) =>
      chain === 'exact'
        ? ['Simulation and exact curves', 'Simulation relative to exact']
        : ['Simulation and estimated curves', 'Simulation relative to estimate'],
  },
  cell: {
    runs: 'Runs the cell itself, in which each user stays where it is',
    against: () => 'the paper’s model of it',
    gap: () =>
      'The paper’s model gives a session, at each change of its channel, the demand of anyone in the cell. In the cell a user near the mast stays near it, and one at the edge stays there. The model can therefore be several times off, and serves only as a first guess.',
    titles: () => ['The cell and the paper’s model of it', 'The cell relative to the paper’s model'],
  },
};

function wordingOf({ system }: Subject): Wording {
  return WORDING[kindOf(system)];
}

function unsolvableIn(system: ScenarioSystem): string[] {
  const { services } = system;
  const causes = [];
  if (services.some((one) => isOutranked(one, services))) causes.push('the priorities');
  if (services.length > 1 && services.some((one) => one.sources !== undefined))
    causes.push(`the finite number of ${wordsOf(system).sources}`);
  return causes;
}

/** What it is about the services of these systems that leaves only simulation. */
export function beyondSolving(systems: ScenarioSystem[]): string {
  return [...new Set(systems.flatMap(unsolvableIn))].join(' and ');
}

export function leadOf(subject: Subject): string {
  const { runs, against } = wordingOf(subject);
  if (subject.chain) return `${runs}, and sets its 95% confidence intervals against ${against(subject)}.`;
  const ends = endsOf(subject);
  const why =
    whyNoEstimate(ends) ?? `No estimate stands beside it, as any would ignore ${beyondSolving(ends)}.`;
  return `${runs}, to the precision that you choose. ${why}`;
}

export function causeOfGap(subject: Subject): string {
  return wordingOf(subject).gap(subject);
}

export function chartTitles(subject: Subject): [against: string, relative: string] {
  return wordingOf(subject).titles(subject);
}
