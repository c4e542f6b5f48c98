import { demandReader } from './demand/read-json.ts';
import type { DemandOptions, DemandReading } from './demand/reading.ts';
import { DEMAND_TOO_LARGE, MAX_DEMAND_BYTES, MAX_FILE_BYTES } from './limits.ts';
import { blame, tooLarge } from './refusal.ts';
import { checkBytes, readFile } from './table/open-file.ts';

export type { DemandOptions, DemandReading };

/** A scenario file may be large for the log in it. It names its format first. */
function mostBytes(bytes: Uint8Array): number {
  const isScenario = new TextDecoder().decode(bytes.subarray(0, 64)).includes('"rels-scenario"');
  return isScenario ? MAX_FILE_BYTES : MAX_DEMAND_BYTES;
}

/**
 * Reads a demand distribution from the bytes of a text table, a JSON file or an .xlsx workbook.
 * A table comes back with rising sizes, and the notes say what was done to the data.
 * Rejects with a ReadError that names the place and the cause, or asks a question that `options` answer.
 */
export async function readDemand(bytes: Uint8Array, options?: DemandOptions): Promise<DemandReading> {
  try {
    checkBytes(bytes);
    if (bytes.length > mostBytes(bytes)) throw tooLarge(DEMAND_TOO_LARGE);
    return await readFile(bytes, demandReader({ ...options }));
  } catch (error) {
    throw blame('demand', error);
  }
}
