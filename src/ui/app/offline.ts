/** Starts the service worker, which keeps the site for offline use, and offers each new release that it brings. */
import { offerReload } from '../../state/release.ts';

const HOUR_MS = 3_600_000;

function watch(registration: ServiceWorkerRegistration): void {
  // On a first visit nothing is active yet, and what is being installed is this very release.
  function offer(): void {
    if (registration.waiting && registration.active)
      offerReload('A new version is ready. Your scenario will be kept.', 'Update now');
  }
  const follow = (): void => registration.installing?.addEventListener('statechange', offer);
  registration.addEventListener('updatefound', follow);
  follow();
  offer();
  setInterval(() => registration.update().catch(() => {}), HOUR_MS);
}

// Over plain HTTP, or where the browser refuses it, the page works without.
navigator.serviceWorker
  ?.register('sw.js')
  .then(watch)
  .catch(() => {});
