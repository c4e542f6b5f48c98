/**
 * Time and memory of readCqi from 5 MB to 50 MB, which for a workbook is its unpacked size. Each file is read in a
 * process of its own, as in a fresh worker.
 */
import { strToU8, zipSync } from 'fflate';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readCqi } from '../lib/import/read-cqi.js';
import { digits } from './measure.js';

const MB = 2 ** 20;
const MOST_SECONDS = 15;
const MOST_MEGABYTES = 500;
/** Ten times the bytes may cost this many times the time or the memory. */
const MOST_GROWTH = 15;

const cqi = (row) => 1 + (((row >> 3) * 7) % 15);
const stamp = (row) => new Date(1735689600000 + 1000 * row).toJSON();
const list = (count, item) => Array.from({ length: count }, (_, i) => item(i)).join();

/** Made-up files: a header, and a function for each row. */
const FILES = {
  'log, 30 columns': [
    `Timestamp,CQI,${list(28, (i) => `x${i}`)}`,
    (row) => `${stamp(row)},${cqi(row)},${list(28, (i) => ((row * (i + 3)) % 9973) / 10)}`,
  ],
  'log, a million rows': [
    'Timestamp,RNTI,CQI,Longitude,Latitude',
    (row) => `${stamp(row >> 2)},${17001 + (row % 4)},${cqi(row >> 2)},-3.250001,50.123456`,
  ],
  'log, 18 cells in turn': [
    'Begin Time,Site,Sector,Average CQI,PRB usage,RSRP,Users',
    (row) =>
      `${stamp(Math.floor(row / 18))},Site ${row % 6},${Math.floor(row / 6) % 3},${cqi(Math.floor(row / 18))}.25,41.5,-97.5,30`,
  ],
  'log, quoted, not ASCII': [
    '"Zeit","Ort","CQI","RSRP"',
    (row) => `"${stamp(row)}","Köln – Süd","${cqi(row)}","-97,5"`,
  ],
  'log, events and rank': [
    'Timestamp,Network,Event,RSRP,SINR,CQI,RI,PCI 2,RSRP 2',
    (row) =>
      `${stamp(row)},NR5G-NSA,${row % 3 ? 'Measurement report,,,,' : `,-97.5,12.5,${cqi(row)},${1 + ((row >> 4) % 2)}`}`,
  ],
  'counters, a row for each bin': [
    'Time,Cell,Bin,pmCqiRank1Distr,pmCqiRank2Distr',
    (row) =>
      `${stamp(row >> 8)},North sector ${(row >> 4) % 16},${row % 16},${1000 + (row % 997)},${1000 + (row % 991)}`,
  ],
  'counters, 16 columns': [
    `Cell,${list(16, (i) => `CQI_${i}`)}`,
    (row) => `A${row},${list(16, (i) => (row * (i + 3)) % 9973)}`,
  ],
  'blank lines': ['CQI\n9', () => ''],
};

const xml = (count, item) => Array.from({ length: count }, (_, i) => item(i)).join('');
const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const headerXml = (names) => `<row>${names.split(',').map(text).join('')}</row>`;
const cell = (column, row, value, more = '') => `<c r="${column}${row + 2}"${more}><v>${value}</v></c>`;
const datedRow = (row, rest = '') =>
  `<row r="${row + 2}">${cell('A', row, 45658 + row / 86400, ' s="1"')}${cell('B', row, cqi(row))}${rest}</row>`;

/** Made-up workbooks, likewise, with the number of sheets that repeat the table. */
const WORKBOOKS = {
  'workbook, 2 columns': [headerXml('Time,CQI'), (row) => datedRow(row)],
  'workbook, 30 bare columns': [
    headerXml(`Time,CQI,${list(28, (i) => `x${i}`)}`),
    (row) =>
      datedRow(
        row,
        xml(28, (i) => `<c><v>${(row * (i + 3)) % 9}</v></c>`),
      ),
  ],
  'workbook, 1 column': [
    headerXml('CQI'),
    (row) => `<row r="${row + 2}">${cell('A', row, cqi(row), ' s="0" t="n"')}</row>`,
  ],
  'workbook, 200 sheets': [headerXml('Time,CQI'), (row) => datedRow(row), 200],
};

function workbookOf(rows, sheets) {
  const files = {
    'xl/workbook.xml': `<workbook><sheets>${xml(sheets, (i) => `<sheet name="S${i}" r:id="r${i}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${xml(sheets, (i) => `<Relationship Id="r${i}" Target="s${i}.xml"/>`)}</Relationships>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf/><xf numFmtId="22"/></cellXfs></styleSheet>',
  };
  for (const name in files) files[name] = strToU8(files[name]);
  const sheet = Buffer.concat([strToU8('<worksheet><sheetData>'), rows, strToU8('</sheetData></worksheet>')]);
  for (let i = 0; i < sheets; i++) files[`xl/s${i}.xml`] = sheet;
  return zipSync(files, { level: 1 });
}

async function measure(path) {
  const before = process.memoryUsage().rss;
  const [start, cpuStart] = [performance.now(), process.cpuUsage()];
  await readCqi(readFileSync(path));
  const { user, system } = process.cpuUsage(cpuStart);
  const peak = 1024 * process.resourceUsage().maxRSS;
  return {
    wall: (performance.now() - start) / 1000,
    cpu: (user + system) / 1e6,
    added: (peak - before) / MB,
    peak: peak / MB,
  };
}

function write(path, name, megabytes) {
  const [header, rowAt, sheets = 1] = FILES[name] ?? WORKBOOKS[name];
  const bytes = Buffer.alloc(Math.floor((megabytes * MB) / sheets));
  let length = bytes.write(`${header}\n`);
  for (let row = 0; length < bytes.length - 1000; row++) length += bytes.write(`${rowAt(row)}\n`, length);
  const rows = bytes.subarray(0, length);
  writeFileSync(path, name in FILES ? rows : workbookOf(rows, sheets));
}

function compare() {
  const folder = mkdtempSync(join(tmpdir(), 'rels-import-'));
  const path = join(folder, 'made-up');
  const results = {};
  try {
    for (const name of Object.keys({ ...FILES, ...WORKBOOKS })) {
      const [small, large] = [5, 50].map((megabytes) => {
        write(path, name, megabytes);
        return JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), path]));
      });
      const growth = Math.max(large.cpu / small.cpu, large.added / small.added);
      const met = large.cpu < MOST_SECONDS && large.peak < MOST_MEGABYTES && growth < MOST_GROWTH;
      if (!met) process.exitCode = 1;
      results[name] = {
        '5 MB: CPU s': digits(small.cpu),
        '5 MB: added MB': digits(small.added),
        '50 MB: CPU s': digits(large.cpu),
        '50 MB: wall s': digits(large.wall),
        '50 MB: added MB': digits(large.added),
        '50 MB: peak MB': digits(large.peak),
        met,
      };
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  console.table(results);
}

if (process.argv[2]) console.log(JSON.stringify(await measure(process.argv[2])));
else compare();
