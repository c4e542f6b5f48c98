// Reads one request, and is then terminated. Nothing but types is imported statically: a bundler would keep shared
// code in this entry, the workbook's chunk would import it from here, and WebKit would then run the entry again.
import type { ReadError } from '../import/refusal.ts';
import type { ReadMessage, ReadRequest, Refusal } from './read-files.ts';

/** Progress is sent in steps of this share. */
const PROGRESS_STEP = 0.01;

const send: (message: ReadMessage) => void = (message) => postMessage(message);

async function read(request: ReadRequest): Promise<ReadMessage> {
  const files = await Promise.all(
    request.files.map(async (file) => new Uint8Array(await file.arrayBuffer())),
  );
  if (request.kind === 'demand') {
    const { readDemand } = await import('../import/read-demand.ts');
    return { reading: await readDemand(files[0], request.options[0]) };
  }
  const { readCqi } = await import('../import/read-cqi.ts');
  let sent = 0;
  const onProgress = (share: number): void => {
    if (share >= sent + PROGRESS_STEP) send({ progress: (sent = share) });
  };
  return { reading: await readCqi(files, request.options, onProgress) };
}

onmessage = ({ data }: MessageEvent<ReadRequest>) =>
  read(data).then(
    send,
    ({ name, message, kind, question, classes, holdsCqi, unloaded }: ReadError & Refusal) =>
      send({
        refusal:
          name === 'RelsError'
            ? { message, kind, question, classes, holdsCqi }
            : unloaded
              ? { message: 'The reader could not be loaded.', kind: 'input', unloaded }
              : {
                  message: `Reading failed, and the file’s content is not to blame: ${message}`,
                  kind: 'input',
                },
      }),
  );
