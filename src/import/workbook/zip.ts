// A zip archive, by PKWARE's APPNOTE, section 4.3. fflate's own readers check no CRC, and either trust the declared
// sizes, or search for headers and so find those of an embedded archive.
import { Inflate } from 'fflate';
import { refusal, tooLarge } from '../refusal.ts';

/** A file in the archive, still packed. */
export interface Entry {
  name: string;
  data: Uint8Array;
  deflated: boolean;
  crc: number;
}

/** Deflate expands about a thousandfold at most, so one step gives no more than 32 MB. */
const STEP_BYTES = 32_768;
const MOST_ENTRIES = 5000;
const END_SIGNATURE = 0x06054b50;
/** A field with this value has its true one in the Zip64 extension. */
const IN_ZIP64 = 0xffffffff;
const ZIP64_EXTENSION = 1;

// Where the fields lie in each record, and the length of its fixed part.
const END = { zip64End: -12, count: 10, directory: 16, length: 22 };
const ZIP64_END = { count: 32, directory: 48 };
const LISTING = {
  method: 10,
  crc: 16,
  packed: 20,
  unpacked: 24,
  name: 28,
  extra: 30,
  comment: 32,
  header: 42,
  length: 46,
};
const HEADER = { name: 26, extra: 28, length: 30 };

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

export function damaged(): never {
  throw refusal('The workbook is damaged or incomplete. Save it again in a spreadsheet, or as CSV.');
}

function extendCrc(before: number, bytes: Uint8Array): number {
  let crc = ~before;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** The files that the archive's directory lists. */
export function listEntries(zip: Uint8Array): Entry[] {
  const u16 = (at: number): number => 256 * (zip[at + 1] ?? damaged()) + (zip[at] ?? damaged());
  const u32 = (at: number): number => 65_536 * u16(at + 2) + u16(at);

  function findDirectory(): { start: number; count: number } {
    let end = zip.length - END.length;
    while (u32(end) !== END_SIGNATURE) end--;
    const start = u32(end + END.directory);
    const count = u16(end + END.count);
    if (start !== IN_ZIP64 && count !== 0xffff) return { start, count };
    const end64 = u32(end + END.zip64End);
    return { start: u32(end64 + ZIP64_END.directory), count: u32(end64 + ZIP64_END.count) };
  }

  /** The extension has eight bytes for each of the fields that it replaces, in their order. */
  function widened(fields: number[], extra: number): number[] {
    if (!fields.includes(IN_ZIP64)) return fields;
    let extension = extra;
    while (u16(extension) !== ZIP64_EXTENSION) extension += 4 + u16(extension + 2);
    let replaced = 0;
    return fields.map((field) => (field === IN_ZIP64 ? u32(extension + 4 + 8 * replaced++) : field));
  }

  const directory = findDirectory();
  if (directory.count > MOST_ENTRIES)
    throw tooLarge('The workbook has too many parts. Copy the table to a new workbook.');
  const entries: Entry[] = [];
  for (let listing = directory.start; entries.length < directory.count;) {
    const name = listing + LISTING.length;
    const extra = name + u16(listing + LISTING.name);
    const fields = [LISTING.unpacked, LISTING.packed, LISTING.header].map((field) => u32(listing + field));
    const [, size, header] = widened(fields, extra);
    const data = header + HEADER.length + u16(header + HEADER.name) + u16(header + HEADER.extra);
    entries.push({
      name: new TextDecoder().decode(zip.subarray(name, extra)),
      data: zip.subarray(data, data + size),
      deflated: u16(listing + LISTING.method) !== 0,
      crc: u32(listing + LISTING.crc),
    });
    listing = extra + u16(listing + LISTING.extra) + u16(listing + LISTING.comment);
  }
  return entries;
}

/** A file's bytes, a piece at a time, and then a check of them all. `onStep` is told the packed bytes of each step. */
export function* unpack(
  { data, deflated, crc }: Entry,
  onStep: (bytes: number) => void,
): Generator<Uint8Array> {
  const pieces: Uint8Array[] = [];
  const inflate = new Inflate((piece) => pieces.push(piece));
  let actualCrc = 0;
  for (let start = 0; start < data.length; start += STEP_BYTES) {
    const step = data.subarray(start, start + STEP_BYTES);
    try {
      if (deflated) inflate.push(step, start + STEP_BYTES >= data.length);
      else pieces.push(step);
    } catch (error) {
      // fflate numbers its complaints about the data. Any other failure is not the file's.
      throw typeof (error as { code?: unknown }).code === 'number' ? damaged() : error;
    }
    for (const piece of pieces.splice(0)) {
      actualCrc = extendCrc(actualCrc, piece);
      yield piece;
    }
    onStep(step.length);
  }
  if (actualCrc !== crc) damaged();
}
