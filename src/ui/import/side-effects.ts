/** What a measurement changes in the cell besides its source. */
import { DEFAULT_CELL } from '../../radio/cell.ts';
import { sameData } from '../../scenario/same-data.ts';
import type { ScenarioCell } from '../../scenario/systems.ts';

export function sideEffects(before: ScenarioCell, after: ScenarioCell): string[] {
  const [was, is] = [before.radio, after.radio];
  const isLost = (field: 'log' | 'counts' | 'countsByRank'): boolean =>
    was[field] !== undefined && !sameData(was[field], is[field]);
  const ownCounts = !sameData(was.counts, DEFAULT_CELL.counts);
  const replaced = [
    isLost('log') && 'log',
    ownCounts && (isLost('counts') || isLost('countsByRank')) && 'counts',
  ].filter(Boolean);
  return [
    replaced.length > 0 && `It replaces the earlier ${replaced.join(' and ')}, which Undo brings back.`,
    is.log && is.source !== 'log' && 'The earlier log is kept, but not in use.',
    before.perKm2 &&
      !after.perKm2 &&
      'A measurement has no area, so the traffic per km² is now given as the same traffic for the cell.',
  ].filter((line) => typeof line === 'string');
}
