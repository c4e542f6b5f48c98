#!/usr/bin/env node
/** `rels-calculator`: serves the built page on this machine. */
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import sirv from 'sirv';
import { checkRange } from './model/system/range.ts';

const DEFAULT_PORT = 4173;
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

// Without no-cache, a browser could keep an old page after the package is upgraded.
const server = createServer(
  sirv(site, { etag: true, setHeaders: (response) => response.setHeader('Cache-Control', 'no-cache') }),
);
server.on('listening', () =>
  console.log(`ReLS Calculator is at http://localhost:${(server.address() as AddressInfo).port}/`),
);
server.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EADDRINUSE') fail(`The server could not start: ${error.message}`);
  if (port !== undefined) fail(`Port ${port} is in use. Choose another with --port.`);
  server.listen(0, '127.0.0.1');
});
server.listen(port ?? DEFAULT_PORT, '127.0.0.1');
