import { Inflate } from 'fflate';
import { MAX_UNPACKED_BYTES } from '../limits.ts';
import { tooLarge } from '../refusal.ts';

/** Deflate expands about a thousandfold at most, so one step overshoots the limit by 8 MB at most. */
const STEP_BYTES = 8192;
const MOST_PARTS = 5000;
const END_OF_DIRECTORY = 0x06054b50;
/** A field with this value stands in the Zip64 extension. */
const IN_ZIP64 = 0xffffffff;

export interface Part {
  name: string;
  deflated: boolean;
  data: Uint8Array;
}

/**
 * The parts of a zip archive, still packed, by its directory (PKWARE's APPNOTE, 4.3). fflate's own readers either
 * trust the declared sizes, or search for headers and so find those of an embedded archive. Throws if it is damaged.
 */
export function listParts(zip: Uint8Array): Part[] {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.byteLength);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  let end = zip.length - 22;
  while (u32(end) !== END_OF_DIRECTORY) end--;
  const end64 = u32(end + 16) === IN_ZIP64 || u16(end + 10) === 0xffff ? u32(end - 12) : undefined;
  const count = end64 ? u32(end64 + 32) : u16(end + 10);
  if (count > MOST_PARTS)
    throw tooLarge('The workbook has too many parts. Copy the table to a new workbook.');

  let entry = u32(end64 ? end64 + 48 : end + 16);
  return Array.from({ length: count }, () => {
    const extra = entry + 46 + u16(entry + 28);
    const fields = [u32(entry + 24), u32(entry + 20), u32(entry + 42)];
    let wide = extra;
    if (fields.includes(IN_ZIP64)) while (u16(wide) !== 1) wide += 4 + u16(wide + 2);
    const [, size, header] = fields.map((field) => (field === IN_ZIP64 ? u32((wide += 8) - 4) : field));
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    const name = new TextDecoder().decode(zip.subarray(entry + 46, extra));
    const part = { name, deflated: u16(entry + 10) !== 0, data: zip.subarray(start, start + size) };
    entry = extra + u16(entry + 30) + u16(entry + 32);
    return part;
  });
}

/** The parts as text. The directory's sizes may be false, so the bytes are counted as they come out. */
export function* unpack(parts: Part[]): Generator<[name: string, text: string]> {
  let unpacked = 0;
  for (const { name, deflated, data } of parts) {
    const decoder = new TextDecoder();
    let text = '';
    const take = (chunk: Uint8Array): void => {
      if ((unpacked += chunk.length) > MAX_UNPACKED_BYTES) {
        throw tooLarge('The workbook unpacks to more than 50 MB. Save the table as CSV.');
      }
      text += decoder.decode(chunk, { stream: true });
    };
    const stream = deflated ? new Inflate(take) : { push: take };
    for (let start = 0; start < data.length; start += STEP_BYTES) {
      stream.push(data.subarray(start, start + STEP_BYTES), start + STEP_BYTES >= data.length);
    }
    yield [name, text];
  }
}
