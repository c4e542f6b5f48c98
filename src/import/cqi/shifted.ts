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
  if (!isFilled(value)) return undefined;
  // This runs for most cells of a long log, and the first two tests spare nearly all of them the whole grammar.
  if (/^\p{L}/u.test(`${value}`)) return isMissing(value) ? undefined : 'word';
  const number = Number(value) || parseNumeral(value)?.value;
  if (number !== undefined) return number <= HIGHEST_POWER ? 'power' : 'number';
  return isMissing(value) ? undefined : 'word';
}

/** What a column holds in the first rows: the kind of most of its values, and the values. */
type Usual = { kind?: Kind; values: Set<Value> };

function usualOf(values: Value[]): Usual {
  const kinds = values.flatMap((value) => kindOf(value) ?? []);
  const isMost = (kind: Kind): boolean => 2 * kinds.filter((one) => one === kind).length >= kinds.length;
  return { kind: [...new Set(kinds)].find(isMost), values: new Set(values) };
}

/** Whether a word or a power has left its column, and the cells from there to the CQI have all moved with it. */
function hasSlid(values: Value[], usual: Usual[], cqi: number): boolean {
  const kinds = usual.map((_, column) => kindOf(values[column]));
  const fits = (kind: Kind | undefined, column: number): boolean =>
    !kind || kind === (usual[column]?.kind ?? kind);
  if (kinds.every(fits)) return false;

  function hasMoved(home: number, to: number): boolean {
    if (kinds[to] !== usual[home].kind || fits(kinds[to], to)) return false;
    if (kinds[to] === 'word') return usual[home].values.has(values[to]);
    return kinds[to] === 'power' && !fits(kinds[home], home);
  }
  return SHIFTS.some((shift) => {
    for (let home = cqi; home >= 0 && fits(kinds[home + shift], home); home--) {
      if (hasMoved(home, home + shift)) return true;
    }
    return false;
  });
}

/** A test of whether a row's cells no longer stand under their labels. */
export function shiftTest({ table, index: cqi }: Column): (values: Value[]) => boolean {
  const { separator, labels, sample } = table;
  if (labels.length === 0) return () => false;
  if (separator === ' ') return (values) => values.length !== labels.length;
  const isTooLong = (values: Value[]): boolean =>
    Boolean(separator) && values.findLastIndex(isFilled) >= labels.length;

  // Where rows end early, as when a tool lists only the neighbours that it hears, their length tells too little.
  // A spreadsheet pads such rows with empty cells.
  const first = sample.slice(0, LAYOUT_ROWS);
  const padded = first.filter(({ values }) => !isFilled(values[labels.length - 1]));
  const isRagged = sample.some(({ values }) => values.length < labels.length);
  if (!isRagged && 2 * padded.length < first.length) return isTooLong;
  const usual = labels
    .slice(0, cqi + 1 + Math.max(...SHIFTS))
    .map((_, column) => usualOf(first.map(({ values }) => values[column])));
  return (values) => isTooLong(values) || hasSlid(values, usual, cqi);
}
