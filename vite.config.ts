import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { markFailedImports } from './scripts/failed-imports.js';
import { numericChartsOnly, ownFflateForLinks, preloads } from './scripts/first-load.js';
import { LINK_SCRIPT, linkRepair } from './scripts/link-repair.js';
import { notices } from './scripts/notices.js';
import { repairLink } from './src/state/repair-link.ts';

const licences = notices();
const early = preloads();

export default defineConfig({
  // Relative addresses let the site, its workers and its service worker live under any path.
  base: './',
  worker: {
    format: 'es',
    plugins: () => [licences.collect(), early.collect(), markFailedImports()],
    // WebKit runs a worker's entry again when a lazy chunk imports it, so the entry keeps nothing that others need.
    rolldownOptions: {
      output: {
        codeSplitting: {
          groups: [{ name: 'solver', test: (id) => !/worker\.ts/.test(id), tags: ['$initial'] }],
        },
      },
    },
  },
  build: {
    chunkSizeWarningLimit: 800,
    // jsPDF loads these to draw HTML and to rasterise SVG, and is asked for neither.
    rolldownOptions: { external: ['canvg', 'dompurify', 'html2canvas'] },
  },
  plugins: [
    react(),
    numericChartsOnly(),
    ownFflateForLinks(),
    early.announce,
    linkRepair(repairLink),
    licences.collect(),
    VitePWA({
      // A new service worker waits for the user's word. src/ui/app/offline.ts registers it.
      registerType: 'prompt',
      injectRegister: false,
      manifest: {
        name: 'ReLS Calculator',
        short_name: 'ReLS',
        theme_color: '#17212e',
        background_color: '#f4f5f7',
        icons: [{ src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' }],
      },
      workbox: {
        clientsClaim: true,
        globPatterns: ['index.html', '*.svg', 'assets/*.{js,css,svg,wasm,woff2}'],
        // The PDF writer and its font are fetched when they are first used, and kept from then on.
        globIgnores: ['assets/pdf-*.js'],
        runtimeCaching: [
          {
            urlPattern: /\/assets\/(pdf-[\w-]+\.js|Arimo_[\w-]+\.ttf)$/,
            handler: 'CacheFirst',
            options: { cacheName: 'rels-pdf', expiration: { maxEntries: 6 } },
          },
        ],
        // The page has one address, with any query. Whatever else lies under its path is the host's to answer.
        navigateFallback: null,
        ignoreURLParametersMatching: [/^/],
        importScripts: [LINK_SCRIPT],
      },
    }),
    licences.write,
  ],
});
