import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';

export const DIST = fileURLToPath(new URL('../dist', import.meta.url));

/** The site must work under any path, so it is tested under one. */
export const SUB_PATH = '/some/where/';

/** Serves a built site on a loopback port, by default a free one. Like a static host, it falls back on 404.html. */
export async function serve({ folder = DIST, port = 0, headers = {} } = {}) {
  const files = sirv(folder, { dev: true, etag: true });
  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    if (!request.url.startsWith(SUB_PATH)) return response.writeHead(404).end();
    request.url = request.url.slice(SUB_PATH.length - 1);
    files(request, response, async () => {
      const page = await readFile(join(folder, '404.html')).catch(() => '');
      response.writeHead(404, { 'Content-Type': 'text/html' }).end(page);
    });
  });
  await new Promise((resolve) => server.listen(port, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}${SUB_PATH}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
