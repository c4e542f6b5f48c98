import { quote, RelsError } from '../model/error.ts';
import { findTable } from './find-table.ts';
import { roleOf } from './labels.ts';
import { isNumeral } from './numeral.ts';
import { readTable } from './read-table.ts';
import { noRows, refusal } from './refusal.ts';
import type { Cell, DemandReading } from './types.ts';

export interface Sheet {
  name: string;
  rows: Cell[][];
}

interface Attempt {
  name: string;
  /** How plainly the sheet says that it holds the demand, whether or not it can be read. */
  claim: number;
  outcome: DemandReading | RelsError;
}

function attempt({ name, rows }: Sheet): Attempt {
  let claim = /demand/i.test(name) ? 2 : 0;
  try {
    const table = findTable({ rows, place: (row) => `row ${row + 1} of sheet ${quote(name)}` });
    if (table.labels.some((label) => roleOf(label) === 'units')) claim += 3;
    else if (table.columns.length > 1 && table.rows.length > 1) claim += 1;
    return { name, claim, outcome: readTable(table) };
  } catch (error) {
    if (error instanceof RelsError) return { name, claim, outcome: error };
    throw error;
  }
}

/**
 * Reads the sheet with the plainest claim. An error in that sheet is reported, since falling back on
 * another could turn a page of settings into a demand.
 */
export function readBestSheet(sheets: Sheet[]): DemandReading {
  const attempts = sheets.filter(({ rows }) => rows.some((row) => row.some(isNumeral))).map(attempt);
  if (attempts.length === 0) throw noRows();
  const strongest = Math.max(...attempts.map(({ claim }) => claim));
  const rivals = attempts.filter(({ claim }) => claim === strongest);
  const readings = rivals.map(({ outcome }) => {
    if (outcome instanceof RelsError) throw outcome;
    return outcome;
  });
  if (new Set(readings.map(({ demand }) => JSON.stringify(demand))).size > 1) {
    const names = rivals.slice(0, 6).map(({ name }) => quote(name));
    throw refusal(
      `The sheets ${names.join(' and ')} hold different demands. Name the one to use “Demand”, or paste its cells.`,
    );
  }
  const [{ demand, notes }] = readings;
  const hadChoice = sheets.filter(({ rows }) => rows.length > 0).length > 1;
  return { demand, notes: hadChoice ? [`Read the sheet ${quote(rivals[0].name)}.`, ...notes] : notes };
}
