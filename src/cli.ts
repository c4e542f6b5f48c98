#!/usr/bin/env node
/** `rels-calculator`: serves the built page on this machine. */
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import sirv from 'sirv';
import { checkRange } from './model/system/range.ts';

const DEFAULT_PORT = 4173;
/** A link whose # has become %23 brings its whole scenario in the request. */
const MAX_HEADER_BYTES = 2 ** 20;
const USAGE = `Usage: rels-calculator [--port NUMBER]

Serves ReLS Calculator on localhost until Ctrl+C.
The port is ${DEFAULT_PORT}, or any free one if that is taken. --port 0 also takes any free one.`;

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

function readPort(): number | undefined {
  try {
    const { values } = parseArgs({
      options: { port: { type: 'string', short: 'p' }, help: { type: 'boolean', short: 'h' } },
    });
    if (values.help) {
      console.log(USAGE);
      process.exit(0);
    }
    if (values.port === undefined) return undefined;
    const port = /^\d+$/.test(values.port) ? Number(values.port) : values.port;
    checkRange('port', port, { label: '--port', min: 0, max: 65_535, integer: true });
    return port;
  } catch (error) {
    return fail(`${(error as Error).message}\n\n${USAGE}`);
  }
}

const port = readPort();
const site = fileURLToPath(new URL('../dist', import.meta.url));
if (!existsSync(site)) fail('The page has not been built. Run “npm run build” first.');

// With `dev`, each request looks at the folder as it is now, and browsers ask before they reuse a file.
const files = sirv(site, { dev: true, etag: true });

async function notFound(response: ServerResponse): Promise<void> {
  const page = await readFile(join(site, '404.html')).catch(() => undefined);
  response.writeHead(page ? 404 : 503, { 'Content-Type': 'text/html;charset=utf-8' });
  response.end(page ?? 'The page is being built. Reload in a moment.');
}

/** A build may take a file away between finding and reading it. That ends the request, not the server. */
function answer(request: IncomingMessage, response: ServerResponse): void {
  response.on('pipe', (file) => file.on('error', () => response.destroy()));
  try {
    files(request, response, () => void notFound(response));
  } catch {
    response.destroy();
  }
}

const server = createServer({ maxHeaderSize: MAX_HEADER_BYTES }, answer);
server.on('listening', () =>
  console.log(`ReLS Calculator is at http://localhost:${(server.address() as AddressInfo).port}/`),
);
server.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EADDRINUSE') fail(`The server could not start: ${error.message}`);
  if (port !== undefined) fail(`Port ${port} is in use. Choose another with --port.`);
  server.listen(0, '127.0.0.1');
});
server.listen(port ?? DEFAULT_PORT, '127.0.0.1');
