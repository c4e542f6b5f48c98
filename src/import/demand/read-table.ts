import { quote } from '../../model/error.ts';
import { sum } from '../../model/numerics/sums.ts';
import { UNITS_RANGE } from '../../model/system/demand.ts';
import { describeRange, inRange } from '../../model/system/range.ts';
import { ask, checkComputed, type Column, columnsOf, fault } from '../columns/columns.ts';
import { numberReader } from '../columns/numbers.ts';
import { readWeights } from '../columns/read-weights.ts';
import { sumsToWhole } from '../columns/series.ts';
import { attempt, type DemandClass, ReadError, refusalAt } from '../refusal.ts';
import { withoutStatistics } from '../table/statistics.ts';
import type { Asides, Row, Table } from '../table/table.ts';
import { listed, named } from '../wording.ts';
import { chooseColumns, holdsCqi } from './choose-columns.ts';
import type { DemandOptions, DemandReading } from './reading.ts';
import { tally } from './tally.ts';

/** A column with more names than this tells rows apart, not classes. */
const MOST_CLASSES = 50;

/** The class named `only`. Without that choice the classes are refused, since a demand can be only one of them. */
export function oneClass(classes: DemandClass[], only?: string, shown: Column[] = []): DemandReading {
  const picked = classes.find(({ name }) => name === only);
  if (picked) return { demand: picked.demand, notes: [`Read the class ${quote(only)} alone.`] };
  const found = `There are ${classes.length} demands here, for ${listed(classes, 'and')}.`;
  const error = ask(`${found} Make each a service, or choose one.`, shown, { only: classes });
  throw Object.assign(error, { classes });
}

function toClasses(rowsByName: Map<string, number[]>, sizes: number[], weights?: number[]): DemandClass[] {
  if (rowsByName.size > MOST_CLASSES) return [];
  const total = weights ? sum(weights) : sizes.length;
  return [...rowsByName].flatMap(([name, rows]) => {
    const own = weights && rows.map((row) => weights[row]);
    const share = (own ? sum(own) : rows.length) / total;
    const ownSizes = rows.map((row) => sizes[row]);
    return share > 0 ? [{ name, demand: tally(ownSizes, own).demand, share }] : [];
  });
}

function readColumns(columns: Column[], options: DemandOptions): DemandReading {
  const { units, weights: weighted, classes: classed, note } = chooseColumns(columns, options);
  const asides: Asides = { notes: note ? [note] : [] };
  const readSize = numberReader('units', [units], weighted ? [weighted] : [], asides.notes);
  const sizes: number[] = [];
  const rowsByName = new Map<string, number[]>();
  let name = 'Unnamed';

  function onRow(row: Row): void {
    const { value, percent } = readSize(row);
    if (percent || !inRange(value, UNITS_RANGE))
      throw fault(units, `${describeRange({ ...UNITS_RANGE, label: 'units' })}, not {}.`, row);
    if (classed) {
      checkComputed([classed], row);
      // A class is often named in its first row only.
      name = String(row.values[classed.index] ?? '') || name;
      if (!rowsByName.has(name)) rowsByName.set(name, []);
      rowsByName.get(name)!.push(sizes.length);
    }
    sizes.push(value);
  }
  const weights = weighted && readWeights([units, weighted], 'probability', asides, onRow);
  if (!weights) for (const row of units.table.rows(asides)) onRow(row);

  const merged = tally(sizes, weights);
  const classes = toClasses(rowsByName, sizes, weights);
  const noted = (one: DemandReading): DemandReading =>
    Object.assign(one, { notes: [...asides.notes, ...one.notes] }, note && { choseColumns: true });
  // Observations, a row for each class, or weights that sum to 1 over all classes are also one demand together.
  const isOne = !weights || rowsByName.size === sizes.length || sumsToWhole(weights);
  if (classes.length > 1 && (!isOne || options.only !== undefined))
    return noted(oneClass(classes, options.only, columns));
  if (weights && asides.repeatedHeader && new Set(sizes).size < sizes.length && !sumsToWhole(weights))
    throw refusalAt(asides.repeatedHeader, 'a second table starts here, with the same sizes. Keep only one.');
  if (rowsByName.size > 1 && rowsByName.size < sizes.length)
    asides.notes.push(`Merged the ${rowsByName.size} classes of ${named(classed!)}.`);
  return { ...noted(merged), ...(classes.length > 1 && { classes }) };
}

export function readTable(table: Table, options: DemandOptions): DemandReading {
  const { separator, sample } = table;
  const all = columnsOf(table);
  // Outside a log, “Minimum” and “Average” may well be classes.
  const columns = all.some(({ timed }) => timed) ? columnsOf(withoutStatistics(table)) : all;
  if (separator === ',' && sample.length > 1 && sample.every(({ text }) => /^\s*0,\d+\s*$/.test(text!))) {
    const cause = `${quote(sample[0].text)} looks like a probability with a decimal comma.`;
    throw fault(columns[0], `${cause} A column of units is needed too.`);
  }
  const reading = attempt(() => readColumns(columns, options));
  if (reading instanceof ReadError) throw Object.assign(reading, holdsCqi(columns) && { holdsCqi: true });
  return reading;
}
