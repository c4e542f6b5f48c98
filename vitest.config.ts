import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['src/**/*.test.ts'],
    setupFiles: 'vitest.setup.js',
    testTimeout: 120_000,
    maxWorkers: '100%',
  },
});
