import { quote } from '../../model/error.ts';
import { sum } from '../../model/numerics/sums.ts';
import { UNITS_RANGE } from '../../model/system/demand.ts';
import { describeRange, inRange } from '../../model/system/range.ts';
import { type Column, columnsOf } from '../columns/columns.ts';
import { numberReader } from '../columns/numbers.ts';
import { readWeights } from '../columns/read-weights.ts';
import { sumsToWhole } from '../columns/series.ts';
import { type DemandClass, ReadError, refusalAt } from '../refusal.ts';
import type { Asides, Row, Table } from '../table/table.ts';
import { named } from '../wording.ts';
import { chooseColumns, holdsCqi } from './choose-columns.ts';
import { oneClass } from './classes.ts';
import type { DemandOptions, DemandReading } from './reading.ts';
import { tally } from './tally.ts';

/** A column with more names than this tells rows apart, not classes. */
const MOST_CLASSES = 50;

function checkNoDecimalCommas(table: Table): void {
  const { separator, sample } = table;
  if (separator !== ',' || sample.length < 2 || !sample.every(({ text }) => /^\s*0,\d+\s*$/.test(text!)))
    return;
  throw refusalAt(
    table.place(sample[0], 0),
    `${quote(sample[0].text)} looks like a probability with a decimal comma. A column of units is needed too.`,
  );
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

function readColumns(table: Table, columns: Column[], options: DemandOptions): DemandReading {
  const choice = chooseColumns(table, columns, options);
  const { units } = choice;
  const asides: Asides = { notes: [] };
  const others = choice.weights ? [choice.weights] : [];
  const readSize = numberReader(table, 'units', [units], others, asides.notes);
  const sizes: number[] = [];
  const rowsByName = new Map<string, number[]>();
  let name = 'Unnamed';

  function onRow(row: Row): void {
    const { value, percent } = readSize(row);
    if (percent || !inRange(value, UNITS_RANGE)) {
      const rule = describeRange({ ...UNITS_RANGE, label: 'units' });
      throw refusalAt(table.place(row, units.index), `${rule}, not ${quote(row.values[units.index])}.`);
    }
    if (choice.classes) {
      // A class is often named in its first row only.
      name = String(row.values[choice.classes.index] ?? '') || name;
      if (!rowsByName.has(name)) rowsByName.set(name, []);
      rowsByName.get(name)!.push(sizes.length);
    }
    sizes.push(value);
  }
  const weights =
    choice.weights &&
    readWeights(table, { key: units, weights: choice.weights, quantity: 'probability' }, asides, onRow);
  if (!weights) for (const row of table.rows(asides)) onRow(row);

  const merged = tally(sizes, weights);
  const alongRows = weights && table.across && table.labels.length === 0;
  const note = alongRows ? 'Read the table along its two rows.' : choice.note;
  const notes = note ? [note, ...asides.notes] : asides.notes;
  const chose = choice.note && !alongRows ? { choseColumns: true } : {};
  const classes = toClasses(rowsByName, sizes, weights);
  // Observations, a row for each class, or weights that sum to 1 over all classes are also one demand together.
  const isOne = !weights || rowsByName.size === sizes.length || sumsToWhole(weights);
  if (classes.length > 1 && (!isOne || options.only !== undefined)) {
    const picked = oneClass(classes, options.only, columns);
    return { ...picked, ...chose, notes: [...notes, ...picked.notes] };
  }
  if (weights && asides.repeatedHeader && new Set(sizes).size < sizes.length && !sumsToWhole(weights)) {
    throw refusalAt(asides.repeatedHeader, 'a second table starts here, with the same sizes. Keep only one.');
  }
  if (rowsByName.size > 1 && rowsByName.size < sizes.length) {
    notes.push(`Merged the ${rowsByName.size} classes of ${named(choice.classes!)}.`);
  }
  return {
    demand: merged.demand,
    ...chose,
    notes: [...notes, ...merged.notes],
    ...(classes.length > 1 && { classes }),
  };
}

export function readTable(table: Table, options: DemandOptions): DemandReading {
  checkNoDecimalCommas(table);
  const columns = columnsOf(table);
  try {
    return readColumns(table, columns, options);
  } catch (error) {
    if (error instanceof ReadError && holdsCqi(columns)) error.holdsCqi = true;
    throw error;
  }
}
