import { parseNumeral } from '../numeral.ts';
import { isCqiCounter, isKeyRole, isTotalLabel, isWeightRole, roleOf } from './labels.ts';
import { type Asides, firstRows, type Row, type Sheet, type Table, type Value, withSample } from './table.ts';
import { countNumerals, isFilled, isNumeral, resemblesNumber } from './values.ts';

/** A row of the file that becomes a column. */
interface Strip extends Row {
  label: string;
  /** The column of the first value after the label. */
  start: number;
}

/** A turned row remembers the strips that it cuts through. */
interface Turned extends Row {
  block: Strip[];
}

const MOST_STRIPS_IN_BLOCK = 20;

function toStrip(row: Row): Strip {
  const first = row.values.findIndex(isFilled);
  const labelled = !resemblesNumber(row.values[first]);
  return { ...row, label: labelled ? String(row.values[first]) : '', start: first + Number(labelled) };
}

/** Without names, two rows are keys and weights only if they cannot well be two records. */
function looksLikeKeysAndWeights(strips: Strip[]): boolean {
  const [keys, weights] = strips.map(({ values }) =>
    values.flatMap((value) => parseNumeral(value)?.value ?? []),
  );
  if (keys.length < 2 || !keys.every(Number.isInteger)) return false;
  if (keys.length === 2) return !weights.some(Number.isInteger) && weights.length === 2;
  return !weights.every(Number.isInteger) || keys.every((key, i) => i === 0 || key > keys[i - 1]);
}

function runsAcross(strips: Strip[], above: Value[]): boolean {
  const roles = strips.map(({ label }) => roleOf(label));
  const keyed = roles.map((role, i) => isKeyRole(role) && !isCqiCounter(strips[i].label));
  if (keyed.includes(true) && roles.some(isWeightRole) && strips.every(({ label }) => label !== ''))
    return true;
  const count = countNumerals(strips[0].values);
  if (strips.length > 2 || above.filter(isFilled).length >= count) return false;
  const isHeader = above.map(roleOf).some((role, i) => (i > 0 && role === 'units') || isWeightRole(role));
  if (above.length > 1 && isHeader) return false;
  if (strips.length === 1) return count > 2 || (count === 2 && strips[0].label !== '');
  return (keyed[0] && strips[1].label !== '') || looksLikeKeysAndWeights(strips);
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

function* turn(sheet: Sheet, block: Strip[], asides: Asides): Generator<Turned> {
  const width = Math.max(...block.map(({ values }) => values.length));
  const labelled = block.filter(({ label }) => label !== '');
  const origin = Math.min(...(labelled.length > 0 ? labelled : block).map(({ start }) => start));
  // Spaces cannot mark an empty corner, so there each row starts after its own label.
  const aligned = sheet.separator !== ' ' && block.every(({ start }) => start >= origin);
  for (let offset = 0; offset < width; offset++) {
    const values = block.map((strip) => strip.values[(aligned ? origin : strip.start) + offset] ?? '');
    const row = { values, position: origin + offset + 1, text: block[0].text, block };
    if (values.some(isTotalLabel)) asides.total = row;
    else if (values.some(isFilled)) yield row;
  }
}

/** The table turned upright, if its keys run along a row. */
export function tableAcross(sheet: Sheet, rows: Row[]): Table | undefined {
  const numeric = rows.filter(({ values }) => values.some(isNumeral));
  const strips = numeric.map(toStrip);
  const above = rows[rows.indexOf(numeric[0]) - 1]?.values ?? [];
  const blocks = strips.length > 0 && runsAcross(strips, above) ? toBlocks(strips) : undefined;
  // Rows too long for the layout's sample leave others unseen.
  if (!blocks || firstRows(sheet.rows(), rows.length + 1, Infinity).length > rows.length) return undefined;

  const labels = blocks[0].map(({ label }) => label);
  const unnamed = !labels.some(isFilled);
  // R prints the name of what it tallied on a line of its own.
  const isTally = unnamed && labels.length === 2 && above.length === 1 && roleOf(above[0]) === 'cqi';
  return withSample({
    labels: isTally ? [String(above[0]), 'count'] : unnamed ? [] : labels,
    numeric: [...labels.keys()],
    *rows(asides) {
      if (blocks.length > 1) asides.repeatedHeader = sheet.place(blocks[1][0].position);
      for (const block of blocks) yield* turn(sheet, block, asides);
    },
    place: (row, column) => sheet.place((row as Turned).block[column].position),
    separator: sheet.separator,
    across: true,
  });
}
