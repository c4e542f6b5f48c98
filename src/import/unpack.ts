import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { MAX_UNPACKED_BYTES } from './limits.ts';
import { tooLarge } from './refusal.ts';

/** Deflate expands about a thousandfold at most, so one step overshoots the limit by 8 MB at most. */
const STEP_BYTES = 8192;
const MOST_PARTS = 5000;

function checkSize(bytes: number, parts: number): void {
  if (bytes > MAX_UNPACKED_BYTES) {
    throw tooLarge(
      'The workbook unpacks to more than 50 MB. Copy the demand to a new workbook, or save it as CSV.',
    );
  }
  if (parts > MOST_PARTS)
    throw tooLarge('The workbook has too many parts. Copy the demand to a new workbook.');
}

/** The names in the zip directory. Nothing is inflated. */
export function listParts(zip: Uint8Array): string[] {
  const names: string[] = [];
  let declared = 0;
  unzipSync(zip, {
    filter: ({ name, originalSize }) => {
      checkSize((declared += originalSize), names.push(name));
      return false;
    },
  });
  return names;
}

/** The XML parts as text. The directory's sizes may be false, so the bytes are counted as they come out. */
export function unpackXml(zip: Uint8Array): Map<string, string> {
  const parts = new Map<string, string>();
  let unpacked = 0;
  let count = 0;
  let failure: Error | undefined;
  const stream = new Unzip((file) => {
    const isXml = /\.(xml|rels)$/.test(file.name);
    const decoder = new TextDecoder();
    let text = '';
    count++;
    file.ondata = (error, chunk, final) => {
      if (error) return void (failure ??= error);
      unpacked += chunk.length;
      if (isXml) text += decoder.decode(chunk, { stream: !final });
      if (isXml && final) parts.set(file.name, text);
    };
    file.start();
  });
  stream.register(UnzipInflate);
  for (let start = 0; start < zip.length; start += STEP_BYTES) {
    stream.push(zip.subarray(start, start + STEP_BYTES), start + STEP_BYTES >= zip.length);
    checkSize(unpacked, count);
    if (failure) throw failure;
  }
  return parts;
}
