import { isPlainWeight, isWeightRole } from '../table/labels.ts';
import { resemblesNumber } from '../table/values.ts';
import type { Column } from './columns.ts';
import { areProportional, isRunningTotal, numbersRows, sumsToWhole } from './series.ts';

/** The columns that could hold the weights. With none, each row is one observation. */
export interface Weights {
  candidates: Column[];
  /** Only the user can tell which it is, or whether it is any. */
  inDoubt: boolean;
}

const NONE: Weights = { candidates: [], inDoubt: false };
/** A tally lists most of its keys once. Keys that keep coming back are observations. */
const MOSTLY = 0.5;
const DATE_OR_TIME = /^\d{1,4}([-/.]\d\d?[-/.]\d|:\d\d)/;

function doubt(candidates: Column[]): Weights {
  return { candidates, inDoubt: candidates.length > 0 };
}

/** One of several columns that state the same distribution. Counts are preferred, since they are not rounded. */
function oneOf(candidates: Column[]): Weights {
  const sumsUp = ({ numbers }: Column, earlier: Column): boolean =>
    isRunningTotal(numbers, earlier.numbers) && !areProportional(numbers, earlier.numbers);
  const own = candidates.filter((one, i) => !candidates.slice(0, i).some((other) => sumsUp(one, other)));
  const readable = own.filter(({ numbers }) => !numbers.some(Number.isNaN));
  if (readable.slice(1).some(({ numbers }) => !areProportional(numbers, readable[0].numbers))) {
    return doubt(own);
  }
  return { candidates: [own.find(({ role }) => role === 'count') ?? own[0]], inDoubt: false };
}

/** Whether the same keys come round in the same order, as when the tallies of several cells are stacked. */
function comesRound({ values }: Column): boolean {
  const period = values.indexOf(values[0], 1);
  return period > 2 && values.every((value, row) => value === values[row % period]);
}

/** The columns that are meant to hold numbers. A damaged one counts, so that its errors get reported. */
export function numberColumns(columns: Column[]): Column[] {
  const beside = (columns.find(({ numeric }) => numeric)?.index ?? 0) + 1;
  const hasWeights = columns.some(({ numeric, role }) => numeric && isWeightRole(role));
  const isBroken = (value: unknown): boolean => resemblesNumber(`${value}`) && !DATE_OR_TIME.test(`${value}`);
  return columns.filter(({ index, numeric, role, values }) => {
    if (numeric || (isWeightRole(role) && !hasWeights)) return true;
    return index === beside && role === 'unknown' && values.some(isBroken);
  });
}

/** Decides by the header, and where that is silent by the numbers, what weights go with the sizes or CQIs in `key`. */
export function findWeights(columns: Column[], key: Column): Weights {
  const others = numberColumns(columns).filter((column) => column !== key);
  const named = others.filter(({ role }) => isWeightRole(role));
  const isRowNumber = (column: Column): boolean =>
    column.index < key.index && column.values.length > 1 && numbersRows(column.numbers);
  const unnamed = others.filter((column) => column.role === 'unknown' && !isRowNumber(column));
  const plain = named.filter(({ label }) => isPlainWeight(label));
  const open = named.length > 0 ? named : unnamed;

  // Tallies for each period repeat their time. A log moves on, and its other columns describe each report.
  const time = columns.find(({ timed }) => timed);
  const hasUsers = columns.some(({ role }) => role === 'user');
  const isLog = time && (hasUsers || time.values[0] !== time.values[1]);
  const { distinct } = key;
  // Averages over a period are reports, not the keys of a tally.
  if (time && key.numbers.filter((number) => number % 1 > 0).length > MOSTLY * key.values.length) return NONE;
  const isOnlyOther =
    !hasUsers && named.length === 1 && others.every((column) => column === named[0] || column === time);
  if (isLog && !plain.some(({ role, numbers }) => role === 'share' || sumsToWhole(numbers))) {
    return doubt(isOnlyOther && distinct === 1 ? named : plain);
  }
  if (plain.length > 0) return oneOf(isLog || distinct < 1 ? plain : named);
  if (open.length === 0 || key.label === '') return open.length > 0 ? oneOf(open) : NONE;
  if (hasUsers && distinct < 1) return NONE;
  if (named.length > 0 && (distinct > MOSTLY || isOnlyOther) && !time) return oneOf(named);

  const shares = open.filter(({ numbers }) => sumsToWhole(numbers));
  if (!time && shares.length > 0) return oneOf(shares);
  // A name that is not understood does not win merely because its neighbour's, like “Day”, could mean something else.
  const rivals = others.filter((column) => column.role === 'unrelated' && column.index > key.index);
  if (!time && distinct === 1) return oneOf(named.length > 0 ? open : [...rivals, ...open]);
  const mayBeTally = comesRound(key) || (time ? isOnlyOther : named.length > 0 || distinct > MOSTLY);
  return mayBeTally ? doubt(open) : NONE;
}
