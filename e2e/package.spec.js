import { expect, test } from '@playwright/test';
import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { App, expectNear, projectFile, solved } from './app.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const { system, exact } = solved('Figure 4, lightest load');

const PROGRAM = `
import { analyse, demandFromCqi, dimension, readDemand, RelsError, simulate, solve, sweep, type System } from 'rels-calculator';
const system: System = ${JSON.stringify(system)};
let refused = false;
try {
  // @ts-expect-error The types know the methods.
  solve(system, 'best');
} catch (error) {
  refused = error instanceof RelsError;
}
console.log(JSON.stringify({
  refused,
  blocking: [
    solve(system, 'exact').blocking,
    [...sweep(system, 'arrivalRate', [15], 'exact')][0].blocking,
    analyse(system).metrics.blocking,
  ],
  simulated: simulate(system, { seed: 1, events: 3e6 }).blocking.mean,
  capacity: dimension(system, { vary: 'capacity', maxBlocking: 0.01, maxTermination: 0.01 }).value,
  demands: [
    (await readDemand(new Uint8Array(${JSON.stringify([...projectFile('src/import/fixtures/openpyxl.xlsx')])}))).demand,
    demandFromCqi({ bitrate: 5e6, subcarrierSpacing: 30e3, cqiTable: 1, shares: [1, ...Array(14).fill(0)] }),
  ].map((demand) => (demand.kind === 'table' ? demand.entries.map((entry) => entry.units) : [])),
}));
`;

/** Packs the project as it is built. `npm pack` in its own folder would build it anew, under the other tests' feet. */
function pack(folder) {
  const manifest = JSON.parse(projectFile('package.json'));
  expect(manifest.scripts.prepare).toBe('npm run build');
  const copy = join(folder, 'project');
  for (const name of readdirSync(root).filter(
    (one) => !/^(\.(?!gitignore)|node_modules$|test-results$)/.test(one),
  ))
    cpSync(join(root, name), join(copy, name), { recursive: true });
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  execSync('npm pack --pack-destination ..', { cwd: copy, stdio: 'pipe' });
  rmSync(copy, { recursive: true, maxRetries: 3 });
  return readdirSync(folder)[0];
}

test('the packed package, installed elsewhere, gives the typed API and serves the page', async ({ page }) => {
  test.setTimeout(240_000);
  const cwd = mkdtempSync(join(tmpdir(), 'rels-'));
  const run = (command) => execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe' });
  let server;
  try {
    const tarball = pack(cwd);
    writeFileSync(join(cwd, 'package.json'), '{"type":"module"}');
    run(`npm install --prefer-offline --no-audit --no-fund ./${tarball}`);

    writeFileSync(join(cwd, 'program.ts'), PROGRAM);
    run(
      `node "${join(root, 'node_modules/typescript/bin/tsc')}" --strict --skipDefaultLibCheck --module nodenext --target es2022 program.ts`,
    );
    const result = JSON.parse(run('node program.js'));
    for (const blocking of result.blocking) expectNear(blocking, exact.blocking, 1e-6);
    expectNear(result.simulated, exact.blocking, 0.05);
    expect(result).toMatchObject({ refused: true, capacity: 132, demands: [[2, 5, 12], [92]] });

    writeFileSync(join(cwd, 'readme.js'), /```js\n(.*?)```/s.exec(projectFile('README.md'))[1]);
    expect(run('node readme.js')).toMatch(/0\.0455192[^]*132/);

    expect(run('npx --no -- rels-calculator --help')).toContain('Usage');
    expect(() => run('npx --no -- rels-calculator --port many')).toThrow(/--port must be a whole number/);
    // On Windows, what lies in .bin is a shell script, which Node cannot run.
    const command = join(
      'node_modules/rels-calculator',
      JSON.parse(projectFile('package.json')).bin['rels-calculator'],
    );
    server = spawn(process.execPath, [command, '--port', '0'], { cwd });
    const [line] = await once(server.stdout, 'data');
    const app = new App(page);
    await app.open(/http:\S+/.exec(line)[0]);
    await expect(app.stat('Blocking')).toContainText('9.65%');
  } finally {
    // Windows removes no folder that a process is still in.
    if (server?.kill()) await once(server, 'exit');
    rmSync(cwd, { recursive: true, force: true, maxRetries: 3 });
  }
});
