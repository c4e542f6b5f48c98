import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { tableToCsv } from './csv.ts';

const userText = fc.string({ unit: fc.constantFrom(...'=+-@,;"\'# \t\r\n1aλ'), maxLength: 12 });

function everywhere(text: string): string {
  return tableToCsv({ title: text, parameters: [[text, text]], columns: [text, 'x'], rows: [[text, 1]] });
}

describe('tableToCsv', () => {
  it('writes a byte-order mark, the preamble, the header and full-precision rows', () => {
    const csv = tableToCsv({
      title: 'Figure 4',
      parameters: [
        ['Servers N', 100],
        ['Demand', 'geometric, p = 0.5'],
      ],
      columns: ['Arrival rate λ', 'Error'],
      rows: [
        [0.1 + 0.2, -2],
        [1e-300, null],
      ],
    });
    expect(csv.split('\r\n')).toEqual([
      '\ufeff# Figure 4',
      '# Servers N,100',
      '# Demand,"geometric, p = 0.5"',
      'Arrival rate λ,Error',
      '0.30000000000000004,-2',
      '1e-300,',
      '',
    ]);
  });

  it('keeps an awkward title in one cell of one comment line', () => {
    const csv = tableToCsv({ title: '=1+1, "a"\n2,0.5', parameters: [], columns: ['#1'], rows: [[null]] });
    expect(csv).toBe('\ufeff#,"\'=1+1, ""a"" 2,0.5"\r\n"#1"\r\n""\r\n');
  });

  it('starts no cell with a formula, whether the spreadsheet splits at commas, semicolons or tabs', () => {
    const property = fc.property(userText, (text) => {
      const csv = everywhere(text);
      const cells = [...Papa.parse<string[]>(csv, { delimiter: ',' }).data.flat(), ...csv.split(/[;\t\r\n]/)];
      expect(cells.filter((cell) => /^[\s"]*[=+\-@]/.test(cell))).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it('leaves exactly the header and the rows to a reader that drops # lines', () => {
    const property = fc.property(userText, (text) => {
      const lines = everywhere(text)
        .slice(1, -2)
        .split(/\r\n|\r|\n/);
      expect(lines.map((line) => line.startsWith('#'))).toEqual([true, true, false, false]);
      const { data } = Papa.parse<string[]>(lines.slice(2).join('\n'), { delimiter: ',' });
      expect(data.map((row) => row.slice(1))).toEqual([['x'], ['1']]);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
