import { MAX_FILE_BYTES } from '../../import/limits.ts';
import { RelsError } from '../../model/error.ts';
import { decodeFile, encodeFile } from '../../scenario/formats/file.ts';
import { loadOldVersions } from '../../scenario/formats/versions.ts';
import { sameData } from '../../scenario/same-data.ts';
import { dismiss, notify, remark } from '../../state/notices.ts';
import { currentScenario, load } from '../../state/store.ts';
import { download } from '../export/download.ts';

export function saveScenarioFile(): void {
  download(new Blob([encodeFile(currentScenario())], { type: 'application/json' }), 'scenario', 'json');
}

export async function openScenarioFile(file: File): Promise<void> {
  try {
    if (file.size > MAX_FILE_BYTES) throw new RelsError('file', 'The file is larger than 50 MB.');
    const [{ decodeText }] = await Promise.all([import('../../import/table/decode.ts'), loadOldVersions()]);
    const { text, codePage } = decodeText(new Uint8Array(await file.arrayBuffer()));
    const scenario = decodeFile(text);
    const { log } = currentScenario().cell.system.radio;
    load(() => scenario);
    dismiss('file');
    if (log && !sameData(log, scenario.cell.system.radio.log))
      remark(`${file.name} replaced the scenario, with its CQI log. Undo brings them back.`);
    if (codePage) {
      const guess = `${file.name} is not valid UTF-8, and was read as ${codePage}. Check the letters of its names.`;
      notify({ topic: 'file', tone: 'info', text: guess });
    }
  } catch (error) {
    const cause = error instanceof RelsError ? error.message : 'The file could not be read.';
    notify({ topic: 'file', tone: 'error', text: `${file.name}: ${cause} Your scenario is unchanged.` });
  }
}
