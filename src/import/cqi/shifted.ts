// A row with a field too many or too few moves another column under the CQI, where it may well pass for one.
import type { Column } from '../columns/columns.ts';
import { parseNumeral } from '../numeral.ts';
import { LAYOUT_ROWS, type Value } from '../table/table.ts';
import { isFilled, isMissing } from '../table/values.ts';

/** A power in dBm, like a word, stands out from the small numbers around it. */
type Kind = 'word' | 'power' | 'number';

/** The highest RSRP that LTE reports. */
const HIGHEST_POWER = -44;
const SHIFTS = [1, 2, -1];

function kindOf(value: Value | undefined): Kind | undefined {
  const number = parseNumeral(value)?.value;
  if (number !== undefined) return number <= HIGHEST_POWER ? 'power' : 'number';
  return isMissing(value) ? undefined : 'word';
}

/** The kind of most of these values. */
function usualKind(values: Value[]): Kind | undefined {
  const kinds = values.flatMap((value) => kindOf(value) ?? []);
  return [...new Set(kinds)].find((kind) => 2 * kinds.filter((one) => one === kind).length >= kinds.length);
}

/** Whether a word or a power has left its column, and the cells from there to the CQI have all moved with it. */
function hasSlid(values: Value[], usual: (Kind | undefined)[], cqi: number): boolean {
  const kinds = values.slice(0, usual.length).map(kindOf);
  const fits = (kind: Kind | undefined, column: number): boolean => !kind || kind === (usual[column] ?? kind);
  if (kinds.every(fits)) return false;
  return SHIFTS.some((shift) => {
    for (let column = cqi; column >= 0 && fits(kinds[column + shift], column); column--) {
      const kind = kinds[column + shift];
      const hasLeft = kind === 'word' || (kind === 'power' && kinds[column] !== kind);
      if (hasLeft && kind === usual[column] && !fits(kind, column + shift)) return true;
    }
    return false;
  });
}

/** A test of whether a row's cells no longer stand under their labels. */
export function shiftTest({ table, index: cqi }: Column): (values: Value[]) => boolean {
  const { separator, labels, sample } = table;
  if (labels.length === 0 || !separator) return () => false;
  if (separator === ' ') return (values) => values.length !== labels.length;
  const isTooLong = (values: Value[]): boolean => values.findLastIndex(isFilled) >= labels.length;
  if (sample.every(({ values }) => values.length >= labels.length)) return isTooLong;

  // Where rows end early, as when a tool lists only the neighbours that it hears, their length tells too little.
  const first = sample.slice(0, LAYOUT_ROWS);
  const usual = labels
    .slice(0, cqi + 1 + Math.max(...SHIFTS))
    .map((_, column) => usualKind(first.map(({ values }) => values[column])));
  return (values) => isTooLong(values) || hasSlid(values, usual, cqi);
}
