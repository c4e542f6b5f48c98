/** `npm run bench -- [--against REVISION] [PART…]`. Each part runs in a process of its own. */
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { builtRevision, ROOT } from './revision.js';

const USUAL_PARTS = ['solver', 'growth', 'simulation', 'cells', 'plans', 'import', 'browser', 'cell-page'];
const PARTS = [...USUAL_PARTS, 'chain-error', 'coverage'];

const { values, positionals } = parseArgs({
  options: { against: { type: 'string' } },
  allowPositionals: true,
});
const unknown = positionals.find((part) => !PARTS.includes(part));
if (unknown) {
  console.error(`There is no part “${unknown}”. The parts are ${PARTS.join(', ')}.`);
  process.exit(1);
}

const env = { ...process.env, ...(values.against && { BENCH_AGAINST: builtRevision(values.against) }) };
console.log(
  `${cpus()[0].model}, ${cpus().length} threads, Node ${process.version}${values.against ? `; “other” is ${values.against}` : ''}`,
);
for (const part of positionals.length > 0 ? positionals : USUAL_PARTS) {
  console.log();
  const { status } = spawnSync(process.execPath, [join(ROOT, 'bench', `${part}.js`)], {
    env,
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
