import { Inflate, strFromU8, strToU8, unzipSync, Zip, ZipPassThrough, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { buildWorkbook, rowsXml, type TestCell } from '../fixtures/build-workbook.ts';
import { countsOf, expectDemand, expectRefusal, refused, toBytes, USUAL } from '../fixtures/outcomes.ts';
import { readCqi } from '../read-cqi.ts';
import { readDemand } from '../read-demand.ts';
import { MAX_UNPACKED_BYTES } from '../limits.ts';

function tableWith(cell: TestCell): TestCell[][] {
  return [
    ['Units', 'Probability'],
    [2, 0.25],
    [5, cell],
    [12, 0.15],
  ];
}

const TABLE = tableWith(0.6);
const WITH_ERROR = tableWith({ attributes: 't="e"', content: '<f>1/0</f><v>#DIV/0!</v>' });

function fixture(name: string): Uint8Array {
  return readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
}

const SHEET = 'xl/worksheets/sheet0.xml';
const BOOK = 'xl/workbook.xml';
const LINKS = 'xl/_rels/workbook.xml.rels';

/** A workbook with some of its parts rewritten, to text or to bytes. */
function edited(sheets, edits: Record<string, (xml: string) => string | Uint8Array>): Uint8Array {
  const parts = unzipSync(buildWorkbook(sheets));
  for (const name in edits) parts[name] = toBytes(edits[name](strFromU8(parts[name])));
  return zipSync(parts);
}

describe('what fixtures/write-workbooks.py had other programs write', () => {
  it.each(['openpyxl', 'libreoffice'])(
    'reads a log with merged times and statistics from %s',
    async (writer) => {
      const { log, notes } = await readCqi(fixture(`drive-${writer}.xlsx`));
      expect(log).toEqual([
        { cqi: 9, seconds: 2, layers: 2 },
        { cqi: 12, seconds: 2, layers: 2 },
        { cqi: 4, seconds: 4, layers: 1 },
      ]);
      expect(notes[0]).toBe('Read the sheet “Drive & walk”.');
    },
  );

  it('refuses a formula from openpyxl, and reads it once LibreOffice has computed it', async () => {
    await expectRefusal(fixture('drive-openpyxl.xlsx'), /Row 4 of sheet “Demand”: a formula/);
    await expectDemand(fixture('drive-libreoffice.xlsx'));
    expect((await readDemand(fixture('drive-libreoffice.xlsx'))).classes[0].name).toBe('📞 calls');
  });
});

describe('packages', () => {
  const utf16 = (xml) => Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${xml}`, 'utf16le');
  const target = (path) => ({ [LINKS]: (xml) => xml.replace('worksheets/sheet0.xml', path) });
  const xf = '<xf numFmtId="14"/>';
  const alternatives = `<mc:AlternateContent><mc:Choice>${xf}</mc:Choice><mc:Fallback>${xf}</mc:Fallback></mc:AlternateContent>`;

  it.each([
    ['parts in UTF-16', { [SHEET]: utf16, [BOOK]: utf16, [LINKS]: utf16 }],
    ['a target that goes up, with escapes', target('..\\XL/work%73heets/sheet0.xml')],
    ['a target from the root without its slash', target(SHEET)],
    [
      'a style with alternatives',
      {
        'xl/styles.xml': (xml) => xml.replace('<xf numFmtId="9"/>', `${alternatives}<xf/>`),
        [SHEET]: (xml) => xml.replace('r="B3"', 'r="B3" s="2"'),
      },
    ],
  ])('reads %s', async (_, edits) => {
    await expectDemand(edited({ Data: TABLE }, edits));
  });

  it('reads the encoding that a part declares', async () => {
    const latin = (xml) => Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${xml}`, 'latin1');
    expect(await expectDemand(edited({ Köln: TABLE, Notes: [['-']] }, { [BOOK]: latin }))).toContain('Köln');
  });

  it('keeps an attribute with spaces wherever the unpacking cuts it, and refuses one that it cannot read', async () => {
    const row = '<row><c t\n= "b"><v>1</v></c><c><v>5</v></c></row>';
    const { counts } = await readCqi(
      buildWorkbook(
        {
          Data:
            rowsXml([
              ['CQI', 'Speed'],
              [9, 5],
            ]) + row.repeat(5000),
        },
        0,
      ),
    );
    expect(counts).toEqual(countsOf({ 9: 1 }));
    await expectRefusal(
      buildWorkbook({ Data: tableWith({ attributes: 't=s', content: '<v>0</v>' }) }),
      /damaged/,
    );
  });

  it('reads a hidden sheet on request, or if no other has a table', async () => {
    const hide = { [BOOK]: (xml) => xml.replace('name="Old"', 'name="Old" state="hidden"') };
    await expectDemand(edited({ Old: TABLE, New: tableWith(0.1) }, hide), USUAL, { sheet: 'Old' });
    expect(await expectDemand(edited({ Old: TABLE, Cover: [['Cell', 17]] }, hide))).toMatch(
      /hidden sheet “Old”/,
    );
  });

  it('passes over a sheet whose part is gone, and says which it read', async () => {
    expect(await expectDemand(edited({ Gone: TABLE, Data: TABLE }, target('gone.xml')))).toMatch(/“Data”/);
    await expectRefusal(edited({ Gone: TABLE }, target('gone.xml')), /damaged/);
  });

  it('takes a formula’s 0 as true unless the writer computed nothing', async () => {
    const formula = (value) => ({ attributes: '', content: `<f>A1</f><v>${value}</v>` });
    const recalculate = {
      [BOOK]: (xml) => xml.replace('</sheets>', '</sheets><calcPr fullCalcOnLoad="1"/>'),
    };
    const withZero = (cell) => ({ Data: [...tableWith(cell), [20, formula(0)]] });
    await expectDemand(buildWorkbook(withZero(0.6)), { ...USUAL, 20: 0 });
    await expectDemand(edited(withZero(formula(0.6)), recalculate), { ...USUAL, 20: 0 });
    await expectRefusal(edited(withZero(0.6), recalculate), /Row 5.*formula/);
  });

  it.each(['Time', 'RI', 'IMSI'])('refuses a log whose %s was never computed', async (label) => {
    const formula = { attributes: '', content: '<f>A1</f>' };
    const book = buildWorkbook({
      Data: [
        [label, 'CQI'],
        [formula, 9],
        [formula, 9],
      ],
    });
    expect((await refused(readCqi(book))).message).toMatch(/Row 2.*formula/);
  });

  it('calls a text document what it is', async () => {
    const link =
      '<Relationships><Relationship Type="x/officeDocument" Target="word/text.xml"/></Relationships>';
    const parts = {
      '[Content_Types].xml': '<Types/>',
      '_rels/.rels': link,
      'word/text.xml': '<w:document/>',
    };
    const files = Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]);
    await expectRefusal(zipSync(Object.fromEntries(files)), /a document, not a workbook/);
  });
});

describe('workbooks', () => {
  it('reads an offset, titled, percent-formatted table among the sheets that openpyxl wrote', async () => {
    expect(await expectDemand(fixture('openpyxl.xlsx'))).toBe('Read the sheet “Busy hour”.');
  });

  it('reads counts beside formulas and a chart sheet that XlsxWriter wrote', async () => {
    expect(await expectDemand(fixture('xlsxwriter.xlsx'))).toMatch(/“Units”.*“Sessions”/);
  });

  it.each<[string, TestCell]>([
    ['a number', 0.6],
    ['a percentage', { attributes: 's="1"', content: '<v>0.6</v>' }],
    ['a formula', { attributes: '', content: '<f>1-B2-B4</f><v>0.6</v>' }],
    ['a number kept as text', '0,6'],
  ])('reads %s', async (_, cell) => {
    expect(await expectDemand(buildWorkbook({ Data: tableWith(cell), Empty: [] }))).toBe('');
  });

  it.each<[string, TestCell[][], RegExp]>([
    ['an error', WITH_ERROR, /Row 3 of sheet “Data”.*#DIV\/0!/],
    ['an error among observations', [[2], [WITH_ERROR[2][1]], [5]], /Row 2.*#DIV\/0!/],
    [
      'a formula without a value',
      tableWith({ attributes: '', content: '<f>1-B2</f><v/>' }),
      /Row 3.*save it/,
    ],
    ['a date', tableWith({ attributes: 's="2"', content: '<v>45356</v>' }), /Row 3.*2024-03-05/],
    ['a gap', tableWith(null), /Row 3.*empty/],
  ])('refuses %s', async (_, rows, message) => {
    await expectRefusal(buildWorkbook({ Data: rows }), message);
  });

  it('does not fall back on another sheet when the demand has an error', async () => {
    await expectRefusal(buildWorkbook({ Notes: [[7], [8]], Data: WITH_ERROR }), /sheet “Data”/);
  });

  it('does not fall back on another sheet when the demand has only its header', async () => {
    await expectRefusal(buildWorkbook({ Notes: [['Cell', 17]], Data: TABLE.slice(0, 1) }), /no rows/);
  });

  it('lets the name Demand settle between two different tables', async () => {
    await expectRefusal(buildWorkbook({ Day: TABLE, Night: tableWith(0.1) }), /“Day” and “Night”/);
    expect(await expectDemand(buildWorkbook({ Old: tableWith(0.1), Demand: TABLE }))).toMatch(/“Demand”/);
  });

  it('ignores far cells that are only formatted, and refuses far values', async () => {
    const far = (cell: string): Uint8Array =>
      buildWorkbook({ Data: `${rowsXml(TABLE)}<row r="1048576">${cell}</row>` });
    await expectDemand(far('<c r="XFD1048576" s="1"/>'));
    await expectRefusal(far('<c r="XFD1048576"><v>1</v></c>'), /too large a range/);
    await expectRefusal(buildWorkbook({ Data: '<row r="1e9"><c r="A1"><v>1</v></c></row>' }), /damaged/);
  });

  it('refuses what unpacks to more than 50 MB, whatever the directory says', async () => {
    const zip = Buffer.from(
      zipSync(
        { 'xl/workbook.xml': Buffer.alloc(MAX_UNPACKED_BYTES + 1, '<a/>'.padEnd(10_000)) },
        { level: 1 },
      ),
    );
    expect((await expectRefusal(zip, /more than 50 MB/)).kind).toBe('too-large');
    // The unpacked size lies 22 bytes into the local header and 24 into the directory entry.
    zip.writeUInt32LE(100, 22);
    zip.writeUInt32LE(100, zip.lastIndexOf('PK\x01\x02') + 24);
    await expectRefusal(zip, /more than 50 MB/);
  });

  it('reads rows and cells that leave out their addresses', async () => {
    const rows = rowsXml(TABLE.map((row) => [{ attributes: '', content: '' }, ...row]));
    await expectDemand(buildWorkbook({ Data: rows.replace(/ r="\w+"/g, '') }));
    await expectDemand(
      buildWorkbook({ Data: rows.replace(/<c r="A\d" ><\/c>/g, '<c/>').replace(/ r="B\d"/g, '') }),
    );
  });

  it('reads a streamed archive that embeds another', async () => {
    const chunks = [];
    const zip = new Zip((_, chunk) => chunks.push(chunk));
    const embedded = { 'xl/embeddings/book.xlsx': buildWorkbook({ Other: tableWith(0.1) }) };
    for (const [name, data] of Object.entries({
      ...embedded,
      ...unzipSync(buildWorkbook({ Data: TABLE })),
    })) {
      const part = new ZipPassThrough(name);
      zip.add(part);
      part.push(data, true);
    }
    zip.end();
    await expectDemand(Buffer.concat(chunks));
  });

  it('reads prefixed XML with shared, rich and phonetic text, and a date format of its own', async () => {
    const parts = unzipSync(buildWorkbook({ Data: [] }));
    const cell = (attributes, value) => `<x:c ${attributes}><x:v>${value}</x:v></x:c>`;
    const rows = [9, 12, 7].map((cqi, i) => cell('s="1"', 44197 + i / 86400) + cell('s="2"', cqi));
    const xml = {
      'xl/worksheets/sheet0.xml': `<x:sheetData xmlns:x="main"><x:row>${[cell('t="s"', 0) + cell('t="s"', 1), ...rows].join('</x:row><x:row>')}</x:row></x:sheetData>`,
      'xl/sharedStrings.xml':
        '<sst><si><t>Date &amp; time</t></si><si><r><t>C</t></r> <r><t><![CDATA[QI]]></t></r><rPh><t>x</t></rPh></si></sst>',
      'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-F400]h:mm:ss.000"/><numFmt numFmtId="165" formatCode="[Red]&quot;index &quot;0"/></numFmts>
        <cellStyleXfs><xf numFmtId="0"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
    };
    for (const name in xml) parts[name] = strToU8(xml[name]);
    const { log, notes } = await readCqi(zipSync(parts));
    expect(log).toEqual([9, 12].map((cqi) => ({ cqi, seconds: 1 })));
    expect(notes[0]).toBe('Took the CQI from “CQI” and the time from “Date & time”.');
  });

  it('reads more rows than a call has room for arguments', async () => {
    const rows = '<row><c><v>2</v></c></row><row><c><v>5</v></c></row>'.repeat(100_000);
    expect(await expectDemand(buildWorkbook({ Data: rows }), { 2: 0.5, 5: 0.5 })).toMatch(/200,000/);
  });

  it('does not blame the file for a failure of its own', async () => {
    const failure = new RangeError('Array buffer allocation failed');
    vi.spyOn(Inflate.prototype, 'push').mockImplementationOnce(() => {
      throw failure;
    });
    await expect(readDemand(buildWorkbook({ Data: TABLE }))).rejects.toBe(failure);
    vi.restoreAllMocks();
  });

  it('says what to do with other archives and with a cut file', async () => {
    await expectRefusal(zipSync({ 'content.xml': strToU8('<x/>') }), /\.ods.*Save it as \.xlsx/);
    await expectRefusal(zipSync({ 'demand.csv': strToU8('2,1') }), /zip archive.*Unpack it/);
    await expectRefusal(buildWorkbook({ Data: TABLE }).subarray(0, 500), /damaged/);
  });
});
