/** Finds a Chromium for the browser tests and the benchmark, or gets one. */
import { chromium } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { brotliDecompressSync } from 'node:zlib';

const root = fileURLToPath(new URL('..', import.meta.url));

/** The page needs no network, so the browser should not reach for one either. */
const args = ['--disable-background-networking', '--disable-component-update'];

export function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .filter((file) => existsSync(file));
}

function starts(executablePath, env = process.env) {
  // On Windows, --version opens a window instead.
  return process.platform === 'win32'
    ? existsSync(executablePath)
    : spawnSync(executablePath, ['--version'], { env }).status === 0;
}

/** The Linux build that comes inside an npm package, with the libraries that a bare system lacks. */
async function unpackBundled() {
  const folder = join(root, '.cache/chromium');
  const executablePath = join(folder, 'chromium');
  if (!existsSync(executablePath)) {
    mkdirSync(folder, { recursive: true });
    const packed = async (name) =>
      brotliDecompressSync(await readFile(join(root, 'node_modules/@sparticuz/chromium/bin', name)));
    for (const archive of ['al2023.tar.br', 'swiftshader.tar.br', 'fonts.tar.br']) {
      spawnSync('tar', ['-x', '--no-same-owner', '-C', folder], { input: await packed(archive) });
    }
    const fonts = `<dir>${folder}/fonts</dir><dir>/usr/share/fonts</dir><cachedir>${folder}/cache</cachedir>`;
    writeFileSync(join(folder, 'fonts.conf'), `<fontconfig>${fonts}</fontconfig>`);
    writeFileSync(executablePath, await packed('chromium.br'), { mode: 0o755 });
  }
  return {
    executablePath,
    args,
    env: { ...process.env, LD_LIBRARY_PATH: join(folder, 'lib'), FONTCONFIG_PATH: folder },
  };
}

/** Launch options for Playwright. CHROMIUM_PATH overrides the search. */
export async function chromiumOptions() {
  if (process.env.CHROMIUM_PATH) return { executablePath: process.env.CHROMIUM_PATH, args };
  if (process.platform === 'linux' && process.arch === 'x64') {
    // First choice: the lockfile pins it, and it needs no download of its own.
    const bundled = await unpackBundled();
    if (starts(bundled.executablePath, bundled.env)) return bundled;
  }
  const executablePath = [
    chromium.executablePath(),
    ...onPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  ].find((file) => starts(file));
  if (executablePath) return { executablePath, args };

  const cli = join(root, 'node_modules/@playwright/test/cli.js');
  if (spawnSync(process.execPath, [cli, 'install', 'chromium'], { stdio: 'inherit' }).status === 0)
    return { args };
  throw new Error('No Chromium was found or could be downloaded. Install one, or set CHROMIUM_PATH.');
}
