import { defineConfig } from '@playwright/test';
import { chromiumOptions } from './scripts/chromium.js';

export default defineConfig({
  testDir: 'e2e',
  fullyParallel: true,
  workers: 2,
  forbidOnly: !!process.env.CI,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  use: {
    launchOptions: await chromiumOptions(),
    viewport: { width: 1440, height: 900 },
    serviceWorkers: 'block',
    actionTimeout: 30_000,
  },
  projects: [
    { name: 'package', testMatch: 'package.spec.js' },
    { name: 'page', testIgnore: 'package.spec.js' },
  ],
});
