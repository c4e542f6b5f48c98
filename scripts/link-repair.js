import { readFileSync } from 'node:fs';

/** The service worker imports this script. */
export const LINK_SCRIPT = 'sw-links.js';

/**
 * A Vite plugin that puts `repairLink` where a damaged address arrives: in 404.html for a first visit, and in
 * the service worker for later ones. 404.html is shown at any depth, so it can refer to no other file.
 */
export function linkRepair(repairLink) {
  const page = readFileSync(new URL('404.html', import.meta.url), 'utf8');
  const listener = `addEventListener('fetch', (event) => {
  const repaired = event.request.mode === 'navigate' && (${repairLink})(event.request.url);
  if (repaired) event.respondWith(Response.redirect(repaired));
});
`;
  return {
    name: 'link-repair',
    generateBundle() {
      const source = page.replace('REPAIR_LINK', () => `(${repairLink})`);
      this.emitFile({ type: 'asset', fileName: '404.html', source });
      this.emitFile({ type: 'asset', fileName: LINK_SCRIPT, source: listener });
    },
  };
}
