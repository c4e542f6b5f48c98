import { isTotalLabel, isWeightRole, roleOf } from './labels.ts';
import { isNumeral, parseNumeral, resemblesNumber } from './numeral.ts';
import { countNumerals, isFilled, SAMPLE_ROWS } from './rows.ts';
import type { Cell, DataTable, Grid } from './types.ts';

/** A row of the source that becomes a column. */
interface Strip {
  row: number;
  label: string;
  /** The column of the first value. */
  start: number;
}

const MOST_STRIPS_IN_BLOCK = 20;

function toStrip(grid: Grid, row: number): Strip {
  const cells = grid.rows[row];
  const first = cells.findIndex(isFilled);
  if (resemblesNumber(cells[first])) return { row, label: '', start: first };
  return { row, label: String(cells[first]), start: first + 1 };
}

function valuesOf(grid: Grid, { row, start }: Strip): number[] {
  return grid.rows[row].slice(start).flatMap((cell) => parseNumeral(cell)?.value ?? []);
}

/** Without names, two rows are sizes and weights only if they cannot well be two records. */
function looksLikeSizesAndWeights(grid: Grid, strips: Strip[]): boolean {
  const [sizes, weights] = strips.map((strip) => valuesOf(grid, strip));
  if (sizes.length < 2 || !sizes.every(Number.isInteger)) return false;
  if (sizes.length === 2) return !weights.some(Number.isInteger) && weights.length === 2;
  return !weights.every(Number.isInteger) || sizes.every((size, i) => i === 0 || size > sizes[i - 1]);
}

function runsAcross(grid: Grid, strips: Strip[], above: Cell[]): boolean {
  const roles = strips.map(({ label }) => roleOf(label));
  const named = roles.includes('units') && roles.some(isWeightRole);
  if (named && strips.every(({ label }) => label !== '')) return true;
  const count = countNumerals(grid.rows[strips[0].row]);
  if (above.filter(isFilled).length >= count || above.some((cell, i) => i > 0 && roleOf(cell) === 'units'))
    return false;
  if (above.length > 1 && above.some((cell) => isWeightRole(roleOf(cell)))) return false;
  if (strips.length === 1) return count > 2 || (count === 2 && strips[0].label !== '');
  if (strips.length !== 2) return false;
  return (roles[0] === 'units' && strips[1].label !== '') || looksLikeSizesAndWeights(grid, strips);
}

/** A long table is printed in blocks, each of which starts with the first label again. */
function toBlocks(strips: Strip[]): Strip[][] | undefined {
  const repeat = strips.findIndex(({ label }, i) => i > 0 && label !== '' && label === strips[0].label);
  const height = repeat < 0 ? strips.length : repeat;
  const regular =
    strips.length % height === 0 && strips.every(({ label }, i) => label === strips[i % height].label);
  if (!regular || height > MOST_STRIPS_IN_BLOCK) return undefined;
  return Array.from({ length: strips.length / height }, (_, i) => strips.slice(i * height, (i + 1) * height));
}

/** The table turned upright, if its sizes run along a row. */
export function readAcross(grid: Grid, filled: number[]): DataTable | undefined {
  if (filled.length > SAMPLE_ROWS) return undefined;
  const numeric = filled.filter((row) => grid.rows[row].some(isNumeral));
  const strips = numeric.map((row) => toStrip(grid, row));
  const above = grid.rows[filled[filled.indexOf(numeric[0]) - 1]] ?? [];
  const blocks = strips.length > 0 && runsAcross(grid, strips, above) ? toBlocks(strips) : undefined;
  if (!blocks) return undefined;

  const rows: Cell[][] = [];
  const blockOfRow: Strip[][] = [];
  const columnOfRow: number[] = [];
  const totals: DataTable['totals'] = [];
  for (const block of blocks) {
    const width = Math.max(...block.map(({ row }) => grid.rows[row].length));
    // Spaces cannot mark an empty corner cell, so there each row starts after its own label.
    const common = Math.min(...block.map(({ label, start }) => (label ? start : Infinity)));
    const origin = Number.isFinite(common) ? common : Math.min(...block.map(({ start }) => start));
    const aligned = grid.separator !== ' ' && block.every(({ start }) => start >= origin);
    for (let offset = 0; offset < width; offset++) {
      const cells = block.map(({ row, start }) => grid.rows[row][(aligned ? origin : start) + offset] ?? '');
      if (cells.some(isTotalLabel)) {
        totals.push({ cells, place: grid.place(block.at(-1)!.row, origin + offset) });
      } else if (cells.some(isFilled)) {
        rows.push(cells);
        blockOfRow.push(block);
        columnOfRow.push(origin + offset);
      }
    }
  }
  const labels = blocks[0].map(({ label }) => label);
  return {
    rows,
    place: (row, column) => grid.place(blockOfRow[row][column].row, columnOfRow[row]),
    separator: grid.separator,
    labels: labels.some(isFilled) ? labels : [],
    columns: labels.map((_, column) => column),
    across: true,
    totals,
    repeatedHeader: blocks.length > 1 ? grid.place(blocks[1][0].row, 0) : undefined,
    notes: labels.length > 1 && !labels.some(isFilled) ? ['Read the table along its two rows.'] : [],
  };
}
