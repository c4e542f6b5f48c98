import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** The folder in which a git revision is built, with its own dependencies. It is kept for the next time. */
export function builtRevision(revision) {
  const git = (args, options) => execFileSync('git', args, { cwd: ROOT, maxBuffer: 2 ** 30, ...options });
  const commit = git(['rev-parse', '--verify', '--end-of-options', `${revision}^{commit}`], {
    encoding: 'utf8',
  }).trim();
  const folder = join(ROOT, '.cache', 'revisions', commit);
  if (!existsSync(join(folder, 'lib', 'index.js'))) {
    console.log(`Building ${revision} in ${folder}`);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    execFileSync('tar', ['-x'], { cwd: folder, input: git(['archive', commit]) });
    execSync('npm ci', { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
  }
  return folder;
}

/** This checkout's folder, and after it the one that `bench/index.js` was asked to compare with. */
export const BUILDS = [ROOT, ...(process.env.BENCH_AGAINST ? [process.env.BENCH_AGAINST] : [])];
