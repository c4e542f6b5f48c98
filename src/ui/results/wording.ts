/** What a result is worth, and what is missing from it, in words. */
import { type Picture, sweptPoints } from '../../compute/curves.ts';
import type { CurvePoint } from '../../compute/jobs.ts';
import { interruption } from '../../compute/result-cache.ts';
import type { Subject } from '../../scenario/subject.ts';
import { isCell } from '../../scenario/systems.ts';
import { formatShort } from '../format.ts';

/** What the chain's numbers are called: at the head of a column, and within a sentence. */
export function chainNames({ system, chain }: Pick<Subject, 'system' | 'chain'>): {
  label: string;
  value: string;
} {
  if (isCell(system)) return { label: 'Paper’s model', value: 'value of the paper’s model' };
  return chain === 'exact'
    ? { label: 'Exact', value: 'exact value' }
    : { label: 'Estimate', value: 'estimate' };
}

/** What follows a title. Exact results need no remark. */
export function worthOf({ simulated, chain }: Subject): string {
  return simulated ? ', simulated' : chain === 'estimate' ? ', estimated' : '';
}

export function describeEvents(events: number): string {
  return `${formatShort(events / 1e6, 6)} million events`;
}

/** Which points are missing for good, and why. */
export function gapsIn(picture: Picture): string | undefined {
  const { results, final, simulated, chain } = picture;
  const points = sweptPoints(picture);
  const stopped = results.map(interruption).find(Boolean);
  const failure = stopped ?? points.find((point) => point.failure)?.failure;
  if (!failure) return undefined;
  const lacking = (name: string, field: keyof CurvePoint): string | undefined => {
    const missing = points.filter((point) => !point[field] && (final || point.failure)).length;
    return missing > 0 ? `No ${name} at ${missing} of the ${points.length} swept points.` : undefined;
  };
  const gap =
    (simulated ? lacking('simulated value', 'simulated') : undefined) ??
    (chain ? lacking(chainNames(picture).value, 'exact') : undefined) ??
    (simulated && stopped ? 'The intervals are wider than they were to become.' : undefined);
  return gap ? `${gap} ${failure}` : failure;
}
