// A workbook is a package of parts that find one another by their relationships (ECMA-376, part 2).
import { MAX_UNPACKED_BYTES } from '../limits.ts';
import { tooLarge } from '../refusal.ts';
import type { OnProgress } from '../table/table.ts';
import { type Handlers, parseXml } from './xml.ts';
import { type Entry, listEntries, unpack } from './zip.ts';

export interface Relationship {
  id: string;
  /** The last word of its type, such as “styles”. */
  type: string;
  path: string;
}

/** A path here is in lower case, from the root, and without a slash at its start. */
export interface Package {
  paths: string[];
  /** Does nothing if the part is not there. */
  read(path: string, handlers: Handlers): void;
  /** Those of a part, or with '' those of the package, that lead to a part which is there. */
  relationshipsOf(path: string): Relationship[];
}

/** One spelling for each part. Writers differ in their letter case, their slashes, and what they escape as in a URL. */
function resolve(target: string, folder = ''): string {
  const url = target.replaceAll('\\', '/').replace(/(%[\da-f]{2})+/gi, (escaped) => {
    const bytes = escaped.split('%').slice(1);
    return new TextDecoder().decode(Uint8Array.from(bytes, (byte) => parseInt(byte, 16)));
  });
  const steps: string[] = [];
  for (const step of (url.startsWith('/') ? url : folder + url).toLowerCase().split('/')) {
    if (step === '..') steps.pop();
    else if (step !== '.' && step !== '') steps.push(step);
  }
  return steps.join('/');
}

export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

export function openPackage(zip: Uint8Array, onProgress?: OnProgress): Package {
  const entries = new Map(listEntries(zip).map((entry) => [resolve(entry.name), entry]));
  let packed = 0;
  let unpacked = 0;

  function onStep(bytes: number): void {
    packed += bytes;
    onProgress?.(Math.min(packed / zip.length, 1));
  }

  /** The sizes in the directory may be false, so the bytes are counted as they come out. */
  function* piecesOf(entry: Entry): Generator<Uint8Array> {
    for (const piece of unpack(entry, onStep)) {
      unpacked += piece.length;
      if (unpacked > MAX_UNPACKED_BYTES)
        throw tooLarge('The workbook unpacks to more than 50 MB. Save the table as CSV.');
      yield piece;
    }
  }

  function read(path: string, handlers: Handlers): void {
    const entry = entries.get(path);
    if (entry) parseXml(piecesOf(entry), handlers);
  }

  function relationshipsOf(path: string): Relationship[] {
    const folder = folderOf(path);
    const found: Relationship[] = [];
    read(`${folder}_rels/${path.slice(folder.length)}.rels`, {
      Relationship({ Id: id = '', Type = '', Target = '' }) {
        // Some writers start from the root, and leave out the slash that says so.
        const meant = [resolve(Target, folder), resolve(Target)].find((one) => entries.has(one));
        if (meant) found.push({ id, type: Type.slice(Type.lastIndexOf('/') + 1), path: meant });
      },
    });
    return found;
  }
  return { paths: [...entries.keys()], read, relationshipsOf };
}
