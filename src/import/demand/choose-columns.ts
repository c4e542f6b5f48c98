import { quote } from '../../model/error.ts';
import { ask, chosen, type Column, fault, firstFound, isUniqOutput } from '../columns/columns.ts';
import { findWeights, numberColumns } from '../columns/find-weights.ts';
import { checkNotCumulative } from '../columns/read-weights.ts';
import { areProportional, isRunningTotal, numbersRows, rises, sumsToWhole } from '../columns/series.ts';
import { refusal } from '../refusal.ts';
import { isCqiCounter, isWeightRole, roleOf } from '../table/labels.ts';
import { listed, named } from '../wording.ts';
import type { DemandOptions } from './reading.ts';

export interface DemandColumns {
  units: Column;
  /** Absent when each row is one observation. */
  weights?: Column;
  classes?: Column;
  /** Says which columns were taken, where others might have been. */
  note?: string;
}

const ADVICE = 'Choose the columns, or head them “Units” and “Probability”.';

export function holdsCqi(columns: Column[]): boolean {
  return columns.some((one) => one.role === 'cqi' || isCqiCounter(one.label) || one.namesCounters);
}

function checkNotResults(columns: Column[]): void {
  const roles = columns.map(({ role }) => role);
  const mark =
    columns.find(({ role }) => role === 'result')?.label ??
    columns[0].values.slice(0, 20).find((value) => roleOf(value) === 'result');
  if (!mark || (roles.includes('units') && roles.some(isWeightRole))) return;
  const advice = 'A demand has the columns “Units” and “Probability”.';
  throw refusal(`${quote(mark)} marks a table of results or parameters, not a demand. ${advice}`);
}

/** Whether the first of the columns that the header leaves `open` only numbers the rows. */
function startsWithRowNumbers([first, second, third]: Column[], count: number, weights?: Column): boolean {
  if (
    first?.role === 'index' &&
    ((first.numbers[0] === 0 && numbersRows(first.numbers)) || (second && count > 2))
  )
    return true;
  if (count !== 3 || !second || !numbersRows(first.numbers) || !second.whole || second.distinct < 1)
    return false;
  const { numbers } = third ?? weights;
  return !areProportional(second.numbers, numbers) && !isRunningTotal(numbers, second.numbers);
}

/** The columns that could hold the units where none is named so. Several mean a doubt. */
function unnamedUnits(columns: Column[]): Column[] {
  const [{ table }] = columns;
  const numeric = numberColumns(columns);
  const weights = numeric.filter(({ role }) => isWeightRole(role));
  const open = numeric.filter(({ role }) => role === 'unknown' || role === 'index');
  if (startsWithRowNumbers(open, open.length + weights.length, weights[0])) open.shift();

  // Among other measurements, any column of whole numbers would pass for the units.
  const isLog = table.labels.length > 0 && columns.some(({ timed }) => timed);
  const hasMeasurements =
    numeric.length > 2 && numeric.some(({ role }) => role === 'unrelated' || role === 'user');
  const isWeighted =
    weights.length > 0 || open.some((column) => !column.whole && sumsToWhole(column.numbers));
  if (isLog || ((hasMeasurements || holdsCqi(columns)) && !isWeighted)) return [];
  if (weights.length > 0) {
    const whole = open.filter(({ whole }) => whole);
    const rivals = whole.filter(({ numbers }) => !areProportional(numbers, weights[0].numbers));
    return firstFound(rivals, whole.slice(0, 1)) ?? open.slice(0, 1);
  }

  const [first, second] = open;
  const isShares = first && !first.whole && sumsToWhole(first.numbers);
  if (open.length === 1 && (isShares || (!first.whole && first.numbers[0] < 1))) return [];
  if (open.length !== 2 || !second.whole) return open.slice(0, 1);
  if (isShares) return [second];
  // A header that is not understood may put either first.
  if (first.label !== '' && second.label !== '' && second.distinct === 1) return open;
  // Without one, sizes come first, and as a rule in order, or they are at least the smaller numbers.
  const backwards = !rises(first.numbers) && Math.max(...second.numbers) < Math.max(...first.numbers);
  return first.whole && second.distinct === 1 && (backwards || isUniqOutput(table)) ? open : [first];
}

function findUnits(columns: Column[]): Column {
  checkNotResults(columns);
  const all = columns.filter(({ role }) => role === 'units');
  const numeric = all.filter((column) => column.numeric);
  const units = firstFound(numeric, all) ?? unnamedUnits(columns);
  if (units.length === 1) return units[0];
  if (units.length > 1) {
    const weights = all.length > 0 ? findWeights(columns, units[0]).candidates : numberColumns(columns);
    throw ask(`The units could be in ${listed(units)}. ${ADVICE}`, columns, { units, weights });
  }

  const whole = columns.filter((column) => column.numeric && column.whole);
  if (holdsCqi(columns)) {
    const message = 'These are CQIs, and a demand needs a column of units. Use them for the radio cell.';
    throw ask(message, columns, { units: [] });
  }
  if (whole.length > 1 || (whole.length === 1 && !['index', 'count', 'share'].includes(whole[0].role))) {
    const message = `No column of units is named, and ${listed(whole)} may be something else. ${ADVICE}`;
    throw ask(message, columns, { units: [] });
  }
  const advice =
    'A column of units, headed “Units”, is needed: the first row could stand for 0 units or for 1.';
  throw fault(
    columns.findLast(({ numeric }) => numeric) ?? columns[0],
    `{} has no size beside it. ${advice}`,
  );
}

/** A column that is named so, or one of names under each of which the weights make a distribution. */
function findClasses(columns: Column[], weights?: Column): Column[] {
  function partsWholes({ values, distinct }: Column): boolean {
    const names = [...new Set(values)];
    const isWhole = (name: unknown): boolean =>
      sumsToWhole(weights!.numbers.filter((_, i) => values[i] === name));
    return names.length > 1 && distinct < 1 && names.every(isWhole);
  }
  const found =
    columns.find(({ role }) => role === 'class') ??
    (weights && columns.find((column) => column !== weights && partsWholes(column)));
  return found ? [found] : [];
}

function describeChoice(columns: Column[], units: Column, weights?: Column): string | undefined {
  const { across, labels, sample } = units.table;
  const unused = columns.filter((column) => column.numeric && column !== units && column !== weights);
  if (!weights) {
    const tell = unused.length > 0 || (units.role !== 'units' && units.label !== '');
    return tell ? `Took the units from ${named(units)} alone.` : undefined;
  }
  if (across && labels.length === 0) return 'Read the table along its two rows.';
  // Two unnamed columns of whole numbers could be either way round, and a named size could have any neighbour.
  const guessed =
    !isWeightRole(weights.role) && (units.role === 'units' ? !sumsToWhole(weights.numbers) : weights.whole);
  const tell =
    unused.some(({ role }) => role !== 'index') || units.role === 'index' || (guessed && sample.length > 1);
  return tell ? `Took the units from ${named(units)} and their weights from ${named(weights)}.` : undefined;
}

/** The columns that hold the distribution: those of the options, or else those that the table makes plain. */
export function chooseColumns(columns: Column[], options: DemandOptions): DemandColumns {
  const units = chosen(columns, 'units', options.units)?.[0] ?? findUnits(columns);
  const given = chosen(columns, 'weights', options.weights);
  const { candidates, inDoubt } = given ? { candidates: given, inDoubt: false } : findWeights(columns, units);
  const [weights] = candidates;
  const choices = { units: [units], weights: candidates };
  if (inDoubt) {
    const doubt = `${listed(candidates)}${candidates.length > 1 ? '' : ', or each row is one observation'}`;
    throw ask(fault(weights, `the weights could be in ${doubt}. ${ADVICE}`).message, columns, choices);
  }
  if (weights === units)
    throw ask('The units and the weights need a column each.', columns, { units: [], weights: [] });
  if (!weights && !given) checkNotCumulative(columns);

  const rest = columns.filter((column) => column !== units);
  const classes = chosen(rest, 'classes', options.classes) ?? findClasses(rest, weights);
  if (options.ask) throw ask('Choose the columns.', columns, { ...choices, classes });
  return { units, weights, classes: classes[0], note: describeChoice(columns, units, weights) };
}
