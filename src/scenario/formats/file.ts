import { RelsError } from '../../model/error.ts';
import type { Scenario } from '../scenario.ts';
import { checkVersion, damaged, decodeScenario, storedForm, VERSION } from './versions.ts';

const FORMAT = 'rels-scenario';

export function encodeFile(scenario: Scenario): string {
  const text = JSON.stringify({ format: FORMAT, version: VERSION, ...storedForm(scenario) }, null, 2);
  // A list of numbers goes on one line. No text holds a bare line break, so none can be taken for one.
  return `${text.replace(/\[\n[^"[\]{]*\]/g, (list) => list.replace(/\s+/g, ''))}\n`;
}

export function decodeFile(text: string): Scenario {
  let data: { format?: unknown; version?: unknown } | null = null;
  try {
    data = JSON.parse(text.replace(/^\ufeff/, ''));
  } catch {
    if (text.includes(FORMAT)) throw damaged('file', 'it is not valid JSON');
  }
  if (data?.format !== FORMAT) {
    throw new RelsError(
      'file',
      'This is not a scenario file. To read a demand distribution, use Open under Demand.',
    );
  }
  checkVersion('file', data.version);
  return decodeScenario('file', data.version, data);
}
