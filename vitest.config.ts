import { defineConfig } from 'vitest/config';

const TESTS = ['src/**/*.test.ts'];
/** These replace a module of the mathematics, which only Vitest's own imports allow. */
const MOCKING = ['src/model/chain/transitions.test.ts', 'src/model/dimensioning/confirm/confirm.test.ts'];

const shared = { setupFiles: 'vitest.setup.js', testTimeout: 120_000 };

/**
 * Vitest reads each import through a getter, which slows numerical loops. With `--mode fast`, Node loads the
 * mathematics itself. Vitest then does not watch those files, and their line numbers in a stack trace are off.
 */
const fastProjects = [
  {
    test: {
      ...shared,
      name: 'native',
      include: TESTS,
      exclude: MOCKING,
      server: { deps: { external: [/\/src\/(model|radio)\/.*(?<!\.test)\.ts$/] } },
      execArgv: ['--import', new URL('scripts/strip-types.js', import.meta.url).href],
    },
  },
  { test: { ...shared, name: 'mocking', include: MOCKING } },
];

export default defineConfig(({ mode }) => ({
  test: {
    maxWorkers: '100%',
    ...(mode === 'fast' ? { projects: fastProjects } : { ...shared, include: TESTS }),
  },
}));
