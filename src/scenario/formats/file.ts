import { RelsError } from '../../model/error.ts';
import type { Scenario } from '../scenario.ts';
import { checkVersion, damaged, decodeScenario, VERSION } from './versions.ts';

const FORMAT = 'rels-scenario';

export function encodeFile(scenario: Scenario): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, ...scenario }, null, 2)}\n`;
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
