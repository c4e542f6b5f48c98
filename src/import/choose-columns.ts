import { quote, type RelsError } from '../model/error.ts';
import { isWeightRole, type Role, roleOf } from './labels.ts';
import { parseNumeral, resemblesNumber } from './numeral.ts';
import { refusal, refusalAt } from './refusal.ts';
import { isFilled } from './rows.ts';
import { areProportional, countsRowsFrom, isRunningTotal, sumsToWhole } from './series.ts';
import type { DataTable } from './types.ts';

export interface Choice {
  units: number;
  /** Absent when each row is one observation. */
  weights?: number;
  notes: string[];
}

interface Column {
  index: number;
  role: Role;
  /** As a message calls it. */
  name: string;
  values: number[];
}

/** Enough to hold every row of the largest table, so only lists of observations are judged by a part. */
const JUDGED_ROWS = 2000;
const MOST_COLUMNS = 200;
const DATE_OR_TIME = /^\d{1,4}([-/.]\d\d?[-/.]\d|:\d\d)/;
const HEADER_ADVICE = 'Head the two columns to use “Units” and “Probability”, or remove the others.';

function describeColumns({ rows, labels, columns, across }: DataTable): Column[] {
  if (Math.max(columns.length, labels.length) > MOST_COLUMNS) {
    throw refusal(
      `The table has more than ${MOST_COLUMNS} columns. Keep only the units and their probabilities.`,
    );
  }
  const roles = labels.map(roleOf);
  // A named column counts even if it is full of errors, so that they get reported.
  const named = (['units', 'weights'] as const).flatMap((kind) => {
    const fits = (role: Role): boolean => (kind === 'units' ? role === 'units' : isWeightRole(role));
    if (columns.some((column) => fits(roles[column]))) return [];
    return roles.flatMap((role, column) => (fits(role) ? [column] : []));
  });
  const judged = rows.slice(0, JUDGED_ROWS);
  // So does an unnamed one beside the first numbers, or a table of broken weights would pass for observations.
  const beside = columns[0] + 1;
  const damaged =
    (roles[beside] ?? 'unknown') === 'unknown' &&
    judged.some((row) => resemblesNumber(row[beside]) && !DATE_OR_TIME.test(String(row[beside])));
  return [...new Set([...columns, ...named, ...(damaged ? [beside] : [])])]
    .sort((a, b) => a - b)
    .map((index, position) => ({
      index,
      role: roles[index] === 'index' && position > 0 ? 'unknown' : (roles[index] ?? 'unknown'),
      name: isFilled(labels[index]) ? quote(labels[index]) : `${across ? 'row' : 'column'} ${index + 1}`,
      values: judged.map((row) => parseNumeral(row[index])?.value ?? NaN),
    }));
}

function ambiguous(table: DataTable, candidates: Column[], what: string): RelsError {
  const names = candidates.slice(0, 6).map(({ name }) => name);
  const place = table.place(0, candidates[0].index);
  return refusalAt(place, `${names.join(' or ')} could each hold ${what}. ${HEADER_ADVICE}`);
}

function unitsMissing(table: DataTable, { index }: Column): RelsError {
  return refusalAt(
    table.place(0, index),
    `${quote(table.rows[0][index] ?? '')} has no size beside it. A column of units, headed “Units”, is needed: ` +
      'the first row could stand for 0 units or for 1.',
  );
}

function isWhole({ values }: Column): boolean {
  return values.every((value) => Number.isInteger(value) || Number.isNaN(value));
}

function distinctShare({ values }: Column): number {
  return new Set(values).size / values.length;
}

/** One of several columns that state the same distribution. Counts are preferred, since they are not rounded. */
function oneDistribution(table: DataTable, candidates: Column[]): Column {
  const own = candidates.filter((column, position) =>
    candidates
      .slice(0, position)
      .every(
        ({ values }) => areProportional(column.values, values) || !isRunningTotal(column.values, values),
      ),
  );
  const best = own.find(({ role }) => role === 'count') ?? own[0];
  const readable = own.filter(({ values }) => !values.some(Number.isNaN));
  if (readable.some(({ values }) => !areProportional(values, readable[0].values)) && own.length > 1) {
    throw ambiguous(table, own, 'the probabilities');
  }
  return best;
}

function findUnits(table: DataTable, columns: Column[]): Column {
  const named = columns.filter(({ role }) => role === 'units');
  if (named.length > 1) throw ambiguous(table, named, 'the units');
  if (named.length === 1) return named[0];

  const open = columns.filter(({ role }) => role === 'unknown' || role === 'index');
  const weights = columns.filter(({ role }) => isWeightRole(role));
  // Row numbers give way to any other column that can be the units.
  const [first, second] = open;
  const isIndex =
    first?.role === 'index' && (countsRowsFrom(first.values, 0) || open.length + weights.length > 2);
  const mayBeIndex = first && (countsRowsFrom(first.values, 0) || countsRowsFrom(first.values, 1));
  const secondFits = second && isWhole(second) && distinctShare(second) === 1;
  if (isIndex && (second || countsRowsFrom(first.values, 0))) open.shift();
  else if (mayBeIndex && secondFits && open.length + weights.length === 3) {
    const third = open[2] ?? weights[0];
    const restated =
      areProportional(second.values, third.values) || isRunningTotal(third.values, second.values);
    if (!restated) open.shift();
  }

  if (open.length === 0) throw unitsMissing(table, weights[0] ?? columns.at(-1)!);
  if (weights.length > 0) {
    const whole = open.filter(isWhole);
    const rivals = whole.filter(({ values }) => !areProportional(values, weights[0].values));
    if (rivals.length > 1) throw ambiguous(table, rivals, 'the units');
    return rivals[0] ?? whole[0] ?? open[0];
  }
  const isShares = (column: Column): boolean => !isWhole(column) && sumsToWhole(column.values);
  if (open.length === 2 && isShares(open[0]) && isWhole(open[1])) return open[1];
  if (open.length === 1 && !isWhole(open[0]) && (isShares(open[0]) || open[0].values[0] < 1)) {
    throw unitsMissing(table, open[0]);
  }
  return open[0];
}

function findWeights(table: DataTable, columns: Column[], units: Column): Column | undefined {
  const others = columns.filter((column) => column !== units);
  const named = others.filter(({ role }) => isWeightRole(role));
  if (named.length > 0) return oneDistribution(table, named);

  const isRowNumber = ({ index, values }: Column): boolean =>
    index < units.index && values.length > 1 && (countsRowsFrom(values, 0) || countsRowsFrom(values, 1));
  const open = others.filter((column) => column.role === 'unknown' && !isRowNumber(column));
  const shares = open.filter(({ values }) => sumsToWhole(values));
  if (units.role === 'units') {
    if (shares.length > 0) return oneDistribution(table, shares);
    // Sizes that keep coming back are a log, whose other columns describe each customer.
    if (distinctShare(units) <= 0.5) return undefined;
  }
  if (open.length > 0) return oneDistribution(table, open);

  const cumulative = others.find(({ role }) => role === 'cumulative');
  if (!cumulative) return undefined;
  throw refusalAt(
    table.place(0, cumulative.index),
    `${cumulative.name} is cumulative. Give the probability of each size on its own.`,
  );
}

/** Decides by the header, and where that is silent by the numbers, which columns hold the distribution. */
export function chooseColumns(table: DataTable): Choice {
  const roles = table.labels.slice(0, MOST_COLUMNS).map(roleOf);
  const result = roles.indexOf('result');
  const namesResult = table.rows.slice(0, 20).find((row) => roleOf(row[0]) === 'result')?.[0];
  if ((result >= 0 || namesResult) && !(roles.includes('units') && roles.some(isWeightRole))) {
    throw refusal(
      `${quote(table.labels[result] ?? namesResult)} marks a table of results or parameters, not a demand. ` +
        'A demand has the columns “Units” and “Probability”.',
    );
  }

  const columns = describeColumns(table);
  const units = findUnits(table, columns);
  const weights = findWeights(table, columns, units);
  if (!weights) {
    const notes = columns.length > 1 || (units.role !== 'units' && table.labels.length > 0);
    return { units: units.index, notes: notes ? [`Took the units from ${units.name} alone.`] : [] };
  }
  const unused = columns.some((column) => column !== units && column !== weights && column.role !== 'index');
  // Two unnamed columns of whole numbers could be either way round, and a named size could have any neighbour.
  const guessed =
    !isWeightRole(weights.role) && (units.role === 'units' ? !sumsToWhole(weights.values) : isWhole(weights));
  const tell = unused || units.role === 'index' || (guessed && table.rows.length > 1);
  const notes = tell ? [`Took the units from ${units.name} and their weights from ${weights.name}.`] : [];
  return { units: units.index, weights: weights.index, notes };
}
