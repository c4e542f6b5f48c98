/** What a result is worth, and what is missing from it, in words. */
import { isSettling, type Picture, sweptPoints } from '../../compute/curves.ts';
import type { CurvePoint } from '../../compute/jobs.ts';
import { interruption } from '../../compute/result-cache.ts';
import type { InputName } from '../../radio/inputs.ts';
import { ignoredByChain, type Subject } from '../../scenario/subject.ts';
import { capacityOf, carrierPrbs, isCell, type Kind, kindOf, type Solvable } from '../../scenario/systems.ts';
import { formatShort } from '../format.ts';

/** What the chain's numbers are called: at the head of a column, and within a sentence. */
interface ChainNames {
  label: string;
  value: string;
}

const EXACT: ChainNames = { label: 'Exact', value: 'exact value' };
const ESTIMATES: Record<Kind, ChainNames> = {
  model: { label: 'Estimate', value: 'estimate' },
  cell: { label: 'Paper’s model', value: 'value of the paper’s model' },
};

export function chainNames({ system, chain }: Pick<Subject, 'system' | 'chain'>): ChainNames {
  return chain === 'exact' ? EXACT : ESTIMATES[kindOf(system)];
}

/** What follows a title. Exact results need no remark. */
export function worthOf({ simulated, chain }: Subject): string {
  return simulated ? ', simulated' : chain === 'estimate' ? ', estimated' : '';
}

/** Says so if any of these systems is a cell with more PRBs in use than its carrier has. */
export function beyondCarrier(systems: Solvable[]): string | undefined {
  const over = systems.filter(isCell).find((cell) => capacityOf(cell) > carrierPrbs(cell.radio));
  return (
    over && `The carrier has only ${carrierPrbs(over.radio)} PRBs. Results beyond that need more spectrum.`
  );
}

const IGNORED: Partial<Record<InputName, string>> = {
  secondLink: 'the second link',
  outageTolerance: 'the tolerance for outage',
};

/** Why the paper's model of these cells is not drawn, if it would ignore one of their inputs. */
export function whyNoEstimate(systems: Solvable[]): string | undefined {
  const ignored = [...new Set(systems.flatMap(ignoredByChain))].map((field) => IGNORED[field] ?? field);
  if (ignored.length === 0) return undefined;
  return `The paper’s model is not drawn, as it would ignore ${ignored.join(' and ')}.`;
}

export function describeEvents(events: number): string {
  return `${formatShort(events / 1e6, 6)} million events`;
}

/** Which points are missing for good, and why. One that covers nobody has no losses to miss. */
export function gapsIn(picture: Picture): string | undefined {
  const { results, final, simulated, chain } = picture;
  const points = sweptPoints(picture).filter(({ coversNobody }) => !coversNobody);
  const stopped = results.map(interruption).find(Boolean);
  const failure = stopped ?? points.find((point) => point.failure)?.failure;
  if (!failure) return undefined;
  const lacking = (name: string, field: keyof CurvePoint): string | undefined => {
    const lacks = (point: CurvePoint): boolean =>
      !point[field] || (field === 'simulated' && isSettling(point));
    const missing = points.filter((point) => lacks(point) && (final || point.failure)).length;
    return missing > 0 ? `No ${name} at ${missing} of the ${points.length} swept points.` : undefined;
  };
  const gap =
    (simulated ? lacking('simulated value', 'simulated') : undefined) ??
    (chain ? lacking(chainNames(picture).value, 'exact') : undefined) ??
    (simulated && stopped ? 'The intervals are wider than they were to become.' : undefined);
  return gap ? `${gap} ${failure}` : failure;
}
